package org.serai.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.Launched;
import org.serai.testing.Shell;

/** Folders, homes and a stopwatch, for all parts of the benchmark. */
final class Bench {
  static final Map<String, String> AS_SHIPPED =
      Map.of("SERAI_LIB", Fixtures.ROOT.resolve("target").toString(), "SERAI_JAVA_OPTS", "");

  /** Changes to the configuration {@code default}. */
  static final String DEFAULT = "{}";

  static final String PRESERVATION_ONLY = "{normalize: preservation, thumbnails: no}";
  static final String NO_COPIES = "{normalize: none, thumbnails: no}";

  enum Build {
    THIS(Fixtures.ROOT),
    EARLIER(Fixtures.ROOT.resolve("target/release-0.2.0"));

    private final String root;

    Build(Path root) {
      this.root = root.toString();
    }
  }

  interface Work {
    void run() throws Exception;
  }

  final Path base;
  private int folders;
  private double busy;

  Bench(Path base) {
    this.base = base;
  }

  Path folder() {
    return base.resolve("folder" + ++folders);
  }

  double seconds(Work work) throws Exception {
    Shell.sh(base, "sync -f .");
    long[] before = ticks();
    long start = System.nanoTime();
    work.run();
    double seconds = (System.nanoTime() - start) / 1e9;
    long[] after = ticks();
    busy = (double) (after[0] - before[0]) / Math.max(1, after[1] - before[1]);
    return seconds;
  }

  /** The share of all cores that was in use during the work that was timed last. */
  double busy() {
    return busy;
  }

  /** The machine's time at work, and all its time but what the host took away. */
  private static long[] ticks() throws IOException {
    long[] column =
        Stream.of(Files.readAllLines(Path.of("/proc/stat")).get(0).split(" +", -1))
            .skip(1)
            .limit(7)
            .mapToLong(Long::parseLong)
            .toArray();
    long all = LongStream.of(column).sum();
    return new long[] {all - column[3] - column[4], all};
  }

  static double median(int runs, Callable<Double> measure) throws Exception {
    return inTurn(runs, List.of(measure)).get(0);
  }

  /** The median of each. They take turns, so that a slow hour of the host slows them alike. */
  static List<Double> inTurn(int runs, List<Callable<Double>> measures) throws Exception {
    double[][] times = new double[measures.size()][runs];
    for (int run = 0; run < runs; run++) {
      for (int i = 0; i < measures.size(); i++) {
        times[i][run] = measures.get(i).call();
      }
    }
    return Stream.of(times)
        .map(each -> DoubleStream.of(each).sorted().toArray()[runs / 2])
        .toList();
  }

  Path home(Build build, String choices, String settings) throws Exception {
    Path home =
        Fixtures.files(
            folder(),
            "serai.yaml",
            "watch: {quiet-period: 0s}\n" + settings,
            "policies/processing/default.yaml",
            choices);
    command(build, home, "policy", "check");
    return home;
  }

  double command(Build build, Path home, String... arguments) throws Exception {
    return command(build, home, true, arguments);
  }

  /**
   * @param flawless whether no step may fail, as it must on some real files
   */
  double command(Build build, Path home, boolean flawless, String... arguments) throws Exception {
    List<String> words = new ArrayList<>(List.of(build.root + "/packaging/serai"));
    words.addAll(List.of(arguments));
    words.addAll(List.of("--home", home.toString()));
    return seconds(
        () -> {
          Shell.Result result =
              Shell.run(
                  base, Map.of("SERAI_LIB", build.root + "/target", "SERAI_JAVA_OPTS", ""), words);
          assertThat(result.code()).as(result.all()).isZero();
          assertThat(result.out()).doesNotContain("tool-missing");
          if (flawless) {
            assertThat(result.out()).doesNotContain("-failed", "copy-partial");
          }
        });
  }

  /** The whole {@code ingest} command, into a new home. */
  double cold(Build build, String choices, Path source) throws Exception {
    Path home = home(build, choices, "");
    double seconds =
        command(build, home, !source.startsWith(Fixtures.REFERENCE), "ingest", source.toString());
    Trees.delete(home);
    return seconds;
  }

  static Launched serve(Path home) throws IOException {
    return serve(Build.THIS, home);
  }

  static Launched serve(Build build, Path home) throws IOException {
    return new Launched(
            home,
            Map.of("SERAI_LIB", build.root + "/target", "SERAI_JAVA_OPTS", ""),
            List.of(
                build.root + "/packaging/serai", "serve", "--port", "0", "--home", home.toString()))
        .awaitOutput("Serai is at");
  }

  /** From the moment a drop is in the watched folder until it is stored and has left it. */
  double drop(Launched service, Path home, Path source) throws Exception {
    Path staged = folder();
    Shell.sh(base, "cp -al \"$1\" \"$2\"", source, staged);
    Pattern ended = Pattern.compile(staged.getFileName() + " \\(\\S+\\): (\\w+)");
    double seconds =
        seconds(
            () -> {
              Files.move(staged, home.resolve("watch/default").resolve(staged.getFileName()));
              await()
                  .atMost(Duration.ofHours(1))
                  .pollInterval(Duration.ofMillis(50))
                  .until(() -> ended.matcher(service.output()).find());
            });
    assertThat(ended.matcher(service.output()).results().map(line -> line.group(1)))
        .containsExactly("stored");
    assertThat(Trees.children(home.resolve("reports")))
        .allSatisfy(
            report -> assertThat(report).content().doesNotContain("-failed", "copy-partial"));
    return seconds;
  }
}
