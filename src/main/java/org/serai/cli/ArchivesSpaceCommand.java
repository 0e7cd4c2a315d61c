package org.serai.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.archivesspace.delivery.DeliveryQueue;
import org.serai.archivesspace.delivery.PushPreview;
import org.serai.archivesspace.delivery.SuppressionWatch;
import org.serai.archivesspace.server.ConnectionCheck;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.job.TransferWork;
import org.serai.journal.Deliveries;
import org.serai.pipeline.Pipeline;
import org.serai.service.Summary;
import org.serai.storage.location.LocationUnreachable;
import org.serai.support.text.Json;
import picocli.CommandLine;

@CommandLine.Command(
    name = "archivesspace",
    description = "Delivery to ArchivesSpace.",
    subcommands = {ArchivesSpaceCommand.Check.class, ArchivesSpaceCommand.Push.class})
final class ArchivesSpaceCommand {
  @CommandLine.Command(
      name = "check",
      description =
          "Tries the login, version, permissions and controlled values. It writes nothing.")
  static final class Check extends SiteCommand {
    @CommandLine.Option(names = "--json", description = "Prints one line of JSON for each check.")
    private boolean json;

    @Override
    int run(Site site, Terminal terminal) {
      List<ConnectionCheck.Check> checks =
          ConnectionCheck.run(site.settings().current().archivesSpace());
      if (json) {
        checks.forEach(check -> terminal.out().println(Json.write(check)));
      } else {
        print(checks, terminal);
      }
      return ConnectionCheck.problems(checks).isEmpty() ? 0 : Main.FAILED;
    }

    static void print(List<ConnectionCheck.Check> checks, Terminal terminal) {
      terminal.table(
          checks.stream()
              .map(
                  check ->
                      List.of(
                          check.result() == ConnectionCheck.Result.PROBLEM
                              ? "PROBLEM"
                              : check.result().toString(),
                          check.name(),
                          check.message()))
              .toList());
    }
  }

  @CommandLine.Command(
      name = "push",
      description =
          "Writes a stored transfer's records again by today's rights and settings, and brings ArchivesSpace in line. What archivists have added or edited stays.")
  static final class Push extends SiteCommand {
    @CommandLine.Parameters(
        paramLabel = "UUID",
        description = "A transfer. The start of its UUID will do.")
    private List<String> named = new ArrayList<>();

    @CommandLine.Option(
        names = "--all",
        description =
            "Every transfer that has had a delivery. Objects that someone has deleted are not created again.")
    private boolean all;

    @CommandLine.Option(
        names = "--parent",
        paramLabel = "REF",
        description =
            "The ref_id or URI of the parent for files that archivesspaceids.csv does not name.")
    private String parent = "";

    @CommandLine.Option(
        names = "--replace",
        paramLabel = "OLD=NEW",
        description = "Moves the objects from the parent OLD to NEW.")
    private Map<String, String> replacements = new LinkedHashMap<>();

    @CommandLine.Option(
        names = "--dry-run",
        description = "Prints the differences, and changes nothing.")
    private boolean dryRun;

    @Override
    boolean handsOver() {
      return true;
    }

    @Override
    int run(Site site, Terminal terminal) throws IOException {
      if (all != named.isEmpty()) {
        throw new BadRequest("name the transfers by their UUIDs, or use --all");
      }
      if (all && !parent.isEmpty()) {
        throw new BadRequest("--parent needs the UUID of a transfer");
      }
      List<UUID> transfers =
          new ArrayList<>(
              named.stream().map(typed -> site.transfers().get(typed).uuid()).distinct().toList());
      for (UUID uuid : all ? site.transfers().held() : List.<UUID>of()) {
        site.journal().deliveries().find(uuid).ifPresent(delivery -> transfers.add(uuid));
      }
      boolean complete = true;
      try (Platform platform = start(site, terminal)) {
        if (all && !dryRun) {
          platform.get(SuppressionWatch.class).check();
        }
        for (UUID uuid : transfers) {
          try {
            site.sync().requireCurrent(uuid);
            complete &= push(site, terminal, platform, site.jobs().load(uuid));
          } catch (Conflict | LocationUnreachable e) {
            terminal.complain("serai: " + Fault.describe(e));
            complete = false;
          }
        }
      }
      return complete ? 0 : Main.FAILED;
    }

    private boolean push(Site site, Terminal terminal, Platform platform, TransferWork job)
        throws IOException {
      Deliveries.Scope scope =
          all
              ? Collections.min(
                  List.of(Deliveries.Scope.NEW, site.journal().deliveries().scope(job.uuid())))
              : Deliveries.Scope.ALL;
      DeliveryQueue.Push push = new DeliveryQueue.Push(parent, replacements, scope);
      if (dryRun) {
        long changes = platform.get(PushPreview.class).show(job, push, terminal::say);
        terminal.say(
            job.name()
                + ": "
                + (changes == 0
                    ? "nothing would change"
                    : "a push would make these changes; nothing was written"));
        return true;
      }
      site.deliveryQueue().push(job, push);
      platform.get(Pipeline.class).deliver(job.uuid(), true);
      Summary summary = site.summaries().of(job.uuid());
      terminal.say(
          summary.name()
              + ": "
              + (summary.course().delivery() == null
                  ? "none of its records is in ArchivesSpace"
                  : "delivery " + summary.course().delivery()));
      for (Finding finding : summary.account().findings()) {
        if (finding.code().startsWith("archivesspace-")) {
          terminal.say("  " + finding.line());
        }
      }
      return summary.course().delivery() == null
          || summary.course().delivery() == Deliveries.State.DELIVERED;
    }
  }
}
