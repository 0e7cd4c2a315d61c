package org.serai.service;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.journal.Deliveries;
import org.serai.transfer.Question;
import org.serai.transfer.Status;

/** A transfer as {@code --json} and the API show it. Paths are absolute, or null. */
public record Summary(
    @Nullable UUID uuid,
    String name,
    Status status,
    long files,
    @Nullable String aip,
    @Nullable String dip,
    @Nullable String archivesspace,
    @Nullable String report,
    String stage,
    @Nullable Question question,
    Deliveries.@Nullable State delivery,
    @Nullable Instant created,
    Iterable<Finding> findings) {

  /** This summary after a failure that the journal could not record. */
  public Summary failed(Finding cause) {
    return new Summary(
        uuid,
        name,
        Status.ERROR,
        files,
        aip,
        dip,
        archivesspace,
        report,
        stage,
        null,
        delivery,
        created,
        List.of(cause));
  }

  /** For a path that never became a transfer. */
  public static Summary refused(String name, Finding reason) {
    return new Summary(
        null,
        name,
        Status.REJECTED,
        0,
        null,
        null,
        null,
        null,
        "",
        null,
        null,
        null,
        List.of(reason));
  }
}
