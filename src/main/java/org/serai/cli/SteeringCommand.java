package org.serai.cli;

import java.io.IOException;
import java.util.UUID;
import org.serai.app.Platform;
import org.serai.job.Desk;
import org.serai.job.Site;
import org.serai.pipeline.Pipeline;
import org.serai.support.disk.Locks;
import picocli.CommandLine;

/** Sets a stopped transfer going again, and sees it through. */
abstract class SteeringCommand extends SiteCommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "UUID",
      description = "The transfer. The start of its UUID will do.")
  private String transfer = "";

  @CommandLine.Mixin private ForegroundRun foreground = new ForegroundRun();

  /** Refuses what cannot work, before waiting for another process to let go. */
  abstract void check(Desk desk, UUID uuid);

  abstract void steer(Desk desk, UUID uuid);

  @Override
  final int run(Site site, Terminal terminal) throws IOException {
    UUID uuid = site.journal().transfers().get(transfer).uuid();
    Desk desk = new Desk(site);
    check(desk, uuid);
    try (Locks.Held unused = site.home().locks().lock(Site.lockName(uuid))) {
      steer(desk, uuid);
      Pipeline.warmUp(site);
      try (Platform platform = start(site, terminal)) {
        return foreground.runToRest(site, terminal, platform, uuid);
      }
    }
  }
}
