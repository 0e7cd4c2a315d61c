package org.serai.storage.audit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.storage.history.HistoryReplicas;
import org.serai.storage.history.SuppliedReplicas;
import org.serai.storage.holdings.Absences;
import org.serai.storage.holdings.FixityFault;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.Pointers;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.LocationUnreachable;

/** Audits what is kept beside the bags of an AIP. */
record SideChecks(Holdings holdings, HistoryReplicas histories) {
  /** In one place that has the AIP. */
  List<SideFault> in(StoredAip aip, StoredAip.Holder holder) {
    return Stream.concat(
            faults(SideFault.Part.HISTORY, holder, () -> histories.audit(aip, holder)),
            faults(
                SideFault.Part.SUPPLIED_COPIES,
                holder,
                () -> new SuppliedReplicas(holdings).audit(aip, holder)))
        .toList();
  }

  /** What belongs to no one replica. */
  List<SideFault> ofWhole(StoredAip aip) {
    String archive =
        holdings.journal().versions().pending(aip.uuid()).isPresent()
            ? ""
            : aip.current().digests().archive();
    return Stream.concat(
            faults(
                SideFault.Part.POINTER_FILE,
                aip.primary(),
                () ->
                    archive.isEmpty()
                        ? List.of()
                        : new Pointers(holdings).fault(aip.uuid(), archive).stream().toList()),
            holdings
                .replicaInPrimaryPlace(aip)
                .map(
                    name ->
                        new SideFault(
                            SideFault.Part.PLACE,
                            new StoredAip.Holder(name, aip.primary().place(), false),
                            FixityFault.ofBag(
                                FixityFault.Code.SHARED_PLACE, holdings.explainSharedPlace(aip))))
                .stream())
        .toList();
  }

  private static Stream<SideFault> faults(
      SideFault.Part part, StoredAip.Holder holder, Absences.Question<List<FixityFault>> check) {
    List<FixityFault> found;
    try {
      found = check.ask();
    } catch (IOException | UncheckedIOException | LocationUnreachable e) {
      found = List.of(FixityFault.ofBag(FixityFault.Code.BAG_UNREADABLE, Fault.describe(e)));
    }
    return found.stream().map(fault -> new SideFault(part, holder, fault));
  }
}
