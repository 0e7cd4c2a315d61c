package org.serai.service;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.archivesspace.Publication;
import org.serai.archivesspace.RecordExport;
import org.serai.finding.Finding;
import org.serai.finding.NotFound;
import org.serai.job.Site;
import org.serai.job.TransferJob;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.rights.RightsStatement;
import org.serai.support.disk.Names;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Facts;
import org.serai.transfer.Identification;
import org.serai.transfer.ToolRun;
import org.serai.transfer.Transfer;
import org.serai.transfer.Use;

/** One file with its copies: a row of the normalization report. */
public record FileView(
    UUID uuid,
    String name,
    String path,
    String use,
    long size,
    String sha256,
    @Nullable Identification format,
    boolean removed,
    List<FileView> copies,
    List<Finding> findings) {

  /** All that is known about it. The publication is there for originals. */
  public record Detail(
      FileView file,
      @Nullable UUID parent,
      List<Event> events,
      List<RightsStatement> rights,
      @Nullable Publication publication,
      List<Description.Field> description,
      List<ToolRun> runs) {}

  public static FileView of(Journal journal, UUID transfer, Entry entry) {
    List<FileView> copies =
        journal.entries().copies(entry.uuid()).stream()
            .filter(copy -> copy.use() != Use.THUMBNAIL)
            .map(copy -> of(copy, List.of(), List.of()))
            .toList();
    return of(entry, copies, journal.findings().about(transfer, entry.name()));
  }

  private static FileView of(Entry entry, List<FileView> copies, List<Finding> findings) {
    return new FileView(
        entry.uuid(),
        entry.name(),
        entry.path(),
        entry.use().label(),
        entry.size(),
        entry.content().sha256(),
        entry.format(),
        entry.removed(),
        copies,
        findings);
  }

  public static List<FileView> page(Journal journal, UUID transfer, String words, Page page) {
    return journal.entries().search(transfer, words, page).stream()
        .map(entry -> of(journal, transfer, entry))
        .toList();
  }

  public static Entry entry(Site site, UUID transfer, String file) {
    return Optional.of(file)
        .filter(text -> text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"))
        .flatMap(text -> site.journal().entries().find(transfer, UUID.fromString(text)))
        .filter(entry -> entry.use().isFile())
        .orElseThrow(() -> new NotFound("no such file in this transfer"));
  }

  public static Detail detail(Site site, UUID transfer, String file) throws IOException {
    Entry entry = entry(site, transfer, file);
    Facts facts = site.journal().facts(entry.uuid());
    TransferJob job = TransferJob.load(site, transfer);
    // A transfer rebuilt from the store has no rights in the journal, so nothing can be said.
    boolean getsRecord =
        entry.use() == Use.ORIGINAL
            && !entry.removed()
            && job.transfer().origin() != Transfer.Origin.STORE;
    Publication publication =
        getsRecord
            ? facts
                .last(Publication.FACT)
                .orElseGet(
                    () ->
                        Publication.of(
                            job.settings().archivesSpace(), RecordExport.rightsOf(job, entry)))
            : null;
    return new Detail(
        of(site.journal(), transfer, entry),
        entry.parent(),
        facts.all(Event.FACT),
        facts.all(RightsStatement.FACT).stream().distinct().toList(),
        publication,
        facts.all(Description.FACT).stream()
            .flatMap(description -> description.fields().stream())
            .toList(),
        facts.all(ToolRun.FACT));
  }

  public String baseName() {
    return Names.base(name);
  }

  public List<FileView> copiesFor(String purpose) {
    return copies.stream().filter(copy -> copy.use.equals(purpose)).toList();
  }
}
