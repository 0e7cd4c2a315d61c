package org.serai.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.function.Consumer;
import org.serai.app.Site;
import org.serai.appraisal.Appraiser;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.service.Appraisals;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Json;
import picocli.CommandLine;

@CommandLine.Command(
    name = "appraise",
    description =
        "Applies a sheet of decisions to a transfer that waits: keep, discard, restrict, move or link. The transfer goes on waiting.")
final class AppraiseCommand extends SiteCommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "UUID",
      description = "The transfer. The start of its UUID will do.")
  private String named = "";

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "SHEET",
      description =
          "A CSV file or a workbook with the columns file, decision and reason, such as serai survey writes.")
  private Path file = Path.of("");

  @CommandLine.Option(
      names = "--dry-run",
      description = "Lists what it would do, and changes nothing.")
  private boolean dryRun;

  @CommandLine.Option(names = "--yes", description = "Does not ask first.")
  private boolean yes;

  @CommandLine.Option(names = "--json", description = "Prints one line of JSON for each effect.")
  private boolean json;

  private String confirmation = "";

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    UUID uuid = site.transfers().get(named).uuid();
    if (!Files.isRegularFile(file)) {
      throw new Fault(file + ": no such file");
    }
    Appraisals appraisals = new Appraisals(site.jobs());
    Appraiser.Sheet sheet = new Appraiser.Sheet(file, TrueNames.of(file), user());
    Consumer<String> tell = json ? terminal::complain : terminal::say;
    try {
      appraisals.preview(
          uuid,
          sheet,
          outcome -> {
            outcome
                .effects()
                .forEach(
                    effect ->
                        terminal
                            .out()
                            .println(json ? Json.write(effect) : Finding.printable(effect.line())));
            confirmation = outcome.confirmation();
            if (dryRun) {
              tell.accept("It would have: " + outcome.line() + ". Nothing was changed.");
            }
          });
      if (dryRun) {
        return 0;
      } else if (!yes
          && !confirms(
              terminal, "Do this? A discarded file cannot be brought back into this transfer.")) {
        terminal.complain("Nothing was changed.");
        return Main.FAILED;
      }
      appraisals.apply(
          uuid, sheet, confirmation, outcome -> tell.accept("Done: " + outcome.line() + "."));
    } catch (Rejection refused) {
      refused.reasons().forEach(reason -> terminal.complain(reason.line()));
      terminal.complain("Nothing was changed.");
      return Main.FAILED;
    }
    tell.accept(
        "The transfer still waits. To go on: serai decide "
            + uuid
            + " "
            + site.decisions().question(uuid).choices().get(0));
    return 0;
  }
}
