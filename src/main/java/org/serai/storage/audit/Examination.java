package org.serai.storage.audit;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.serai.journal.Audits;
import org.serai.storage.holdings.FixityFault;

/**
 * What an audit found of all replicas of an AIP, for code to act on.
 *
 * @param files the payload files of the newest version
 * @param checks those of the primary replica first
 */
public record Examination(
    String aip, Instant time, long files, List<ReplicaCheck> checks, List<SideFault> others) {
  /** In words, as the journal keeps it and people are shown it. */
  public Audits.Audit asAudit() {
    return new Audits.Audit(
        aip,
        time,
        files,
        Stream.concat(
                checks.stream().flatMap(check -> check.faults().stream().map(check::describe)),
                others.stream().map(SideFault::describe))
            .toList(),
        checks.stream()
            .map(
                check ->
                    new Audits.ReplicaAudit(
                        check.holder().location(),
                        check.address(),
                        check.version(),
                        check.faults().stream().map(FixityFault::message).toList()))
            .toList());
  }
}
