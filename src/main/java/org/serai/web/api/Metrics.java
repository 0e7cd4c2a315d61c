package org.serai.web.api;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import org.serai.home.Home;
import org.serai.journal.Deletions;
import org.serai.journal.Journal;
import org.serai.service.RightsOverview;
import org.serai.storage.holdings.Holdings;
import org.serai.support.disk.Space;
import org.serai.transfer.Status;

/** What Prometheus scrapes. The figures come from the journal, so every node gives the same. */
public final class Metrics {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  private final Holdings holdings;
  private final MultiGauge missing =
      MultiGauge.builder("serai.replicas.missing")
          .description("AIPs whose newest version a replica lacks")
          .register(registry);

  public Metrics(Journal journal, Home home, Holdings holdings, RightsOverview rights) {
    this.holdings = holdings;
    for (Status status : Status.values()) {
      Gauge.builder("serai.transfers", () -> journal.transfers().count(List.of(status), true))
          .tag("status", status.toString())
          .description("Transfers by status")
          .register(registry);
    }
    Gauge.builder("serai.deliveries.unfinished", () -> journal.deliveries().unfinished().size())
        .description("Deliveries to ArchivesSpace that are pending or incomplete")
        .register(registry);
    Gauge.builder(
            "serai.records.still.public",
            () ->
                rights.stillPublic().stream().mapToLong(RightsOverview.StillPublic::records).sum())
        .description("Records that have closed, and may still be public in ArchivesSpace")
        .register(registry);
    Gauge.builder(
            "serai.copies.still.public",
            () -> rights.stillPublic().stream().mapToLong(RightsOverview.StillPublic::copies).sum())
        .description("Access copies that have closed, in a DIP that cannot be reached")
        .register(registry);
    Gauge.builder("serai.openings.waiting", rights::countWaiting)
        .description("Files whose opening waits for approval")
        .register(registry);
    Gauge.builder("serai.aips.failing", () -> journal.audits().failing())
        .description("AIPs that failed their last audit")
        .register(registry);
    Gauge.builder(
            "serai.deletions.unfinished",
            () -> journal.deletions().in(Deletions.State.UNFINISHED).size())
        .description("Deleted AIPs of which a replica or a published record may be left")
        .register(registry);
    Gauge.builder("serai.home.free", () -> Space.free(home.root()))
        .baseUnit("bytes")
        .description("Free space on the home's disk")
        .register(registry);
    new JvmMemoryMetrics().bindTo(registry);
    new UptimeMetrics().bindTo(registry);
  }

  /** The replicas follow the settings, which can change at any time. */
  synchronized String scrape() {
    missing.register(
        holdings.replicaNames().stream()
            .map(
                name ->
                    MultiGauge.Row.of(
                        Tags.of("location", name),
                        holdings
                            .journal()
                            .replicas()
                            .countMissing(name, holdings.locations().named(name).address())))
            .toList(),
        true);
    return registry.scrape();
  }
}
