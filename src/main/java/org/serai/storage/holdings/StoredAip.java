package org.serai.storage.holdings;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.finding.NotFound;
import org.serai.storage.location.Location;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.transfer.AipVersion;
import org.serai.transfer.FactType;

/**
 * An AIP with all its versions, and the places that should have them.
 *
 * @param name in each place, with the suffix of its compression
 * @param holders that of the primary replica, then those that the setting {@code replicas} names
 */
public record StoredAip(UUID uuid, String name, List<AipVersion> versions, List<Holder> holders) {
  /** The name of the location that had the primary replica, before a rebuild found it gone. */
  public static final FactType<String> FORMER_LOCATION =
      new FactType<>("former-location", String.class);

  /** A location by its name, and the folder in it where the AIP lies. */
  public record Holder(String location, Location place, boolean isPrimary) {}

  /**
   * Held by whoever writes to, audits or removes the replicas of an AIP. The name is that of
   * released versions, which may share a home with this one.
   */
  public static String lockName(UUID aip) {
    return "copies " + aip;
  }

  public AipVersion current() {
    return versions.get(versions.size() - 1);
  }

  public AipVersion version(int number) {
    return versions.stream()
        .filter(each -> each.number() == number)
        .findFirst()
        .orElseThrow(
            () ->
                new NotFound(
                    name + " has no version " + number + "; its newest is " + current().number()));
  }

  public Holder primary() {
    return holders.get(0);
  }

  /** Nothing if that location is the place of the primary replica, or of another. */
  public Optional<Holder> replicaHolder(String location) {
    return holders.stream()
        .filter(each -> !each.isPrimary() && each.location().equals(location))
        .findFirst();
  }

  public String address() {
    return primary().place().address() + "/" + name;
  }

  public PackageName packageName() {
    return PackageName.of(name).orElse(new PackageName(name, uuid));
  }

  public Location placeOf(Holder holder, AipVersion version) {
    return version.number() == current().number()
        ? holder.place()
        : holder.place().below(packageName().version(version.number()));
  }

  public StoredPackage replica(Holder holder, AipVersion version) {
    return placeOf(holder, version).get(name);
  }

  /** As a source for the replicas of one place. */
  public StoredAip without(Holder holder) {
    return new StoredAip(
        uuid,
        name,
        versions,
        holders.stream().filter(each -> !each.location().equals(holder.location())).toList());
  }

  /**
   * Wherever a version may be. A replica that is behind has an earlier one in the newest's place.
   */
  public List<StoredPackage> candidates(AipVersion version) {
    return Stream.of(version, current())
        .distinct()
        .flatMap(
            each ->
                holders.stream()
                    .filter(holder -> each.equals(version) || !holder.isPrimary())
                    .map(holder -> replica(holder, each)))
        .toList();
  }

  /** Every version in every place, that one first. */
  public List<StoredPackage> everywhere(AipVersion first) {
    return Stream.concat(
            Stream.of(first),
            versions.stream().sorted(Comparator.comparingInt(each -> -each.number())))
        .distinct()
        .flatMap(each -> holders.stream().map(holder -> replica(holder, each)))
        .toList();
  }

  /** Cheap for a folder, and no proof that it is sound. */
  public static boolean isVersion(StoredPackage replica, AipVersion version) throws IOException {
    return replica.isArchive()
        ? replica.exists()
            && replica.archiveDigest().equals(Optional.of(version.digests().archive()))
        : ManifestFile.in(replica, version.digests().manifest()).isPresent();
  }

  /** Whether a version lies among the earlier ones beside a package that is another. */
  public static boolean hasSuccessor(StoredPackage newest, AipVersion version) throws IOException {
    String kept = PackageName.of(newest).map(name -> name.version(version.number())).orElse("");
    return !kept.isEmpty()
        && !version.digests().manifest().isEmpty()
        && newest.location().below(kept).get(newest.name()).exists()
        && ManifestFile.digestsOf(newest)
            .filter(digests -> !digests.manifest().equals(version.digests().manifest()))
            .isPresent();
  }
}
