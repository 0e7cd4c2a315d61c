package org.serai.storage;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.serai.container.bag.ManifestLine;
import org.serai.finding.Conflict;
import org.serai.finding.Fault;
import org.serai.finding.NotFound;
import org.serai.journal.Deletions;
import org.serai.journal.Entries;
import org.serai.journal.Journal;
import org.serai.storage.audit.Auditor;
import org.serai.storage.holdings.Absences;
import org.serai.storage.holdings.AccessCopies;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.Locations;
import org.serai.storage.holdings.SoundFile;
import org.serai.storage.holdings.SoundReplicas;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.PackageName;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/** Hands out an AIP or one of its files, verified, from whichever replica is sound. */
public record Fetcher(Holdings holdings, Auditor auditor) {
  /** Returns the package that it made in the folder. */
  public Path whole(UUID uuid, OptionalInt number, Path folder) throws IOException {
    return unlessDeleted(uuid, () -> fetchWhole(uuid, number, folder));
  }

  /**
   * Returns the folder that it made, in which the transfer lies as it was handed in.
   *
   * @param remarks is told of each thing that cannot be given back
   */
  public Path asReceived(UUID uuid, Path folder, Consumer<String> remarks) throws IOException {
    return unlessDeleted(
        uuid,
        () -> {
          requireNoErasure(holdings.journal(), uuid);
          SoundReplicas replicas = replicas(uuid, OptionalInt.empty());
          Path target =
              free(
                  folder,
                  Names.fit(
                      holdings
                          .journal()
                          .transfers()
                          .get(uuid)
                          .transfer()
                          .name()
                          .replaceAll("[/\\p{Cntrl}]|^\\.{0,2}$", "_"),
                      255));
          Path draft = Files.createDirectory(folder.resolve(".incoming-" + UUID.randomUUID()));
          try {
            Path made =
                new OriginalTransfer(
                        replicas,
                        holdings.journal().of(uuid).entries(),
                        copy -> new AccessCopies(holdings).find(uuid, copy),
                        draft,
                        remarks)
                    .write();
            Durable.syncTree(made);
            Durable.publish(made, target);
            return target;
          } finally {
            Trees.delete(draft);
          }
        });
  }

  /** A deletion does not wait for a reader, who would otherwise hear only of a missing file. */
  private Path unlessDeleted(UUID uuid, Absences.Question<Path> fetch) throws IOException {
    auditor.sync().catchUp(uuid);
    try {
      return fetch.ask();
    } catch (IOException | RuntimeException e) {
      Optional<Deletions.Deletion> deletion =
          holdings
              .journal()
              .deletions()
              .find(uuid)
              .filter(each -> each.state() != Deletions.State.REQUESTED);
      if (deletion.isPresent()) {
        throw new NotFound(
            "the AIP "
                + uuid
                + " was deleted, so its status is deleted and nothing can be fetched. "
                + deletion.get().tombstone().account());
      }
      throw e;
    }
  }

  /** The versions of an AIP hold a deleted file until the primary replica is rid of it. */
  public static void requireNoErasure(Journal journal, UUID uuid) {
    if (journal.erasures().find(uuid).filter(erasure -> !erasure.primaryIsDone()).isPresent()) {
      throw new Conflict(
          "the deletion of files from "
              + uuid
              + " is unfinished; repeat it, or let serai serve finish it");
    }
  }

  private Path fetchWhole(UUID uuid, OptionalInt number, Path folder) throws IOException {
    requireNoErasure(holdings.journal(), uuid);
    SoundReplicas replicas = replicas(uuid, number);
    String name = replicas.aip().name();
    Path target = free(folder, name);
    if (!replicas.version().digests().isComplete()) {
      throw new Fault(
          "no replica of " + name + " is sound; serai verify " + uuid + " names the faults");
    }
    replicas.copyTo(
        (filler, check) -> Locations.folder(folder).put(name, filler, check), Optional.empty());
    return target;
  }

  /**
   * Returns the file that it made in the folder.
   *
   * @param typed the file's UUID, its name in the transfer, or its path in the AIP
   */
  public Path file(UUID uuid, OptionalInt number, String typed, Path folder) throws IOException {
    return unlessDeleted(uuid, () -> fetchFile(uuid, number, typed, folder, Entry::path));
  }

  /** The same under the name that it came with. */
  public Path fileAsReceived(UUID uuid, OptionalInt number, String typed, Path folder)
      throws IOException {
    return unlessDeleted(uuid, () -> fetchFile(uuid, number, typed, folder, Entry::formerName));
  }

