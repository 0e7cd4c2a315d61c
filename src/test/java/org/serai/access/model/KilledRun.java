package org.serai.access.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.home.Home;
import org.serai.pipeline.Pipeline;
import org.serai.pipeline.loader.RunMode;
import org.serai.testing.Fixtures;
import org.serai.testing.Shell;

/** Works on an AIP in a process of its own, which dies on the spot at some look at the clock. */
public final class KilledRun {
  private static final int KILLED = 137;

  private KilledRun() {}

  /** Returns whether it died before its work was done. */
  static boolean run(Installation at, UUID aip, int looks) throws Exception {
    Shell.Result result =
        Shell.run(
            Fixtures.ROOT,
            Map.of(),
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                KilledRun.class.getName(),
                at.home().toString(),
                aip.toString(),
                at.clock.instant().toString(),
                Integer.toString(looks)));
    assertThat(result.code()).as(result.all()).isIn(0, KILLED);
    return result.code() == KILLED;
  }

  public static void main(String[] arguments) throws IOException {
    UUID aip = UUID.fromString(arguments[1]);
    AtomicInteger looksLeft = new AtomicInteger(Integer.MAX_VALUE);
    InstantSource deadly =
        () -> {
          if (looksLeft.decrementAndGet() == 0) {
            Runtime.getRuntime().halt(KILLED);
          }
          return Instant.parse(arguments[2]);
        };
    Site site =
        Site.open(
            Home.open(Path.of(arguments[0])), System.getenv(), deadly.withZone(ZoneOffset.UTC));
    Platform platform = Platform.start(site, RunMode.COMMAND, notice -> {});
    looksLeft.set(Integer.parseInt(arguments[3]));
    platform.get(Pipeline.class).run(aip);
    Installation.attend(site, platform, aip);

    System.exit(0);
  }
}
