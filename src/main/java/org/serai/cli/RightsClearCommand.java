package org.serai.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.job.Rulings;
import org.serai.job.TransferView;
import org.serai.journal.Deliveries;
import org.serai.journal.RightsCalendar;
import org.serai.pipeline.HookRunner;
import org.serai.pipeline.Pipeline;
import org.serai.review.RightsReview;
import org.serai.rights.RightsChange;
import org.serai.service.Access;
import org.serai.service.Clearances;
import picocli.CommandLine;

@CommandLine.Command(
    name = "clear",
    description =
        "Lifts the holds of files that you have looked at, such as one for personal data. They then open as far as their rights allow.")
final class RightsClearCommand extends SiteCommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "UUID",
      description = "An AIP, or a transfer that waits. The start of its UUID will do.")
  private String named = "";

  @CommandLine.Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "A file's name in the transfer or its UUID, or a folder for all in it.")
  private List<String> files = new ArrayList<>();

  @CommandLine.Option(
      names = "--reason",
      required = true,
      paramLabel = "TEXT",
      description = "Why, for the event.")
  private String reason = "";

  @CommandLine.Option(names = "--yes", description = "Does not ask first.")
  private boolean yes;

  @Override
  boolean handsOver() {
    return true;
  }

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    UUID uuid = site.aips().find(named);
    TransferView job = site.jobs().load(uuid);
    Rulings rulings = job.rulings();
    try (Platform platform = start(site, terminal)) {
      Clearances clearances = new Clearances(site.jobs(), platform.get(RightsReview.class));
      if (terminal.interactive() && !yes) {
        clearances
            .held(uuid, files)
            .forEach(file -> terminal.say(RightsShowCommand.line(Access.of(job, rulings, file))));
        if (!confirms(terminal, "Lift the holds of these files?")) {
          terminal.complain("Nothing was changed.");
          return Main.FAILED;
        }
      }
      long mark = site.journal().rightsCalendar().mark();
      clearances.clear(
          uuid, files, reason, user(), file -> terminal.say("Lifted the hold of " + file.name()));
      RightsCalendar.Filter opened =
          RightsCalendar.Filter.due(RightsChange.Kind.OPENED, job.today()).in(uuid).since(mark);
      terminal.say("Opened: " + site.journal().rightsCalendar().count(opened));
      site.rightsOverview().all(opened).forEach(change -> terminal.say("  " + change.name()));
      platform.get(Pipeline.class).deliver(uuid, true);
      platform.get(HookRunner.class).runDue();
    }
    site.journal()
        .deliveries()
        .find(uuid)
        .filter(delivery -> delivery.state() != Deliveries.State.DELIVERED)
        .ifPresent(
            delivery ->
                terminal.say(
                    "Its delivery to ArchivesSpace is "
                        + delivery.state()
                        + ": "
                        + delivery.message()));
    return 0;
  }
}
