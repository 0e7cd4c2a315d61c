package org.serai.storage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.aip.ReceivedList;
import org.serai.finding.Conflict;
import org.serai.journal.Entries;
import org.serai.storage.holdings.SoundFile;
import org.serai.storage.holdings.SoundReplicas;
import org.serai.storage.location.PackageName;
import org.serai.support.disk.Names;
import org.serai.support.disk.TextSet;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Spool;
import org.serai.transfer.Entry;
import org.serai.transfer.Nature;
import org.serai.transfer.Use;

/** Makes a transfer again from its AIP, with the names, folders and dates that it came with. */
final class OriginalTransfer {
  private final SoundReplicas replicas;
  private final Entries entries;
  private final Function<Entry, Optional<SoundFile>> inDip;
  private final Path draft;
  private final Path top;
  private final Consumer<String> remarks;

  /**
   * @param draft an empty folder on the disk to write to
   * @param remarks is told of each thing that cannot be given back
   */
  OriginalTransfer(
      SoundReplicas replicas,
      Entries entries,
      Function<Entry, Optional<SoundFile>> inDip,
      Path draft,
      Consumer<String> remarks) {
    this.replicas = replicas;
    this.entries = entries;
    this.inDip = inDip;
    this.draft = draft;
    this.top = draft.resolve("transfer");
    this.remarks = remarks;
  }

  /** Returns the folder within the draft. */
  Path write() throws IOException {
    Spool<ReceivedList.Line> lines = lines();
    TextSet wanted = new TextSet();
    for (ReceivedList.Line line : lines) {
      Optional.ofNullable(line.log()).ifPresent(wanted::add);
      Optional.ofNullable(line.uuid())
          .flatMap(entries::find)
          .ifPresent(entry -> kept(entry).forEach(file -> wanted.add(file.path())));
    }
    // In one pass, because the AIP may be compressed.
    replicas.eachInPayload(
        path -> wanted.contains(path.replaceFirst("^data/", "")),
        (path, content) ->
            Files.copy(content, Trees.prepare(fetched(path.substring("data/".length())))));
    Files.createDirectories(top);
    for (ReceivedList.Line line : lines) {
      place(line, ReceivedList.decode(top, line.path()));
    }
    for (ReceivedList.Line line : lines) {
      if (line.kind() == ReceivedList.Kind.FOLDER) {
        setDate(ReceivedList.decode(top, line.path()), line.modified());
      }
    }
    return top;
  }

  private Path fetched(String stored) {
    return draft.resolve("stored").resolve(PackageName.inside(stored));
  }

  /**
   * Without the list, as in an AIP of another program, the METS gives the files in the standard
   * layout.
   */
  private Spool<ReceivedList.Line> lines() throws IOException {
    Path file = draft.resolve("list");
    Spool<ReceivedList.Line> lines = new Spool<>(file, ReceivedList.Line.class);
    replicas.eachInPayload(
        ("data/" + ReceivedList.pathIn(replicas.aip().packageName().toString()))::equals,
        (path, content) -> Files.copy(content, file));
    if (!Files.exists(file)) {
      remarks.accept(
          "This AIP does not record how its transfer was laid out, so the files are under objects/ and metadata/.");
      try (Spool.Writer<ReceivedList.Line> out = lines.write()) {
        for (Entry entry : entries.all()) {
          if (cameByItself(entry)) {
            boolean isFolder = entry.use() == Use.DIRECTORY;
            out.add(
                new ReceivedList.Line(
                    ReceivedList.encode(entry.formerName()),
                    isFolder ? ReceivedList.Kind.FOLDER : ReceivedList.Kind.FILE,
                    entry.content().modified(),
                    isFolder ? null : entry.uuid(),
                    ""));
          }
        }
      }
    }
    return lines;
  }

  private boolean cameByItself(Entry entry) {
    boolean isExtracted =
        Stream.iterate(Names.folder(entry.formerName()), folder -> !folder.isEmpty(), Names::folder)
            .flatMap(folder -> entries.named(folder).stream())
            .anyMatch(above -> above.use() == Use.ORIGINAL);
    return entry.originalName().startsWith(Entry.IN_TRANSFER)
        && entry.use() != Use.LOG
        && !isExtracted;
  }

  /** The file itself or, for a package that was deleted after extraction, what came out of it. */
  private Stream<Entry> kept(Entry file) {
    return file.isPresent()
        ? Stream.of(file)
        : StreamSupport.stream(entries.members(file.uuid()).spliterator(), false)
            .filter(member -> member.formerName().startsWith(file.formerName() + "/"))
            .flatMap(
                member ->
                    Stream.concat(
                        kept(member),
                        member.nature() == Nature.ITEM
                            ? StreamSupport.stream(
                                    entries.members(member.uuid()).spliterator(), false)
                                .flatMap(this::kept)
                            : Stream.empty()));
  }

  private void place(ReceivedList.Line line, Path target) throws IOException {
    String name = TrueNames.relative(top, target);
    Optional<Entry> entry = Optional.ofNullable(line.uuid()).flatMap(entries::find);
    if (line.kind() == ReceivedList.Kind.FOLDER) {
      Files.createDirectories(target);
    } else if (line.kind() == ReceivedList.Kind.OTHER) {
      remarks.accept("Not given back: " + name + ", a link or device, which was never stored");
    } else if (!requireNonNullElse(line.log(), "").isEmpty()
        && Files.exists(fetched(requireNonNull(line.log())))) {
      put(fetched(requireNonNull(line.log())), target, line.modified());
    } else if (entry.filter(Entry::isPresent).isPresent()) {
      place(entry.get(), target, line.modified());
    } else if (entry.isPresent() && kept(entry.get()).findAny().isPresent()) {
      remarks.accept(
          "Given back as a folder: " + name + ", which was deleted after its files were extracted");
      for (Entry member : (Iterable<Entry>) kept(entry.get())::iterator) {
        place(
            member,
            ReceivedList.decode(
                Files.createDirectories(target),
                ReceivedList.encode(
                    member.formerName().substring(entry.get().formerName().length() + 1))),
            member.content().modified());
      }
    } else {
      remarks.accept(
          "Not given back: "
              + name
              + (Entry.isClutter(name)
                  ? ", which a system made for itself"
                  : entry.isPresent()
                      ? ", which was discarded or deleted"
                      : ", which is no longer on record"));
    }
  }

  private void place(Entry file, Path target, Instant modified) throws IOException {
    if (file.path().startsWith(Entry.DIP)) {
      inDip
          .apply(file)
          .orElseThrow(() -> replicas.unsound(file.name()))
          .read((path, content) -> Files.copy(content, Trees.prepare(fetched(file.path()))));
    }
    put(fetched(file.path()), target, modified);
  }

  private void put(Path file, Path target, Instant modified) throws IOException {
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new Conflict(
          "two files are called "
              + TrueNames.relative(top, target)
              + " on this disk; use one that tells upper from lower case, or get the AIP as it is");
    }
    setDate(Files.move(file, Trees.prepare(target)), modified);
  }

  private static void setDate(Path path, Instant modified) throws IOException {
    if (!modified.equals(Instant.EPOCH)) {
      Files.setLastModifiedTime(path, FileTime.from(modified));
    }
  }
}
