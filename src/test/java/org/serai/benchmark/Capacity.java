package org.serai.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.serai.support.disk.Trees;
import org.serai.testing.Cluster;
import org.serai.testing.Launched;
import org.serai.testing.Shell;

/** How the service fares with many files, with a large one, and in a cluster. */
record Capacity(Bench bench) {
  private Path home(String settings) throws Exception {
    return bench.home(Bench.Build.THIS, Bench.PRESERVATION_ONLY, settings);
  }

  void scale() throws Exception {
    Path few = Workloads.tiny(bench.folder(), 10_000);
    Path home = home("");
    try (Launched service = Bench.serve(home)) {
      bench.drop(service, home, few);
      double small = bench.drop(service, home, few);
      double large = bench.drop(service, home, Workloads.tiny(bench.folder(), 100_000));
      System.out.printf(
          "100,000 tiny files in a 512 MB heap: %.0f s, %.2fx the time per file of 10,000; peak memory %s%n",
          large, large / small / 10, service.peakMemory());
    }
  }

  void large() throws Exception {
    Path source = Workloads.large(bench.folder(), 5_000_000_000L);
    Path warmUp = Workloads.large(bench.folder(), 50_000_000);
    Path home = home("");
    Path work = bench.folder();
    try (Launched service = Bench.serve(home)) {
      bench.drop(service, home, warmUp);
      References.copy(warmUp, bench.folder());
      String before = service.peakMemory();
      Callable<Double> floor =
          () -> {
            Shell.sh(home, "rm -r aips/*");
            double seconds = bench.seconds(() -> References.copy(source, work));
            Trees.delete(work);
            return seconds;
          };
      List<Double> times = Bench.inTurn(3, List.of(floor, () -> bench.drop(service, home, source)));
      System.out.printf(
          "One 5 GB file: copying and checking %.1f s, service %.1f s (%.2fx); peak memory %s before, %s after%n",
          times.get(0), times.get(1), times.get(1) / times.get(0), before, service.peakMemory());
    }
  }

  /** Each worker does one file at a time, so that on two cores it stands for a machine. */
  void cluster() throws Exception {
    Path tiny = Workloads.tiny(bench.folder(), 1000);
    Path heavy = bench.folder();
    Shell.sh(heavy, "for i in $(seq 24); do convert -seed $i -size 1200x900 plasma: $i.jp2; done");
    String oneThread = "processing: {workers: 1}\n";
    Path alone = home(oneThread);
    double local;
    try (Launched service = Bench.serve(alone)) {
      local = Bench.median(3, () -> bench.drop(service, alone, tiny));
    }
    try (Cluster cluster = new Cluster(bench.folder())) {
      Path home = home(oneThread + cluster.settings());
      try (Launched service = Bench.serve(home);
          Launched first = new Launched(home, Bench.AS_SHIPPED, "worker")) {
        first.awaitOutput("Working on");
        double queued = Bench.median(3, () -> bench.drop(service, home, tiny));
        bench.drop(service, home, heavy);
        double one = bench.drop(service, home, heavy);
        try (Launched second = new Launched(home, Bench.AS_SHIPPED, "worker")) {
          second.awaitOutput("Working on");
          bench.drop(service, home, heavy);
          double two = bench.drop(service, home, heavy);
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
