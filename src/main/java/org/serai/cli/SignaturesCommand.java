package org.serai.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.serai.app.Site;
import org.serai.home.Scratch;
import org.serai.policy.pronom.SignatureUpdate;
import picocli.CommandLine;

@CommandLine.Command(
    name = "signatures",
    description = "The PRONOM signatures.",
    subcommands = SignaturesCommand.Update.class)
final class SignaturesCommand {

  @CommandLine.Command(
      name = "update",
      description = "Installs newer signature files. With none given, downloads them.")
  static final class Update extends SiteCommand {
    @CommandLine.Parameters(
        paramLabel = "FILE",
        description = "A DROID signature file or container signature file.")
    private List<Path> files = new ArrayList<>();

    @Override
    int run(Site site, Terminal terminal) throws IOException {
      try (Scratch scratch = new Scratch(site.home())) {
        SignatureUpdate update = new SignatureUpdate(site.signatures(), scratch.root());
        update
            .install(
                files.isEmpty() ? update.download(site.settings().current().pronomUrl()) : files)
            .forEach(terminal::say);
      }
      return 0;
    }
  }
}
