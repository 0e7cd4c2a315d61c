package org.serai.rights;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.support.text.Table;

/**
 * The rows of a rights.csv, and all that is wrong with it. An error means that it cannot be used.
 */
public record RightsCsv(List<Line> lines, List<Finding> findings) {
  public static final String FILE = "metadata/rights.csv";

  public static final List<String> COLUMNS =
      List.of(
          "file",
          "basis",
          "status",
          "determination_date",
          "jurisdiction",
          "start_date",
          "end_date",
          "terms",
          "citation",
          "note",
          "grant_act",
          "grant_restriction",
          "grant_start_date",
          "grant_end_date",
          "grant_note",
          "doc_id_type",
          "doc_id_value",
          "doc_id_role");

  public static final List<String> DATES =
      COLUMNS.stream().filter(column -> column.endsWith("_date")).toList();

  /**
   * A statement and the path that it is about, as typed.
   *
   * @param garbled its cells seem to be in the wrong columns, so it may be meant to close
   */
  public record Line(int row, String file, RightsStatement statement, boolean garbled) {}

  /** Reads a file apart from any transfer. */
  public static RightsCsv read(String text, DateOrder order) {
    return read(text, order, path -> path.startsWith("objects/"));
  }

  /**
   * Reads the file of a transfer.
   *
   * @param namesFile whether a cell is the path of something in the transfer
   */
  public static RightsCsv read(String text, DateOrder order, Predicate<String> namesFile) {
    RightsCsv csv = new RightsCsv(new ArrayList<>(), new ArrayList<>());
    try {
      csv.readRows(
          Table.withHeader(text, shape(namesFile))
              .orElseThrow(
                  () -> new InvalidInput("has no header row with the columns file and basis")),
          order);
    } catch (InvalidInput e) {
      csv.findings.add(Finding.error("rights-invalid", FILE, "rights.csv " + e.getMessage()));
    }
    return csv;
  }

  public static Table.Shape shape(Predicate<String> namesFile) {
    return new RightsWords(namesFile);
  }

  public List<Finding> errors() {
    return findings.stream()
        .filter(finding -> finding.severity() == Finding.Severity.ERROR)
        .toList();
  }

  private void readRows(Table table, DateOrder order) {
    RightsColumns columns = new RightsColumns(table.header());
    int headerRow = table.header().number();
    columns.mistakes().forEach(mistake -> refuse(headerRow, mistake));
    columns
        .extra()
        .forEach(
            index ->
                warn(
                    "rights-column-unknown",
                    headerRow,
                    "the column \""
                        + columns.name(index)
                        + "\" decides nothing; its cells were added to each statement's note"));
    table
        .titles()
        .forEach(
            title ->
                findings.add(
                    Finding.info(
                        "title-skipped",
                        FILE,
                        "rights.csv row "
                            + title.number()
                            + ": "
                            + title.quoted()
                            + " was taken as a title")));
    if (!columns.isUsable()) {
      return;
    }
    TypedDates dates =
        new TypedDates(
            table.rows().stream()
                .flatMap(row -> DATES.stream().map(column -> row.cell(columns.index(column)))),
            order);
    List<Integer> uneven = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      RightsRow reader = new RightsRow(this, columns, row, dates);
      reader
          .read()
          .ifPresent(
              line -> {
                lines.add(line);
                if (reader.mayHaveLostCells(line.statement())) {
                  uneven.add(row.number());
                }
              });
    }
    // Rows that are all alike were saved so, unless a gap in the header has moved its names.
    boolean alike =
        table.rows().size() > 1
            && table.rows().stream().map(row -> row.cells().size()).distinct().count() == 1
            && IntStream.range(0, table.header().width()).noneMatch(i -> columns.name(i).isEmpty());
    if (!uneven.isEmpty() && !alike) {
      warn(
          "rights-row-uneven",
          uneven.get(0),
          "it does not have the header's "
              + columns.size()
              + " cells"
              + (uneven.size() == 1 ? "" : ", nor do " + (uneven.size() - 1) + " more rows")
              + "; check that no act or date was cut off or stands in the wrong column");
    }
  }

  void refuse(int row, String cause) {
    findings.add(Finding.error("rights-invalid", FILE, "rights.csv row " + row + ": " + cause));
  }

  void warn(String code, int row, String message) {
    findings.add(Finding.warning(code, FILE, "rights.csv row " + row + ": " + message));
  }
}
