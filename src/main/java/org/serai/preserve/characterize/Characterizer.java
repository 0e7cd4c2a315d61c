package org.serai.preserve.characterize;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.job.FileJob;
import org.serai.job.PlainCause;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.mets.MetsSchema;
import org.serai.policy.Command;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.support.xml.EmbeddedXml;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.Commands;
import org.serai.transfer.Characterization;

/** Runs a file's characterization commands, and keeps their XML for the METS. */
@RouteBean("characterizer")
public record Characterizer(Commands commands) {

  /** One for each command of the file's rules. None has run yet. */
  @Step("Gives a report for each characterization command of the file. None has run yet.")
  public List<ToolReport> reports(FileJob file) {
    List<ToolReport> own = reports(file, file.rules());
    // Where none of the format's own tools is installed, something is better than nothing.
    return own.isEmpty() ? reports(file, file.setup().policy().rulesFor("")) : own;
  }

  private List<ToolReport> reports(FileJob file, RuleSet rules) {
    Set<String> commandsRun = new HashSet<>();
    List<ToolReport> reports = new ArrayList<>();
    for (RuleSet.Step rule : rules.steps(Purpose.CHARACTERIZATION)) {
      commands
          .usable(file, rule.command())
          .ifPresent(command -> reports.add(new ToolReport(file, rule, command, commandsRun)));
    }
    return reports;
  }

  @Step("Runs the command of one report.")
  public void run(ToolReport report) throws IOException {
    if (report.begin(report.toRun())) {
      boolean succeeded = run(report, report.toRun(), report.rule().next());
      report.file().changes().count(report.rule().rule().id(), succeeded);
    }
  }

  private boolean run(ToolReport report, Command command, Optional<RuleSet.Step> standIn)
      throws IOException {
    FileJob file = report.file();
    ToolResult result = commands.run(CommandCall.on(file, command));
    if (result.ok()) {
      embeddable(file, command.label(), result.bytes())
          .ifPresent(xml -> report.complete(new Characterization(command.id(), xml)));
      return report.result().isPresent();
    }
    Optional<Command> instead = standIn.flatMap(step -> commands.usable(file, step.command()));
    if (instead.isPresent()) {
      commands.fellBack(file, command, instead.get(), result.reason());
      if (report.begin(instead.get())) {
        run(report, instead.get(), Optional.empty());
      }
    } else {
      file.warn(
          "characterization-failed",
          command.label()
              + " could not read its technical metadata"
              + PlainCause.of(result.reason()).map(cause -> ", because " + cause).orElse("")
              + ". See whether the file opens",
          result.reason());
    }
    return false;
  }

  /** All that the route characterize does, for a caller that has no route. */
  @Step("Runs all the commands and keeps their reports, with no split.")
  public void characterize(FileJob file) throws IOException {
    for (ToolReport report : reports(file)) {
      run(report);
      keep(report);
    }
  }

  /** A report that did not run, or that failed, adds nothing. */
  public static void keep(ToolReport report) {
    report.result().ifPresent(result -> keep(report.file(), result));
  }

  /** XML that a site's route has made or changed is checked as a tool's is. */
  public static void keep(FileJob file, String maker, byte[] xml) throws IOException {
    embeddable(file, maker, xml)
        .ifPresent(clean -> keep(file, new Characterization("route", clean)));
  }

  private static void keep(FileJob file, Characterization result) {
    file.changes().state(file.entry().uuid(), Characterization.FACT, result);
  }

  private static Optional<String> embeddable(FileJob file, String maker, byte[] output)
      throws IOException {
    try {
      EmbeddedXml xml = EmbeddedXml.of(output);
      MetsSchema.checkEmbedded(xml.xml());
      if (xml.repaired()) {
        file.inform(
            "characterization-cleaned",
            maker + " printed bytes that XML cannot hold; they were replaced",
            "");
      }
      return Optional.of(xml.xml());
    } catch (InvalidInput broken) {
      file.warn(
          "characterization-dropped",
          "the output of " + maker + " is not usable XML and was left out",
          Fault.describe(broken));
      return Optional.empty();
    }
  }
}
