package org.serai.service;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.finding.NotFound;
import org.serai.journal.Audits;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.journal.TransferJournal;
import org.serai.journal.TransferState;
import org.serai.policy.PolicyStore;
import org.serai.policy.Registry;
import org.serai.storage.Auditor;
import org.serai.storage.Holdings;
import org.serai.transfer.Product;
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
      Audits.@Nullable Audit lastAudit) {}

  /** The id is empty for the files that were not identified. */
  public record FormatShare(
      String id, String name, long files, long bytes, boolean preservationPath) {}

  public List<Holding> find(String words, Page page) {
    return journal.transfers().holdings(words, page).stream().map(this::holding).toList();
  }

  private Holding holding(TransferState state) {
    TransferJournal record = journal.of(state.uuid());
    return new Holding(
        state.uuid(),
        state.transfer().name(),
        state.progress().updated(),
        record.entries().count(Use.ORIGINAL),
        record.products().address(Product.DIP).isPresent(),
        record.products().address(Product.ARCHIVESSPACE).isPresent(),
        holdings.of(state.uuid(), Product.AIP).flatMap(auditor::last).orElse(null));
  }

  /** The commonest first. */
  public List<FormatShare> formats() throws IOException {
    Registry registry = new Registry(policies.current(), journal.revisions());
    return journal.transfers().storedFormats().stream()
        .map(
            count ->
                new FormatShare(
                    count.id(),
                    count.id().isEmpty()
                        ? "Not identified"
                        : registry.policy().formats().get(count.id()).label(),
                    count.files(),
                    count.bytes(),
                    !registry.lacksPreservationPath(count.id())))
        .toList();
  }

  public Audits.Audit audit(UUID transfer) throws IOException {
    return auditor.audit(
        holdings
            .of(transfer, Product.AIP)
            .orElseThrow(() -> new NotFound("this transfer has no stored AIP")));
  }
}
