package org.serai.service;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.journal.Deliveries;
import org.serai.journal.Entries;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.journal.TransferJournal;
import org.serai.journal.TransferState;
import org.serai.transfer.FactType;
import org.serai.transfer.Pass;
import org.serai.transfer.Product;
import org.serai.transfer.Status;
import org.serai.transfer.Use;

/** Tells how transfers stand. */
public record Summaries(Journal journal) {
  /** With all its findings. */
  public Summary of(UUID uuid) {
    return of(journal.transfers().get(uuid), journal.of(uuid).findings().all());
  }

  /** With one page of its findings. */
  public Summary of(TransferState state, Page findings) {
    return of(state, findings(state.uuid(), findings));
  }

  public Summary of(TransferState state, Iterable<Finding> findings) {
    UUID uuid = state.uuid();
    TransferJournal record = journal.of(uuid);
    Function<FactType<Product>, @Nullable String> address =
        type -> record.products().address(type).orElse(null);
    return new Summary(
        uuid,
        state.transfer().name(),
        state.status(),
        record.entries().count(Use.ORIGINAL),
        address.apply(Product.AIP),
        address.apply(Product.DIP),
        address.apply(Product.ARCHIVESSPACE),
        address.apply(Product.REPORT),
        state.progress().stage(),
        state.progress().question(),
        delivery(uuid).orElse(null),
        state.transfer().created(),
        findings);
  }

  public Optional<Deliveries.State> delivery(UUID uuid) {
    return journal.deliveries().find(uuid).map(Deliveries.Delivery::state);
  }

  public List<Finding> findings(UUID uuid, Page page) {
    return journal.of(uuid).findings().list(page);
  }

  public long countFindings(UUID uuid) {
    return journal.of(uuid).findings().count();
  }

  public Activity activity(TransferState state) {
    String stage = state.progress().stage();
    Entries entries = journal.of(state.uuid()).entries();
    return Stream.of(Pass.values())
        .filter(pass -> pass.toString().equals(stage) && state.status() == Status.PROCESSING)
        .findFirst()
        .map(
            pass -> {
              long total = entries.countFor(pass);
              return new Activity(stage, Math.max(0, total - entries.countPending(pass)), total);
            })
        .orElse(new Activity(stage, 0, 0));
  }
}
