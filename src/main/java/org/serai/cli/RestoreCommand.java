package org.serai.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.journal.Journal;
import org.serai.pipeline.loader.RunMode;
import org.serai.review.RightsReview;
import org.serai.service.backup.Restore;
import org.serai.storage.location.StoreSurvey;
import org.serai.storage.location.StoredPackage;
import org.serai.transfer.Tombstone;
import picocli.CommandLine;

@CommandLine.Command(
    name = "restore",
    description =
        "Puts a backup into the home, and catches up with all that the store has had since. What it replaces is kept in the home.")
final class RestoreCommand implements Callable<Integer> {
  @CommandLine.ParentCommand private @Nullable Main parent;

  @CommandLine.Parameters(paramLabel = "FILE", description = "What serai backup has written.")
  private Path file = Path.of("");

  @CommandLine.Option(
      names = "--keep-settings",
      description =
          "Leaves the home's serai.yaml as it is, as for another database or other locations.")
  private boolean keepSettings;

  @CommandLine.Option(names = "--yes", description = "Does not ask first.")
  private boolean yes;

  @Override
  public Integer call() throws IOException {
    Main main = requireNonNull(parent);
    Terminal terminal = main.terminal;
    Home home = main.openHome();
    if (!yes
        && !SiteCommand.confirms(
            terminal, "Replace the journal and the setup of " + home.root() + "?")) {
      terminal.complain("Nothing was changed.");
      return Main.FAILED;
    }
    Optional<Path> replaced =
        new Restore(home, terminal.environment(), Main.clock())
            .from(file.toAbsolutePath().normalize(), keepSettings);
    terminal.say("Restored " + file);
    replaced.ifPresent(folder -> terminal.say("What it replaced is in " + folder));
    try (Site site = main.openSite()) {
      return catchUp(site, terminal) ? 0 : Main.FAILED;
    }
  }

  private static boolean catchUp(Site site, Terminal terminal) throws IOException {
    List<String> problems = new ArrayList<>();
    boolean compared = SiteCommand.catchUp(site, terminal);
    StoreSurvey survey = site.holdings().survey();
    for (Tombstone tombstone : survey.tombstones()) {
      site.rebuilder().enter(tombstone, survey.has(tombstone.uuid()));
    }
    for (List<StoredPackage> replicas : site.rebuilder().unlisted(survey)) {
      attempt(
          replicas.get(0).address(),
          problems,
          () ->
              terminal.say("Entered " + site.rebuilder().enter(replicas, survey.dips()).address()));
    }
    if (site.transfers().held().iterator().hasNext()) {
      try (Platform platform = Platform.start(site, RunMode.COMMAND, terminal::complain)) {
        for (UUID uuid : site.transfers().held()) {
          attempt(
              uuid.toString(),
              problems,
              () -> {
                site.rebuilder().findAgain(uuid);
                platform.get(RightsReview.class).reviewIfDue(uuid);
              });
        }
      }
    }
    problems.addAll(site.sync().saveDue(uuid -> true).values());
    problems.forEach(problem -> terminal.complain("serai: " + problem));
    return compared && problems.isEmpty();
  }

  private static void attempt(String subject, List<String> problems, Journal.FileWork work) {
    try {
      work.run();
    } catch (IOException | UncheckedIOException | Fault e) {
      problems.add(subject + ": " + Fault.describe(e));
    }
  }
}
