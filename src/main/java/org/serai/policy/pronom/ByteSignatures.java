package org.serai.policy.pronom;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.byteseek.matcher.bytes.ByteMatcher;
import net.byteseek.matcher.sequence.SequenceMatcher;
import org.jspecify.annotations.Nullable;
import uk.gov.nationalarchives.droid.core.IdentificationRequestByteReaderAdapter;
import uk.gov.nationalarchives.droid.core.interfaces.IdentificationRequest;
import uk.gov.nationalarchives.droid.core.interfaces.IdentificationResultCollection;
import uk.gov.nationalarchives.droid.core.interfaces.IdentificationResultImpl;
import uk.gov.nationalarchives.droid.core.signature.ByteReader;
import uk.gov.nationalarchives.droid.core.signature.droid6.ByteSequence;
import uk.gov.nationalarchives.droid.core.signature.droid6.InternalSignature;
import uk.gov.nationalarchives.droid.core.signature.droid6.SideFragment;
import uk.gov.nationalarchives.droid.core.signature.droid6.SubSequence;

/**
 * Gives DROID's own answer, but spares it the signatures that its length or its first bytes rule
 * out. Those are most of the two thousand.
 */
final class ByteSignatures {
  private final List<Candidate> candidates;

  /** The bytes that a signature needs at a fixed place, in any of some forms. */
  private record Needed(int offset, List<ByteMatcher[]> alternatives) {
    boolean isRuledOutBy(String start) {
      for (ByteMatcher[] bytes : alternatives) {
        if (mayBe(bytes, start)) {
          return false;
        }
      }
      return true;
    }

    private boolean mayBe(ByteMatcher[] bytes, String start) {
      for (int i = 0; i < bytes.length && offset + i < start.length(); i++) {
        if (!bytes[i].matches((byte) start.charAt(offset + i))) {
          return false;
        }
      }
      return true;
    }
  }

  private record Candidate(InternalSignature signature, @Nullable Needed needed, int shortest) {
    boolean mayFit(String start, long size) {
      return size >= shortest && (needed == null || !needed.isRuledOutBy(start));
    }
  }

  ByteSignatures(List<InternalSignature> signatures) {
    candidates =
        signatures.stream()
            .map(each -> new Candidate(each, neededBy(each), shortestFor(each)))
            .toList();
  }

  private static int shortestFor(InternalSignature signature) {
    return signature.getByteSequences().stream()
        .flatMap(sequence -> sequence.getSubSequences().stream())
        .mapToInt(part -> part.getAnchorMatcher().length())
        .reduce(1, Math::max);
  }

  private static @Nullable Needed neededBy(InternalSignature signature) {
    for (ByteSequence sequence : signature.getByteSequences()) {
      SubSequence first = sequence.getSubSequences().get(0);
      if (sequence.getReference().equals("BOFoffset")
          && first.getMinSeqOffset() == first.getMaxSeqOffset()) {
        // DROID looks for the anchor first, through up to a megabyte, and only then at what must
        // precede it.
        List<List<SideFragment>> before = first.getLeftFragments();
        Stream<SequenceMatcher> outermost =
            before.isEmpty()
                ? Stream.of(first.getAnchorMatcher())
                : before.get(before.size() - 1).stream().map(SideFragment::getMatcher);
        return new Needed(
            first.getMinSeqOffset(),
            outermost
                .map(
                    bytes ->
                        IntStream.range(0, Math.min(16, bytes.length()))
                            .mapToObj(bytes::getMatcherForPosition)
                            .toArray(ByteMatcher[]::new))
                .toList());
      }
    }
    return null;
  }

  /** The start is the first bytes of the file, one character for each. */
  IdentificationResultCollection match(
      IdentificationRequest<?> request, String start, long scanBytes) {
    IdentificationResultCollection hits = new IdentificationResultCollection(request);
    ByteReader reader = new IdentificationRequestByteReaderAdapter(request);
    for (Candidate each : candidates) {
      if (each.mayFit(start, request.size()) && each.signature().matches(reader, scanBytes)) {
        for (int i = 0; i < each.signature().getNumFileFormats(); i++) {
          IdentificationResultImpl hit = new IdentificationResultImpl();
          hit.setPuid(each.signature().getFileFormat(i).getPUID());
          hits.addResult(hit);
        }
      }
    }
    return hits;
  }
}
