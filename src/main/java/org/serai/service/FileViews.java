package org.serai.service;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.StreamSupport;
import org.serai.finding.NotFound;
import org.serai.job.TransferJobs;
import org.serai.job.TransferView;
import org.serai.journal.Page;
import org.serai.rights.Publication;
import org.serai.rights.RightsStatement;
import org.serai.storage.rebuild.PackageImport;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Facts;
import org.serai.transfer.ToolRun;
import org.serai.transfer.Transfer;
import org.serai.transfer.Use;

/** Shows the files of a transfer. */
public record FileViews(TransferJobs jobs) {
  /** See {@link org.serai.journal.Entries#search}. */
  public List<FileView> page(UUID transfer, String words, String with, Page page) {
    TransferView job = jobs.loadUnchecked(transfer);
    return job.entries().search(words, with, page).stream().map(entry -> view(job, entry)).toList();
  }

  public FileView.Detail detail(UUID transfer, String file) {
    TransferView job = jobs.loadUnchecked(transfer);
    Entry entry = entry(job, file);
    Facts facts = job.facts(entry.uuid());
    FileView view = view(job, entry);
    return new FileView.Detail(
        view,
        entry.parent(),
        facts.all(Event.FACT),
        facts.all(RightsStatement.FACT).stream().distinct().toList(),
        view.publication(),
        facts.all(Description.FACT).stream()
            .flatMap(description -> description.fields().stream())
            .toList(),
        facts.all(ToolRun.FACT),
        view.publication() == null ? null : Access.of(job, job.rulings(), entry));
  }

  /** The first files and folders whose path starts so, for a person to pick from. */
  public List<String> paths(UUID transfer, String typed) {
    String start =
        typed.startsWith("objects/")
            ? typed
            : "objects/" + ("objects".startsWith(typed) ? "" : typed);
    return StreamSupport.stream(
            jobs.journal().of(transfer).entries().startingWith(start).spliterator(), false)
        .filter(
            entry ->
                !entry.removed() && (entry.use() == Use.ORIGINAL || entry.use() == Use.DIRECTORY))
        .limit(50)
        .map(entry -> entry.name() + (entry.use() == Use.DIRECTORY ? "/" : ""))
        .toList();
  }

  static Entry entry(TransferView job, String file) {
    return Optional.of(file)
        .filter(text -> text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"))
        .flatMap(text -> job.entries().find(UUID.fromString(text)))
        .filter(entry -> entry.use().isFile())
        .orElseThrow(() -> new NotFound("no such file in this transfer"));
  }

  private static FileView view(TransferView job, Entry entry) {
    List<FileView> copies =
        job.entries().copies(entry.uuid()).stream()
            .filter(copy -> copy.use() != Use.THUMBNAIL)
            .map(copy -> FileView.of(copy, null, List.of(), List.of()))
            .toList();
    // An earlier release entered no rights from the store, so nothing can be said.
    boolean getsRecord =
        entry.use() == Use.ORIGINAL
            && !entry.removed()
            && (job.transfer().origin() != Transfer.Origin.STORE
                || !job.facts(job.uuid(), PackageImport.DONE).isEmpty());
    Publication publication = getsRecord ? publication(job, entry) : null;
    return FileView.of(entry, publication, copies, job.findings().about(entry.name()));
  }

  /** As its record was written and delivered, unless the gate has closed it since. */
  private static Publication publication(TransferView job, Entry original) {
    Publication now = job.rulingOn(original).publication();
    return job.facts(original.uuid(), Publication.FACT).stream()
        .reduce((first, last) -> last)
        .filter(recorded -> recorded.isChangedByRoute() || !recorded.isMoreOpenThan(now))
        .orElse(now);
  }
}
