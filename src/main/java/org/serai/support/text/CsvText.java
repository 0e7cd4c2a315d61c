package org.serai.support.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.serai.finding.InvalidInput;

/** Cuts the text of a CSV file into rows, with one delimiter. */
record CsvText(String text, char delimiter) {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final Pattern DECLARED =
      Pattern.compile("\"?sep=(.)\"?(?=[\r\n])", Pattern.CASE_INSENSITIVE);

  /** The text with each delimiter that it may have. */
  static List<CsvText> readings(String text) {
    Matcher declared = DECLARED.matcher(text);
    if (declared.lookingAt()
        && declared.group(1).length() == 1
        && !declared.group(1).equals("\"")) {
      return List.of(new CsvText(text.substring(declared.end()), declared.group(1).charAt(0)));
    }
    return DELIMITERS.stream().map(delimiter -> new CsvText(text, delimiter)).toList();
  }

  /** Up to so many rows that are not blank, as far as they can be read. */
  List<Table.Row> sample(int limit) {
    List<Table.Row> rows = new ArrayList<>();
    read(limit, rows::add);
    return rows;
  }

  /**
   * All rows that are not blank.
   *
   * @throws InvalidInput if the quotes do not pair up
   */
  List<Table.Row> rows() {
    List<Table.Row> rows = new ArrayList<>();
    eachRow(rows::add);
    return rows;
  }

  /** The same, one at a time. It may throw after the last. */
  void eachRow(Consumer<Table.Row> rows) {
    OptionalInt unclosed = read(Integer.MAX_VALUE, rows);
    if (unclosed.isPresent()) {
      throw unclosedQuote(unclosed.getAsInt(), "");
    }
  }

  static InvalidInput unclosedQuote(int row, String consequence) {
    return new InvalidInput(
        "row " + row + ": a quotation mark is opened and never closed" + consequence);
  }

  /** Returns the first row with a quotation mark that has no partner. */
  private OptionalInt read(int limit, Consumer<Table.Row> rows) {
    int given = 0;
    Quotes quotes = new Quotes();
    String closedUp = quotes.closeUp();
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setTrailingData(true).get();
    int number = 0;
    try (CSVParser parser = CSVParser.parse(closedUp, format)) {
      for (Iterator<CSVRecord> records = parser.iterator(); given < limit && records.hasNext(); ) {
        Table.Row row =
            new Table.Row(
                number + 1,
                records.next().stream()
                    .map(cell -> cell.replace("\r\n", "\n").replace('\r', '\n'))
                    .toList());
        number++;
        if (row.width() > 0) {
          rows.accept(row);
          given++;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      return OptionalInt.of(quotes.unpaired.orElse(number + 1));
    }
    return quotes.unpaired;
  }

  /** One pass over the quoted cells. */
  private final class Quotes {
    private OptionalInt unpaired = OptionalInt.empty();

    /**
     * Drops the spaces that people type between a delimiter and an opening quote. On the way it
     * notes a quote that takes in a delimiter or a line end, and is then "closed" in the middle of
     * a cell: that mark belongs to other text.
     */
    String closeUp() {
      if (text.indexOf('"') < 0) {
        return text;
      }
      StringBuilder out = new StringBuilder(text.length());
      int row = 1;
      for (int at = 0; at < text.length(); ) {
        int start = skipSpaces(at);
        boolean quoted = start < text.length() && text.charAt(start) == '"';
        int closed = quoted ? afterClosingQuote(start) : at;
        int end = endOfCell(closed);
        if (quoted
            && unpaired.isEmpty()
            && skipSpaces(closed) < end
            && endOfCell(start) < closed
            && !isProse(start, closed, end)) {
          unpaired = OptionalInt.of(row);
        }
        int next = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
        out.append(text, quoted ? start : at, next);
        row += end < text.length() && text.charAt(end) != delimiter ? 1 : 0;
        at = next;
      }
      return out.toString();
    }

    /** As in {@code "Smith, John" and others}: on one line, and no mark is left over. */
    private boolean isProse(int start, int closed, int end) {
      return text.charAt(closed - 2) != delimiter
          && text.substring(start, closed).lines().count() == 1
          && text.substring(closed, end).chars().filter(c -> c == '"').count() % 2 == 0;
    }

    private int skipSpaces(int from) {
      int at = from;
      while (at < text.length()
          && !isBoundary(text.charAt(at))
          && Character.isWhitespace(text.charAt(at))) {
        at++;
      }
      return at;
    }

    private int afterClosingQuote(int opening) {
      int at = text.indexOf('"', opening + 1);
      while (at >= 0 && text.startsWith("\"\"", at)) {
        at = text.indexOf('"', at + 2);
      }
      return at < 0 ? text.length() : at + 1;
    }

    private int endOfCell(int from) {
      int at = from;
      while (at < text.length() && !isBoundary(text.charAt(at))) {
        at++;
      }
      return at;
    }

    private boolean isBoundary(char c) {
      return c == delimiter || c == '\n' || c == '\r';
    }
  }
}
