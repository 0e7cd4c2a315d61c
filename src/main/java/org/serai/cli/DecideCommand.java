package org.serai.cli;

import java.util.UUID;
import org.serai.service.Decisions;
import org.serai.transfer.Question;
import picocli.CommandLine;

@CommandLine.Command(
    name = "decide",
    description = "Answers the question that a transfer waits on, and goes on with it.")
final class DecideCommand extends ResumingCommand {
  @CommandLine.Parameters(
      index = "1",
      paramLabel = "CHOICE",
      description = "One of the choices that serai status shows.")
  private String choice = "";

  private String question = "";

  @Override
  void check(Decisions decisions, UUID uuid) {
    Question open = decisions.question(uuid);
    Decisions.choose(open, choice);
    question = open.key();
  }

  @Override
  void steer(Decisions decisions, UUID uuid) {
    decisions.decide(uuid, question, choice, user());
  }
}
