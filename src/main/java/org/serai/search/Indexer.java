package org.serai.search;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.serai.finding.Fault;
import org.serai.home.Scratch;
import org.serai.job.TransferJobs;
import org.serai.job.TransferView;
import org.serai.journal.IndexStamps;
import org.serai.support.disk.Trees;
import org.serai.tool.Stopping;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/**
 * Brings the index in step with the journal and the store. It can stop at any file, and goes on
 * from there.
 */
final class Indexer {
  private final TransferJobs jobs;
  private final IndexFolder folder;
  private final IndexView.Latest latest;
  private final TextSource.Factory texts;
  private final BooleanSupplier goesOn;
  private final IndexStamps stamps;
  private final PendingWrites writes;

  Indexer(
      TransferJobs jobs,
      IndexView.Latest latest,
      TextSource.Factory texts,
      BooleanSupplier goesOn) {
    this.jobs = jobs;
    this.folder = new IndexFolder(jobs.home(), jobs.journal().indexStamps());
    this.latest = latest;
    this.texts = texts;
    this.goesOn = goesOn;
    this.stamps = jobs.journal().indexStamps();
    this.writes = new PendingWrites(folder, stamps, jobs.clock());
  }

  /** Returns why some could not be indexed. */
  List<String> index(List<UUID> aips) throws IOException {
    List<String> problems = new ArrayList<>();
    try (Scratch scratch = Scratch.bare(jobs.home())) {
      for (UUID aip : aips) {
        Path work = scratch.newFolder();
        try {
          if (goesOn.getAsBoolean()) {
            index(aip, work);
          }
        } catch (Stopping e) {
          throw e;
        } catch (Fault e) {
          problems.add("The AIP " + aip + " could not be indexed: " + Fault.describe(e));
        }
        Trees.delete(work);
      }
      writes.flush();
    }
    return problems;
  }

  private void index(UUID aip, Path work) throws IOException {
    try (IndexView before = latest.get()) {
      if (before.stamps().containsKey(aip) && hasLostFiles(before, aip)) {
        folder.purge(aip);
      }
    }
    // In this order, a purge either shows in the view or takes the stamp away.
    String stamp = stamps.renew(aip);
    try (IndexView before = latest.get()) {
      index(aip, stamp, before, work);
    }
  }

  private void index(UUID aip, String stamp, IndexView before, Path work) throws IOException {
    boolean isKnown = before.stamps().containsKey(aip);
    TransferView job = jobs.load(aip);
    KnownFiles files = new KnownFiles(jobs, job);
    TextSource source = texts.of(job, work);
    for (Entry original : job.entries().of(Use.ORIGINAL)) {
      if (!goesOn.getAsBoolean()) {
        return;
      }
      List<Entry> copies = job.entries().storedCopies(original.uuid());
      FileDocument.Known known = files.of(original, copies);
      Optional<Document> old =
          isKnown
              ? indexed(before, original, source.sourcesOf(original, copies))
              : Optional.empty();
      if (old.filter(document -> document.get(FileDocument.FINGERPRINT).equals(known.fingerprint()))
          .isEmpty()) {
        Optional<FileText> kept = old.flatMap(Indexer::textIn);
        writes.add(
            stamp,
            new FileDocument(known, kept.isPresent() ? kept.get() : source.read(original, copies)));
      }
    }
    writes.end(aip, stamp);
  }

  /** As when the journal has learnt of a deletion from the store. */
  private boolean hasLostFiles(IndexView before, UUID aip) throws IOException {
    for (Entry entry : jobs.journal().of(aip).entries().all()) {
      if (entry.removed()
          && before
                  .searcher()
                  .count(new TermQuery(new Term(FileDocument.FILE, entry.uuid().toString())))
              > 0) {
        return true;
      }
    }
    return before.searcher().count(new TermQuery(new Term(FileDocument.AIP, aip.toString())))
        > jobs.journal().of(aip).entries().count(Use.ORIGINAL);
  }

  /** Its document, if the text in that was read from the same bytes. */
  private static Optional<Document> indexed(IndexView before, Entry original, String sources)
      throws IOException {
    ScoreDoc[] found =
        before
            .searcher()
            .search(new TermQuery(new Term(FileDocument.FILE, original.uuid().toString())), 1)
            .scoreDocs;
    return found.length == 0
        ? Optional.empty()
        : Optional.of(before.searcher().storedFields().document(found[0].doc))
            .filter(
                document ->
                    document.get(FileDocument.SOURCES).equals(sources)
                        && !document.get(FileDocument.GAP).equals(FileText.Gap.UNREACHABLE.name()));
  }

  /** Nothing if the index kept only its start. */
  private static Optional<FileText> textIn(Document document) {
    Map<Searched, FileText.Passage> passages = new EnumMap<>(Searched.class);
    for (Searched part : List.of(Searched.ORIGINAL_TEXT, Searched.SHOWN_TEXT)) {
      Optional.ofNullable(document.get(part.name()))
          .ifPresent(text -> passages.put(part, new FileText.Passage(text, null)));
    }
    return Optional.of(
            new FileText(
                document.get(FileDocument.SOURCES),
                passages,
                FileText.Gap.valueOf(document.get(FileDocument.GAP))))
        .filter(
            unused ->
                passages.values().stream()
                    .allMatch(each -> each.start().length() < FileText.KEPT_CHARACTERS));
  }
}
