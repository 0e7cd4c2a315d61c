package org.serai.support.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;

/** Splits a command line into words by POSIX quoting, without expanding anything. */
public final class ShellWords {
  private static final Pattern PIECE =
      Pattern.compile(
          "(\\s++|\\\\\n)|'([^']*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"|\\\\(.)|([^\\s'\"\\\\]++)",
          Pattern.DOTALL);

  private ShellWords() {}

  public static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    Matcher piece = PIECE.matcher(line);
    StringBuilder word = null;
    for (int at = 0; at < line.length(); at = piece.end()) {
      if (!piece.region(at, line.length()).lookingAt()) {
        throw new InvalidInput("a quotation mark is opened and never closed");
      }
      if (piece.group(1) == null) {
        word = (word == null ? new StringBuilder() : word).append(unquote(piece));
      } else if (word != null && piece.group(1).isBlank()) {
        words.add(word.toString());
        word = null;
      }
    }
    if (word != null) {
      words.add(word.toString());
    }
    return words;
  }

  private static String unquote(Matcher piece) {
    if (piece.group(3) != null) {
      return piece.group(3).replaceAll("\\\\([$`\"\\\\])|\\\\\n", "$1");
    }
    return Stream.of(piece.group(2), piece.group(4), piece.group(5))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }

  /**
   * The command line of a Bash pipeline that fails if any part does. The arguments are $0 onwards.
   */
  public static List<String> pipeline(String script, String first, List<String> others) {
    return Stream.concat(
            Stream.of("/bin/bash", "-o", "pipefail", "-c", script, first), others.stream())
        .toList();
  }
}
