package org.serai.cli;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.serai.service.MetadataTrial;
import org.serai.service.PolicyImpact;
import org.serai.support.disk.Space;
import org.serai.support.text.Json;

/** Prints what a reingest would do. */
record ImpactView(Terminal terminal, boolean json) {
  void print(PolicyImpact.Impact impact) {
    if (json) {
      terminal.out().println(Json.write(impact));
      return;
    }
    if (impact.aips().isEmpty()) {
      terminal.say("Today's policy would make no copy differently.");
      return;
    }
    terminal.table(
        Stream.concat(
                Stream.of(List.of("FORMAT", "COPY", "RULE", "WHY", "AIPS", "FILES", "SIZE")),
                impact.lines().stream()
                    .map(
                        line ->
                            List.of(
                                line.formatName(),
                                line.purpose(),
                                line.rule(),
                                line.reason().toString(),
                                Long.toString(line.aips()),
                                Long.toString(line.files()),
                                Space.readable(line.bytes()))))
            .toList());
    terminal.say("");
    terminal.table(
        impact.aips().stream()
            .map(
                aip ->
                    List.of(
                        aip.uuid().toString(),
                        aip.name(),
                        count(aip.files(), "file"),
                        Space.readable(aip.bytes())))
            .toList());
    terminal.say(
        count(impact.aips().size(), "AIP")
            + ", "
            + count(impact.files(), "file")
            + ", "
            + Space.readable(impact.bytes()));
  }

  private static String count(long number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }

  void print(MetadataTrial.Outcome trial) throws IOException {
    if (json) {
      Json.write(trial, terminal.out());
      terminal.out().println();
      return;
    }
    terminal.say(
        trial.name()
            + " ("
            + trial.uuid()
            + "): "
            + (trial.accepted()
                ? trial.published() + " would be published, " + trial.restricted() + " restricted"
                : "would be rejected"));
    trial.changes().forEach(change -> terminal.say("  " + change));
    if (trial.accepted()) {
      terminal.say(
          "  "
              + count(trial.opens(), "file")
              + " would open, and "
              + trial.closes()
              + " would close");
    }
    trial.files().forEach(file -> terminal.say("    " + file.line()));
    trial.findings().forEach(finding -> terminal.say("  " + finding.line()));
  }
}
