package org.serai.cli;

import java.io.IOException;
import java.util.UUID;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.home.Home;
import org.serai.pipeline.HookRunner;
import org.serai.pipeline.Pipeline;
import org.serai.service.Summary;
import org.serai.support.disk.Locks;
import org.serai.transfer.Reingest;
import org.serai.transfer.Status;
import picocli.CommandLine;

@CommandLine.Command(
    name = "cancel",
    description =
        "Ends a transfer as rejected, or calls off a reingest. What was handed in is kept.",
    footer = "%nExit codes: 0 cancelled, 1 it was too late, 2 usage.")
final class CancelCommand extends SiteCommand {
  @CommandLine.Parameters(
      paramLabel = "UUID",
      description = "The transfer. The start of its UUID will do.")
  private String transfer = "";

  @CommandLine.Option(names = "--json", description = "Prints one line of JSON, and nothing else.")
  private boolean json;

  @Override
  boolean handsOver() {
    return true;
  }

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    UUID uuid = site.transfers().get(transfer).uuid();
    int version = site.journal().reingests().find(uuid).map(Reingest::version).orElse(1);
    site.decisions().cancel(uuid, user());
    // A process that is running it ends it, and then lets go.
    try (Locks.Held unused = site.home().locks().lock(Home.lockName(uuid))) {
      if (!site.transfers().get(uuid).status().isFinal()) {
        try (Platform platform = start(site, terminal)) {
          platform.get(Pipeline.class).run(uuid);
          platform.get(HookRunner.class).runDue();
        }
      }
    }
    Summary summary = site.summaries().of(uuid).afterReingest(version);
    new SummaryView(site.home(), terminal).print(summary, json);
    ForegroundRun.release(site, uuid);
    return summary.status() == Status.REJECTED ? 0 : Main.FAILED;
  }
}
