package org.serai.cli;

import org.serai.finding.BadRequest;
import picocli.CommandLine;

/** The form in which a command prints a list. */
final class ListOptions {
  @CommandLine.Option(
      names = "--json",
      description = "Prints JSON and nothing else; a list as one line for each item.")
  boolean json;

  @CommandLine.Option(names = "--csv", description = "Prints CSV, for a spreadsheet.")
  private boolean csv;

  boolean isCsv() {
    if (csv && json) {
      throw new BadRequest("choose one of --json and --csv");
    }
    return csv;
  }
}
