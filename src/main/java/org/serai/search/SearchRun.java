package org.serai.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.serai.journal.Page;
import org.serai.transfer.Entry;

/** One search of one view of the index. */
final class SearchRun {
  /** A whole list gives this many in order of merit, and the rest as they were indexed. */
  private static final int RANKED = 1000;

  private final IndexSearcher searcher;
  private final AccessCheck access;
  private final SearchRequest request;
  private final Sieve sieve;
  private final Weight query;

  SearchRun(IndexSearcher searcher, AccessCheck access, SearchRequest request) throws IOException {
    this.searcher = searcher;
    this.access = access;
    this.request = request;
    this.sieve = new Sieve(searcher, access, request);
    this.query = searcher.createWeight(searcher.rewrite(queryOf(request)), ScoreMode.COMPLETE, 1);
  }

  private static Query queryOf(SearchRequest request) {
    BooleanQuery.Builder all =
        new BooleanQuery.Builder()
            .add(new QueryText(request.viewer()).read(request.words()), BooleanClause.Occur.MUST);
    Consumer<Query> only = filter -> all.add(filter, BooleanClause.Occur.FILTER);
    request
        .aips()
        .ifPresent(
            aips ->
                only.accept(
                    new TermInSetQuery(
                        FileDocument.AIP,
                        aips.stream().map(aip -> new BytesRef(aip.toString())).toList())));
    request
        .format()
        .ifPresent(format -> only.accept(new TermQuery(new Term(FileDocument.PUID, format))));
    request.year().ifPresent(year -> only.accept(new TermQuery(new Term(FileDocument.YEAR, year))));
    if (request.viewer() == SearchRequest.Viewer.READER) {
      only.accept(new TermQuery(new Term(FileDocument.MARK, FileDocument.RECORD)));
    } else if (request.unread()) {
      only.accept(withGap(EnumSet.complementOf(EnumSet.of(FileText.Gap.NONE))));
    }
    return all.build();
  }

  static Query withGap(Set<FileText.Gap> gaps) {
    return new TermInSetQuery(
        FileDocument.MARK, gaps.stream().map(gap -> new BytesRef(gap.name())).toList());
  }

  Found page(Page page) throws IOException {
    Tally tally = new Tally((int) page.offset() + page.size());
    sieve.run(query, tally);
    List<Hit> hits = new ArrayList<>();
    for (Tally.Ranked each : page.of(tally.best())) {
      hit(each.document(), each.aip()).ifPresent(hits::add);
    }
    return tally.with(hits);
  }

  void each(SearchIndex.HitReader reader) throws IOException {
    Tally tally = new Tally(RANKED);
    sieve.run(query, tally);
    Set<Integer> given = new HashSet<>();
    for (Tally.Ranked each : tally.best()) {
      given.add(each.document());
      give(each.document(), each.aip(), reader);
    }
    if (given.size() == RANKED) {
      sieve.run(
          query,
          segment ->
              (document, aip, open, scorer) -> {
                if (!given.contains(segment.docBase + document)) {
                  give(segment.docBase + document, aip, reader);
                }
              });
    }
  }

  private void give(int document, UUID aip, SearchIndex.HitReader reader) throws IOException {
    Optional<Hit> hit = hit(document, aip);
    if (hit.isPresent()) {
      reader.take(hit.get());
    }
  }

  /** The gate is asked once more, about this file itself. */
  private Optional<Hit> hit(int document, UUID aip) throws IOException {
    List<LeafReaderContext> segments = searcher.getIndexReader().leaves();
    LeafReaderContext segment = segments.get(ReaderUtil.subIndex(document, segments));
    int inSegment = document - segment.docBase;
    Optional<Entry> original =
        access.find(
            aip, Sieve.uuidOf(DocValues.getBinary(segment.reader(), FileDocument.FILE), inSegment));
    AccessCheck.Answer answer = access.on(aip, original);
    if (!sieve.admits(answer)) {
      return Optional.empty();
    }
    Document stored = segment.reader().storedFields().document(inSegment);
    return Optional.of(
        new Hit(
            aip,
            original.orElseThrow(),
            answer == AccessCheck.Answer.OPEN,
            Snippet.of(stored, query.matches(segment, inSegment), request.viewer()),
            request.viewer() == SearchRequest.Viewer.STAFF
                ? FileText.Gap.valueOf(stored.get(FileDocument.GAP)).words
                : ""));
  }
}
