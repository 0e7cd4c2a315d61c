package org.serai.service;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.finding.NotFound;
import org.serai.job.Site;
import org.serai.journal.Audits;
import org.serai.journal.Page;
import org.serai.policy.Registry;
import org.serai.storage.Holdings;
import org.serai.transfer.Product;
import org.serai.transfer.Use;

/** The stored AIPs and their formats, for finding things. */
public record Catalogue(Site site) {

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
    Holdings holdings = new Holdings(site);
    return site.journal().transfers().holdings(words, page).stream()
        .map(
            each ->
                new Holding(
                    each.uuid(),
                    each.transfer().name(),
                    each.progress().updated(),
                    site.journal().entries().count(each.uuid(), Use.ORIGINAL),
                    site.product(each.uuid(), Product.DIP).isPresent(),
                    site.product(each.uuid(), Product.ARCHIVESSPACE).isPresent(),
                    site.product(each.uuid(), Product.AIP)
                        .flatMap(holdings::lastAudit)
                        .orElse(null)))
        .toList();
  }

  /** The commonest first. */
  public List<FormatShare> formats() throws IOException {
    Registry registry = new Registry(site.policies().current(), site.journal().revisions());
    return site.journal().entries().storedFormats().stream()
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
    return new Holdings(site)
        .audit(
            site.product(transfer, Product.AIP)
                .orElseThrow(() -> new NotFound("this transfer has no stored AIP")));
  }
}
