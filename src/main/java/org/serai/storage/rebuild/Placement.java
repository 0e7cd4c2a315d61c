package org.serai.storage.rebuild;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.journal.Replicas;
import org.serai.journal.TransferJournal;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.StoredPackage;
import org.serai.transfer.Entry;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/**
 * Notes where the packages of an AIP lie now, which need not be where its history last saw them.
 */
record Placement(Holdings holdings, UUID uuid) {
  /**
   * @param current the replicas that have its newest version
   * @param dip one that was found
   */
  void enter(FoundReplicas current, Optional<StoredPackage> dip) throws IOException {
    TransferJournal record = holdings.journal().of(uuid);
    StoredPackage primary = current.primary();
    Optional<String> before = record.products().address(Product.AIP);
    if (!current.isInPlaceOfReplica(primary)) {
      record.dropFacts(uuid, StoredAip.FORMER_LOCATION);
    } else if (!before.equals(Optional.of(primary.address()))) {
      record.set(
          StoredAip.FORMER_LOCATION,
          List.of(before.flatMap(holdings.locations()::nameAround).orElse(Settings.OWN_LOCATION)));
    }
    record.products().record(Product.AIP, primary.address());
    enterReplicas(current);
    dip.ifPresent(found -> record.products().record(Product.DIP, found.address()));
    if (isDipLostWithHome(record)) {
      record.dropFacts(uuid, Product.DIP);
      for (Entry copy : record.entries().of(Use.ACCESS)) {
        if (copy.source() == null && copy.path().startsWith(Entry.DIP)) {
          record.entries().drop(copy.uuid());
        }
      }
    }
  }

  /**
   * A replica counts as read back only where it still is. Its location may have a new name or path.
   */
  private void enterReplicas(FoundReplicas current) {
    Replicas replicas = holdings.journal().replicas();
    List<Replicas.Replica> recorded = replicas.of(uuid);
    int newest = holdings.journal().versions().current(uuid).orElseThrow().number();
    for (Replicas.Replica replica : recorded) {
      Optional<String> address =
          Optional.of(replica.location())
              .filter(holdings.locations().names()::contains)
              .map(name -> holdings.locations().named(name).address());
      boolean isThere =
          current.all().stream()
              .anyMatch(
                  found ->
                      !found.address().equals(current.primary().address())
                          && address.equals(Optional.of(found.location().address())));
      if (isThere) {
        replicas.save(
            new Replicas.Replica(
                uuid,
                replica.location(),
                address.orElseThrow(),
                replica.version(),
                0,
                replica.due(),
                replica.problem()));
      } else if (replica.isComplete(newest)) {
        replicas.save(
            replica.failed("it was not found when the journal was rebuilt", Instant.EPOCH));
      }
    }
  }

  /** Otherwise a DIP that is not there has been taken away, or its disk has. */
  private boolean isDipLostWithHome(TransferJournal record) {
    Home home = holdings.locations().home();
    return record
            .products()
            .address(Product.DIP)
            .filter(
                address -> address.startsWith(home.dips() + "/") && !Files.exists(Path.of(address)))
            .isPresent()
        && (!Files.exists(home.dips())
            || record.products().file(Product.REPORT).filter(Files::exists).isEmpty());
  }
}
