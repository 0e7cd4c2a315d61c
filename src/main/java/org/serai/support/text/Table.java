package org.serai.support.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Names;

/**
 * A CSV file, whatever its delimiter and line ends. Every row that is not blank is the header, a
 * title or data.
 *
 * @param titles the rows above the header that cannot be data
 * @param rows the data, from above the header too: a sheet may have been sorted with its header
 */
public record Table(Row header, List<Row> titles, List<Row> rows) {
  private static final int NEAR_THE_TOP = 10;

  /** How far down a header is looked for when the rows are not kept. */
  private static final int SORTED_IN = 10_000;

  private static final Pattern WORD_BREAK = Pattern.compile("[\\h_-]+");

  /** What one kind of file looks like. */
  public interface Shape {
    /** How many of the cells are known column names; 0 if the row cannot be the header. */
    int headerScore(Row row);

    /** Whether a row above the header may be data. Only if not is it a title. */
    boolean mayBeData(Row header, Row row);

    /** Whether a line within a quoted cell is a row that the quote has taken in. */
    boolean isRow(Row header, Row line);
  }

  /** One row, numbered as a spreadsheet shows it. */
  public record Row(int number, List<String> cells) {
    /** The cell without outer spaces; empty if the row is shorter. */
    public String cell(int index) {
      return SavedText.trim(raw(index));
    }

    public String raw(int index) {
      return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    /** The cell under the first column with one of these keys. */
    public String cell(Row header, String... keys) {
      return cell(header.indexOf(keys));
    }

    /** The index of the first cell with one of these keys, or -1. */
    public int indexOf(String... keys) {
      return IntStream.range(0, cells.size())
          .filter(i -> List.of(keys).contains(key(cell(i))))
          .findFirst()
          .orElse(-1);
    }

    /** Its cells for a message. */
    public String quoted() {
      return "\"" + Names.fit(String.join(", ", cells.subList(0, width())).strip(), 200) + "\"";
    }

    /** The number of cells up to the last that holds anything. */
    public int width() {
      int width = cells.size();
      while (width > 0 && cell(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }
  }

  /** A header as code compares it: {@code " Grant Act"} is {@code grant_act}. */
  public static String key(String header) {
    return WORD_BREAK.matcher(SavedText.trim(header).toLowerCase(Locale.ROOT)).replaceAll("_");
  }

  /** The index of the first column with one of these keys, or -1. */
  public int column(String... keys) {
    return header.indexOf(keys);
  }

  /**
   * Reads a table.
   *
   * @return nothing if no row can be its header
   * @throws InvalidInput if the quotes do not pair up
   */
  public static Optional<Table> withHeader(String text, Shape shape) {
    List<CsvText> readings = CsvText.readings(text);
    Optional<Table> table =
        read(readings, shape, NEAR_THE_TOP).or(() -> read(readings, shape, Integer.MAX_VALUE));
    if (table.isEmpty()) {
      // A quote may have taken the header in, and that is then the cause to name.
      readings.get(0).rows();
    }
    return table;
  }

  private static Optional<Table> read(List<CsvText> readings, Shape shape, int limit) {
    return headerIn(readings, shape, limit).map(best -> sort(best.csv(), best.header(), shape));
  }

  /**
   * Hands over the header with each row of data, and keeps none.
   *
   * @return false if no row can be its header
   * @throws InvalidInput if the quotes do not pair up
   */
  public static boolean eachRow(String text, Shape shape, BiConsumer<Row, Row> action) {
    Optional<Candidate> found =
        headerIn(CsvText.readings(text), shape, NEAR_THE_TOP)
            .or(() -> headerIn(CsvText.readings(text), shape, SORTED_IN));
    found.ifPresent(
        best ->
            best.csv()
                .eachRow(
                    row -> {
                      requireOneRow(
                          row, best.csv().delimiter(), line -> shape.isRow(best.header(), line));
                      if (!row.cells().equals(best.header().cells())
                          && (row.number() > best.header().number()
                              || shape.mayBeData(best.header(), row))) {
                        action.accept(best.header(), row);
                      }
                    }));
    return found.isPresent();
  }

  private record Candidate(CsvText csv, Row header, int score) {}

  private static Optional<Candidate> headerIn(List<CsvText> readings, Shape shape, int limit) {
    return readings.stream()
        .flatMap(
            csv ->
                csv.sample(limit).stream()
                    .map(row -> new Candidate(csv, row, shape.headerScore(row))))
        .filter(candidate -> candidate.score() > 0)
        .max(
            Comparator.comparingInt(Candidate::score)
                .thenComparingInt(candidate -> -candidate.header().number())
                .thenComparingInt(candidate -> candidate.header().width()));
  }

  private static Table sort(CsvText csv, Row header, Shape shape) {
    Table table = new Table(header, new ArrayList<>(), new ArrayList<>());
    for (Row row : csv.rows()) {
      requireOneRow(row, csv.delimiter(), line -> shape.isRow(header, line));
      if (!row.cells().equals(header.cells())) {
        (row.number() < header.number() && !shape.mayBeData(header, row)
                ? table.titles
                : table.rows)
            .add(row);
      }
    }
    return table;
  }

  /**
   * Reads rows that have no header, with the delimiter that splits most of them.
   *
   * @param isRow as {@link Shape#isRow}
   */
  public static List<Row> withoutHeader(String text, Predicate<Row> isRow) {
    List<CsvText> readings = CsvText.readings(text);
    CsvText chosen = readings.get(0);
    long most = 0;
    for (CsvText csv : readings) {
      // Names and labels hold delimiters too, so a first cell that ends like a file name counts.
      long split =
          csv.sample(200).stream()
              .filter(row -> row.cells().size() > 1)
              .mapToLong(row -> row.cell(0).matches("(?s).*\\.\\w{1,5}") ? 3 : 2)
              .sum();
      if (split > most || (split == most && split > 0 && csv.delimiter() == '\t')) {
        most = split;
        chosen = csv;
      }
    }
    List<Row> rows = chosen.rows();
    for (Row row : rows) {
      requireOneRow(row, chosen.delimiter(), isRow);
    }
    return rows;
  }

  /** A stray quotation mark further down can close one that was left open, and give valid CSV. */
  private static void requireOneRow(Row row, char delimiter, Predicate<Row> isRow) {

    String mark = String.valueOf(delimiter);
    for (String text :
        row.cells().stream().filter(cell -> cell.contains("\n")).flatMap(String::lines).toList()) {
      Row line = new Row(row.number(), List.of(text.split(Pattern.quote(mark), -1)));
      if (line.width() > 1 && isRow.test(line)) {
        throw CsvText.unclosedQuote(
            row.number(), ", so it takes in the row \"" + Names.fit(text, 100) + "\"");
      }
    }
  }
}
