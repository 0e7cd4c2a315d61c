package org.serai.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.serai.app.Site;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.journal.Transfers;
import org.serai.transfer.Question;
import org.serai.transfer.Status;
import org.serai.transfer.Tombstone;
import picocli.CommandLine;

@CommandLine.Command(name = "status", description = "Shows one transfer, or lists them all.")
final class StatusCommand extends SiteCommand {
  @CommandLine.Parameters(arity = "0..1", paramLabel = "UUID")
  private @Nullable String transfer;

  @CommandLine.Option(names = "--json", description = "Prints one line of JSON for each transfer.")
  private boolean json;

  @CommandLine.Option(
      names = "--status",
      paramLabel = "STATUS",
      description =
          "Lists only those that are queued, processing, waiting, stored, rejected, error or deleted.")
  private String status = "";

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    Transfers transfers = site.transfers();
    List<TransferState> shown =
        new ArrayList<>(
            transfer != null
                ? List.of(transfers.get(transfer))
                : transfers.list(Status.matching(status), true, Page.ALL));
    Collections.reverse(shown);
    if (json || transfer != null) {
      for (TransferState each : shown) {
        new SummaryView(site.home(), terminal).print(site.summaries().of(each.uuid()), json);
        site.journal()
            .deletions()
            .find(each.uuid())
            .filter(unused -> !json)
            .ifPresent(
                deletion ->
                    terminal.say(
                        "  Deletion       "
                            + (deletion.tombstone().files().isEmpty()
                                ? ""
                                : "of "
                                    + deletion.tombstone().files().stream()
                                        .map(Tombstone.File::name)
                                        .collect(joining(", "))
                                    + ": ")
                            + deletion.state()
                            + ", "
                            + deletion.tombstone().time().truncatedTo(ChronoUnit.SECONDS)
                            + ". "
                            + deletion.tombstone().account()));
      }
    } else if (shown.isEmpty()) {
      terminal.say(
          "No transfers "
              + (status.isEmpty() ? "" : "with that status ")
              + "in "
              + site.home().root());
    } else {
      terminal.table(
          shown.stream()
              .map(
                  each ->
                      List.of(
                          each.uuid().toString(),
                          each.status().toString(),
                          each.transfer().name(),
                          remark(site, each)))
              .toList());
    }
    return 0;
  }

  private static String remark(Site site, TransferState transfer) {
    Question question = transfer.progress().question();
    if (question != null) {
      return question.text() + " (" + String.join(", ", question.choices()) + ")";
    }
    String cause = site.summaries().cause(transfer);
    if (!cause.isEmpty()) {
      return cause;
    }
    return transfer.status() == Status.PROCESSING
        ? site.summaries().activity(transfer).toString()
        : site.summaries()
            .delivery(transfer.uuid())
            .map(delivery -> "delivery " + delivery)
            .orElse("");
  }
}
