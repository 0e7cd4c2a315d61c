package org.serai.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Cause;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.service.Summary;
import org.serai.support.text.Json;
import org.serai.transfer.Option;
import org.serai.transfer.Question;
import org.serai.transfer.Status;

/** Prints how a transfer stands, and what to do next. */
record SummaryView(Home home, Terminal terminal) {
  private static final int MAX_CAUSES = 200;
  private static final int MAX_FILES = 3;

  void print(Summary summary, boolean json) throws IOException {
    if (json) {
      Json.MAPPER
          .writer()
          .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
          .writeValue(terminal.out(), summary);
      terminal.out().println();
      nextStep(summary).forEach(terminal::complain);
      return;
    }
    terminal.say(
        summary.name()
            + ": "
            + summary.status()
            + (summary.status() == Status.STORED
                ? ", " + summary.files() + (summary.files() == 1 ? " file" : " files")
                : summary.status().isRunnable() ? " (" + summary.course().stage() + ")" : ""));
    field("UUID", summary.uuid());
    field("AIP", summary.products().aip());
    field(
        "Version",
        requireNonNullElse(summary.storage().version(), 1) > 1
            ? summary.storage().version()
            : null);
    summary.storage().replicas().forEach(replica -> field("Replica", replica.line()));
    field("DIP", summary.products().dip());
    field("ArchivesSpace", summary.products().archivesspace());
    field("Delivery", summary.course().delivery());
    field("Report", summary.products().report());
    field("For the vendor", summary.products().specificationSheet());
    printRights(summary, terminal::say);
    printFindings(summary.account().causes());
    nextStep(summary).forEach(terminal::say);
  }

  private void printFindings(Iterable<Cause> causes) {
    long shown = 0;
    long left = 0;
    for (Cause cause : causes) {
      if (++shown > MAX_CAUSES) {
        left += cause.count();
        continue;
      }
      terminal.say("  " + cause.line());
      if (cause.count() > 1) {
        cause
            .examples(MAX_FILES)
            .forEach(each -> terminal.say("    " + Finding.printable(String.valueOf(each.file()))));
      }
      if (cause.count() > MAX_FILES) {
        terminal.say("    and " + (cause.count() - MAX_FILES) + " more in the report");
      }
    }
    if (left > 0) {
      terminal.say("  and " + left + " more findings in the report");
    }
  }

  static void printRights(Summary summary, Consumer<String> out) {
    if (!summary.rightsLine().isEmpty()) {
      out.accept(String.format("  %-14s %s", "Rights", summary.rightsLine()));
      summary.rights().reasons().forEach(reason -> out.accept("    " + reason.line()));
    }
  }

  private void field(String label, @Nullable Object value) {
    if (value != null) {
      terminal.say(String.format("  %-14s %s", label, value));
    }
  }

  private List<String> nextStep(Summary summary) {
    String homeOption = " --home " + quoted(home.root().toString());
    Question question = summary.course().question();
    if (question != null) {
      List<String> lines =
          new ArrayList<>(
              List.of("  " + question.text() + " (" + String.join(", ", question.choices()) + ")"));
      if (question.key().equals(Option.APPRAISE.toString())) {
        lines.add("  serai survey " + summary.uuid() + " --sheet appraisal.xlsx" + homeOption);
        lines.add("  serai appraise " + summary.uuid() + " appraisal.xlsx" + homeOption);
      }
      lines.add(
          "  serai decide "
              + summary.uuid()
              + " "
              + quoted(question.choices().get(0))
              + homeOption);
      return lines;
    }
    return summary.status() == Status.ERROR && summary.uuid() != null
        ? List.of("  When that is mended: serai retry " + summary.uuid() + homeOption)
        : List.of();
  }

  private static String quoted(String word) {
    return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
