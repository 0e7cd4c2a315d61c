package org.serai.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.serai.app.Site;
import org.serai.journal.Audits;
import org.serai.storage.Holdings;
import org.serai.storage.StoredPackage;
import org.serai.support.text.Json;
import picocli.CommandLine;

@CommandLine.Command(
    name = "verify",
    description = "Reads stored AIPs whole, checks their fixity, and records the audit.")
final class VerifyCommand extends SiteCommand {
  @CommandLine.Parameters(
      paramLabel = "AIP",
      description = "A path or a UUID. Default: all stored AIPs.")
  private List<String> named = new ArrayList<>();

  @CommandLine.Option(names = "--json", description = "Prints one line of JSON for each AIP.")
  private boolean json;

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    Holdings holdings = site.holdings();
    List<StoredPackage> aips =
        named.isEmpty() ? holdings.all() : named.stream().map(holdings::find).toList();
    int failed = 0;
    for (StoredPackage aip : aips) {
      Audits.Audit audit = site.auditor().audit(aip);
      failed += audit.passed() ? 0 : 1;
      if (json) {
        terminal
            .out()
            .println(
                Json.write(
                    new Audits.Audit(aip.address(), audit.time(), audit.files(), audit.faults())));
      } else {
        terminal.say((audit.passed() ? "ok      " : "FAILED  ") + aip.address());
        audit.faults().forEach(fault -> terminal.say("  " + fault));
      }
    }
    if (!json) {
      terminal.say(aips.size() + " verified, " + failed + " failed");
    }
    return failed == 0 ? 0 : Main.FAILED;
  }
}
