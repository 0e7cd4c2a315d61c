package org.serai.policy;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.serai.finding.InvalidInput;

/**
 * How to know a format that PRONOM lacks: a regular expression over a file's first bytes, each read
 * as one character.
 *
 * @param outranks the more general formats that PRONOM takes such a file for
 */
record LocalSignature(String formatId, Pattern pattern, Set<String> outranks) {
  private static final int BYTES = 4096;

  static Optional<LocalSignature> of(Item format) {
    return format
        .node()
        .field("signature")
        .map(
            text ->
                new LocalSignature(
                    format.id(),
                    text.as(LocalSignature::compile),
                    Formats.expand(format.node(), "outranks")));
  }

  private static Pattern compile(String expression) {
    try {
      return Pattern.compile(expression, Pattern.DOTALL);
    } catch (PatternSyntaxException e) {
      throw new InvalidInput("the signature is no regular expression: " + e.getDescription());
    }
  }

  boolean matches(String start, List<String> pronomMatches) {
    return outranks.containsAll(pronomMatches)
        && pattern.matcher(start).region(0, Math.min(BYTES, start.length())).lookingAt();
  }
}
