package org.serai.service.backup;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.home.Home;
import org.serai.home.Scratch;
import org.serai.home.Settings;
import org.serai.home.SettingsFile;
import org.serai.journal.Counters;
import org.serai.journal.Journal;
import org.serai.journal.JournalCopy;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Space;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;

/**
 * Saves all of a home that is neither in the store nor work in hand. Other processes may go on
 * meanwhile.
 */
public record Backup(Home home, SettingsFile settings, Journal journal, Clock clock) {
  /**
   * A backup that is written.
   *
   * @param saved the names in the home
   * @param unsaved the folders with transfers that are not stored yet
   */
  public record Result(Path file, long bytes, List<String> saved, List<Path> unsaved) {}

  /**
   * The file gets its name only when it has been read back. An earlier backup there is replaced.
   */
  public Result to(Path target) throws IOException {
    if (Files.isDirectory(target) || !Files.isDirectory(Trees.parent(target))) {
      throw new BadRequest(
          Files.isDirectory(target)
              ? target + " is a folder; name the file to write"
              : "there is no folder " + Trees.parent(target));
    } else if (Files.exists(target) && Files.size(target) > 0 && !BackupFile.isOne(target)) {
      throw new Conflict(target + " is already there and is no backup, so it was left as it is");
    }
    Instant begun = clock.instant();
    // It has passwords and keys.
    Path draft =
        Files.createTempFile(
            Trees.parent(target),
            ".incoming-",
            "",
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    try (Scratch scratch = Scratch.bare(home)) {
      List<String> saved = write(draft, scratch, leftOut(target, draft));
      BackupFile.read(draft, Optional.empty());
      Durable.publish(draft, target);
      journal.counters().raise(Counters.Name.LAST_BACKUP, begun.toEpochMilli());
      return new Result(target, Files.size(target), saved, unsaved());
    } catch (IOException e) {
      Space.blameIfSaid(Space.isFull(home.root()) ? home.root() : Trees.parent(target), e);
      throw e;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private List<String> write(Path draft, Scratch scratch, Predicate<Path> leftOut)
      throws IOException {
    Path copy = scratch.next();
    new JournalCopy(journal).saveAs(copy, clock);
    Set<String> saved = new LinkedHashSet<>(List.of(BackupFile.JOURNAL));
    try (BackupFile.Writing zip = new BackupFile.Writing(draft, scratch.next())) {
      zip.add(BackupFile.JOURNAL, copy);
      Files.walkFileTree(
          home.root(),
          EnumSet.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
              return leftOut.test(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
                throws IOException {
              Path path = home.root().relativize(file);
              try {
                if (attributes.isRegularFile()
                    && !leftOut.test(file)
                    && !(file.toString().endsWith(".zip") && BackupFile.isOne(file))) {
                  zip.add(path.toString(), file);
                  saved.add(path.getName(0) + (path.getNameCount() > 1 ? "/" : ""));
                }
              } catch (NoSuchFileException e) {
                return visitFileFailed(file, e);
              }
              return FileVisitResult.CONTINUE;
            }

            /** A running service removes files, and the others that fail must be told. */
            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure)
                throws IOException {
              if (failure instanceof NoSuchFileException || leftOut.test(file)) {
                return FileVisitResult.CONTINUE;
              }
              throw failure;
            }
          });
      zip.finish();
    }
    return saved.stream().sorted().toList();
  }

  /**
   * The records for ArchivesSpace are written again, since old ones would show closed files as
   * open.
   */
  private Predicate<Path> leftOut(Path target, Path draft) {
    Settings now = settings.current();
    Set<Path> paths =
        new HashSet<>(
            List.of(
                target,
                draft,
                home.aips(),
                home.dips(),
                home.archivesSpace(),
                home.clientDips(),
                home.temporary(),
                home.logs(),
                home.index(),
                home.stored(),
                home.stepCount()));
    Stream.of(inHand(), now.locations().values(), now.sources().values())
        .flatMap(Collection::stream)
        .filter(folder -> !folder.equals(home.root()))
        .forEach(paths::add);
    return path ->
        paths.contains(path)
            || (home.root().equals(path.getParent())
                && TrueNames.of(path)
                    .matches("journal\\.db.*|\\.locks|lost\\+found|" + Restore.BEFORE + ".*"));
  }

  private List<Path> inHand() {
    return List.of(home.watch(), home.uploads(), home.work(), home.rejected());
  }

  private List<Path> unsaved() throws IOException {
    List<Path> unsaved = new ArrayList<>();
    for (Path folder : inHand().stream().filter(Files::isDirectory).toList()) {
      try (Stream<Path> files = Files.walk(folder)) {
        if (files.anyMatch(Files::isRegularFile)) {
          unsaved.add(folder);
        }
      } catch (UncheckedIOException inFlux) {
        unsaved.add(folder);
      }
    }
    return unsaved;
  }
}
