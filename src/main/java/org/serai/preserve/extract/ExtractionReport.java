package org.serai.preserve.extract;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.serai.finding.Finding;

/**
 * What an extraction command prints about its work, a line for each fact.
 *
 * @param omissions each thing that the package holds and the extraction lacks
 * @param keep why the package is more than its files, even if it has none; empty if it is not
 * @param tools the ids of the tools that did the work, if the command chooses among several
 */
record ExtractionReport(
    List<String> omissions, List<String> notes, String keep, List<String> tools) {
  private static final String INCOMPLETE = "incomplete: ";
  private static final String NOTE = "note: ";
  private static final String KEEP = "keep: ";
  private static final String TOOL = "tool: ";

  static ExtractionReport read(String printed) {
    return new ExtractionReport(
        lines(printed, INCOMPLETE),
        lines(printed, NOTE),
        String.join("; ", lines(printed, KEEP)),
        lines(printed, TOOL));
  }

  private static List<String> lines(String printed, String label) {
    return printed
        .lines()
        .filter(line -> line.startsWith(label))
        .map(line -> line.substring(label.length()))
        .toList();
  }

  String text() {
    return text(INCOMPLETE, omissions)
        + text(NOTE, notes)
        + text(KEEP, keep.isEmpty() ? List.of() : List.of(keep))
        + text(TOOL, tools);
  }

  private static String text(String label, List<String> lines) {
    return lines.stream().map(line -> label + Finding.printable(line) + "\n").collect(joining());
  }
}
