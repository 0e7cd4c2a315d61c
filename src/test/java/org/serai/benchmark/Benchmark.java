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
import org.serai.support.disk.Trees;
import org.serai.testing.Cluster;
import org.serai.testing.Fixtures;
import org.serai.testing.Launched;
import org.serai.testing.Shell;

/** What bin/benchmark runs. It prints one line for each figure. */
public final class Benchmark {
  private static final Map<String, String> AS_SHIPPED =
      Map.of("SERAI_LIB", Fixtures.ROOT.resolve("target").toString(), "SERAI_JAVA_OPTS", "");
  private static final String SETTINGS = "watch: {quiet-period: 0s}\n";

  private final Path base = Files.createTempDirectory("benchmark");
  private int folders;

  private Benchmark() throws IOException {}

  private interface Work {
    void run() throws Exception;
  }

  public static void main(String[] args) throws Exception {
    Benchmark benchmark = new Benchmark();
    System.out.println(
        Shell.sh(
                benchmark.base,
                "echo $(nproc) cores, $(grep -m 1 'model name' /proc/cpuinfo | cut -d : -f 2)")
            + ", Java "
            + Runtime.version());
    try {
      for (String part :
          args.length > 0
              ? List.of(args)
              : List.of("cold", "mixed", "tiny", "scale", "large", "video", "cluster")) {
        benchmark.run(part);
        Shell.sh(benchmark.base, "rm -rf ./*");
      }
    } finally {
      Trees.delete(benchmark.base);
    }
  }

  private void run(String part) throws Exception {
    switch (part) {
      case "cold" -> cold();
      case "mixed" -> mixed();
      case "tiny" -> tiny();
      case "scale" -> scale();
      case "large" ->
          againstFloor(
              "One 5 GB file",
              Workloads.large(folder(), 5_000_000_000L),
              Workloads.large(folder(), 50_000_000));
      case "video" ->
          againstFloor("Four videos", Workloads.videos(folder(), 4), Workloads.videos(folder(), 1));
      case "cluster" -> cluster();
      default -> throw new IllegalArgumentException("there is no part " + part);
    }
  }

  private Path folder() {
    return base.resolve("folder" + ++folders);
  }

  private Path home(String settings) throws IOException {
    Path home =
        Fixtures.files(
            folder(),
            "serai.yaml",
            SETTINGS + settings,
            "policies/processing/default.yaml",
            "normalize: preservation\nthumbnails: no");
    Shell.serai(home, "policy", "check");
    return home;
  }

  private double seconds(Work work) throws Exception {
    Shell.sh(base, "sync -f .");
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  private static double median(int runs, Callable<Double> measure) throws Exception {
    List<Double> times = new ArrayList<>();
    while (times.size() < runs) {
      times.add(measure.call());
    }
    return times.stream().sorted().toList().get(runs / 2);
  }

  private double command(Path home, Object... arguments) throws Exception {
    return seconds(
        () -> {
          Shell.Result result = Shell.run(base, AS_SHIPPED, Launched.words(home, arguments));
          assertThat(result.code()).as(result.all()).isZero();
          assertThat(result.out()).doesNotContain("-failed");
        });
  }

  private static Launched serve(Path home) throws IOException {
    return new Launched(home, AS_SHIPPED, "serve", "--port", 0).awaitOutput("Serai is at");
  }

  /** From the moment a drop is in the watched folder until it is stored and has left it. */
  private double drop(Launched service, Path home, Path source) throws Exception {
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
        .allSatisfy(report -> assertThat(report).content().doesNotContain("-failed"));
    return seconds;
  }

  private void cold() throws Exception {
    Path home = home("");
    Path file = Fixtures.files(folder(), "one.txt", "One small file\n");
    System.out.printf(
        "One small file, cold: %.1f s; --help: %.2f s%n",
        median(5, () -> command(home, "ingest", file)), median(9, () -> command(home, "--help")));
  }

  private void mixed() throws Exception {
    Path source = Workloads.mixed(folder(), 300);

    double floor = seconds(() -> References.floor(source, folder()));
    double cold = median(3, () -> command(home(""), "ingest", source));
    Path home = home("");
    try (Launched service = serve(home)) {
      drop(service, home, source);
      double warm = median(3, () -> drop(service, home, source));
      System.out.printf(
          "300 mixed files: floor %.1f s, service %.1f s, cold %.1f s%n", floor, warm, cold);
    }
  }

  private void tiny() throws Exception {
    Path source = Workloads.tiny(folder(), 10_000);
    double floor = seconds(() -> References.floor(source, folder()));
    Path home = home("");
    try (Launched service = serve(home)) {
      double first = drop(service, home, source);
      double warm = median(3, () -> drop(service, home, source));
      System.out.printf(
          "10,000 tiny files: floor %.1f s, service %.1f s (%.0f files/s), its first transfer %.1f s%n",
          floor, warm, 10_000 / warm, first);
    }
  }

  private void scale() throws Exception {
    Path few = Workloads.tiny(folder(), 10_000);
    Path home = home("");
    try (Launched service = serve(home)) {
      drop(service, home, few);
      double small = drop(service, home, few);
      double large = drop(service, home, Workloads.tiny(folder(), 100_000));
      System.out.printf(
          "100,000 tiny files in a 512 MB heap: %.0f s, %.2fx the time per file of 10,000; peak memory %s%n",
          large, large / small / 10, service.peakMemory());
    }
  }

  private void againstFloor(String label, Path source, Path warmUp) throws Exception {
    Path home = home("");
    try (Launched service = serve(home)) {
      drop(service, home, warmUp);
      References.floor(warmUp, folder());
      String before = service.peakMemory();
      Path work = folder();
      double floor =
          median(
              3,
              () -> {
                Trees.delete(work);
                return seconds(() -> References.floor(source, work));
              });
      Trees.delete(work);
      double serai =
          median(
              3,
              () -> {
                Shell.sh(home, "rm -r aips/*");
                return drop(service, home, source);
              });
      System.out.printf(
          "%s: floor %.1f s, service %.1f s (%.2fx); peak memory %s before, %s after%n",
          label, floor, serai, serai / floor, before, service.peakMemory());
    }
  }

  /** Each worker does one file at a time, so that on two cores it stands for a machine. */
  private void cluster() throws Exception {
    Path tiny = Workloads.tiny(folder(), 1000);
    Path heavy = folder();
    Shell.sh(heavy, "for i in $(seq 24); do convert -seed $i -size 1200x900 plasma: $i.jp2; done");
    String oneThread = "processing: {workers: 1}\n";
    Path alone = home(oneThread);
    double local;
    try (Launched service = serve(alone)) {
      local = median(3, () -> drop(service, alone, tiny));
    }
    try (Cluster cluster = new Cluster(folder())) {
      Path home = home(oneThread + cluster.settings());
      try (Launched service = serve(home);
          Launched first = new Launched(home, AS_SHIPPED, "worker")) {
        first.awaitOutput("Working on");
        double queued = median(3, () -> drop(service, home, tiny));
        drop(service, home, heavy);
        double one = drop(service, home, heavy);
        try (Launched second = new Launched(home, AS_SHIPPED, "worker")) {
          second.awaitOutput("Working on");
          drop(service, home, heavy);
          double two = drop(service, home, heavy);
          System.out.printf(
              "Cluster: %.1f ms a tiny file against %.1f ms without, so the queue costs %.1f ms%n",
              queued, local, queued - local);
          System.out.printf(
              "24 JPEG 2000 files: one worker %.1f s, two %.1f s (%.2fx)%n", one, two, one / two);
        }
      }
    }
  }
}
