package org.serai.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.app.Site;
import org.serai.finding.Fault;
import org.serai.finding.NotFound;
import org.serai.storage.holdings.Locations;
import org.serai.storage.location.Location;
import org.serai.storage.location.StoreSurvey;
import org.serai.storage.location.StoredPackage;
import org.serai.storage.rebuild.JournalRebuilder;
import org.serai.storage.rebuild.StoreAccount;
import org.serai.support.text.Spelling;
import org.serai.transfer.Tombstone;
import picocli.CommandLine;

@CommandLine.Command(
    name = "rebuild",
    description =
        "Enters the AIPs that are in a store but not in the journal, with their histories.")
final class RebuildCommand extends SiteCommand {
  private static final int MAX_NAMED = 100;

  @CommandLine.Parameters(
      paramLabel = "LOCATION",
      description = "The name of a location, or a folder. Default: all locations.")
  private List<String> named = new ArrayList<>();

  @CommandLine.Option(
      names = "--pointers",
      paramLabel = "DIR",
      description =
          "A folder with the pointer files of Archivematica's Storage Service, at any depth. Each archive is held against its own.")
  private @Nullable Path pointers;

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    StoreSurvey all =
        named.isEmpty()
            ? site.holdings().survey()
            : site.holdings().survey(named.stream().map(typed -> location(site, typed)).toList());
    List<StoredPackage> dips =
        named.isEmpty()
            ? all.dips()
            : Stream.concat(
                    all.dips().stream(),
                    site
                        .holdings()
                        .survey(List.of(Locations.folder(site.home().dips())))
                        .dips()
                        .stream())
                .toList();
    if (pointers != null) {
      Map<UUID, StoredPackage> found =
          site.holdings().survey(List.of(location(site, pointers.toString()))).pointers();
      if (found.isEmpty()) {
        throw new NotFound("--pointers: there is no pointer file in " + pointers);
      }
      all.pointers().putAll(found);
    }
    JournalRebuilder rebuilder = site.rebuilder();
    List<Tombstone> unfinished = site.removal().unfinished();
    for (Tombstone tombstone : all.tombstones()) {
      if (rebuilder.enter(tombstone, all.has(tombstone.uuid()))) {
        terminal.say(
            "Entered the tombstone of " + tombstone.name() + " (" + tombstone.uuid() + ")");
      }
    }
    List<String> problems = new ArrayList<>();
    for (UUID uuid : site.transfers().held()) {
      try {
        site.sync().catchUp(uuid);
      } catch (IOException | Fault e) {
        problems.add("Cannot catch up with " + uuid + ": " + Fault.describe(e));
      }
    }
    problems.forEach(terminal::complain);
    site.removal().finishWhereNothingIsLeft(unfinished);
    StoreAccount account = new StoreAccount(rebuilder, all, dips, line -> tell(line, terminal));
    account.settle();
    if (named.isEmpty()) {
      account
          .pointersToNothing()
          .forEach(
              address -> terminal.complain("No package was found for the pointer file " + address));
    }
    account
        .dipsOfNothing()
        .forEach(address -> terminal.complain("No AIP was entered for the DIP " + address));
    nameTheRest(all, terminal);
    int entered = account.count(StoreAccount.Fate.ENTERED);
    int failed = account.count(StoreAccount.Fate.FAILED);
    terminal.say(account.summary());
    terminal.say(entered + " of " + (entered + failed) + " unlisted AIPs entered");
    boolean nothing = all.aips().isEmpty() && all.tombstones().isEmpty();
    if (nothing) {
      terminal.complain(
          "serai: no AIP was found; name the stores under locations in " + site.home().settings());
    }
    return failed == 0 && !nothing && problems.isEmpty() && all.unreachable().isEmpty()
        ? 0
        : Main.FAILED;
  }

  private static void tell(StoreAccount.Line line, Terminal terminal) {
    String remark = line.remark().isEmpty() ? "" : " (" + line.remark() + ")";
    switch (line.fate()) {
      case ENTERED -> terminal.say("Entered " + line.address() + remark);
      case KNOWN -> terminal.say("In the journal already: " + line.address() + remark);
      case REPLICA -> terminal.say("Found " + line.address() + remark);
      case DELETED -> terminal.complain("Not entered, since it was deleted: " + line.address());
      case FAILED -> terminal.complain("Cannot enter " + line.address() + ": " + line.remark());
    }
  }

  private static Location location(Site site, String typed) {
    if (site.locations().names().contains(typed)) {
      return site.locations().named(typed);
    }
    if (!Files.isDirectory(Path.of(typed))) {
      throw new NotFound(
          typed
              + " is neither a location nor a folder"
              + Spelling.hint(typed, site.locations().names()));
    }
    return Locations.folder(Path.of(typed));
  }

  static void nameTheRest(StoreSurvey survey, Terminal terminal) {
    survey.unknown().stream()
        .limit(MAX_NAMED)
        .forEach(address -> terminal.complain("Not recognised as a package: " + address));
    if (survey.unknown().size() > MAX_NAMED) {
      terminal.complain("and " + (survey.unknown().size() - MAX_NAMED) + " more");
    }
    survey.unreachable().forEach(cause -> terminal.complain("Not looked through: " + cause));
  }
}
