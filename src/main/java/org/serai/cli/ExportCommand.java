package org.serai.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.serai.app.Site;
import org.serai.finding.Fault;
import org.serai.service.Export;
import org.serai.service.FetchLog;
import org.serai.storage.OpenCopies;
import picocli.CommandLine;

@CommandLine.Command(
    name = "export",
    description =
        "Writes the open access copies of AIPs to a folder, under their originals' names, with a list in CSV.",
    footer = "%nExit codes: 0 done, 1 an AIP or an access copy could not be exported, 2 usage.")
final class ExportCommand extends SiteCommand {
  @CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "UUID",
      description = "An AIP. The start of its UUID will do.")
  private List<String> named = new ArrayList<>();

  @CommandLine.Option(
      names = "--to",
      required = true,
      paramLabel = "DIR",
      description = "Each AIP gets a new folder in it. Nothing there is overwritten.")
  private Path folder = Path.of("");

  @CommandLine.Option(
      names = "--restricted",
      description = "Also writes the copies of closed files, under restricted/.")
  private boolean restricted;

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    Set<UUID> aips = new LinkedHashSet<>();
    for (String typed : named) {
      aips.add(site.holdings().aip(site.aips().find(typed)).uuid());
    }
    Export export = new Export(new OpenCopies(site.holdings(), site.jobs(), site.sync()));
    boolean whole = true;
    for (UUID aip : aips) {
      try {
        Export.Result result =
            export.toFolder(
                aip,
                restricted ? OpenCopies.Audience.STAFF : OpenCopies.Audience.ANYONE,
                folder.toAbsolutePath().normalize());
        if (result.count(Export.Fate.RESTRICTED) > 0) {
          new FetchLog(site.jobs()).ofPackage(aip, "the access copies", user());
        }
        tell(terminal, result);
        whole &= result.count(Export.Fate.UNSOUND) == 0;
      } catch (IOException | Fault e) {
        terminal.complain("serai: " + aip + ": " + Fault.describe(e));
        whole = false;
      }
    }
    return whole ? 0 : Main.FAILED;
  }

  private static void tell(Terminal terminal, Export.Result result) {
    terminal.say(result.folder().toString());
    for (Export.Fate fate : Export.Fate.values()) {
      String words =
          switch (fate) {
            case OPEN -> "open, exported";
            case RESTRICTED -> "closed, exported under restricted/";
            case LEFT_OUT -> "closed, left out";
            case NO_COPY ->
                "without an access copy; see list.csv. serai reingest --outdated makes those that are lacking";
            case UNSOUND -> "with an access copy that is MISSING OR CHANGED; see list.csv";
          };
      if (fate == Export.Fate.OPEN || result.count(fate) > 0) {
        terminal.say("  " + result.count(fate) + " " + words);
      }
    }
  }
}
