package org.serai.support.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The two code pages in which spreadsheets save Western text. No byte tells them apart, so the
 * words must.
 */
public enum WesternCodePage {
  WINDOWS("windows-1252", "Windows-1252"),
  MAC("x-MacRoman", "Mac OS Roman");

  private static final String LOWER = "[\\p{Ll}&&[^\\x00-\\x7f]]";
  private static final String UPPER = "[\\p{Lu}&&[^\\x00-\\x7f]]";

  private static final Pattern SMALL_LETTER = Pattern.compile(LOWER);

  /** What no Western language writes, and what a wrong reading therefore shows. */
  private static final Pattern ODD =
      Pattern.compile(
          String.join(
              "|",
              "\\ufffd",
              UPPER + "(?=\\d)",
              "\\p{Ll}" + UPPER,
              "\\p{L}" + UPPER + "(?=\\p{Ll})",
              "(?<!\\p{L})" + UPPER + "(?=\\p{Lu}\\p{Ll})",
              "(?<=\\p{Lu}{2})[" + LOWER + "&&[^ß]]",
              LOWER + "(?=\\p{Lu})",
              "(?<=\\p{L})[^\\x00-\\x7f\\p{L}’´–—…·\\u00a0\\u00ad](?=\\p{L})",
              "(?<=\\p{L}\\p{Ll})(?<![qQ]u|ll)’(?!(?:s|t|d|ll|re|ve|m|n)\\b)(?=\\p{Ll})",
              "(?<=\\p{Ll})[–—](?=\\p{Ll}{1,2}(?!\\p{L}))",
              "(?<=\\p{Ll})[†‡‰‹ˆ˜ƒ•]",
              "(?<=[B-DF-HJ-NP-TV-Zb-df-hj-np-tv-z])[šŠ](?=[b-df-hj-np-tv-z]{2}|[b-df-hj-np-tv-z]\\b)",
              "(?<!\\p{L})[‡ˆ˜ƒŽŸÐÑÒÓÔÕñ](?!\\p{L})",
              "(?<![\\p{L}\\d])[Ÿ‡ˆ˜ƒ](?=\\p{Ll})"));

  private final String charset;
  private final String label;

  WesternCodePage(String charset, String label) {
    this.charset = charset;
    this.label = label;
  }

  /** The likelier for these lines, which have one character for each byte. */
  static WesternCodePage of(List<String> lines) {
    long windows = WINDOWS.count(ODD, lines);
    long mac = MAC.count(ODD, lines);
    // Only a Mac ends its lines with a carriage return alone.
    boolean savedOnMac =
        lines.stream().noneMatch(line -> line.endsWith("\n"))
            && lines.stream().anyMatch(line -> line.endsWith("\r"));
    boolean fitsWindows = lines.stream().allMatch(line -> WINDOWS.read(line).isPresent());
    if (savedOnMac) {
      return mac < windows
              || (mac == windows
                  && MAC.count(SMALL_LETTER, lines) >= WINDOWS.count(SMALL_LETTER, lines))
          ? MAC
          : WINDOWS;
    }
    return mac < windows && (fitsWindows || mac == 0) ? MAC : WINDOWS;
  }

  private long count(Pattern wanted, List<String> lines) {
    return lines.stream()
        .map(line -> line.getBytes(ISO_8859_1))
        .filter(bytes -> SavedText.strictly(bytes, UTF_8).isEmpty())
        .map(bytes -> new String(bytes, Charset.forName(charset)))
        .mapToLong(text -> wanted.matcher(text).results().count())
        .sum();
  }

  Optional<String> read(String line) {
    return SavedText.strictly(line.getBytes(ISO_8859_1), Charset.forName(charset));
  }

  public String label() {
    return label;
  }
}
