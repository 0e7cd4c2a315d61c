package org.serai.support.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.serai.finding.InvalidInput;

/** A CSV file, whatever its delimiter and line ends, without blank rows or a title above it. */
public record Table(Row header, List<Row> rows) {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final Pattern DECLARED =
      Pattern.compile("\"?sep=(.)\"?(?=[\r\n])", Pattern.CASE_INSENSITIVE);
  private static final int MAX_TITLE_ROWS = 10;

  /** One row, numbered as a spreadsheet shows it. */
  public record Row(int number, List<String> cells) {
    /** The cell without outer spaces; empty if the row is shorter. */
    public String cell(int index) {
      return SavedText.trim(raw(index));
    }

    public String raw(int index) {
      return index >= 0 && index < cells.size() ? cells.get(index) : "";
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
    return SavedText.trim(header).toLowerCase(Locale.ROOT).replaceAll("[\\h_-]+", "_");
  }

  /** The index of the first column with one of these keys, or -1. */
  public int column(String... keys) {
    return IntStream.range(0, header.cells().size())
        .filter(i -> List.of(keys).contains(key(header.cell(i))))
        .findFirst()
        .orElse(-1);
  }

  /**
   * Reads a table whose header is the first row that passes the test.
   *
   * @return nothing if no row near the top is such a header
   * @throws InvalidInput if the quotes do not pair up
   */
  public static Optional<Table> withHeader(String text, Predicate<Row> isHeader) {
    Row best = null;
    char chosen = ',';
    for (char delimiter : delimiters(text)) {
      Row header =
          parse(text, delimiter, MAX_TITLE_ROWS).stream().filter(isHeader).findFirst().orElse(null);
      if (header != null && (best == null || header.width() > best.width())) {
        best = header;
        chosen = delimiter;
      }
    }
    if (best == null) {
      return Optional.empty();
    }
    Row header = best;
    return Optional.of(
        new Table(
            header,
            parse(text, chosen, Integer.MAX_VALUE).stream()
                .filter(
                    row -> row.number() > header.number() && !row.cells().equals(header.cells()))
                .toList()));
  }

  /** Reads rows that have no header, with the delimiter that splits most of them. */
  public static List<Row> withoutHeader(String text) {
    char chosen = ',';
    long most = 0;
    for (char delimiter : delimiters(text)) {
      // Names and labels hold delimiters too, so a first cell that ends like a file name counts.
      long split =
          parse(text, delimiter, 200).stream()
              .filter(row -> row.cells().size() > 1)
              .mapToLong(row -> row.cell(0).matches("(?s).*\\.\\w{1,5}") ? 3 : 2)
              .sum();
      if (split > most || (split == most && split > 0 && delimiter == '\t')) {
        most = split;
        chosen = delimiter;
      }
    }
    return parse(text, chosen, Integer.MAX_VALUE);
  }

  private static List<Character> delimiters(String text) {
    Matcher declared = DECLARED.matcher(text);
    return declared.lookingAt() ? List.of(declared.group(1).charAt(0)) : DELIMITERS;
  }

  private static List<Row> parse(String text, char delimiter, int limit) {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setTrailingData(true).get();
    List<Row> rows = new ArrayList<>();
    int number = 0;
    try (CSVParser parser =
        CSVParser.parse(
            closeUpQuotes(
                DECLARED.matcher(text).lookingAt() ? DECLARED.matcher(text).replaceFirst("") : text,
                delimiter),
            format)) {
      for (Iterator<CSVRecord> records = parser.iterator();
          rows.size() < limit && records.hasNext(); ) {
        Row row =
            new Row(
                ++number,
                records.next().stream()
                    .map(cell -> cell.replace("\r\n", "\n").replace('\r', '\n'))
                    .toList());
        if (row.width() > 0) {
          rows.add(row);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      if (limit == Integer.MAX_VALUE) {
        throw new InvalidInput(
            "row " + (number + 1) + ": a quotation mark is opened and never closed");
      }
    }
    return rows;
  }

  /** Drops the spaces that people type between a delimiter and an opening quote. */
  private static String closeUpQuotes(String text, char delimiter) {
    if (!text.contains(" \"")) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length());
    int cellStart = 0;
    boolean quotedCell = false;
    boolean inQuotes = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' && !quotedCell && out.substring(cellStart).isBlank()) {
        out.setLength(cellStart);
        quotedCell = true;
      }
      inQuotes ^= c == '"' && quotedCell;
      out.append(c);
      if (!inQuotes && (c == delimiter || c == '\n' || c == '\r')) {
        cellStart = out.length();
        quotedCell = false;
      }
    }
    return out.toString();
  }
}
