package org.serai.benchmark;

import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.serai.support.disk.Trees;
import org.serai.support.text.Values;
import org.serai.testing.Shell;

/** What bin/benchmark runs. It prints one line for each figure. */
public final class Benchmark {
  private Benchmark() {}

  public static void main(String[] args) throws Exception {
    Bench bench = new Bench(Files.createTempDirectory("benchmark"));
    Targets targets = new Targets(bench);
    Capacity capacity = new Capacity(bench);
    Map<String, Bench.Work> parts = new LinkedHashMap<>();
    parts.put("one", targets::one);
    parts.put("letters", targets::letters);
    parts.put("scans", targets::scans);
    parts.put("mixed", targets::mixed);
    parts.put("corpus", targets::corpus);
    parts.put("survey", targets::survey);
    parts.put("tiny", targets::tiny);
    parts.put("video", targets::video);
    Searching searching = new Searching(bench);
    parts.put("search", searching::amongAMillion);
    parts.put("indexing", searching::besideAnIngest);
    parts.put("scale", capacity::scale);
    parts.put("large", capacity::large);
    parts.put("cluster", capacity::cluster);
    try {
      List<String> chosen =
          (args.length > 0 ? Stream.of(args) : parts.keySet().stream())
              .map(part -> Values.oneOf(part, parts.keySet()))
              .toList();
      System.out.println(
          Shell.sh(
                  bench.base,
                  "echo $(nproc) cores, $(grep -m 1 'model name' /proc/cpuinfo | cut -d : -f 2)")
              + ", Java "
              + Runtime.version());
      for (String part : chosen) {
        parts.get(part).run();
        Shell.sh(bench.base, "rm -rf ./*");
      }
    } finally {
      Trees.delete(bench.base);
    }
  }
}
