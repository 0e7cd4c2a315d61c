package org.serai.storage.erasure;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import org.serai.aip.Compression;
import org.serai.aip.Compressor;
import org.serai.aip.Packager;
import org.serai.finding.Fault;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.storage.audit.Auditor;
import org.serai.storage.holdings.BagCheck;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.ManifestFile;
import org.serai.storage.holdings.Pointers;
import org.serai.storage.holdings.SoundReplicas;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.ArchivePackage;
import org.serai.storage.location.Location;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Changes;
import org.serai.transfer.Erasure;
import org.serai.transfer.Event;
import org.serai.transfer.Option;
import org.serai.transfer.Product;
import org.serai.transfer.VersionDigests;
import org.slf4j.LoggerFactory;

/** Takes deleted files out of the DIP and out of the primary replica. Each part can be repeated. */
public record FileEraser(Holdings holdings, Auditor auditor, Compressor compressor) {
  private Journal journal() {
    return holdings.journal();
  }

  private Erasure erasureOf(UUID aip) {
    return journal().erasures().find(aip).orElseThrow();
  }

  /** Returns the DIP, if there is one. */
  public Optional<StoredPackage> eraseInDip(UUID uuid) throws IOException {
    // Serai cannot tell what is in those that scripts have made, so they go whole.
    Trees.delete(holdings.locations().home().clientDips().resolve(uuid.toString()));
    Optional<StoredPackage> recorded = holdings.of(uuid, Product.DIP);
    if (recorded.isEmpty()) {
      return recorded;
    }
    StoredPackage dip = recorded.get();
    if (!dip.exists()) {
      holdings.requireDiskOf(dip);
      return Optional.empty();
    }
    DeletedFiles deleted = new DeletedFiles(journal().of(uuid).entries(), erasureOf(uuid));
    dip.location().discard(dip.name());
    dip.location().remove(PackageName.of(dip).orElseThrow().replaced());
    for (String draft : PackageName.of(dip).orElseThrow().drafts()) {
      dip.location().remove(draft);
    }
    List<String> paths = new ArrayList<>();
    dip.eachFile(
        (path, content) -> {
          if (deleted.isInDip(path)) {
            paths.add(path);
          }
        });
    for (String path : paths) {
      dip.location().remove(dip.name() + "/" + path);
    }
    return recorded;
  }

  /** Gives the DIP the METS that the AIP has now. */
  public void renewMets(UUID uuid, StoredPackage dip) throws IOException {
    StoredAip aip = holdings.aip(uuid);
    new SoundReplicas(aip, aip.current())
        .eachInPayload(
            StoredPackage::isMets,
            (path, content) -> dip.location().write(dip.name() + "/" + Names.base(path), content));
  }

  /**
   * Replaces each version that has any of the files, the newest first.
   *
   * @param job with a work area that nothing else uses
   */
  public void eraseInPrimary(TransferWork job) throws IOException {
    try (Locks.Held unused = holdings.lock(job.uuid())) {
      StoredAip aip = auditor.withDigests(job.uuid());
      holdings.mounts().require(aip.primary().place());
      for (int i = aip.versions().size() - 1; i >= 0; i--) {
        int number = aip.versions().get(i).number();
        settle(job, aip, number);
        rewrite(job, holdings.aip(job.uuid()), number);
        settle(job, aip, number);
      }
      if (PackageName.isArchive(aip.name()) && new Pointers(holdings).isDue(job.uuid())) {
        new Pointers(holdings)
            .write(
                job,
                aip.replica(aip.primary(), aip.current()),
                holdings.aip(job.uuid()).current().digests().archive(),
                OptionalLong.empty());
      }
    }
  }

  /**
   * The journal has the digests from before a replacement, and learns here whether it took place.
   */
  private void settle(TransferWork job, StoredAip aip, int number) throws IOException {
    Location place = aip.placeOf(aip.primary(), aip.version(number));
    place.discard(aip.name());
    Erasure erasure = erasureOf(aip.uuid());
    AipVersion rewritten = erasure.rewritten();
    if (rewritten != null && rewritten.number() == number) {
      boolean isInPlace = StoredAip.isVersion(place.get(aip.name()), rewritten);
      journal()
          .atomically(
              () -> {
                if (isInPlace) {
                  journal().versions().save(aip.uuid(), rewritten);
                }
                if (isInPlace && number == aip.current().number()) {
                  job.commit(
                      TransferWork.KEPT,
                      new Changes()
                          .state(
                              aip.uuid(),
                              Packager.MANIFEST_DIGEST,
                              rewritten.digests().manifest()));
                }
                journal().erasures().save(aip.uuid(), erasure.rewriting(null));
              });
      journal().flush();
    }
    place.remove(aip.packageName().replaced());
  }

  private void rewrite(TransferWork job, StoredAip aip, int number) throws IOException {
    AipVersion version = aip.version(number);
    Trees.delete(job.area().root());
    ErasedBag bag =
        new ErasedBag(
            new SoundReplicas(aip, version),
            new DeletedFiles(job.entries(), erasureOf(aip.uuid())),
            job.area().bag(),
            job.area().root().resolve("old"));
    if (!bag.isNeeded()) {
      return;
    }
    ManifestFile manifest = bag.write();
    StoredPackage present = aip.replica(aip.primary(), version);
    Optional<ManifestFile> shared =
        present.isArchive()
            ? Optional.empty()
            : ManifestFile.in(present, version.digests().manifest());
    if (shared.isPresent()) {
      try {
        store(aip, version, SoundReplicas.sharing(manifest, shared.get()));
        return;
      } catch (NoSuchFileException | Unsound damaged) {
        LoggerFactory.getLogger(FileEraser.class)
            .info("Taking the files of {} from other replicas", present.address(), damaged);
      }
    }
    bag.complete(job.entries());
    Optional<Compression> method =
        Compression.ofPackage(aip.name(), job.config().get(Option.COMPRESSION));
    if (method.isEmpty()) {
      store(aip, version, draft -> manifest.bag().eachFile(draft::write));
      return;
    }
    Path file = job.area().root().resolve("aip" + method.get().suffix);
    Event compression = compressor.compress(job, method.get(), file);
    if (number == aip.current().number()) {
      job.commit(TransferWork.KEPT, Pointers.packed(aip.uuid(), compression, file));
    }
    store(aip, version, draft -> new ArchivePackage(file).read("", draft::write));
  }

  private static final class Unsound extends Fault {
    Unsound(String message) {
      super(message);
    }
  }

  private void store(StoredAip aip, AipVersion version, Location.Filler filler) throws IOException {
    Location.Check check =
        written -> {
          BagCheck.Result read = BagCheck.of(written, VersionDigests.UNKNOWN);
          if (!read.faults().isEmpty()) {
            throw new Unsound(
                "version "
                    + version.number()
                    + " did not read back as it was written: "
                    + read.describe());
          }
          journal()
              .erasures()
              .save(
                  aip.uuid(), erasureOf(aip.uuid()).rewriting(version.withDigests(read.digests())));
          journal().flush();
          auditor.sync().trySave(aip.uuid());
        };
    Location place = aip.placeOf(aip.primary(), version);
    if (place.get(aip.name()).exists()) {
      place.replace(aip.name(), filler, check, aip.packageName().replaced());
    } else {
      place.put(aip.name(), filler, check);
    }
  }
}
