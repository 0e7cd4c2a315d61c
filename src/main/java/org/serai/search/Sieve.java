package org.serai.search;

import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;

/** Goes through the documents that a query finds, and passes on those that the request may see. */
final class Sieve {
  private static final int MOST_REMEMBERED = 10_000;

  private final IndexSearcher searcher;
  private final AccessCheck access;
  private final Set<AccessCheck.Answer> admitted;

  /** Is told of each document of one segment. */
  interface Taker {
    void take(int document, UUID aip, boolean open, Scorer scorer) throws IOException;

    default void endSegment() throws IOException {}
  }

  @FunctionalInterface
  interface Takers {
    Taker of(LeafReaderContext segment) throws IOException;
  }

  Sieve(IndexSearcher searcher, AccessCheck access, SearchRequest request) {
    this.searcher = searcher;
    this.access = access;
    this.admitted = EnumSet.of(AccessCheck.Answer.OPEN, AccessCheck.Answer.CLOSED);
    request
        .open()
        .ifPresent(
            open -> admitted.remove(open ? AccessCheck.Answer.CLOSED : AccessCheck.Answer.OPEN));
    if (request.viewer() == SearchRequest.Viewer.READER) {
      admitted.remove(AccessCheck.Answer.CLOSED);
    }
  }

  boolean admits(AccessCheck.Answer answer) {
    return admitted.contains(answer);
  }

  void run(Weight query, Takers takers) throws IOException {
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      Scorer scorer = query.scorer(segment);
      if (scorer != null) {
        run(segment.reader(), scorer, takers.of(segment));
      }
    }
  }

  private void run(LeafReader segment, Scorer scorer, Taker taker) throws IOException {
    Bits live = segment.getLiveDocs();
    SortedDocValues groups = DocValues.getSorted(segment, FileDocument.GROUP);
    BinaryDocValues files = DocValues.getBinary(segment, FileDocument.FILE);
    int last = -1;
    UUID aip = new UUID(0, 0);
    AccessCheck.Answer ofGroup = AccessCheck.Answer.GONE;
    Map<Integer, Asked> asked = new HashMap<>();
    DocIdSetIterator documents = scorer.iterator();
    for (int document = documents.nextDoc();
        document != DocIdSetIterator.NO_MORE_DOCS;
        document = documents.nextDoc()) {
      if ((live != null && !live.get(document)) || !groups.advanceExact(document)) {
        continue;
      }
      if (groups.ordValue() != last) {
        last = groups.ordValue();
        Asked known = asked.get(last);
        if (known == null) {
          Group group = Group.of(groups.lookupOrd(last).utf8ToString());
          known = new Asked(group.aip(), access.on(group));
          if (asked.size() > MOST_REMEMBERED) {
            asked.clear();
          }
          asked.put(last, known);
        }
        aip = known.aip();
        ofGroup = known.answer();
      }
      AccessCheck.Answer answer =
          ofGroup == AccessCheck.Answer.ASK_FOR_EACH
              ? access.on(aip, access.find(aip, uuidOf(files, document)))
              : ofGroup;
      if (admits(answer)) {
        taker.take(document, aip, answer == AccessCheck.Answer.OPEN, scorer);
      }
    }
    taker.endSegment();
  }

  private record Asked(UUID aip, AccessCheck.Answer answer) {}

  static UUID uuidOf(BinaryDocValues files, int document) throws IOException {
    files.advanceExact(document);
    return UUID.fromString(files.binaryValue().utf8ToString());
  }
}
