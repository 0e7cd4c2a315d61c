package org.serai.preserve.proof;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.support.disk.Names;

/**
 * Looks for each paragraph of a source in the text of its copy. Layout moves, wraps and repeats
 * text, so it goes by words and pairs of words, in any order.
 */
final class TextComparison {
  /** Scripts without spaces count a character as a word. */
  private static final Pattern WORD =
      Pattern.compile(
          "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}\\p{IsTibetan}]|[\\p{L}\\p{N}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]]+");

  private static final Pattern UNSEEN = Pattern.compile("[\\p{M}\\p{Cf}\\u0640]");

  /** Their letters are drawn in another order than they are written. */
  private static final Pattern REORDERED = Pattern.compile("[\\u0590-\\u08FF\\u0900-\\u0DFF]");

  /** Searching the whole text is slow, so a copy that needs it more often has simply lost text. */
  private static final int MOST_SEARCHES = 5000;

  /** Readers differ by a few words in a long text, as over a field or a list's numbers. */
  private static final int FEW_WORDS = 10;

  private static final int QUOTED_WORDS = 8;
  private static final int MOST_QUOTED = 5;

  private final Set<String> known = new HashSet<>();
  private final StringBuilder run = new StringBuilder();
  private String previous = "";
  private int searches;

  private TextComparison() {}

  static void compare(
      Path source, Path copy, List<String> withheld, boolean rough, CopyAccount account)
      throws IOException {
    if (Files.mismatch(source, copy) < 0) {
      account.agrees("text identical");
      return;
    }
    TextComparison comparison = new TextComparison();
    try (BufferedReader lines = open(copy)) {
      Stream.concat(lines.lines(), withheld.stream()).forEach(comparison::learn);
    }
    try (BufferedReader lines = open(source)) {
      comparison.search(lines, rough, account);
    }
  }

  /** Bytes that are not UTF-8 become replacement characters, and no failure. */
  private static BufferedReader open(Path text) throws IOException {
    return new BufferedReader(new InputStreamReader(Files.newInputStream(text), UTF_8));
  }

  private void learn(String line) {
    for (String word : words(line)) {
      known.add(word);
      known.add(previous + word);
      run.append(word);
      previous = word;
    }
  }

  private void search(BufferedReader lines, boolean rough, CopyAccount account) throws IOException {
    long total = 0;
    long lost = 0;
    List<String> quotes = new ArrayList<>();
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      List<String> words = words(line);
      int missing = missing(words);
      total += words.size();
      lost += missing;
      if (missing > 0 && quotes.size() < MOST_QUOTED) {
        quotes.add(
            "\"" + Names.fit(line.strip().replaceAll("\\s+", " "), QUOTED_WORDS * 10) + "\"");
      }
    }
    String evidence = lost + " of " + total + " words not found, in " + String.join(", ", quotes);
    if (lost == 0) {
      account.agrees("text of " + total + " words");
    } else if (lost * 2 > total && !rough) {
      account.wrong("most of the text is missing or garbled in the copy", evidence);
    } else {
      account.lacks(
          lost + (lost == 1 ? " word" : " words") + " of the text",
          evidence,
          lost > FEW_WORDS || lost * 20 > total);
    }
  }

  /** A paragraph is gone as a whole if its words stand in the copy only in other company. */
  private int missing(List<String> words) {
    int pairs = 0;
    int strange = 0;
    for (int i = 1; i < words.size(); i++) {
      String pair = words.get(i - 1) + words.get(i);
      if (!REORDERED.matcher(pair).find()) {
        pairs++;
        strange += has(pair) ? 0 : 1;
      }
    }
    return pairs > 2 && strange * 2 > pairs
        ? words.size()
        : (int) words.stream().filter(word -> !has(word)).count();
  }

  private boolean has(String text) {
    if (known.contains(text)) {
      return true;
    }
    if (++searches > MOST_SEARCHES) {
      return false;
    }
    return REORDERED.matcher(text).find()
        ? text.codePoints().allMatch(letter -> run.indexOf(Character.toString(letter)) >= 0)
        : run.indexOf(text) >= 0;
  }

  private static List<String> words(String line) {
    String plain =
        UNSEEN
            .matcher(java.text.Normalizer.normalize(line, java.text.Normalizer.Form.NFKD))
            .replaceAll("");
    return WORD.matcher(plain.toUpperCase(Locale.ROOT)).results().map(MatchResult::group).toList();
  }
}
