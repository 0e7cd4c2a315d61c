package org.serai.rights;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.serai.finding.Finding;
import org.serai.testing.Rights;

/**
 * No slip in a rights.csv opens a closed file without a refusal or a warning. The seed is fixed.
 */
class DamagedRightsTest {
  private static final LocalDate TODAY = LocalDate.of(2020, 6, 15);
  private static final List<String> FILES =
      List.of("diaries", "licensed", "embargoed", "expired", "letters");
  private static final List<String> SHORT =
      List.of(
          "file",
          "basis",
          "end_date",
          "grant_act",
          "grant_restriction",
          "grant_start_date",
          "grant_end_date",
          "grant_note");
  private static final List<String> NOTES =
      List.of(
          "", "", "Ask first", "Closed, for good", "Two\nlines", "The \"red\" box", "A 5\" reel");

  /** Each file is closed in another way. */
  private static final List<Map<String, String>> ROWS =
      List.of(
          row("objects/", "policy", "Allow", "grant_start_date", ""),
          row("diaries", "donor", "Disallow", "grant_end_date", "2090-12-31"),
          row("letters", "statute", "Conditional", "grant_end_date", ""),
          row("licensed", "license", "Allow", "end_date", "2015-01-01"),
          row("embargoed", "donor", "Allow", "grant_start_date", "2090-01-01"),
          row("expired", "donor", "Allow", "grant_end_date", "2015-01-01"));

  enum Damage {
    MOVE_ROW,
    DOUBLE_ROW,
    CUT_ROW,
    JOIN_ROWS,
    DROP_QUOTE,
    ADD_QUOTE,
    DROP_CELL,
    ADD_CELL
  }

  private static Map<String, String> row(
      String file, String basis, String restriction, String column, String date) {
    return Map.of(
        "file",
        file,
        "basis",
        basis,
        "grant_act",
        "Disseminate",
        "grant_restriction",
        restriction,
        column,
        date);
  }

  @Property(seed = "6", tries = 20_000)
  void noDamageOpensAClosedFileInSilence(@ForAll long seed, @ForAll Damage damage) {
    Random random = new Random(seed);
    String delimiter = List.of(",", ";", "\t").get(random.nextInt(3));
    List<String> rows = sheet(random, delimiter);
    RightsCsv sound = read(rows);
    assertThat(sound.findings()).isEmpty();
    assertThat(open(sound)).isEmpty();
    apply(damage, rows, random, delimiter);
    RightsCsv damaged = read(rows);
    if (damaged.findings().stream().allMatch(finding -> finding.severity() == Finding.Severity.INFO)
        && damaged.lines().stream().allMatch(line -> exists(line.file()))) {
      assertThat(open(damaged)).as(String.join("\n", rows)).isEmpty();
    }
  }

  private static List<String> sheet(Random random, String delimiter) {
    List<String> columns = new ArrayList<>(random.nextBoolean() ? SHORT : RightsCsv.COLUMNS);
    if (random.nextInt(3) == 0) {
      // The last column stays one of text: a date that is cut off there leaves no trace.
      Collections.shuffle(columns.subList(0, columns.size() - 1), random);
    }
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setQuoteMode(random.nextInt(4) == 0 ? QuoteMode.ALL : QuoteMode.MINIMAL)
            .get();
    List<String> rows = new ArrayList<>();
    for (Map<String, String> row : ROWS) {
      rows.add(
          format.format(
              columns.stream()
                  .map(
                      column ->
                          column.endsWith("note")
                              ? NOTES.get(random.nextInt(NOTES.size()))
                              : row.getOrDefault(column, ""))
                  .toArray()));
    }
    Collections.shuffle(rows, random);
    rows.add(0, format.format(columns.toArray()));
    return rows;
  }

  private static void apply(Damage damage, List<String> rows, Random random, String delimiter) {
    int at = random.nextInt(rows.size());
    String row = rows.get(at);
    switch (damage) {
      case MOVE_ROW -> rows.add(random.nextInt(rows.size()), rows.remove(at));
      case DOUBLE_ROW -> rows.add(random.nextInt(rows.size()), row);
      // Of a row that is gone altogether no reader can know, so a letter of it stays.
      case CUT_ROW ->
          rows.set(
              at,
              row.substring(
                  0,
                  random.nextInt(row.replaceFirst("(?s)(?<=\\w).*", "").length(), row.length())));
      case JOIN_ROWS ->
          rows.set(
              at == 0 ? 0 : at - 1, rows.get(at == 0 ? 0 : at - 1) + rows.remove(Math.max(1, at)));
      case DROP_QUOTE -> rows.set(at, replaceOne(row, "\"", "", random));
      case ADD_QUOTE -> rows.set(at, replaceOne(row, delimiter, delimiter + "\"", random));
      case DROP_CELL -> rows.set(at, replaceOne(row, delimiter, "", random));
      case ADD_CELL -> rows.set(at, replaceOne(row, delimiter, delimiter + delimiter, random));
    }
  }

  private static String replaceOne(String row, String old, String replacement, Random random) {
    int[] places = IntStream.range(0, row.length()).filter(i -> row.startsWith(old, i)).toArray();
    if (places.length == 0) {
      return row;
    }
    int at = places[random.nextInt(places.length)];
    return row.substring(0, at) + replacement + row.substring(at + old.length());
  }

  private static boolean exists(String path) {
    return path.strip().equals("objects/") || FILES.contains(path.strip());
  }

  private static RightsCsv read(List<String> rows) {
    return RightsCsv.read(
        String.join("\n", rows) + "\n", DateOrder.UNKNOWN, DamagedRightsTest::exists);
  }

  private static List<String> open(RightsCsv csv) {
    return FILES.stream()
        .filter(
            file ->
                Rights.onArrival(
                        csv.lines().stream()
                            .filter(line -> List.of(file, "objects/").contains(line.file().strip()))
                            .map(RightsCsv.Line::statement)
                            .toList(),
                        Rights.BY_THE_RIGHTS,
                        TODAY)
                    .isOpen())
        .toList();
  }
}
