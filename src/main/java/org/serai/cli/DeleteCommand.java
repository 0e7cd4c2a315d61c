package org.serai.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.BadRequest;
import org.serai.home.Home;
import org.serai.pipeline.FileDeletionRunner;
import org.serai.pipeline.HookRunner;
import org.serai.service.Deaccession;
import org.serai.service.FileDeletions;
import org.serai.storage.location.PackageName;
import org.serai.transfer.Tombstone;
import picocli.CommandLine;

@CommandLine.Command(
    name = "delete",
    description =
        "Removes every replica and version of an AIP, and its DIP, and unpublishes its records. A tombstone stays. With --file, it takes only those files out of each. This cannot be undone.")
final class DeleteCommand extends SiteCommand {
  @CommandLine.Parameters(paramLabel = "UUID", description = "The AIP, by its whole UUID.")
  private String aip = "";

  @CommandLine.Option(
      names = "--reason",
      required = true,
      paramLabel = "TEXT",
      description = "Why, for the tombstone or the event.")
  private String reason = "";

  @CommandLine.Option(
      names = "--file",
      arity = "1..*",
      paramLabel = "PATH",
      description =
          "Only these files with their copies: a name in the transfer, a UUID, or a folder for all in it.")
  private List<String> files = new ArrayList<>();

  @CommandLine.Option(
      names = "--dry-run",
      description = "With --file: names what would go and what would stay, and changes nothing.")
  private boolean dryRun;

  @CommandLine.Option(names = "--yes", description = "Does not ask first.")
  private boolean yes;

  @Override
  boolean handsOver() {
    return true;
  }

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    if (PackageName.uuidIn(aip.strip()).isEmpty()) {
      throw new BadRequest("a deletion needs the whole UUID, and \"" + aip + "\" is none");
    }
    UUID uuid = site.aips().find(aip);
    String name = site.transfers().get(uuid).transfer().name();
    if (!files.isEmpty()) {
      return deleteFiles(site, terminal, site.holdings().aip(uuid).uuid(), name);
    }
    if (dryRun) {
      throw new BadRequest("--dry-run goes with --file");
    }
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
    return tell(site, terminal, name + ": deleted", left);
  }

  private int deleteFiles(Site site, Terminal terminal, UUID uuid, String name) throws IOException {
    Deaccession deaccession = site.deaccession();
    List<Tombstone.File> named = deaccession.files().named(uuid, files);
    List<FileDeletions.Doomed> plan = deaccession.files().plan(uuid, named);
    plan.stream().flatMap(each -> each.lines().stream()).forEach(terminal::say);
    if (dryRun) {
      terminal.say("Nothing was deleted.");
      return 0;
    }
    if (!plan.isEmpty()
        && !yes
        && !confirms(
            terminal, "Delete this from every replica and version of " + name + " for good?")) {
      terminal.complain("Nothing was deleted.");
      return Main.FAILED;
    }
    deaccession.deleteFiles(uuid, named, reason, user());
    try (Platform platform = start(site, terminal)) {
      List<String> left = platform.get(FileDeletionRunner.class).finish(uuid);
      platform.get(HookRunner.class).runDue();
      return tell(
          site,
          terminal,
          name + ": " + named.size() + (named.size() == 1 ? " file" : " files") + " deleted",
          left);
    }
  }

  private static int tell(Site site, Terminal terminal, String done, List<String> left) {
    terminal.say(done + (left.isEmpty() ? "" : ", but not everywhere yet"));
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
