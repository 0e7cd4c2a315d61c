package org.serai.search;

import java.io.IOException;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.serai.job.TransferJobs;
import org.serai.journal.IndexStamps;
import org.serai.journal.Page;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.rebuild.JournalSync;
import org.serai.support.disk.Locks;
import org.serai.tool.helper.HostedParsers;

/**
 * Finds the originals of all stored AIPs. All that it holds can be made again from the journal and
 * the store.
 */
public final class SearchIndex implements AutoCloseable {
  private final TransferJobs jobs;
  private final Holdings holdings;
  private final JournalSync sync;
  private final IndexFolder folder;
  private final IndexView.Latest latest;
  private final AccessCheck.Memory memory = new AccessCheck.Memory();
  private volatile Instant lastAsked = Instant.EPOCH;

  /** Is asked only when a file needs a helper process. */
  @FunctionalInterface
  public interface Parsers {
    HostedParsers get() throws IOException;
  }

  @FunctionalInterface
  public interface HitReader {
    void take(Hit hit) throws IOException;
  }

  /**
   * How to catch up.
   *
   * @param goesOn is asked before each file
   * @param retries also reads again what could not be reached before
   */
  public record Effort(Parsers parsers, BooleanSupplier goesOn, boolean retries) {}

  public SearchIndex(TransferJobs jobs, Holdings holdings, JournalSync sync) {
    this.jobs = jobs;
    this.holdings = holdings;
    this.sync = sync;
    this.folder = new IndexFolder(jobs.home(), jobs.journal().indexStamps());
    this.latest = new IndexView.Latest(folder);
  }

  /** Throws if the words cannot be read. */
  public static void check(SearchRequest request) {
    new QueryText(request.viewer()).read(request.words());
  }

  public Found find(SearchRequest request, Page page) throws IOException {
    try (IndexView view = latest.get()) {
      return run(view, request).page(page);
    } catch (IOException first) {
      // Another machine may have replaced a file of the index, or an interrupt closed it.
      latest.close();
      try (IndexView view = latest.get()) {
        return run(view, request).page(page);
      }
    }
  }

  /** All hits, the best first. */
  public void each(SearchRequest request, HitReader reader) throws IOException {
    try (IndexView view = latest.get()) {
      run(view, request).each(reader);
    }
  }

  private SearchRun run(IndexView view, SearchRequest request) throws IOException {
    boolean isReader = request.viewer() == SearchRequest.Viewer.READER;
    return new SearchRun(
        view.searcher(),
        new AccessCheck(jobs, view.stamps(), memory, Optional.of(sync).filter(unused -> isReader)),
        request);
  }

  /** The AIPs that it lacks, or has as they were before a change. The newest comes first. */
  public List<IndexStamps.Stamp> behind() throws IOException {
    try (IndexView view = latest.get()) {
      return jobs.journal().indexStamps().all().stream()
          .filter(stamp -> !stamp.is(view.stamps().get(stamp.aip())))
          // The rows of a reingest under way are not yet those of the stored version.
          .filter(
              stamp ->
                  view.stamps().getOrDefault(stamp.aip(), "").isEmpty()
                      || !jobs.journal().reingests().hasBegun(stamp.aip()))
          .toList();
    }
  }

  /** How many files have text that could not be read in full. */
  public long unread() throws IOException {
    try (IndexView view = latest.get()) {
      return view.searcher()
          .count(SearchRun.withGap(EnumSet.complementOf(EnumSet.of(FileText.Gap.NONE))));
    }
  }

  /** Notes that a person waits for it, so that a service indexes even while it ingests. */
  public void markAsked() {
    lastAsked = jobs.clock().instant();
  }

  public Instant lastAsked() {
    return lastAsked;
  }

  /** Waits for another process that is at it. Returns why some AIPs could not be indexed. */
  public List<String> catchUp(Effort effort) throws IOException {
    return catchUp((job, work) -> new StoredTexts(job, work, holdings, effort.parsers()), effort);
  }

  List<String> catchUp(TextSource.Factory texts, Effort effort) throws IOException {
    try (Locks.Held unused = jobs.home().locks().lock("indexer")) {
      purgeWhatIsGone();
      Set<UUID> aips = new LinkedHashSet<>(behind().stream().map(IndexStamps.Stamp::aip).toList());
      if (effort.retries()) {
        try (IndexView view = latest.get()) {
          aips.addAll(unreached(view));
        }
      }
      return aips.isEmpty()
          ? List.of()
          : new Indexer(jobs, latest, texts, effort.goesOn()).index(List.copyOf(aips));
    }
  }

  private void purgeWhatIsGone() throws IOException {
    try (IndexView view = latest.get()) {
      Set<UUID> gone = new HashSet<>(view.stamps().keySet());
      jobs.journal().transfers().held().forEach(gone::remove);
      for (UUID aip : gone) {
        folder.purge(aip);
      }
    }
  }

  private Set<UUID> unreached(IndexView view) throws IOException {
    Set<UUID> aips = new HashSet<>();
    IndexSearcher searcher = view.searcher();
    Query unreached = SearchRun.withGap(Set.of(FileText.Gap.UNREACHABLE));
    if (searcher.count(unreached) > 0) {
      new Sieve(
              searcher,
              new AccessCheck(jobs, view.stamps(), memory, Optional.empty()),
              SearchRequest.of(SearchRequest.Viewer.STAFF, ""))
          .run(
              searcher.createWeight(searcher.rewrite(unreached), ScoreMode.COMPLETE_NO_SCORES, 1),
              segment -> (document, aip, open, scorer) -> aips.add(aip));
    }
    aips.removeIf(jobs.journal().reingests()::hasBegun);
    return aips;
  }

  /** The next catching up makes it anew. */
  public void clear() throws IOException {
    try (Locks.Held unused = jobs.home().locks().lock("indexer")) {
      folder.clear();
    }
  }

  @Override
  public void close() throws IOException {
    latest.close();
  }
}
