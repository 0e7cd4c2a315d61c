package org.serai.storage.audit;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.StreamSupport;
import org.serai.journal.TransferJournal;
import org.serai.storage.history.HistoryReplicas;
import org.serai.storage.holdings.AccessCopies;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.ManifestFile;
import org.serai.storage.holdings.SoundReplicas;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.Location;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.RestrictedCopies;
import org.serai.storage.location.StoredPackage;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Entry;
import org.serai.transfer.Erasure;

/**
 * Takes deleted files out of one place, once the primary replica has every version without them.
 */
record ErasedReplicas(Holdings holdings, HistoryReplicas histories) {
  void purge(StoredAip aip, StoredAip.Holder holder) throws IOException {
    PackageName name = aip.packageName();
    for (AipVersion version : aip.versions()) {
      Location place = aip.placeOf(holder, version);
      StoredPackage there = aip.replica(holder, version);
      place.remove(name.replaced());
      if (!holder.isPrimary() && there.exists() && !StoredAip.isVersion(there, version)) {
        new SoundReplicas(aip.without(holder), version)
            .copyTo(
                (filler, check) -> place.replace(aip.name(), filler, check, name.replaced()),
                there.isArchive() ? Optional.empty() : ManifestFile.unverified(there));
        place.remove(name.replaced());
      }
    }
    sweep(
        aip,
        holder,
        holdings
            .journal()
            .erasures()
            .find(aip.uuid())
            .map(Erasure::files)
            .orElse(List.of())
            .stream()
            .map(Erasure.Deleted::file)
            .toList());
  }

  /** Whether a replica may have been put back from before a deletion. Its manifest would differ. */
  boolean mayPredateDeletion(StoredAip aip, ReplicaCheck found) throws IOException {
    AipVersion version = aip.version(found.version());
    StoredPackage there = aip.replica(found.holder(), version);
    return holdings.journal().of(aip.uuid()).has(Erasure.DELETED)
        && there.exists()
        && !StoredAip.isVersion(there, version);
  }

  /** For a place whose replicas have been repaired. */
  void sweep(StoredAip aip, StoredAip.Holder holder) throws IOException {
    TransferJournal record = holdings.journal().of(aip.uuid());
    sweep(
        aip,
        holder,
        StreamSupport.stream(record.entries().all().spliterator(), false)
            .filter(
                entry -> entry.removed() && record.last(entry.uuid(), Erasure.DELETED).isPresent())
            .map(Entry::uuid)
            .toList());
  }

  /** Removes all beside the replicas that can hold the files. */
  private void sweep(StoredAip aip, StoredAip.Holder holder, List<UUID> files) throws IOException {
    PackageName name = aip.packageName();
    for (AipVersion version : aip.versions()) {
      Location place = aip.placeOf(holder, version);
      place.remove(name.damaged());
      for (String draft : name.drafts()) {
        place.remove(draft);
      }
    }
    // What a replacement that was cut short has left of the newest version.
    holder.place().remove(name.version(aip.current().number()));
    StoredPackage supplied = AccessCopies.besideReplica(aip, holder);
    for (UUID file : files) {
      for (Entry copy : holdings.journal().of(aip.uuid()).entries().copies(file)) {
        if (copy.path().startsWith(Entry.DIP)) {
          supplied
              .location()
              .remove(
                  supplied.name() + "/" + PackageName.inside(RestrictedCopies.servedPathOf(copy)));
        }
      }
    }
    for (String draft : name.drafts()) {
      supplied.location().remove(draft);
    }
    histories.prune(aip, holder);
  }
}
