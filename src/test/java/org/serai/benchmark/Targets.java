package org.serai.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.serai.testing.Fixtures;
import org.serai.testing.Launched;
import org.serai.testing.Shell;

/** The work that has a target, as a ratio to the bare tools or to release 0.2.0. */
record Targets(Bench bench) {
  private Callable<Double> now(String choices, Path source) {
    return () -> bench.cold(Bench.Build.THIS, choices, source);
  }

  private Callable<Double> before(String choices, Path source) {
    return () -> bench.cold(Bench.Build.EARLIER, choices, source);
  }

  static void print(String work, double serai, String reference, double its, double most) {
    System.out.printf(
        "%s: %.1f s; %s %.1f s; ratio %.2f, at most %.2f: %s%n",
        work, serai, reference, its, serai / its, most, serai / its <= most ? "met" : "MISSED");
  }

  private static void printSpeedUp(String work, double now, double before, double wanted) {
    System.out.printf(
        "%s: %.2f s; 0.2.0 %.2f s; %.2f times as fast, at least %.1f: %s%n",
        work, now, before, before / now, wanted, before / now >= wanted ? "met" : "MISSED");
  }

  /** Returns the median share of the cores that this build used. */
  private double againstEarlier(String work, int runs, String choices, Path source, double faster)
      throws Exception {
    List<Double> times =
        Bench.inTurn(runs, List.of(now(choices, source), bench::busy, before(choices, source)));
    printSpeedUp(work, times.get(0), times.get(2), faster);
    return times.get(1);
  }

  void one() throws Exception {
    Path source = Fixtures.files(bench.folder(), "one.txt", "One small file\n");
    againstEarlier("One small file", 7, Bench.DEFAULT, source, 1.5);
    Path served = bench.home(Bench.Build.THIS, Bench.DEFAULT, "");
    try (Launched unused = Bench.serve(served)) {
      List<Double> times =
          Bench.inTurn(
              7,
              List.of(
                  () -> bench.command(Bench.Build.THIS, served, "ingest", source.toString()),
                  before(Bench.DEFAULT, source)));
      printSpeedUp("One small file, with serve running", times.get(0), times.get(1), 3);
    }
    Path home = bench.folder();
    System.out.printf(
        "--help: %.2f s%n", Bench.median(5, () -> bench.command(Bench.Build.THIS, home, "--help")));
  }

  void letters() throws Exception {
    Path source = Workloads.letters(bench.folder(), 30);
    Path work = bench.folder();
    References.office(source, work);
    List<Double> times =
        Bench.inTurn(
            3,
            List.of(
                now(Bench.DEFAULT, source),
                () -> bench.seconds(() -> References.office(source, work))));
    print("30 RTF letters", times.get(0), "one LibreOffice", times.get(1), 3.5);
    System.out.printf("  0.2.0: %.1f s%n", before(Bench.DEFAULT, source).call());
  }

  void scans() throws Exception {
    Path source = Workloads.scans(bench.folder(), 8);
    List<Double> times =
        Bench.inTurn(
            3,
            List.of(
                now(Bench.DEFAULT, source),
                now(Bench.PRESERVATION_ONLY, source),
                () -> bench.seconds(() -> References.vips(source, bench.folder()))));
    print(
        "8 scans, what access copies and thumbnails add",
        times.get(0) - times.get(1),
        "libvips",
        times.get(2),
        2.5);
    System.out.printf(
        "  in all: %.1f s; in 0.2.0 they add %.1f s%n",
        times.get(0),
        before(Bench.DEFAULT, source).call() - before(Bench.PRESERVATION_ONLY, source).call());
  }

