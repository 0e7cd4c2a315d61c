package org.serai.cli;

import java.io.IOException;
import java.util.UUID;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.home.Home;
import org.serai.pipeline.Pipeline;
import org.serai.service.Decisions;
import org.serai.support.disk.Locks;
import picocli.CommandLine;

/** Sets a stopped transfer going again, and sees it through. */
abstract class ResumingCommand extends SiteCommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "UUID",
      description = "The transfer. The start of its UUID will do.")
  private String transfer = "";

  @CommandLine.Mixin private ForegroundRun foreground = new ForegroundRun();

  /** Refuses what cannot work, before waiting for another process to let go. */
  abstract void check(Decisions decisions, UUID uuid);

  abstract void steer(Decisions decisions, UUID uuid);

  @Override
  boolean handsOver() {
    return true;
  }

  @Override
  final int run(Site site, Terminal terminal) throws IOException {
    UUID uuid = site.transfers().get(transfer).uuid();
    Decisions decisions = site.decisions();
    check(decisions, uuid);
    try (Locks.Held unused = site.home().locks().lock(Home.lockName(uuid))) {
      steer(decisions, uuid);
      Pipeline.warmUp(site.policies(), site.signatures());
      try (Platform platform = start(site, terminal)) {
        int code = foreground.runUntilItStops(site, terminal, platform, uuid);
        foreground.end(site, platform);
        return code;
      }
    }
  }
}
