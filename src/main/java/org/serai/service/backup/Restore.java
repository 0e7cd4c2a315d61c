package org.serai.service.backup;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.serai.finding.Conflict;
import org.serai.home.ActivityLog;
import org.serai.home.Home;
import org.serai.home.Scratch;
import org.serai.home.Settings;
import org.serai.home.SettingsFile;
import org.serai.journal.Journal;
import org.serai.journal.JournalCopy;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;

/**
 * Puts a backup into a home. What it replaces is kept, and nothing changes until all of it is
 * verified.
 */
public record Restore(Home home, Map<String, String> environment, Clock clock) {
  static final String BEFORE = "before-restore-";

  /**
   * Returns the folder with what was replaced, if anything was.
   *
   * @param keepSettings the home's own serai.yaml stays
   */
  public Optional<Path> from(Path backup, boolean keepSettings) throws IOException {
    if (Scratch.isAnyInUse(home)) {
      throw new Conflict(
          "Serai is running in " + home.root() + "; stop it, and its workers, first");
    }
    Path before =
        home.root()
            .resolve(
                BEFORE
                    + clock
                        .instant()
                        .truncatedTo(ChronoUnit.MILLIS)
                        .toString()
                        .replaceAll("[-:]", ""));
    try (Scratch scratch = Scratch.bare(home)) {
      Home saved = new Home(scratch.newFolder());
      BackupFile.read(backup, Optional.of(saved.root()));
      if (keepSettings) {
        Files.deleteIfExists(saved.settings());
      }
      Settings.Login server =
          new SettingsFile(Files.exists(saved.settings()) ? saved : home, environment)
              .current()
              .cluster()
              .database();
      // Opening it brings it to this release's format, or refuses that of a later one.
      try (Journal journal = Journal.temporary(saved.journal(), clock)) {
        if (server.isSet()) {
          putOnServer(journal, server, before);
        }
      }
      for (Path old :
          Trees.children(home.root()).stream()
              .filter(file -> TrueNames.of(file).startsWith(BackupFile.JOURNAL))
              .toList()) {
        Trees.move(
            old,
            before.resolve(server.isSet() ? "unused-" + TrueNames.of(old) : TrueNames.of(old)));
      }
      if (server.isSet()) {
        Files.delete(saved.journal());
      }
      Files.createDirectories(saved.policies());
      Files.createDirectories(saved.routes());
      Durable.syncTree(saved.root());
      for (Path part : Trees.children(saved.root())) {
        put(part, before);
      }
      Durable.sync(home.root());
    }
    Trees.prune(before);
    return Optional.of(before).filter(Files::exists);
  }

  private void putOnServer(Journal saved, Settings.Login server, Path before) throws IOException {
    try (Journal present = Journal.open(home, server, clock)) {
      JournalCopy copy = new JournalCopy(present);
      if (copy.isUsedByAnother()) {
        throw new Conflict(
            "another Serai is connected to the database at "
                + server.url()
                + "; stop it first, or name another database");
      }
      if (present.history().firstTransfer().isPresent()) {
        copy.saveAs(Trees.prepare(before.resolve(BackupFile.JOURNAL)), clock);
      }
      copy.replaceWith(saved);
    }
  }

  /** The setup is replaced whole. Elsewhere, what the home has is at least as new as the backup. */
  private void put(Path part, Path before) throws IOException {
    Path target = home.root().resolve(TrueNames.of(part));
    boolean isSetup =
        !Files.isDirectory(part)
            || List.of(home.policies(), home.routes(), home.lib(), home.signatures())
                .contains(target);
    if (isSetup && Files.exists(target, NOFOLLOW_LINKS)) {
      move(target, before.resolve(TrueNames.of(part)));
    }
    if (isSetup) {
      move(part, target);
    } else {
      Trees.eachFile(
          part,
          (file, attributes) -> {
            Path place = target.resolve(part.relativize(file));
            if (!Files.exists(place)) {
              Trees.move(file, place);
            } else if (target.equals(home.activity())) {
              new ActivityLog(home, clock).merge(file);
            }
          });
    }
  }

  private static void move(Path from, Path to) throws IOException {
    if (!Trees.rename(from, to)) {
      Trees.copy(from, to);
      Trees.delete(from);
    }
  }
}
