package org.serai.preserve.examine;

import static java.util.stream.Collectors.joining;

import java.io.Writer;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.transfer.SensitiveHit;

/**
 * Looks through a stream of text for card numbers, e-mail addresses and US social security numbers.
 */
final class SensitiveData extends Writer {
  private static final int WINDOW = 65_536;
  private static final int OVERLAP = 800;
  private static final int CONTEXT_CHARS = 80;
  private static final int CONTEXT_WORDS = 4;
  private static final int MOST_OF_A_KIND = 20;
  private static final Pattern CANDIDATE =
      Pattern.compile(
          "(?<![\\w.%+-])(?<mail>[\\w.%+-]{1,64}+@(?:[A-Za-z0-9-]{1,63}+\\.){1,8}[A-Za-z]{2,24})"
              + "|(?<!\\d|\\d-)(?<ssn>(?!000|666|9)\\d{3}(?<gap>[- .]?)(?!00)\\d{2}\\k<gap>(?!0000)\\d{4})(?!-?\\d)"
              + "|(?<!\\d|\\d\\.|\\d[a-f]|\\b0,)(?<card>[2-6]\\d{3}(?:\\d{9,15}|[ -]{0,2}\\d{4}[ -]{0,2}\\d{4}[ -]{0,2}\\d{4}|(?:\\.\\d{4}){3}|[ -]\\d{6}[ -]\\d{4,5}))(?!\\d|[a-f]{1,6}\\d)");

  /** One long number in ten passes the checksum, so it must also fit a card issuer's scheme. */
  private static final Pattern ISSUED =
      Pattern.compile(
          "(?:[45]\\d|6\\d|35|2[2-7])\\d{14}|(?:4\\d|62)\\d{17}|3[47]\\d{13}|3[0689]\\d{12}");

  private static final Pattern NAMES_A_CARD = Pattern.compile("(?i)\\b(card|visa|maestro)\\b");
  private static final Pattern NAMES_AN_SSN =
      Pattern.compile("(?i)\\bSSNs?\\b|\\bSS ?#|\\bsoc(ial|\\.)? ?sec");
  private static final Pattern GROUPS_BEFORE = Pattern.compile("\\b(\\d{4} +){2,4}\\z");
  private static final Pattern GROUPS_AFTER = Pattern.compile("^( +\\d{4}\\b){2,4}");
  private static final Pattern NUMBER_BEFORE = Pattern.compile("\\d $");
  private static final Pattern NUMBER_AFTER = Pattern.compile("^ \\d");

  /** The hits are the first few of each kind. */
  record Found(List<Count> counts, List<SensitiveHit> hits) {
    boolean holds() {
      return counts.stream().anyMatch(count -> count.kind().holds());
    }

    String summary() {
      return counts.stream()
          .map(count -> count.kind().words() + ": " + count.number())
          .collect(joining(", "));
    }
  }

  record Count(SensitiveHit.Kind kind, long number) {}

  private final StringBuilder window = new StringBuilder();
  private final Map<SensitiveHit.Kind, Long> counts = new EnumMap<>(SensitiveHit.Kind.class);
  private final Set<SensitiveHit> hits = new LinkedHashSet<>();
  private int scanned;

