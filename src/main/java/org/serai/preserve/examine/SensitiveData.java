package org.serai.preserve.examine;

import static java.util.stream.Collectors.joining;

import java.io.Writer;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Looks through a stream of text for card numbers, e-mail addresses and US social security numbers.
 */
final class SensitiveData extends Writer {
  private static final int WINDOW = 65_536;
  private static final int OVERLAP = 400;
  private static final int MAX_SHOWN = 100;
  private static final Pattern CANDIDATE =
      Pattern.compile(
          "(?<![\\w.%+-])(?<mail>[\\w.%+-]{1,64}+@(?:[A-Za-z0-9-]{1,63}+\\.){1,8}[A-Za-z]{2,24})"
              + "|(?<![\\d-])(?<ssn>(?!000|666|9)\\d{3}([- ])(?!00)\\d{2}\\3(?!0000)\\d{4})(?![\\d-])"
              + "|(?<![\\d.])(?<card>[2-6]\\d{3}(?:\\d{9,15}|([ -])\\d{4}\\5\\d{4}\\5\\d{4}|[ -]\\d{6}[ -]\\d{4,5}))(?!\\d)");

  private final StringBuilder window = new StringBuilder();
  private final Map<String, Long> counts = new TreeMap<>();
  private final Set<String> shown = new LinkedHashSet<>();
  private int scanned;

  @Override
  public void write(char[] text, int offset, int length) {
    window.append(text, offset, length);
    if (window.length() > WINDOW) {
      scan(window.length() - OVERLAP);
    }
  }

  /** Takes the matches that start before the limit; later ones may not be whole yet. */
  private void scan(int limit) {
    Matcher match =
        CANDIDATE.matcher(window).useTransparentBounds(true).region(scanned, window.length());
    int next = limit;
    while (match.find() && match.start() < limit) {
      String text = match.group();
      String digits = text.replaceAll("\\D", "");
      if (match.group("mail") != null) {
        add("e-mail address", text.charAt(0) + "***@***" + text.substring(text.lastIndexOf('.')));
      } else if (match.group("ssn") != null) {
        add("social security number", "***-**-" + digits.substring(5));
      } else if (passesLuhn(digits)) {
        add("card number", "*".repeat(digits.length() - 4) + digits.substring(digits.length() - 4));
      }
      next = Math.max(limit, match.end());
    }
    scanned = Math.min(1, next);
    window.delete(0, next - scanned);
  }

  private static boolean passesLuhn(String digits) {
    int sum = 0;
    for (int i = 0; i < digits.length(); i++) {
      int digit = (digits.charAt(digits.length() - 1 - i) - '0') * (i % 2 + 1);
      sum += digit / 10 + digit % 10;
    }
    return sum % 10 == 0;
  }

  private void add(String kind, String masked) {
    counts.merge(kind, 1L, Long::sum);
    if (shown.size() < MAX_SHOWN) {
      shown.add(kind + "\t" + masked);
    }
  }

  /** A line of counts, then a masked line for each find. Empty if there is none. */
  String report() {
    return counts.isEmpty()
        ? ""
        : counts.entrySet().stream()
                .map(count -> count.getKey() + ": " + count.getValue())
                .collect(joining(", "))
            + "\n"
            + String.join("\n", shown)
            + "\n";
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    scan(window.length());
  }
}