  void mixed() throws Exception {
    Path source = Workloads.mixed(bench.folder(), 300);
    double busy = againstEarlier("300 mixed files", 3, Bench.DEFAULT, source, 1.5);
    System.out.printf(
        "  %.0f%% of the cores in use, at least 85%%: %s%n",
        100 * busy, busy >= 0.85 ? "met" : "MISSED");
    againstEarlier("300 mixed files, preservation only", 3, Bench.PRESERVATION_ONLY, source, 1.5);
    System.out.printf(
        "300 mixed files, service: %.1f s%n", warm(Bench.Build.THIS, Bench.DEFAULT, source));
  }

  void corpus() throws Exception {
    Path source = Fixtures.REFERENCE.resolve("data/corpus");
    if (Files.isDirectory(source)) {
      againstEarlier("Real files", 3, Bench.DEFAULT, source, 1.3);
    } else {
      System.out.println("Real files: not measured, because there is no " + source);
    }
  }

  /**
   * Small files cost a survey their number, and large ones their size, so the gigabyte has both.
   */
  void survey() throws Exception {
    Path source = bench.folder();
    Workloads.mixed(source.resolve("mixed"), 600);
    Workloads.letters(source.resolve("letters"), 400);
    Workloads.scans(Files.createDirectories(source.resolve("scans")), 6);
    Workloads.videos(Files.createDirectories(source.resolve("videos")), 4, 10);
    Shell.sh(source, "for i in $(seq 17); do cp -r videos videos-$i; done");
    Path home = bench.home(Bench.Build.THIS, Bench.DEFAULT, "");
    List<Double> times =
        Bench.inTurn(
            3,
            List.of(
                () -> bench.command(Bench.Build.THIS, home, "survey", source.toString()),
                () ->
                    bench.seconds(() -> Shell.sh(source, "find . -type f -exec sha256sum {} +"))));
    print(
        "A survey of "
            + Shell.sh(source, "echo $(find . -type f | wc -l) files, $(du -sb | cut -f 1) bytes")
                .strip(),
        times.get(0),
        "sha256sum",
        times.get(1),
        3);
  }

  void tiny() throws Exception {
    Path source = Workloads.tiny(bench.folder(), 3000);
    againstEarlier("3,000 tiny files, no copies", 3, Bench.NO_COPIES, source, 1.7);
    Path many = Workloads.tiny(bench.folder(), 10_000);
    double seconds = warm(Bench.Build.THIS, Bench.NO_COPIES, many);
    printSpeedUp(
        "10,000 tiny files, service",
        seconds,
        warm(Bench.Build.EARLIER, Bench.NO_COPIES, many),
        1.8);
    System.out.printf("  %.0f files a second%n", 10_000 / seconds);
  }

  private double warm(Bench.Build build, String choices, Path source) throws Exception {
    Path home = bench.home(build, choices, "");
    try (Launched service = Bench.serve(build, home)) {
      bench.drop(service, home, source);
      return Bench.median(3, () -> bench.drop(service, home, source));
    }
  }

  void video() throws Exception {
    Path source = Workloads.videos(bench.folder(), 4, 10);
    Path home = bench.home(Bench.Build.THIS, Bench.PRESERVATION_ONLY, "");
    try (Launched service = Bench.serve(home)) {
      bench.drop(service, home, Workloads.videos(bench.folder(), 1, 10));
      againstFfmpeg("Four videos of 10 s to FFV1, service", service, home, source);
      againstFfmpeg(
          "Two videos of 60 s to FFV1, service",
          service,
          home,
          Workloads.videos(bench.folder(), 2, 60));
    }
    System.out.printf(
        "  cold: %.1f s; 0.2.0: %.1f s%n",
        now(Bench.PRESERVATION_ONLY, source).call(),
        before(Bench.PRESERVATION_ONLY, source).call());
  }

  private void againstFfmpeg(String work, Launched service, Path home, Path source)
      throws Exception {
    List<Double> times =
        Bench.inTurn(
            3,
            List.of(
                () -> bench.drop(service, home, source),
                () -> bench.seconds(() -> References.ffv1(source, bench.folder()))));
    print(work, times.get(0), "converting and decoding", times.get(1), 1.2);
  }
}
