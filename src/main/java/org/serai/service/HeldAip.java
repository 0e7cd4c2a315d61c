package org.serai.service;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.journal.Journal;
import org.serai.storage.holdings.Holdings;
import org.serai.support.disk.Names;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Product;
import org.serai.transfer.Transfer;

/**
 * A stored AIP, as reports count it and searches select it.
 *
 * @param stored when its first version was
 */
record HeldAip(Transfer transfer, Instant stored) {
  /** Stands for the accession number of a transfer that has none. */
  static final String NO_ACCESSION = "(none)";

  static Stream<HeldAip> all(Journal journal) {
    return StreamSupport.stream(journal.transfers().held().spliterator(), false)
        .map(journal.transfers()::get)
        .map(
            state ->
                new HeldAip(
                    state.transfer(),
                    journal.versions().of(state.uuid()).stream()
                        .findFirst()
                        .map(AipVersion::stored)
                        .orElse(state.progress().updated())));
  }

  UUID uuid() {
    return transfer.uuid();
  }

  String accession() {
    return transfer.accession().isEmpty() ? NO_ACCESSION : transfer.accession();
  }

  /**
   * Those that have its newest version. A place that the settings no longer name goes by its
   * address.
   */
  List<String> locations(Holdings holdings) {
    Journal journal = holdings.journal();
    int newest = journal.versions().current(uuid()).map(AipVersion::number).orElse(1);
    return Stream.concat(
            journal
                .of(uuid())
                .products()
                .address(Product.AIP)
                .map(
                    address ->
                        holdings.locations().nameAround(address).orElse(Names.folder(address)))
                .stream(),
            ReplicaState.of(holdings, uuid(), newest).stream()
                .filter(replica -> !replica.isMissing())
                .map(ReplicaState::location))
        .distinct()
        .toList();
  }
}
