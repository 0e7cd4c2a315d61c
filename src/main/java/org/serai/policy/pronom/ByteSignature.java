package org.serai.policy.pronom;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.byteseek.matcher.bytes.ByteMatcher;
import net.byteseek.matcher.sequence.SequenceMatcher;
import uk.gov.nationalarchives.droid.core.signature.droid6.ByteSequence;
import uk.gov.nationalarchives.droid.core.signature.droid6.InternalSignature;
import uk.gov.nationalarchives.droid.core.signature.droid6.SideFragment;
import uk.gov.nationalarchives.droid.core.signature.droid6.SubSequence;

/**
 * One of DROID's byte signatures, with what rules it out for most files without running it.
 *
 * @param shortest no shorter file can match
 * @param starts a file must have one of these at the offset, if there are any. Each character is a
 *     byte, or {@link #ANY_BYTE}.
 */
record ByteSignature(
    List<String> puids,
    int shortest,
    int offset,
    List<String> starts,
    Supplier<InternalSignature> droids) {
  private static final char ANY_BYTE = 0x100;
  private static final int LONGEST_START = 16;

  static ByteSignature of(InternalSignature signature) {
    List<String> puids =
        IntStream.range(0, signature.getNumFileFormats())
            .mapToObj(i -> signature.getFileFormat(i).getPUID())
            .toList();
    int shortest =
        signature.getByteSequences().stream()
            .flatMap(sequence -> sequence.getSubSequences().stream())
            .mapToInt(part -> part.getAnchorMatcher().length())
            .reduce(1, Math::max);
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
        return new ByteSignature(
            puids,
            shortest,
            first.getMinSeqOffset(),
            outermost.map(ByteSignature::startOf).toList(),
            () -> signature);
      }
    }
    return new ByteSignature(puids, shortest, 0, List.of(), () -> signature);
  }

  private static String startOf(SequenceMatcher bytes) {
    StringBuilder start = new StringBuilder();
    for (int i = 0; i < Math.min(LONGEST_START, bytes.length()); i++) {
      ByteMatcher matcher = bytes.getMatcherForPosition(i);
      start.append(
          matcher.getNumberOfMatchingBytes() == 1
              ? (char) (matcher.getMatchingBytes()[0] & 0xff)
              : ANY_BYTE);
    }
    return start.toString();
  }

  /** Whether a file that begins with these bytes, one character for each, may match. */
  boolean mayBeginWith(String bytes) {
    for (int i = 0; i < starts.size(); i++) {
      if (fits(starts.get(i), bytes)) {
        return true;
      }
    }
    return starts.isEmpty();
  }

  private boolean fits(String start, String bytes) {
    for (int i = 0; i < start.length() && offset + i < bytes.length(); i++) {
      if (start.charAt(i) != bytes.charAt(offset + i) && start.charAt(i) != ANY_BYTE) {
        return false;
      }
    }
    return true;
  }
}
