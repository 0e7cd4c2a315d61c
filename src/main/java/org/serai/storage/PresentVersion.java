package org.serai.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.serai.finding.Fault;
import org.serai.job.TransferContents;
import org.serai.storage.audit.Auditor;
import org.serai.storage.holdings.AccessCopies;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.ManifestFile;
import org.serai.storage.holdings.ReadBack;
import org.serai.storage.holdings.SoundFile;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.RestrictedCopies;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Checksums;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Names;
import org.serai.support.disk.TextSet;
import org.serai.support.disk.Trees;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Entry;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/** The stored version of an AIP, as the ground for the next one. */
public record PresentVersion(Holdings holdings, Auditor auditor) {
  private static final String REPORT = "logs/report.txt";

  static ManifestFile manifest(StoredAip aip) throws IOException {
    return ManifestFile.in(
            aip.replica(aip.primary(), aip.current()), aip.current().digests().manifest())
        .orElseThrow(() -> damaged(aip, "its manifest is missing or changed"));
  }

  private static Fault damaged(StoredAip aip, String how) {
    return new Fault(
        aip.address()
            + " is not sound: "
            + how
            + ". Run serai verify --repair "
            + aip.uuid()
            + ", then retry");
  }

  /** Puts on record the digests of an AIP that 0.1.0 stored without them. */
  public void recordDigests(UUID uuid) throws IOException {
    try (Locks.Held unused = holdings.lock(uuid)) {
      StoredAip aip = auditor.withDigests(uuid);
      if (!aip.current().digests().isComplete()) {
        throw damaged(aip, ReadBack.describe(auditor.examine(uuid).asAudit().faults()));
      }
    }
  }

  /**
   * Takes back a version that was being stored. False if it has taken its place, and must be
   * finished.
   */
  public boolean discardNext(UUID uuid, int number) throws IOException {
    try (Locks.Held unused = holdings.lock(uuid)) {
      StoredAip aip = holdings.aip(uuid);
      Optional<AipVersion> pending = holdings.journal().versions().pending(uuid);
      if (aip.current().number() >= number
          || (pending.isPresent()
              && StoredAip.isVersion(aip.replica(aip.primary(), aip.current()), pending.get()))) {
        return false;
      }
      aip.primary().place().discard(aip.name());
      // A bucket may have a part of the present version among the earlier ones.
      if (StoredAip.isVersion(aip.replica(aip.primary(), aip.current()), aip.current())) {
        aip.primary().place().remove(aip.packageName().version(aip.current().number()));
      }
      return true;
    }
  }

  /** Where the work area keeps a version's METS, README, report and tag files. */
  public static Path records(TransferContents job, int version) {
    return job.area().logs().resolve("versions").resolve("v" + version);
  }

  /**
   * Brings into the work area what it does not have yet, and checks each file against the manifest.
   *
   * @param contentToo also the originals and their copies, which an uncompressed AIP can otherwise
   *     share
   */
  public void fetch(TransferContents job, boolean contentToo) throws IOException {
    StoredAip aip = holdings.aip(job.uuid());
    holdings.mounts().require(aip.primary().place());
    ManifestFile manifest = manifest(aip);
    TextSet listed = manifest.files();
    boolean shares =
        !contentToo && !manifest.bag().isArchive() && manifest.algorithm().equals(Digests.SHA256);
    Path records = records(job, aip.current().number());
    Path draft = job.area().root().resolve("fetching");
    TextSet seen = new TextSet();
    manifest
        .bag()
        .eachFile(
            (inBag, content) -> {
              seen.add(PackageName.inside(inBag));
              boolean isPayload = inBag.startsWith("data/");
              String path = isPayload ? inBag.substring("data/".length()) : inBag;
              boolean isRecord =
                  !isPayload
                      || path.equals(REPORT)
                      || path.matches("METS\\.[^/]*\\.xml|README\\.html");
              Optional<Entry> entry = isRecord ? Optional.empty() : job.entries().storedAt(path);
              Path target =
                  isRecord
                      ? records.resolve(isPayload ? Names.base(path) : "bag/" + path)
                      : job.area().sip().resolve(path);
              if (Files.exists(target)
                  || (shares && entry.filter(PresentVersion::isContent).isPresent())) {
                return;
              }
              String digest = Checksums.save(content, draft, manifest.algorithm());
              if (isPayload && !listed.contains(digest + inBag)) {
                throw damaged(aip, inBag + " is changed or extra");
              }
              if (entry.isPresent() && entry.get().content().modified().isAfter(Instant.EPOCH)) {
                Files.setLastModifiedTime(draft, FileTime.from(entry.get().content().modified()));
              }
              Trees.move(draft, target);
            });
    manifest.each(
        line -> {
          if (line.readings().stream().noneMatch(seen::contains)) {
            throw damaged(aip, line.path() + " is missing");
          }
        });
  }

  private static boolean isContent(Entry entry) {
    return List.of(Use.ORIGINAL, Use.PRESERVATION, Use.SERVICE, Use.SUBMISSION_DOCUMENTATION)
        .contains(entry.use());
  }

  /** Brings the access copies into the work area, for a step that reads them. */
  public void fetchAccessCopies(TransferContents job) throws IOException {
    for (StoredPackage dip :
        holdings.of(job.uuid(), Product.DIP).filter(StoredPackage::exists).stream().toList()) {
      dip.eachFile(
          (path, content) -> {
            Optional<Entry> copy =
                job.entries().storedAt(Entry.DIP + RestrictedCopies.servedPath(path));
            // One that is there already has come from a replica, since the DIP's is damaged.
            if (copy.isPresent()
                && (copy.get().source() == null || !Files.exists(job.area().file(copy.get())))) {
              Files.copy(
                  content,
                  Trees.prepare(job.area().file(copy.get())),
                  StandardCopyOption.REPLACE_EXISTING);
            }
          });
    }
  }

  /** Brings a supplied copy that the DIP has lost into the work area, if a replica has it. */
  private boolean fetchSuppliedCopy(TransferContents job, Entry copy) throws IOException {
    Optional<SoundFile> source = new AccessCopies(holdings).outsideDip(job.uuid(), copy);
    if (source.isPresent()) {
      source
          .get()
          .read(
              (path, content) ->
                  Files.copy(
                      content,
                      Trees.prepare(job.area().file(copy)),
                      StandardCopyOption.REPLACE_EXISTING));
    }
    return source.isPresent();
  }

  /**
   * The access copies that the DIP no longer holds as they were stored, and no replica has; all, if
   * it is gone.
   */
  public void eachLostAccessCopy(TransferContents job, Consumer<Entry> lost) throws IOException {
    Optional<StoredPackage> dip =
        holdings.of(job.uuid(), Product.DIP).filter(StoredPackage::exists);
    for (Entry copy : job.entries().of(Use.ACCESS)) {
      if (copy.path().startsWith(Entry.DIP)
          && (dip.isEmpty() || AccessCopies.inDip(dip.get(), copy).isEmpty())
          && (copy.source() == null || !fetchSuppliedCopy(job, copy))) {
        lost.accept(copy);
      }
    }
  }
}
