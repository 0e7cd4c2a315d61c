package org.serai.rights;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.serai.support.text.Spelling;
import org.serai.support.text.Table;

/** The header of a rights.csv: which columns are Serai's, and which are extra. */
final class RightsColumns {
  /** A column about one of these may be meant to close a file, so it cannot be passed over. */
  private static final Map<String, String> MEANINGS =
      new TreeMap<>(
          Map.of(
              "acts?|action|grant",
              "grant_act",
              "restrict\\w*",
              "grant_restriction",
              "start\\w*|begin\\w*",
              "grant_start_date",
              "end|ends|until|expir\\w*|embargo\\w*",
              "grant_end_date"));

  private final Table.Row header;
  private final Map<String, Integer> known = new HashMap<>();
  private final List<Integer> extra = new ArrayList<>();
  private final List<String> mistakes = new ArrayList<>();

  RightsColumns(Table.Row header) {
    this.header = header;
    List<String> keys = header.cells().stream().map(Table::key).toList();
    for (int i = 0; i < keys.size(); i++) {
      String key = keys.get(i);
      if (RightsCsv.COLUMNS.contains(key)) {
        if (known.putIfAbsent(key, i) != null) {
          mistakes.add("the column " + key + " is there twice");
        }
      } else if (!key.isEmpty()) {
        Optional<String> meant = meantBy(key, keys);
        if (meant.isPresent()) {
          mistakes.add(
              "unknown column \"" + header.cell(i) + "\" (did you mean \"" + meant.get() + "\"?)");
        } else {
          extra.add(i);
        }
      }
    }
    Stream.of("file", "basis")
        .filter(needed -> !known.containsKey(needed))
        .forEach(needed -> mistakes.add("there is no column " + needed));
  }

  /** A second note is harmless, but a second of the columns that decide is not. */
  private static Optional<String> meantBy(String key, List<String> present) {
    return RightsCsv.COLUMNS.stream()
        .filter(
            column ->
                !present.contains(column)
                    || column.matches("grant_(act|restriction)|.*(start|end)_date"))
        .filter(column -> Spelling.isSlipOf(key.replace("_", ""), column.replace("_", "")))
        .min(Comparator.comparingInt(column -> Spelling.distance(key, column)))
        .or(
            () ->
                Stream.of(key.split("[^\\p{L}]+", -1))
                    .flatMap(
                        word ->
                            MEANINGS.entrySet().stream()
                                .filter(meaning -> word.matches(meaning.getKey()))
                                .map(Map.Entry::getValue))
                    .reduce((first, last) -> last)
                    .filter(column -> !key.matches("action.*") || !present.contains(column)));
  }

  List<String> mistakes() {
    return mistakes;
  }

  boolean isUsable() {
    return known.containsKey("file") && known.containsKey("basis");
  }

  /** The index of a column, or -1. */
  int index(String column) {
    return known.getOrDefault(column, -1);
  }

  List<Integer> extra() {
    return extra;
  }

  String name(int index) {
    return header.cell(index);
  }

  int size() {
    return header.cells().size();
  }
}
