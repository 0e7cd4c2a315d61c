package org.serai.service;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Cause;
import org.serai.finding.Finding;
import org.serai.journal.Deliveries;
import org.serai.rights.PublicationCount;
import org.serai.transfer.Question;
import org.serai.transfer.Status;

/**
 * A transfer as {@code --json} and the API show it. Paths are absolute, or null.
 *
 * @param published with the next two: while it waits, what would hold if it were stored today; null
 *     while that is not known
 */
public record Summary(
    @Nullable UUID uuid,
    String name,
    Status status,
    long files,
    @Nullable Long published,
    @Nullable Long restricted,
    List<PublicationCount.Reason> reasons,
    @Nullable String aip,
    @Nullable String dip,
    @Nullable String archivesspace,
    @Nullable String report,
    String stage,
    @Nullable Question question,
    Deliveries.@Nullable State delivery,
    @Nullable Instant created,
    @Nullable Integer version,
    List<ReplicaState> replicas,
    Iterable<Finding> findings,
    @JsonIgnore Iterable<Cause> causes) {

  /** The counts in a line; empty if there are none. */
  public String rights() {
    return reasons.isEmpty()
        ? ""
        : published
            + (status == Status.STORED ? " published, " : " to be published, ")
            + restricted
            + " restricted";
  }

  /** This summary after a failure that the journal could not record. */
  public Summary failed(Finding cause) {
    return endedAs(Status.ERROR, List.of(cause), List.of(Cause.of(cause)));
  }

  /**
   * As the result of a reingest that was to make this version. Its AIP is stored whether or not it
   * did.
   */
  public Summary afterReingest(int wanted) {
    return status != Status.STORED || requireNonNullElse(version, 0) >= wanted
        ? this
        : endedAs(Status.REJECTED, findings, causes);
  }

  private Summary endedAs(Status end, Iterable<Finding> why, Iterable<Cause> byCause) {
    return new Summary(
        uuid,
        name,
        end,
        files,
        null,
        null,
        List.of(),
        aip,
        dip,
        archivesspace,
        report,
        stage,
        null,
        delivery,
        created,
        version,
        replicas,
        why,
        byCause);
  }

  /** For a path that never became a transfer. */
  public static Summary refused(String name, Finding reason) {
    return new Summary(
        null,
        name,
        Status.REJECTED,
        0,
        0L,
        0L,
        List.of(),
        null,
        null,
        null,
        null,
        "",
        null,
        null,
        null,
        null,
        List.of(),
        List.of(reason),
        List.of(Cause.of(reason)));
  }
}
