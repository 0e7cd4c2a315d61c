package org.serai.service;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.NotFound;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.LocationUnreachable;

/**
 * One replica of an AIP, as the journal knows it.
 *
 * @param status stored or missing
 * @param version the newest that was read back there, or 0
 */
public record ReplicaState(String location, String status, int version, String problem) {
  public static List<ReplicaState> of(Holdings holdings, UUID aip, int newest) {
    Optional<StoredAip> stored = placed(holdings, aip);
    Optional<String> shared = stored.flatMap(holdings::replicaInPrimaryPlace);
    return holdings.replicaNames().stream()
        .filter(
            name ->
                shared.equals(Optional.of(name))
                    || stored.map(each -> each.replicaHolder(name).isPresent()).orElse(true))
        .map(
            name ->
                shared.equals(Optional.of(name))
                    ? holdings
                        .replica(aip, name)
                        .holding(0)
                        .failed(holdings.explainSharedPlace(stored.orElseThrow()), Instant.EPOCH)
                    : holdings.replica(aip, name))
        .map(
            each ->
                new ReplicaState(
                    each.location(),
                    each.isComplete(newest) ? "stored" : "missing",
                    each.version(),
                    each.isComplete(newest) || !each.problem().isEmpty()
                        ? each.problem()
                        : "version " + newest + " has not been copied yet"))
        .toList();
  }

  /** Nothing if no replica is wanted, or the place of the primary one is not known. */
  private static Optional<StoredAip> placed(Holdings holdings, UUID aip) {
    try {
      return holdings.replicaNames().isEmpty() ? Optional.empty() : Optional.of(holdings.aip(aip));
    } catch (NotFound | LocationUnreachable e) {
      return Optional.empty();
    }
  }

  public boolean isMissing() {
    return !problem.isEmpty();
  }

  public String line() {
    return location + ": " + status + (isMissing() ? " (" + problem + ")" : "");
  }
}
