package org.serai.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.serai.finding.Fault;
import org.serai.job.Site;
import org.serai.storage.Holdings;
import picocli.CommandLine;

@CommandLine.Command(
    name = "rebuild",
    description = "Enters the AIPs that are in the store but not in the journal.")
final class RebuildCommand extends SiteCommand {
  @Override
  int run(Site site, Terminal terminal) throws IOException {
    Holdings holdings = new Holdings(site);
    int entered = 0;
    List<Path> unlisted = holdings.unlisted();
    for (Path aip : unlisted) {
      try {
        holdings.enter(aip);
        terminal.say("Entered " + aip);
        entered++;
      } catch (IOException | Fault e) {
        terminal.complain("Cannot enter " + aip + ": " + Fault.describe(e));
      }
    }
    terminal.say(entered + " of " + unlisted.size() + " unlisted AIPs entered");
    return entered == unlisted.size() ? 0 : Main.FAILED;
  }
}
