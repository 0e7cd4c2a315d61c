package org.serai.storage.rebuild;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Clock;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.journal.Journal;
import org.serai.mets.PointerFile;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Digests;
import org.serai.transfer.Erasure;
import org.serai.transfer.Event;
import org.serai.transfer.Product;

/** Holds archives against the pointer files that Archivematica's Storage Service wrote of them. */
final class PointerCheck {
  private static final String VERIFIED = "verified against its pointer file";

  private final Journal journal;
  private final Map<UUID, StoredPackage> pointers;
  private final Clock clock;
  private final Set<String> verified = new HashSet<>();

  PointerCheck(Journal journal, Map<UUID, StoredPackage> pointers, Clock clock) {
    this.journal = journal;
    this.pointers = pointers;
    this.clock = clock;
  }

  int verified() {
    return verified.size();
  }

  private Optional<StoredPackage> pointerOf(StoredPackage archive) {
    return PackageName.of(archive)
        .filter(unused -> archive.isArchive())
        .map(name -> pointers.get(name.uuid()));
  }

  private static PointerFile.Stated read(StoredPackage pointer) throws IOException {
    try (InputStream in =
        pointer
            .location()
            .open(pointer.name())
            .orElseThrow(() -> new NoSuchFileException(pointer.address()))) {
      return PointerFile.read(in, PackageName.uuidsIn(pointer.name()).findFirst().orElseThrow());
    } catch (InvalidInput e) {
      throw new Fault(
          "its pointer file " + pointer.address() + " cannot be read: " + Fault.describe(e));
    }
  }

  /**
   * Throws if the archive is not what its pointer file says. One that Serai has replaced is passed
   * over.
   */
  void verify(StoredPackage archive) throws IOException {
    Optional<StoredPackage> pointer = pointerOf(archive);
    if (pointer.isEmpty() || wasReplaced(archive)) {
      return;
    }
    PointerFile.Stated stated = read(pointer.get());
    if (stated.isEncrypted()) {
      throw new Fault(
          "it is encrypted; have the Storage Service move it to a location that is not");
    }
    archive.read(
        "",
        (path, content) -> {
          String actual = Digests.of(content, stated.algorithm());
          if (!actual.equals(stated.digest())) {
            throw new Fault(
                "its pointer file "
                    + pointer.get().address()
                    + " gives the "
                    + stated.algorithm()
                    + " "
                    + stated.digest()
                    + ", but it has "
                    + actual);
          }
          verified.add(archive.address());
        });
  }

  private boolean wasReplaced(StoredPackage archive) throws IOException {
    return !FoundReplicas.keptVersions(archive).isEmpty()
        || journal.of(PackageName.of(archive).orElseThrow().uuid()).has(Erasure.DELETED);
  }

  /** For an AIP that was entered earlier. Returns what came of it. */
  String verifyKnown(StoredPackage archive) throws IOException {
    verify(archive);
    return verified.contains(archive.address())
        ? record(archive, PackageName.of(archive).orElseThrow().uuid())
        : "";
  }

  /** Gives the AIP the events of the pointer file, once. Returns what it was verified against. */
  String record(StoredPackage archive, UUID aip) throws IOException {
    if (!verified.contains(archive.address())) {
      return archive.isArchive()
              && pointerOf(archive).isEmpty()
              && journal.of(aip).products().address(Product.REPORT).isEmpty()
          ? "no pointer file was found"
          : "";
    }
    PointerFile.Stated stated = read(pointerOf(archive).orElseThrow());
    Event check =
        Event.at(
                clock.instant(),
                "fixity check",
                Event.BY_SERAI
                    + "; algorithm=\""
                    + stated.algorithm()
                    + "\"; source=\"pointer file\"",
                "Pass",
                stated.digest())
            .withUuid(Digests.derive(aip, "pointer file"));
    Set<UUID> known =
        StreamSupport.stream(journal.versions().events(aip).spliterator(), false)
            .map(Event::uuid)
            .collect(toSet());
    journal.atomically(
        () ->
            Stream.concat(stated.events().stream(), Stream.of(check))
                .filter(event -> !known.contains(event.uuid()))
                .forEach(event -> journal.versions().addEvent(aip, event)));
    return VERIFIED;
  }
}
