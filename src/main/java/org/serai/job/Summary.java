package org.serai.job;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.journal.Deliveries;
import org.serai.journal.TransferState;
import org.serai.transfer.FactType;
import org.serai.transfer.Product;
import org.serai.transfer.Question;
import org.serai.transfer.Status;
import org.serai.transfer.Use;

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

  public static Summary of(Site site, TransferState state, Iterable<Finding> findings) {
    UUID uuid = state.uuid();
    Function<FactType<Product>, @Nullable String> path =
        kind -> site.product(uuid, kind).map(Path::toString).orElse(null);
    return new Summary(
        uuid,
        state.transfer().name(),
        state.status(),
        site.journal().entries().count(uuid, Use.ORIGINAL),
        path.apply(Product.AIP),
        path.apply(Product.DIP),
        path.apply(Product.ARCHIVESSPACE),
        path.apply(Product.REPORT),
        state.progress().stage(),
        state.progress().question(),
        site.journal().deliveries().find(uuid).map(Deliveries.Delivery::state).orElse(null),
        state.transfer().created(),
        findings);
  }

  public static Summary of(Site site, UUID uuid) {
    return of(site, site.journal().transfers().get(uuid), site.journal().findings().all(uuid));
  }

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
