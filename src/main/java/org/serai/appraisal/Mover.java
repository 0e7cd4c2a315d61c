package org.serai.appraisal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.intake.FolderListing;
import org.serai.intake.control.AppraisalSheet;
import org.serai.job.WorkArea;
import org.serai.journal.TransferJournal;
import org.serai.support.disk.Names;
import org.serai.support.disk.StoredNames;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Spool;
import org.serai.transfer.Bundles;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Identification;
import org.serai.transfer.Pass;
import org.serai.transfer.Use;

/** Gives files and folders their new names and stored paths, and makes the folders that are new. */
final class Mover {
  private static final int MAX_REMEMBERED = 10_000;

  private final TransferJournal record;
  private final WorkArea area;
  private final Spool.Writer<PathChanges.Change> changes;
  private final Map<String, StoredNames> namesIn = new HashMap<>();
  private final Map<String, String> foldersOfPackages = new HashMap<>();

  Mover(TransferJournal record, WorkArea area, Spool.Writer<PathChanges.Change> changes) {
    this.record = record;
    this.area = area;
    this.changes = changes;
  }

  /** The name that a row gives to the file or folder that it names, or to something in that. */
  static String newName(Entry entry, Instructions.Given given) {
    String name = TrueNames.nfc(entry.name());
    return given.row().moveTo()
        + "/"
        + Names.base(given.name())
        + (entry.uuid().equals(given.target())
            ? ""
            : name.substring(TrueNames.nfc(given.name()).length()));
  }

  /**
   * @throws InvalidInput if it cannot go there
   */
  Entry move(Entry entry, Instructions.Given given) throws IOException {
    String name = newName(entry, given);
    requireMovable(entry, given, name);
    String path = claim(storedFolder(Names.folder(name), given.row().moveTo()), Names.base(name));
    if (Math.max(name.getBytes(UTF_8).length, path.getBytes(UTF_8).length)
        > FolderListing.MAX_PATH_BYTES) {
      throw new InvalidInput(
          "the path of \""
              + entry.name()
              + "\" would be longer than "
              + FolderListing.MAX_PATH_BYTES
              + " bytes");
    }
    Entry moved = entry.movedTo(name, path);
    Changes update =
        new Changes()
            .update(moved)
            .state(
                AppraisalSheet.formerly(record.transfer(), entry.name()),
                AppraisalSheet.MOVED,
                entry.uuid());
    if (entry.use().isFile()) {
      // A package that was deleted after extraction still lies there.
      changes.add(new PathChanges.Change(entry.path(), entry.removed() ? "" : path));
    }
    for (Entry copy : record.entries().copies(entry.uuid())) {
      if (copy.use() == Use.PRESERVATION && copy.isPresent()) {
        String beside = Names.folder(path) + "/" + Names.base(copy.path());
        if (!beside.equals(copy.path())) {
          update.update(copy.withRole(copy.use(), copy.parent(), beside));
          changes.add(new PathChanges.Change(copy.path(), beside));
        }
      }
    }
    record.commit(AppraisalRun.TAG, update);
    record.findings().rename(entry.name(), name);
    return moved;
  }

  private void requireMovable(Entry entry, Instructions.Given given, String name) {
    if (given.name().equals("objects")
        || (given.row().moveTo() + "/").startsWith(given.name() + "/")) {
      throw new InvalidInput("\"" + given.name() + "\" cannot be moved into itself");
    } else if (record.entries().named(name).stream().anyMatch(other -> !other.removed())) {
      throw new InvalidInput(
          "\"" + entry.name() + "\" cannot become \"" + name + "\", which is there already");
    } else if (entry.format() != null && entry.format().basis().equals(Identification.BY_LAYOUT)) {
      throw new InvalidInput(
          "\"" + entry.name() + "\" belongs to a Maildir, which must stay where it is");
    }
    Bundles.around(entry.name())
        .filter(
            bundle ->
                entry.nature() != null
                    && !entry.nature().isNoRecord()
                    && given.name().length() > bundle.length())
        .ifPresent(
            bundle -> {
              throw new InvalidInput(
                  "\""
                      + entry.name()
                      + "\" works only within \""
                      + bundle
                      + "\"; move that as a whole");
            });
  }

  /** Where the content of a folder, or of a package, is stored. */
  private String storedFolder(String name, String moveTo) throws IOException {
    if (name.equals("objects")) {
      return name;
    }
    List<Entry> there = record.entries().named(name);
    Optional<Entry> folder =
        there.stream().filter(entry -> entry.use() == Use.DIRECTORY).findFirst();
    Optional<Entry> file =
        there.stream()
            .filter(
                entry ->
                    entry.use() != Use.DIRECTORY
                        && (!entry.removed() || name.length() > moveTo.length()))
            .findFirst();
    if (file.isPresent() && name.length() <= moveTo.length()) {
      throw new InvalidInput("\"" + name + "\" is a file, so nothing can be moved into it");
    } else if (folder.isPresent()) {
      Entry old = folder.get();
      record.commit(
          AppraisalRun.TAG,
          new Changes()
              .update(
                  new Entry(
                      old.uuid(),
                      Use.DIRECTORY,
                      old.path(),
                      old.name(),
                      old.originalName(),
                      null,
                      null,
                      new Entry.Content(1, "", Instant.EPOCH),
                      null,
                      false)));
      if (old.removed()) {
        storedFolder(Names.folder(name), moveTo);
      }
      return old.path();
    } else if (file.isPresent()) {
      if (!foldersOfPackages.containsKey(name)) {
        foldersOfPackages.put(
            name,
            claim(Names.folder(file.get().path()), Names.base(file.get().path()) + "-contents"));
      }
      return requireNonNull(foldersOfPackages.get(name));
    }
    String path = claim(storedFolder(Names.folder(name), moveTo), Names.base(name));
    record.commit(
        AppraisalRun.TAG,
        new Changes()
            .add(
                new Entry(
                    UUID.randomUUID(),
                    Use.DIRECTORY,
                    path,
                    name,
                    Entry.IN_SIP + name + "/",
                    null,
                    null,
                    new Entry.Content(1, "", Instant.EPOCH),
                    null,
                    false),
                Pass.ALL));
    return path;
  }

  /** A path that nothing has in the journal, and nothing has on the disk. */
  private String claim(String folder, String name) throws IOException {
    StoredNames names = namesIn.get(folder);
    if (names == null) {
      names = new StoredNames();
      Stream.concat(
              Trees.children(area.file(folder)).stream().map(TrueNames::of),
              folder.equals("objects")
                  ? Stream.of("metadata", "submissionDocumentation")
                  : Stream.empty())
          .forEach(names::claim);
      if (namesIn.size() > MAX_REMEMBERED) {
        namesIn.clear();
      }
      namesIn.put(folder, names);
    }
    String path = folder + "/" + names.claim(name);
    while (record.entries().storedAt(path).isPresent()) {
      path = folder + "/" + names.claim(name);
    }
    return path;
  }
}
