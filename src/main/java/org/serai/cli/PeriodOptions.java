package org.serai.cli;

import picocli.CommandLine;

/** The days that a command is to cover. */
final class PeriodOptions {
  @CommandLine.Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The first day, month or year, such as 2024-07-01.")
  String from = "";

  @CommandLine.Option(
      names = "--to",
      paramLabel = "DATE",
      description = "The last day, month or year.")
  String to = "";
}
