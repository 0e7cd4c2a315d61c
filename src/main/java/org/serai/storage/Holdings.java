package org.serai.storage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.serai.finding.NotFound;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.transfer.FactType;
import org.serai.transfer.Option;
import org.serai.transfer.Product;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

/** Finds stored packages, in the locations and by the journal. */
public record Holdings(Locations locations, Journal journal) {
  /** A transfer's AIP or DIP, where the journal says that it is. */
  public Optional<StoredPackage> of(UUID transfer, FactType<Product> type) {
    return journal.of(transfer).products().address(type).map(locations::open);
  }

  /** The AIPs in the store, and those that the journal says should be there. */
  public List<StoredPackage> all() throws IOException {
    Set<StoredPackage> all = new LinkedHashSet<>(found(Option.AIP_LOCATION));
    journal
        .transfers()
        .list(List.of(Status.STORED), true, Page.ALL)
        .forEach(each -> of(each.uuid(), Product.AIP).ifPresent(all::add));
    return List.copyOf(all);
  }

  /** By address, or by the UUID of its transfer. */
  public StoredPackage find(String addressOrUuid) {
    StoredPackage addressed = locations.open(addressOrUuid);
    if (addressed.exists()) {
      return addressed;
    }
    try {
      return of(journal.transfers().get(addressOrUuid).uuid(), Product.AIP)
          .orElseThrow(() -> new NotFound(addressOrUuid));
    } catch (NotFound e) {
      throw new NotFound(addressOrUuid + " is neither the path nor the UUID of a stored AIP");
    }
  }

  /** The AIPs in the store that the journal does not list as stored, or as on their way. */
  public List<StoredPackage> unlisted() throws IOException {
    return found(Option.AIP_LOCATION).stream()
        .filter(
            aip ->
                journal
                    .transfers()
                    .find(PackageName.of(aip).orElseThrow().uuid())
                    .filter(
                        known ->
                            known.status() == Status.STORED
                                || known.transfer().origin() != Transfer.Origin.STORE)
                    .isEmpty())
        .toList();
  }

  /** The AIPs or the DIPs that lie in the locations. */
  List<StoredPackage> found(Option which) throws IOException {
    List<StoredPackage> found = new ArrayList<>();
    for (Location location : locations.all(which)) {
      location.list().stream()
          .filter(
              each ->
                  PackageName.of(each).isPresent()
                      && each.isDip() == (which == Option.DIP_LOCATION))
          .forEach(found::add);
    }
    return found;
  }
}
