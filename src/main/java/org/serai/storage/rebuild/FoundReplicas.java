package org.serai.storage.rebuild;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.serai.storage.history.HistoryFolder;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.ManifestFile;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.LocationUnreachable;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.transfer.AipVersion;
import org.serai.transfer.VersionDigests;
import org.slf4j.LoggerFactory;

/** The replicas of one AIP that a rebuild has found, each in the place of the newest version. */
record FoundReplicas(List<StoredPackage> all, Holdings holdings) {
  /** With those in the locations that the settings name and that can be reached. */
  static FoundReplicas of(PackageName name, List<StoredPackage> given, Holdings holdings) {
    Map<String, StoredPackage> found = new LinkedHashMap<>();
    given.forEach(each -> found.put(each.address(), each));
    List<String> names = given.isEmpty() ? name.spellings() : List.of(given.get(0).name());
    for (String location : holdings.locations().names()) {
      try {
        names.stream()
            .map(holdings.locations().named(location)::get)
            .filter(each -> !found.containsKey(each.address()) && each.exists() && !each.isDip())
            .forEach(each -> found.put(each.address(), each));
      } catch (LocationUnreachable e) {
        LoggerFactory.getLogger(FoundReplicas.class)
            .info("Passing over {}: {}", location, e.getMessage());
      }
    }
    return new FoundReplicas(List.copyOf(found.values()), holdings);
  }

  PackageName name() {
    return PackageName.of(all.get(0)).orElseThrow();
  }

  /** Also where only the history is left. */
  List<HistoryFolder> histories() {
    return Stream.concat(
            all.stream().map(StoredPackage::location),
            holdings.locations().names().stream().map(holdings.locations()::named))
        .distinct()
        .map(place -> new HistoryFolder(place, name()))
        .toList();
  }

  static List<Integer> keptVersions(StoredPackage aip) throws IOException {
    return aip.location().below(PackageName.of(aip).orElseThrow().versions()).list().stream()
        .map(StoredPackage::name)
        .filter(name -> name.matches("v\\d{1,9}"))
        .map(name -> Integer.parseInt(name.substring(1)))
        .toList();
  }

  static StoredPackage kept(StoredPackage aip, int number) {
    return aip.location().below(PackageName.of(aip).orElseThrow().version(number)).get(aip.name());
  }

  /** Those with the most versions before them. */
  FoundReplicas newest() throws IOException {
    SortedMap<Integer, List<StoredPackage>> byEarlier = new TreeMap<>();
    for (StoredPackage replica : all.size() > 1 ? all : List.<StoredPackage>of()) {
      int earlier = keptVersions(replica).stream().reduce(0, Math::max);
      // A replacement that was cut short leaves one version in both places, or a part of it.
      boolean twice =
          earlier > 0
              && ManifestFile.digestsOf(kept(replica, earlier))
                  .map(digests -> ManifestFile.digestsOf(replica).equals(Optional.of(digests)))
                  .orElse(false);
      byEarlier
          .computeIfAbsent(twice ? earlier - 1 : earlier, unused -> new ArrayList<>())
          .add(replica);
    }
    return byEarlier.isEmpty()
        ? this
        : new FoundReplicas(byEarlier.getOrDefault(byEarlier.lastKey(), all), holdings);
  }

  /** Those that have the last of these versions, sound or not. None if one has a later version. */
  FoundReplicas holding(List<AipVersion> versions) throws IOException {
    AipVersion last = versions.get(versions.size() - 1);
    List<StoredPackage> current = new ArrayList<>();
    for (StoredPackage replica : all) {
      if (StoredAip.hasSuccessor(replica, last)) {
        return new FoundReplicas(List.of(), holdings);
      }
      String manifest =
          versions.size() == 1
              ? ""
              : ManifestFile.digestsOf(replica).map(VersionDigests::manifest).orElse("");
      if (manifest.isEmpty()
          || versions.stream()
              .noneMatch(
                  version ->
                      !version.equals(last) && version.digests().manifest().equals(manifest))) {
        current.add(replica);
      }
    }
    return new FoundReplicas(current, holdings);
  }

  /** One that does not lie in the place of a replica, if there is one. */
  StoredPackage primary() {
    return all.stream().filter(each -> !isInPlaceOfReplica(each)).findFirst().orElse(all.get(0));
  }

  boolean isInPlaceOfReplica(StoredPackage replica) {
    return holdings
        .locations()
        .nameAround(replica.address())
        .filter(holdings.replicaNames()::contains)
        .isPresent();
  }
}
