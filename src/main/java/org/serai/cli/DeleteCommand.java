package org.serai.cli;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.BadRequest;
import org.serai.home.Home;
import org.serai.pipeline.HookRunner;
import org.serai.storage.location.PackageName;
import picocli.CommandLine;

@CommandLine.Command(
    name = "delete",
    description =
        "Removes every replica and version of an AIP, and its DIP, and unpublishes its records. A tombstone stays. This cannot be undone.")
final class DeleteCommand extends SiteCommand {
  @CommandLine.Parameters(paramLabel = "UUID", description = "The AIP, by its whole UUID.")
  private String aip = "";

  @CommandLine.Option(
      names = "--reason",
      required = true,
      paramLabel = "TEXT",
      description = "Why, for the tombstone.")
  private String reason = "";

  @CommandLine.Option(names = "--yes", description = "Does not ask first.")
  private boolean yes;

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    if (PackageName.uuidIn(aip.strip()).isEmpty()) {
      throw new BadRequest("a deletion needs the whole UUID, and \"" + aip + "\" is none");
    }
    UUID uuid = site.aips().find(aip);
    String name = site.transfers().get(uuid).transfer().name();
    if (!yes && !confirms(terminal, "Delete every replica and version of " + name + " for good?")) {
      terminal.complain("Nothing was deleted.");
      return Main.FAILED;
    }
    List<String> left = site.deaccession().delete(uuid, reason, user());
    if (!Home.yamlFiles(site.home().routes()).isEmpty()) {
      // A route of the site's may take copies back.
      try (Platform platform = start(site, terminal)) {
        platform.get(HookRunner.class).runDue();
      }
    }
    terminal.say(name + ": deleted" + (left.isEmpty() ? "" : ", but not everywhere yet"));
    left.forEach(problem -> terminal.say("  " + problem));
    if (!left.isEmpty()) {
      terminal.say("  serai serve keeps trying, and the same command goes on from here.");
    } else if (!site.settings().current().archivesSpace().login().isSet()) {
      terminal.say(
          "  archivesspace.url is not set, so records that were imported by hand must be unpublished by hand.");
    }
    return left.isEmpty() ? 0 : Main.FAILED;
  }
}
