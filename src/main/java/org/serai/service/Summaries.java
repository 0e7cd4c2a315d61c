package org.serai.service;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Cause;
import org.serai.finding.Finding;
import org.serai.job.Exposure;
import org.serai.job.PublicationCounts;
import org.serai.job.TransferJobs;
import org.serai.job.TransferView;
import org.serai.journal.Deliveries;
import org.serai.journal.Entries;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.journal.TransferJournal;
import org.serai.journal.TransferState;
import org.serai.rights.PublicationCount;
import org.serai.rights.PublicationRules;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.Locations;
import org.serai.support.disk.Names;
import org.serai.transfer.AipVersion;
import org.serai.transfer.FactType;
import org.serai.transfer.Pass;
import org.serai.transfer.Product;
import org.serai.transfer.Question;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import org.serai.transfer.Use;

/** Tells how transfers stand. */
public final class Summaries {

  private final Journal journal;
  private final TransferJobs jobs;

  /** A forecast reads every original, and pages ask for it every few seconds. */
  private final Map<UUID, Forecast> forecasts = new ConcurrentHashMap<>();

  private record Basis(Instant waitingSince, LocalDate day, PublicationRules rules) {}

  private record Forecast(Basis basis, PublicationCount count) {}

  public Summaries(Journal journal, TransferJobs jobs) {
    this.journal = journal;
    this.jobs = jobs;
  }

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
    Optional<TransferView> waiting =
        state.status() == Status.WAITING ? Optional.of(jobs.loadUnchecked(uuid)) : Optional.empty();
    Optional<PublicationCount.Stored> stored =
        state.status() == Status.STORED
            ? Optional.of(PublicationCounts.recorded(record))
            : Optional.empty();
    Optional<PublicationCount> count =
        waiting.map(job -> forecast(job, state)).or(() -> settled(state, stored));
    Optional<Integer> version =
        journal
            .versions()
            .current(uuid)
            .map(AipVersion::number)
            .filter(unused -> state.status() != Status.DELETED);
    Question asked = state.progress().question();
    Question question = asked == null ? null : waiting.map(job -> job.current(asked)).orElse(asked);
    return new Summary(
        uuid,
        state.transfer().name(),
        state.status(),
        stored
            .map(PublicationCount.Stored::files)
            .orElseGet(() -> record.entries().count(Use.ORIGINAL)),
        count.map(each -> rights(state, each)).orElse(Summary.Rights.UNKNOWN),
        new Summary.Products(
            address.apply(Product.AIP),
            address.apply(Product.DIP),
            address.apply(Product.ARCHIVESSPACE),
            address.apply(Product.REPORT),
            address.apply(Product.SPECIFICATION)),
        new Summary.Course(
            state.progress().stage(),
            question,
            delivery(uuid).orElse(null),
            state.transfer().created()),
        version.map(newest -> storage(uuid, newest)).orElse(Summary.Storage.NONE),
        new Summary.Account(findings, record.findings().causes()));
  }

  private Summary.Rights rights(TransferState state, PublicationCount count) {
    return state.status() == Status.STORED
        ? Summary.Rights.of(count, Exposure.recorded(journal.of(state.uuid()), state.transfer()))
        : Summary.Rights.of(count);
  }

  private Summary.Storage storage(UUID uuid, int newest) {
    Holdings holdings = new Holdings(new Locations(jobs.home(), jobs.settings()), journal);
    return new Summary.Storage(newest, ReplicaState.of(holdings, uuid, newest));
  }

  private PublicationCount forecast(TransferView job, TransferState state) {
    Basis basis =
        new Basis(state.progress().updated(), job.today(), job.settings().publicationRules());
    Forecast known = forecasts.get(job.uuid());
    if (known == null || !known.basis().equals(basis)) {
      known = new Forecast(basis, PublicationCounts.forecast(job));
      forecasts.put(job.uuid(), known);
    }
    return known.count();
  }

  /**
   * Which records were written for an AIP from the store is not known, until they are written
   * again.
   */
  private Optional<PublicationCount> settled(
      TransferState state, Optional<PublicationCount.Stored> stored) {
    forecasts.remove(state.uuid());
    return switch (state.status()) {
      case STORED ->
          stored
              .map(PublicationCount.Stored::count)
              .filter(
                  count ->
                      state.transfer().origin() != Transfer.Origin.STORE
                          || !count.reasons().isEmpty());
      case REJECTED, DELETED -> Optional.of(PublicationCount.NONE);
      default -> Optional.empty();
    };
  }

  public Optional<Deliveries.State> delivery(UUID uuid) {
    return journal.deliveries().find(uuid).map(Deliveries.Delivery::state);
  }

  public List<Finding> findings(UUID uuid, Page page) {
    return journal.of(uuid).findings().list(page);
  }

  public List<Cause> causes(UUID uuid, Page page) {
    return journal.of(uuid).findings().causes(page);
  }

  /** Why it was rejected or has stopped with an error, in a line; else an empty string. */
  public String cause(TransferState state) {
    if (state.status() != Status.REJECTED && state.status() != Status.ERROR) {
      return "";
    }
    List<Finding> errors =
        findings(state.uuid(), new Page(0, 2)).stream()
            .filter(finding -> finding.severity() == Finding.Severity.ERROR)
            .toList();
    return errors.stream()
        .findFirst()
        .map(
            first ->
                Names.fit((first.file() == null ? "" : first.file() + ": ") + first.message(), 300)
                    + (errors.size() > 1 ? " (and more)" : ""))
        .orElse("");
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
