package org.serai.support.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds what a person probably meant. */
public final class Spelling {
  private Spelling() {}

  /** A hint to append to a message, or an empty string if nothing is close. */
  public static String hint(String typed, Collection<String> known) {
    return known.stream()
        .filter(candidate -> isClose(typed, candidate, Math.min(3, 1 + typed.length() / 4)))
        .min(Comparator.comparingInt(candidate -> distance(typed, candidate)))
        .map(candidate -> " (did you mean \"" + candidate + "\"?)")
        .orElse("");
  }

  public static boolean isClose(String a, String b, int edits) {
    return Math.abs(a.length() - b.length()) <= edits && distance(a, b) <= edits;
  }

  /** Whether a word is another with a slip of the finger. Short words allow only one. */
  public static boolean isSlipOf(String typed, String word) {
    return isClose(typed, word, Math.min(3, Math.max(1, word.length() / 3)))
        || (isClose(typed, word, 2)
            && Arrays.equals(typed.chars().sorted().toArray(), word.chars().sorted().toArray()));
  }

  public static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
