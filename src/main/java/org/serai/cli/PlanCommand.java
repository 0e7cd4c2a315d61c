package org.serai.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.intake.Submission;
import org.serai.service.DryRun;
import org.serai.support.text.Json;
import picocli.CommandLine;

@CommandLine.Command(
    name = "plan",
    description = "Says what would happen to each file, and changes nothing.")
final class PlanCommand extends SiteCommand {
  @CommandLine.Parameters(paramLabel = "PATH")
  private Path path = Path.of("");

  @CommandLine.Option(names = "--json", description = "Prints one line of JSON for each file.")
  private boolean json;

  @CommandLine.Mixin private ConfigOptions config = new ConfigOptions();

  @Override
  boolean handsOver() {
    return true;
  }

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    IngestCommand.objection(site, path)
        .ifPresent(
            objection -> {
              throw new Fault(objection.message());
            });
    Submission submission = config.submissions(site, workingFolder()).apply(path.toRealPath());
    PolicyCommand.warnIfBroken(site, terminal);
    try (Platform platform = start(site, terminal)) {
      List<Finding> findings =
          platform
              .get(DryRun.class)
              .plan(
                  submission,
                  file -> {
                    if (json) {
                      terminal.out().println(Json.write(file));
                    } else {
                      terminal.say(
                          file.file()
                              + ": "
                              + (file.format() == null ? "not identified" : file.format().label())
                              + (file.use().equals("original") ? "" : ", " + file.use()));
                      file.steps()
                          .forEach(
                              (purpose, commands) ->
                                  terminal.say(String.format("  %-17s %s", purpose, commands)));
                    }
                  });
      Consumer<String> tell = json ? terminal::complain : terminal::say;
      findings.forEach(finding -> tell.accept(finding.line()));
      boolean rejected =
          findings.stream().anyMatch(finding -> finding.severity() == Finding.Severity.ERROR);
      tell.accept(
          rejected
              ? "This transfer would be rejected."
              : "Nothing was changed. Digests were not checked, and packages were not opened.");
      return rejected ? Main.FAILED : 0;
    }
  }
}
