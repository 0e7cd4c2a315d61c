package org.serai.journal;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Locale;
import org.serai.support.disk.TrueNames;

/** Pieces of queries. */
final class Search {
  private Search() {}

  static String fold(String text) {
    return TrueNames.nfc(text).toLowerCase(Locale.ROOT);
  }

  /** A pattern that finds the words literally, for {@code LIKE ? ESCAPE '!'}. */
  static String like(String words) {
    return "%" + fold(words.strip()).replaceAll("[!%_]", "!$0") + "%";
  }

  static String in(String column, Collection<? extends Enum<?>> values) {
    return values.stream()
        .map(value -> "'" + value.name() + "'")
        .collect(joining(", ", column + " IN (", ")"));
  }
}
