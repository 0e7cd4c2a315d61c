package org.serai.storage.holdings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.finding.NotFound;
import org.serai.journal.Journal;
import org.serai.journal.Replicas;
import org.serai.storage.location.Location;
import org.serai.storage.location.Mounts;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoreSurvey;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Names;
import org.serai.transfer.AipVersion;
import org.serai.transfer.FactType;
import org.serai.transfer.Product;

/** Finds stored packages, in the locations and by the journal. */
public record Holdings(Locations locations, Journal journal) {
  /** A transfer's AIP or DIP, where the journal says that it is. */
  public Optional<StoredPackage> of(UUID transfer, FactType<Product> type) {
    return journal.of(transfer).products().address(type).map(locations::open);
  }

  /** The AIP of a transfer with its versions and replicas, as they are now. */
  public StoredAip aip(UUID uuid) {
    List<AipVersion> versions = journal.versions().of(uuid);
    Optional<String> address = journal.of(uuid).products().address(Product.AIP);
    if (versions.isEmpty() || address.isEmpty() || !journal.transfers().isHeld(uuid)) {
      throw new NotFound(
          "transfer "
              + uuid
              + " has no stored AIP; its status is "
              + journal.transfers().get(uuid).status());
    }
    String primary = locations.nameAround(address.get()).orElse("");
    List<StoredAip.Holder> holders =
        new ArrayList<>(
            List.of(new StoredAip.Holder(primary, locations.holding(address.get()), true)));
    for (String name : replicaNames()) {
      Location place = locations.named(name);
      if (!name.equals(primary)
          && holders.stream().noneMatch(other -> Locations.isSame(other.place(), place))) {
        holders.add(new StoredAip.Holder(name, place, false));
      }
    }
    return new StoredAip(uuid, Names.base(address.get()), versions, holders);
  }

  public List<String> replicaNames() {
    return locations.settings().current().replicas();
  }

  /**
   * The replica that an AIP lacks because the setting names the place of its primary one. It is
   * lacking if no other place is named, or if the primary one was lost and a replica stands in for
   * it.
   */
  public Optional<String> replicaInPrimaryPlace(StoredAip aip) {
    return replicaNames().stream()
        .filter(name -> aip.replicaHolder(name).isEmpty())
        .filter(unused -> aip.holders().size() == 1 || formerPlace(aip).isPresent())
        .findFirst();
  }

  /** Where the primary replica belongs, while another stands in for it. */
  public Optional<StoredAip.Holder> formerPlace(StoredAip aip) {
    return journal
        .of(aip.uuid())
        .last(aip.uuid(), StoredAip.FORMER_LOCATION)
        .filter(name -> locations.names().contains(name) && !replicaNames().contains(name))
        .map(name -> new StoredAip.Holder(name, locations.named(name), false))
        .filter(former -> !Locations.isSame(former.place(), aip.primary().place()));
  }

  /** Why {@link #replicaInPrimaryPlace} is lacking, and what to do. */
  public String explainSharedPlace(StoredAip aip) {
    return "the primary replica lies there, and one place does not count twice; "
        + formerPlace(aip)
            .map(
                former -> "serai replicate puts the primary replica back into " + former.location())
            .orElse("name another location under replicas");
  }

  /** The journal's word on one replica. */
  public Replicas.Replica replica(UUID aip, String location) {
    return journal.replicas().get(aip, location, locations.named(location).address());
  }

  /** Whether the newest version has been read back in every replica. */
  public boolean isReplicated(UUID aip) {
    return replicaNames().stream()
        .allMatch(
            name ->
                replica(aip, name)
                    .isComplete(journal.versions().current(aip).map(AipVersion::number).orElse(1)));
  }

  public Mounts mounts() {
    return new Mounts(journal.replicas(), locations.home());
  }

  /** For a DIP that is not in its place. See {@link Mounts#requireForDip}. */
  public void requireDiskOf(StoredPackage dip) throws IOException {
    mounts().requireForDip(locations.holding(dip.address()));
  }

  public Locks.Held lock(UUID aip) throws IOException {
    return locations.home().locks().lock(StoredAip.lockName(aip));
  }

  /** Whoever holds it takes no other lock of an AIP. */
  public Locks.Held lockHistory(UUID aip) throws IOException {
    return locations.home().locks().lock("history " + aip);
  }

  /** Looks through the home's stores and all that the settings name. */
  public StoreSurvey survey() {
    return survey(
        Stream.concat(
                locations.names().stream().map(locations::named), Stream.of(locations.ownDips()))
            .toList());
  }

  public StoreSurvey survey(List<Location> some) {
    return StoreSurvey.of(some, mounts());
  }

  /** The AIP that a package claims to be by its name, if the journal holds that. */
  public Optional<StoredAip> namedLike(StoredPackage stored) {
    return PackageName.of(stored)
        .map(PackageName::uuid)
        .filter(journal.transfers()::isHeld)
        .map(this::aip);
  }

  /** Whether the audit of an AIP in the journal covers this package. */
  public boolean isKnownReplica(StoredPackage stored) {
    return namedLike(stored)
        .filter(
            aip ->
                aip.holders().stream()
                    .anyMatch(
                        holder ->
                            stored.address().equals(holder.place().address() + "/" + aip.name())))
        .isPresent();
  }
}
