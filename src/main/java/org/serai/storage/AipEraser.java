package org.serai.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.serai.finding.Fault;
import org.serai.journal.Journal;
import org.serai.journal.UnguardedDips;
import org.serai.mets.PointerFile;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.Locations;
import org.serai.storage.location.Location;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoreSurvey;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.transfer.Product;
import org.serai.transfer.Tombstone;
import org.serai.transfer.Use;

/** Removes every replica and version of a deleted AIP, and its DIP. It can be repeated. */
public record AipEraser(Holdings holdings) {
  @FunctionalInterface
  private interface Step {
    void run() throws IOException;
  }

  /** Returns why something may be left. */
  public List<String> erase(Tombstone tombstone) throws IOException {
    Locations locations = holdings.locations();
    UUID uuid = tombstone.uuid();
    List<String> problems = new ArrayList<>();
    try (Locks.Held unused = holdings.lock(uuid);
        Locks.Held unusedToo = holdings.lockHistory(uuid)) {
      attempt(problems, () -> erase(locations.holding(tombstone.address()), tombstone));
      Set<String> replicas = new TreeSet<>(holdings.replicaNames());
      replicas.addAll(holdings.journal().replicas().locationsOf(uuid));
      for (String name : replicas) {
        if (locations.names().contains(name)) {
          attempt(problems, () -> erase(locations.named(name), tombstone));
        } else {
          problems.add(
              "the location "
                  + name
                  + " has a replica, but is no longer in "
                  + locations.home().settings());
        }
      }
      // Replicas that the settings do not account for, as after a rebuild.
      for (StoredPackage other : holdings.survey().aips()) {
        if (PackageName.of(other).orElseThrow().uuid().equals(uuid)) {
          attempt(problems, () -> erase(other.location(), other.name(), tombstone));
        }
      }
      attempt(problems, () -> eraseDip(uuid));
      attempt(problems, () -> Trees.delete(locations.home().clientDips().resolve(uuid.toString())));
      attempt(problems, () -> Files.deleteIfExists(PointerFile.of(locations.home(), uuid)));
    }
    return problems;
  }

  private void eraseDip(UUID uuid) throws IOException {
    Journal journal = holdings.journal();
    try {
      for (StoredPackage dip : holdings.of(uuid, Product.DIP).stream().toList()) {
        if (!dip.exists()) {
          holdings.requireDiskOf(dip);
        }
        remove(dip.location(), dip.name());
      }
    } catch (IOException | UncheckedIOException | Fault e) {
      long copies = journal.of(uuid).entries().count(Use.ACCESS);
      journal.unguardedDips().save(new UnguardedDips.Dip(uuid, copies, Fault.describe(e)));
      throw e;
    }
    // Its folder may be empty now, which a second try would take for a disk that is away.
    journal.of(uuid).dropFacts(uuid, Product.DIP);
    journal.unguardedDips().drop(uuid);
  }

  private void erase(Location place, Tombstone tombstone) throws IOException {
    erase(place, Names.base(tombstone.address()), tombstone);
  }

  /** The tombstone comes first, so that a rebuild never takes what is left for an AIP. */
  private void erase(Location place, String name, Tombstone tombstone) throws IOException {
    holdings.mounts().require(place);
    try {
      place.write(
          StoreSurvey.TOMBSTONES + "/" + tombstone.uuid() + ".json",
          new ByteArrayInputStream((Json.write(tombstone) + "\n").getBytes(UTF_8)));
    } catch (IOException mayBeFull) {
      remove(place, name);
      throw mayBeFull;
    }
    remove(place, name);
  }

  private static void remove(Location place, String name) throws IOException {
    place.discard(name);
    place.remove(name);
    PackageName parts = PackageName.of(name).orElseThrow();
    place.remove(parts.versions());
    place.remove(parts.damaged());
    for (String draft : parts.drafts()) {
      place.remove(draft);
      place.below(Names.folder(parts.supplied())).remove(draft);
    }
    place.remove(parts.historyDraft());
    place.remove(parts.supplied());
    place.remove(parts.history());
    place.remove(parts.replaced());
  }

  private static void attempt(List<String> problems, Step step) {
    try {
      step.run();
    } catch (IOException | UncheckedIOException | Fault e) {
      problems.add(Fault.describe(e));
    }
  }
}