  private SoundFile inBag(UUID uuid, OptionalInt number, String typed, Optional<Entry> entry)
      throws IOException {
    // An original is the same in every version, and can be had even if no manifest is left.
    Optional<Entry> original = entry.filter(each -> each.use() == Use.ORIGINAL && each.isPresent());
    SoundReplicas replicas =
        original.isPresent() ? replicas(holdings.aip(uuid), number) : replicas(uuid, number);
    ManifestLine line =
        original.isPresent()
            ? ManifestLine.of(original.get().content().sha256(), "data/" + original.get().path())
            : listed(replicas, entry.map(Entry::path).orElse(typed));
    if (original.isEmpty()) {
      requireNoErasure(holdings.journal(), uuid);
    }
    return replicas
        .find(line.path(), line.digest())
        .orElseThrow(() -> replicas.unsound(line.path()));
  }

  private Path fetchFile(
      UUID uuid, OptionalInt number, String typed, Path folder, Function<Entry, String> name)
      throws IOException {
    Optional<Entry> entry = entry(holdings.journal().of(uuid).entries(), typed);
    SoundFile source =
        entry.filter(each -> each.isPresent() && each.path().startsWith(Entry.DIP)).isPresent()
            ? new AccessCopies(holdings)
                .find(uuid, entry.get())
                .orElseThrow(
                    () ->
                        new SoundReplicas(holdings.aip(uuid), holdings.aip(uuid).current())
                            .unsound(typed))
            : inBag(uuid, number, typed, entry);
    Path target = free(folder, Names.base(entry.map(name).orElse(typed)));
    Path draft = folder.resolve(".incoming-" + UUID.randomUUID());
    try {
      source.read((path, content) -> Files.copy(content, draft));
      if (entry.isPresent() && entry.get().content().modified().isAfter(Instant.EPOCH)) {
        Files.setLastModifiedTime(draft, FileTime.from(entry.get().content().modified()));
      }
      Durable.publish(draft, target);
      return target;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** The sources of one version; with no number, of the newest. */
  public SoundReplicas replicas(UUID uuid, OptionalInt number) throws IOException {
    StoredAip aip = holdings.aip(uuid);
    if (!replicas(aip, number).version().digests().isComplete()) {
      try (Locks.Held unused = holdings.lock(uuid)) {
        aip = auditor.withDigests(uuid);
      }
    }
    return replicas(aip, number);
  }

  private static SoundReplicas replicas(StoredAip aip, OptionalInt number) {
    return new SoundReplicas(aip, aip.version(number.orElse(aip.current().number())));
  }

  /** The file with this UUID, name or path. */
  public static Optional<Entry> entry(Entries entries, String typed) {
    Optional<Entry> byUuid = PackageName.uuidIn(typed).flatMap(entries::find);
    List<String> paths = List.of(typed, "objects/" + typed, typed.replaceFirst("^data/", ""));
    Stream<Entry> others =
        paths.stream()
            .flatMap(
                path -> {
                  List<Entry> named = entries.named(path);
                  return Stream.concat(
                      named.isEmpty() ? Stream.empty() : Stream.of(named.get(named.size() - 1)),
                      entries.storedAt(path).stream());
                });
    return Stream.concat(byUuid.stream(), others).filter(each -> each.use().isFile()).findFirst();
  }

  private static ManifestLine listed(SoundReplicas replicas, String path) throws IOException {
    List<ManifestLine> found = new ArrayList<>();
    replicas
        .manifest(replicas.version().digests().manifest())
        .orElseThrow(
            () ->
                new Fault(
                    "no replica has a sound manifest; serai verify "
                        + replicas.aip().uuid()
                        + " names the faults"))
        .each(
            line -> {
              if (line.path().equals(path) || line.path().equals("data/" + path)) {
                found.add(line);
              }
            });
    return found.stream()
        .findFirst()
        .orElseThrow(
            () ->
                new NotFound(
                    "version "
                        + replicas.version().number()
                        + " of "
                        + replicas.aip().name()
                        + " has no file \""
                        + path
                        + "\""));
  }

  private static Path free(Path folder, String name) throws IOException {
    Path target = folder.resolve(name);
    if (Files.exists(target, NOFOLLOW_LINKS)) {
      throw new Conflict(target + " is already there, and was left as it is");
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    return target;
  }
}
