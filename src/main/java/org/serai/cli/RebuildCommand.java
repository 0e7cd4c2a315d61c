package org.serai.cli;

import java.io.IOException;
import java.util.List;
import org.serai.app.Site;
import org.serai.finding.Fault;
import org.serai.storage.StoredPackage;
import picocli.CommandLine;

@CommandLine.Command(
    name = "rebuild",
    description = "Enters the AIPs that are in the store but not in the journal.")
final class RebuildCommand extends SiteCommand {
  @Override
  int run(Site site, Terminal terminal) throws IOException {

    int entered = 0;
    List<StoredPackage> unlisted = site.holdings().unlisted();
    for (StoredPackage aip : unlisted) {
      try {
        site.rebuilder().enter(aip);
        terminal.say("Entered " + aip.address());
        entered++;
      } catch (IOException | Fault e) {
        terminal.complain("Cannot enter " + aip.address() + ": " + Fault.describe(e));
      }
    }
    terminal.say(entered + " of " + unlisted.size() + " unlisted AIPs entered");
    return entered == unlisted.size() ? 0 : Main.FAILED;
  }
}
