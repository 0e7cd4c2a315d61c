package org.serai.preserve.characterize;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.job.FileJob;
import org.serai.job.PlainCause;
import org.serai.mets.MetsSchema;
import org.serai.policy.Command;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.support.xml.EmbeddedXml;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.Commands;
import org.serai.transfer.Characterization;

/** Gathers each tool's XML about a file. */
public record Characterizer(Commands commands) {

  public void characterize(FileJob file) throws IOException {
    if (!runAll(file, file.rules().steps(Purpose.CHARACTERIZATION))) {
      // None of the format's own tools is installed, and something is better than nothing.
      runAll(file, file.job().policy().rulesFor("").steps(Purpose.CHARACTERIZATION));
    }
  }

  private boolean runAll(FileJob file, List<RuleSet.Step> steps) throws IOException {
    Set<String> ran = new HashSet<>();
    for (RuleSet.Step step : steps) {
      Optional<Command> command = commands.usable(file, step.command());
      if (command.isPresent() && ran.add(command.get().id())) {
        file.changes().count(step.rule().id(), run(file, command.get(), step.next(), ran));
      }
    }
    return !ran.isEmpty();
  }

  private boolean run(
      FileJob file, Command command, Optional<RuleSet.Step> standIn, Set<String> ran)
      throws IOException {
    ToolResult result = commands.run(CommandCall.on(file, command));
    Optional<Command> instead =
        standIn
            .filter(unused -> !result.ok())
            .flatMap(step -> commands.usable(file, step.command()));
    if (instead.isPresent()) {
      commands.fellBack(file, command, instead.get(), result.reason());
      if (ran.add(instead.get().id())) {
        run(file, instead.get(), Optional.empty(), ran);
      }
      return false;
    }
    if (!result.ok()) {
      file.warn(
          "characterization-failed",
          command.label()
              + " could not read its technical metadata"
              + PlainCause.of(result.reason()).map(cause -> ", because " + cause).orElse(""),
          result.reason());
      return false;
    }
    try {
      EmbeddedXml xml = EmbeddedXml.of(result.bytes());
      MetsSchema.checkEmbedded(xml.xml());
      if (xml.repaired()) {
        file.warn(
            "characterization-cleaned",
            command.label() + " printed bytes that XML cannot hold; they were replaced");
      }
      file.changes()
          .state(
              file.entry().uuid(),
              Characterization.FACT,
              new Characterization(command.id(), xml.xml()));
      return true;
    } catch (InvalidInput broken) {
      file.warn(
          "characterization-dropped",
          "the output of " + command.label() + " is not usable XML and was left out",
          Fault.describe(broken));
      return false;
    }
  }
}
