package org.serai.cli;

import java.io.IOException;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.BadRequest;
import org.serai.home.Settings;
import org.serai.pipeline.loader.RunMode;
import picocli.CommandLine;

@CommandLine.Command(
    name = "worker",
    description = "Adds this machine to a cluster: works on the files that the broker hands out.")
final class WorkerCommand extends SiteCommand {
  @Override
  boolean isService() {
    return true;
  }

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    Settings settings = site.settings().current();
    if (!settings.cluster().broker().isSet()) {
      throw new BadRequest(
          "a worker needs broker.url and database.url in " + site.home().settings());
    }
    try (Platform platform = Platform.start(site, RunMode.WORKER, terminal::say)) {
      terminal.say("Working on up to " + settings.workers() + " files at a time. Ctrl-C stops.");
      platform.awaitStop();
    }
    return 0;
  }
}
