package org.serai.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.Conflict;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.journal.TransferState;
import org.serai.pipeline.HookRunner;
import org.serai.pipeline.Pipeline;
import org.serai.service.Decisions;
import org.serai.service.Summary;
import org.serai.storage.audit.Replicator;
import org.serai.support.disk.Names;
import org.serai.tool.Processes;
import org.serai.transfer.Option;
import org.serai.transfer.Progress;
import org.serai.transfer.Question;
import org.serai.transfer.Reingest;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import picocli.CommandLine;

/** Sees transfers through in this process: shows progress, asks questions, and tells the result. */
final class ForegroundRun {
  private static final List<String> APPROVALS =
      Stream.of(
              Option.APPROVE_TRANSFER,
              Option.CREATE_SIP,
              Option.APPROVE_NORMALIZATION,
              Option.ADD_METADATA,
              Option.STORE_AIP)
          .map(Option::toString)
          .toList();

  @CommandLine.Option(names = "--yes", description = "Approves every open question.")
  private boolean yes;

  @CommandLine.Option(
      names = "--json",
      description = "Prints one line of JSON for each transfer, and nothing else.")
  private boolean json;

  private final List<UUID> shown = new ArrayList<>();

  /** The caller holds the transfer's lock. Returns the exit code. */
  int runUntilItStops(Site site, Terminal terminal, Platform platform, UUID uuid)
      throws IOException {
    return runUntilItStops(
        site,
        terminal,
        platform,
        uuid,
        site.journal().reingests().find(uuid).map(Reingest::version).orElse(1));
  }

  boolean printsJson() {
    return json;
  }

  boolean approves() {
    return yes;
  }

  /** The same, for a run that is to make this version of the AIP. */
  int runUntilItStops(Site site, Terminal terminal, Platform platform, UUID uuid, int version)
      throws IOException {
    Pipeline pipeline = platform.get(Pipeline.class);
    do {
      try (ProgressLine unused = new ProgressLine(terminal, () -> progress(site, uuid))) {
        pipeline.run(uuid);
      } catch (IOException | Fault e) {
        // Not even the failure could be recorded, as on a disk that is quite full.
        Summary known = site.summaries().of(uuid);
        return tell(
            site, terminal, known.failed(Finding.error("system-error", null, Fault.describe(e))));
      }
    } while (answer(site, terminal, uuid));
    TransferState state = site.transfers().get(uuid);
    if (state.status() == Status.STORED) {
      pipeline.deliver(uuid, true);
      platform.get(Replicator.class).replicate(uuid);
    }
    platform.get(HookRunner.class).runDue();
    int code = tell(site, terminal, site.summaries().of(uuid).afterReingest(version));
    shown.add(uuid);
    return code;
  }

  /**
   * Once the command has shown all its results. Until then, a repeat takes up the same transfers
   * and versions.
   */
  void end(Site site, Platform platform) {
    if (!platform.get(Processes.class).isStopping()) {
      for (UUID uuid : shown) {
        release(site, uuid);
        site.reingests().told(uuid);
      }
    }
  }

  /** From now on, an ingest of the same files makes a new transfer. */
  static void release(Site site, UUID uuid) {
    TransferState state = site.transfers().get(uuid);
    if (state.status().isFinal() && state.transfer().origin() == Transfer.Origin.COMMAND_LINE) {
      site.transfers().release(uuid);
    }
  }

  private static String progress(Site site, UUID uuid) {
    TransferState state = site.transfers().get(uuid);
    return Names.fit(Finding.printable(state.transfer().name()), 40)
        + ": "
        + site.summaries().activity(state);
  }

  private boolean answer(Site site, Terminal terminal, UUID uuid) throws IOException {
    terminal.requireAttached();
    Progress progress = site.transfers().get(uuid).progress();
    Question question = progress.question();
    Decisions decisions = site.decisions();
    if (question == null || question.hold()) {
      // Someone else may have answered in the meantime.
      return progress.status() == Status.QUEUED;
    }
    if (yes && !question.mendFirst()) {
      decisions.decide(uuid, question.key(), question.choices().get(0), "");
      return true;
    }
    if (terminal.interactive() && !json && APPROVALS.contains(question.key())) {
      SummaryView.printRights(site.summaries().of(uuid), terminal::complain);
    }
    while (terminal.interactive() && !json) {
      terminal
          .err()
          .print(
              Finding.printable(question.text())
                  + " ["
                  + String.join("/", question.choices())
                  + "; Enter to leave it waiting] ");
      terminal.err().flush();
      String typed = requireNonNullElse(terminal.in().readLine(), "").strip();
      if (typed.isEmpty()) {
        return false;
      }
      try {
        decisions.decide(uuid, question.key(), typed, SiteCommand.user());
        return true;
      } catch (Conflict answeredElsewhere) {
        return true;
      } catch (InvalidInput e) {
        terminal.complain(Fault.describe(e));
      }
    }
    return false;
  }

  int tell(Site site, Terminal terminal, Summary summary) throws IOException {
    new SummaryView(site.home(), terminal).print(summary, json);
    return switch (summary.status()) {
      case STORED -> 0;
      case WAITING -> Main.WAITING;
      default -> Main.FAILED;
    };
  }
}
