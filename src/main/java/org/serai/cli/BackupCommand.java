package org.serai.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.serai.app.Site;
import org.serai.service.backup.Backup;
import org.serai.support.disk.Space;
import picocli.CommandLine;

@CommandLine.Command(
    name = "backup",
    description =
        "Saves the journal, settings, accounts, policies and routes in one file. The service can go on running.")
final class BackupCommand extends SiteCommand {
  @CommandLine.Option(
      names = "--to",
      required = true,
      paramLabel = "FILE",
      description =
          "A ZIP file to write, with your passwords and keys in it. An earlier backup there is replaced.")
  private Path file = Path.of("");

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    Backup.Result result =
        new Backup(site.home(), site.settings(), site.journal(), site.clock())
            .to(file.toAbsolutePath().normalize());
    terminal.say(result.file() + " (" + Space.readable(result.bytes()) + ")");
    terminal.say("  Saved: " + String.join(" ", result.saved()));
    terminal.say("  The AIPs and DIPs are not in it.");
    result.unsaved().forEach(folder -> terminal.say("  Nor are the transfers in " + folder + "."));
    return 0;
  }
}
