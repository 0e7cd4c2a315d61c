package org.serai.search;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.UUID;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.search.Scorer;
import org.jspecify.annotations.Nullable;

/** Counts the files that a search finds, and keeps the best. */
final class Tally implements Sieve.Takers {
  /** Of equal ones, the first in the index comes first. */
  private static final Comparator<Ranked> BEST_FIRST =
      Comparator.comparing(Ranked::score, Comparator.reverseOrder())
          .thenComparing(Ranked::document);

  private final int kept;
  private final PriorityQueue<Ranked> best = new PriorityQueue<>(BEST_FIRST.reversed());
  private final Map<String, Long> formats = new HashMap<>();
  private final Map<String, Long> years = new HashMap<>();
  private final Map<UUID, Found.Split> aips = new HashMap<>();

  /** The document's number is that in the whole index. */
  record Ranked(int document, float score, UUID aip) {}

  Tally(int kept) {
    this.kept = kept;
  }

  @Override
  public Sieve.Taker of(LeafReaderContext segment) throws IOException {
    return new Segment(segment);
  }

  /** Counts in arrays, since a map would cost more than the search. */
  private final class Segment implements Sieve.Taker {
    private static final int YEARS = 10_000;

    private final int base;
    private final SortedDocValues format;
    private final NumericDocValues year;
    private final long[] byFormat;
    private final long[] byYear = new long[YEARS];
    private @Nullable UUID lastAip;
    private long open;
    private long closed;

    Segment(LeafReaderContext segment) throws IOException {
      base = segment.docBase;
      format = DocValues.getSorted(segment.reader(), FileDocument.PUID);
      year = DocValues.getNumeric(segment.reader(), FileDocument.YEAR);
      byFormat = new long[format.getValueCount()];
    }

    @Override
    public void take(int document, UUID aip, boolean isOpen, Scorer scorer) throws IOException {
      if (!aip.equals(lastAip)) {
        endAip();
        lastAip = aip;
      }
      open += isOpen ? 1 : 0;
      closed += isOpen ? 0 : 1;
      format.advanceExact(document);
      byFormat[format.ordValue()]++;
      year.advanceExact(document);
      long changed = year.longValue();
      byYear[changed > 0 && changed < YEARS ? (int) changed : 0]++;
      if (kept > 0) {
        float score = scorer.score();
        if (best.size() < kept || score > best.element().score()) {
          best.add(new Ranked(base + document, score, aip));
          if (best.size() > kept) {
            best.remove();
          }
        }
      }
    }

    private void endAip() {
      if (lastAip != null) {
        aips.merge(lastAip, new Found.Split(open, closed), Found.Split::and);
      }
      open = 0;
      closed = 0;
    }

    @Override
    public void endSegment() throws IOException {
      endAip();
      for (int i = 0; i < byFormat.length; i++) {
        if (byFormat[i] > 0) {
          formats.merge(format.lookupOrd(i).utf8ToString(), byFormat[i], Long::sum);
        }
      }
      for (int i = 0; i < YEARS; i++) {
        if (byYear[i] > 0) {
          years.merge(i == 0 ? SearchRequest.UNKNOWN : Integer.toString(i), byYear[i], Long::sum);
        }
      }
    }
  }

  List<Ranked> best() {
    return best.stream().sorted(BEST_FIRST).toList();
  }

  Found with(List<Hit> hits) {
    return new Found(hits, formats, years, aips);
  }
}
