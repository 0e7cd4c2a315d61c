package org.serai.service;

import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.job.PublicationCounts;
import org.serai.journal.Audits;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.journal.TransferJournal;
import org.serai.journal.TransferState;
import org.serai.policy.Policy;
import org.serai.policy.PolicyStore;
import org.serai.policy.Registry;
import org.serai.storage.audit.Auditor;
import org.serai.storage.holdings.Holdings;
import org.serai.support.disk.Names;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Product;
import org.serai.transfer.Status;
import org.serai.transfer.Use;

/** The stored AIPs and their formats, for finding things. */
public record Catalogue(Journal journal, Holdings holdings, Auditor auditor, PolicyStore policies) {

  public record Holding(
      UUID uuid,
      String name,
      Instant stored,
      long files,
      boolean dip,
      boolean archivesspace,
      Audits.@Nullable Audit lastAudit,
      int version,
      List<ReplicaState> replicas) {}

  /** The id is empty for the files that were not identified. */
  public record FormatShare(
      String id, String name, long files, long bytes, boolean preservationPath) {}

  public List<Holding> find(String words, Page page) {
    return journal.transfers().holdings(words, page).stream().map(this::holding).toList();
  }

  private Holding holding(TransferState state) {
    TransferJournal record = journal.of(state.uuid());
    int version = journal.versions().current(state.uuid()).map(AipVersion::number).orElse(1);
    return new Holding(
        state.uuid(),
        state.transfer().name(),
        journal.versions().of(state.uuid()).stream()
            .findFirst()
            .map(AipVersion::stored)
            .orElse(state.progress().updated()),
        state.status() == Status.STORED
            ? PublicationCounts.recorded(record).files()
            : record.entries().count(Use.ORIGINAL),
        record.products().address(Product.DIP).isPresent(),
        record.products().address(Product.ARCHIVESSPACE).isPresent(),
        record
            .products()
            .address(Product.AIP)
            .map(Names::base)
            .flatMap(journal.audits()::last)
            .orElse(null),
        version,
        ReplicaState.of(holdings, state.uuid(), version));
  }

  /** The commonest first. */
  public List<FormatShare> formats() throws IOException {
    Registry registry = new Registry(policies.current(), journal.revisions());
    return journal.transfers().storedFormats().stream()
        .map(
            count ->
                new FormatShare(
                    count.id(),
                    nameOf(registry.policy(), count.id()),
                    count.files(),
                    count.bytes(),
                    !registry.lacksPreservationPath(count.id())))
        .toList();
  }

  public Audits.Audit audit(UUID transfer) throws IOException {
    return auditor.audit(transfer).asAudit();
  }

  static String nameOf(Policy policy, String format) {
    return format.isEmpty() ? "Not identified" : policy.formats().get(format).label();
  }

  /** With some more AIPs that another search has found. The newest come first. */
  public List<Holding> find(String words, Set<UUID> more, Page page) {
    if (more.isEmpty()) {
      return find(words, page);
    }
    Map<UUID, TransferState> found = new HashMap<>();
    Stream.concat(
            journal.transfers().holdings(words, Page.ALL).stream(),
            more.stream().filter(journal.transfers()::isHeld).map(journal.transfers()::get))
        .forEach(each -> found.put(each.uuid(), each));
    return page
        .of(
            found.values().stream()
                .sorted(
                    Comparator.comparing((TransferState each) -> each.transfer().created())
                        .reversed()
                        .thenComparing(TransferState::uuid))
                .toList())
        .stream()
        .map(this::holding)
        .toList();
  }
}
