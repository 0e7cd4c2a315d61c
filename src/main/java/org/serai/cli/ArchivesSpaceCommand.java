package org.serai.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.Finding;
import org.serai.journal.Deliveries;
import org.serai.pipeline.Pipeline;
import org.serai.service.Summary;
import picocli.CommandLine;

@CommandLine.Command(
    name = "archivesspace",
    description = "Delivery to ArchivesSpace.",
    subcommands = ArchivesSpaceCommand.Push.class)
final class ArchivesSpaceCommand {

  @CommandLine.Command(
      name = "push",
      description =
          "Sends a stored transfer's digital objects again. What is there already stays as it is.")
  static final class Push extends SiteCommand {
    @CommandLine.Parameters(paramLabel = "UUID")
    private String transfer = "";

    @CommandLine.Option(
        names = "--parent",
        paramLabel = "REF",
        description =
            "The ref_id or URI of the parent for files that archivesspaceids.csv does not name.")
    private String parent = "";

    @CommandLine.Option(
        names = "--replace",
        paramLabel = "OLD=NEW",
        description = "Uses the parent NEW wherever the transfer names OLD.")
    private Map<String, String> replacements = new LinkedHashMap<>();

    @Override
    int run(Site site, Terminal terminal) throws IOException {
      UUID uuid = site.transfers().get(transfer).uuid();
      site.redelivery().request(uuid, parent, replacements);
      try (Platform platform = start(site, terminal)) {
        platform.get(Pipeline.class).deliver(uuid, true);
      }
      Summary summary = site.summaries().of(uuid);
      terminal.say(summary.name() + ": delivery " + summary.delivery());
      for (Finding finding : summary.findings()) {
        if (finding.code().startsWith("archivesspace-")) {
          terminal.say("  " + finding.line());
        }
      }
      return summary.delivery() == Deliveries.State.DELIVERED ? 0 : Main.FAILED;
    }
  }
}