  @Override
  public void write(char[] text, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      // Word processors and OCR write other dashes and spaces than a keyboard does.
      char each = text[i];
      window.append(
          Character.isSpaceChar(each)
              ? ' '
              : Character.getType(each) == Character.DASH_PUNCTUATION ? '-' : each);
    }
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
      // A near miss, such as a year and the start of a card number, must not use up the hit.
      int from = judge(match) ? match.end() : match.start() + 1;
      next = Math.max(limit, from);
      match.region(from, window.length());
    }
    scanned = Math.min(CONTEXT_CHARS, next);
    window.delete(0, next - scanned);
  }

  private boolean judge(Matcher match) {
    String text = match.group();
    String digits = text.replaceAll("\\D", "");
    String before = window.substring(Math.max(0, match.start() - CONTEXT_CHARS), match.start());
    String after =
        window.substring(match.end(), Math.min(window.length(), match.end() + CONTEXT_CHARS));
    if (match.group("mail") != null) {
      add(
          SensitiveHit.Kind.EMAIL_ADDRESS,
          before,
          mask(text.charAt(0) + "***") + "@***" + text.substring(text.lastIndexOf('.')),
          after);
    } else if (match.group("ssn") != null && isLikelySsn(match.group("gap"), before, after)) {
      add(SensitiveHit.Kind.SOCIAL_SECURITY_NUMBER, before, "***-**-" + digits.substring(5), after);
    } else if (match.group("card") != null && isLikelyCard(text, before, after)) {
      add(
          SensitiveHit.Kind.CARD_NUMBER,
          before,
          "*".repeat(digits.length() - 4) + digits.substring(digits.length() - 4),
          after);
    } else {
      return false;
    }
    return true;
  }

  /** In a long row of four-digit numbers, as a table has them, some four pass by chance. */
  private static boolean isLikelyCard(String text, String before, String after) {
    String digits = text.replaceAll("\\D", "");
    if (NAMES_A_CARD.matcher(before).find()) {
      return passesLuhn(digits);
    }
    return isIssued(digits)
        && (!text.contains(" ")
            || Stream.of(GROUPS_BEFORE.matcher(before), GROUPS_AFTER.matcher(after))
                .filter(Matcher::find)
                .allMatch(groups -> isIssued(groups.group().replace(" ", ""))));
  }

  private static boolean isIssued(String digits) {
    return ISSUED.matcher(digits).matches() && passesLuhn(digits);
  }

  /**
   * Nine bare digits, or three numbers in a row of numbers, need a word that says what they are.
   */
  private static boolean isLikelySsn(String gap, String before, String after) {
    return gap.equals("-")
        || NAMES_AN_SSN.matcher(before).find()
        || (gap.equals(" ")
            && !NUMBER_BEFORE.matcher(before).find()
            && !NUMBER_AFTER.matcher(after).find());
  }

  private static boolean passesLuhn(String digits) {
    int sum = 0;
    for (int i = 0; i < digits.length(); i++) {
      int digit = (digits.charAt(digits.length() - 1 - i) - '0') * (i % 2 + 1);
      sum += digit / 10 + digit % 10;
    }
    return sum % 10 == 0;
  }

  private void add(SensitiveHit.Kind kind, String before, String masked, String after) {
    if (counts.merge(kind, 1L, Long::sum) > MOST_OF_A_KIND) {
      return;
    }
    // The word at the far end of a full stretch may be a piece of an address.
    List<String> left =
        words(before.length() < CONTEXT_CHARS ? before : before.replaceFirst("^\\S+", ""));
    List<String> right =
        words(after.length() < CONTEXT_CHARS ? after : after.replaceFirst("\\S+$", ""));
    String context =
        String.join(" ", left.subList(Math.max(0, left.size() - CONTEXT_WORDS - 1), left.size()))
            + masked
            + String.join(" ", right.subList(0, Math.min(right.size(), CONTEXT_WORDS + 1)));
    hits.add(new SensitiveHit(kind, context.strip(), false));
  }

  /** A space at either end gives an empty word, so that it survives joining. */
  private static List<String> words(String text) {
    return List.of(mask(text).split("[\\s\\p{C}]+", -1));
  }

  /** The text without its digits and e-mail addresses. */
  static String mask(String text) {
    return text.replaceAll("[\\w.%+-]*@[\\w.-]*", "***@***").replaceAll("\\p{N}", "*");
  }

  Found found() {
    return new Found(
        counts.entrySet().stream()
            .map(count -> new Count(count.getKey(), count.getValue()))
            .toList(),
        List.copyOf(hits));
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    scan(window.length());
  }
}
