package org.serai.job;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts what a tool said about a file into an archivist's words. */
public final class PlainCause {
  private record Known(Pattern said, String words) {
    Known(String said, String words) {
      this(Pattern.compile(said, Pattern.CASE_INSENSITIVE), words);
    }
  }

  /** How a script gives its own plain reason. */
  private static final Pattern STATED = Pattern.compile("(?:^|\\s)cannot: (.+)$");

  /** The first that fits counts. */
  private static final List<Known> KNOWN =
      List.of(
          new Known("timed out|limits\\.\\w+-timeout", "it took longer than the time allowed"),
          new Known(
              "out of memory|cache resources exhausted", "it needs more memory than is allowed"),
          new Known("password|is encrypted", "it needs a password"),
          new Known(
              "No file trailer|premature|unexpected (end|EOF)|truncat|moov atom not found|insufficient image data|end.of.file|partial file|Can not read TIFF directory",
              "it seems to be cut short"),
          new Known("6\\.2\\.11\\.|6\\.3\\.[3-8] .*font", "one of its fonts does not meet PDF/A"),
          new Known("6\\.2\\.[34][. ]", "its colours are not defined as PDF/A demands"),
          new Known(
              "source file could not be loaded|improper image header|invalid data found|no decode delegate|decoder .* not found",
              "it is damaged, or of a kind that the tool cannot read"));

  private PlainCause() {}

  public static Optional<String> of(String toolOutput) {
    Matcher stated = STATED.matcher(toolOutput);
    if (stated.find()) {
      return Optional.of(stated.group(1));
    }
    return KNOWN.stream()
        .filter(known -> known.said().matcher(toolOutput).find())
        .map(Known::words)
        .findFirst();
  }
}
