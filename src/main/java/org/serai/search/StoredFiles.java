package org.serai.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import org.serai.finding.Fault;
import org.serai.journal.Entries;
import org.serai.storage.holdings.AccessCopies;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.SoundFile;
import org.serai.storage.holdings.SoundReplicas;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.PackageName;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.transfer.Entry;
import org.slf4j.LoggerFactory;

/** Gives the files of one AIP and its DIP as files on this machine, verified. */
final class StoredFiles {
  private final Holdings holdings;
  private final UUID aip;
  private final Path folder;
  private final Predicate<Entry> wanted;
  private boolean isUnpacked;

  /**
   * The folder takes what has to be fetched.
   *
   * @param wanted those that may be asked for, which an archive gives in one reading
   */
  StoredFiles(Holdings holdings, UUID aip, Path folder, Predicate<Entry> wanted) {
    this.holdings = holdings;
    this.aip = aip;
    this.folder = folder;
    this.wanted = wanted;
  }

  /** Nothing if no undamaged replica can be reached. It is good until the next call. */
  Optional<Path> get(Entry file) {
    try {
      if (file.path().startsWith(Entry.DIP)) {
        return local(new AccessCopies(holdings).find(aip, file), file);
      }
      StoredAip stored = holdings.aip(aip);
      SoundReplicas replicas = new SoundReplicas(stored, stored.current());
      if (!PackageName.isArchive(stored.name())) {
        return local(
            replicas.find(PackageName.inside("data/" + file.path()), file.content().sha256()),
            file);
      } else if (!isUnpacked) {
        isUnpacked = true;
        unpack(replicas);
      }
      Path unpacked = placeOf(file);
      return Files.exists(unpacked) && Digests.sha256(unpacked).equals(file.content().sha256())
          ? Optional.of(unpacked)
          : Optional.empty();
    } catch (IOException | UncheckedIOException | Fault e) {
      LoggerFactory.getLogger(StoredFiles.class)
          .warn("{} of {} is not indexed: {}", file.uuid(), aip, Fault.describe(e));
      return Optional.empty();
    }
  }

  private Optional<Path> local(Optional<SoundFile> found, Entry file) throws IOException {
    Optional<Path> here = found.flatMap(sound -> sound.from().localFile(sound.path()));
    if (found.isEmpty() || here.isPresent()) {
      return here;
    }
    Trees.delete(folder.resolve("fetched"));
    Path fetched = Trees.prepare(folder.resolve("fetched").resolve(placeOf(file).getFileName()));
    found.get().read((path, content) -> Files.copy(content, fetched));
    return Optional.of(fetched);
  }

  private void unpack(SoundReplicas replicas) throws IOException {
    Entries entries = holdings.journal().of(aip).entries();
    Function<String, Optional<Entry>> entryAt =
        path -> entries.storedAt(path.replaceFirst("^data/", "")).filter(wanted);
    replicas.eachInPayload(
        path -> entryAt.apply(path).isPresent(),
        (path, content) -> {
          for (Entry file : entryAt.apply(path).stream().toList()) {
            Files.copy(content, placeOf(file), StandardCopyOption.REPLACE_EXISTING);
          }
        });
  }

  /** Tika tells some formats by their extension. */
  private Path placeOf(Entry file) {
    String extension = Names.extension(file.path());
    return folder.resolve(file.uuid() + (extension.matches("\\w{1,10}") ? "." + extension : ""));
  }
}
