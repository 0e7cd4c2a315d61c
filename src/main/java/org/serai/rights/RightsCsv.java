package org.serai.rights;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.support.text.Spelling;
import org.serai.support.text.Table;
import org.serai.support.text.Values;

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

  private static final List<String> DATES =
      COLUMNS.stream().filter(column -> column.endsWith("_date")).toList();

  /** A statement and the path that it is about, as typed. */
  public record Line(int row, String file, RightsStatement statement) {}

  public static RightsCsv read(String text, DateOrder order) {
    RightsCsv csv = new RightsCsv(new ArrayList<>(), new ArrayList<>());
    try {
      Table table =
          Table.withHeader(
                  text,
                  row ->
                      row.cells().stream().map(Table::key).filter(COLUMNS::contains).count() >= 2)
              .orElseThrow(
                  () -> new InvalidInput("has no header row with the columns file and basis"));
      if (csv.checkHeader(table)) {
        Map<String, Integer> columns =
            COLUMNS.stream().collect(Collectors.toMap(column -> column, table::column));
        TypedDates dates =
            new TypedDates(
                table.rows().stream()
                    .flatMap(
                        row ->
                            DATES.stream()
                                .map(column -> row.cell(columns.getOrDefault(column, -1)))),
                order);
        table.rows().forEach(row -> csv.new RowReader(table, columns, row, dates).read());
      }
    } catch (InvalidInput e) {
      csv.findings.add(Finding.error("rights-invalid", FILE, "rights.csv " + e.getMessage()));
    }
    return csv;
  }

  public List<Finding> errors() {
    return findings.stream()
        .filter(finding -> finding.severity() == Finding.Severity.ERROR)
        .toList();
  }

  private boolean checkHeader(Table table) {
    Set<String> seen = new HashSet<>();
    int row = table.header().number();
    for (String cell : table.header().cells()) {
      String key = Table.key(cell);
      if (!key.isEmpty() && !COLUMNS.contains(key)) {
        refuse(row, "unknown column \"" + cell.strip() + "\"" + Spelling.hint(key, COLUMNS));
      } else if (!key.isEmpty() && !seen.add(key)) {
        refuse(row, "the column " + key + " is there twice");
      }
    }
    Stream.of("file", "basis")
        .filter(needed -> !seen.contains(needed))
        .forEach(needed -> refuse(row, "there is no column " + needed));
    return seen.contains("file") && seen.contains("basis");
  }

  private void refuse(int row, String cause) {
    findings.add(Finding.error("rights-invalid", FILE, "rights.csv row " + row + ": " + cause));
  }

  private final class RowReader {
    private final Table table;
    private final Map<String, Integer> columns;
    private final Table.Row row;
    private final TypedDates dates;

    RowReader(Table table, Map<String, Integer> columns, Table.Row row, TypedDates dates) {
      this.table = table;
      this.columns = columns;
      this.row = row;
      this.dates = dates;
    }

    void read() {
      if (IntStream.range(0, row.width())
          .anyMatch(i -> !row.cell(i).isEmpty() && table.header().cell(i).isEmpty())) {
        refuse(
            row.number(),
            "it has a cell under no column; put text that holds the delimiter in quotes");
      }
      if (cell("file").isEmpty()) {
        refuse(row.number(), "it names no file; write objects/ for the whole transfer");
      }
      Optional<RightsStatement.Basis> basis =
          constant(
              "basis",
              cell("basis").replaceFirst("(?i)^licence$", "license"),
              RightsStatement.Basis.class);
      RightsStatement.Grant grant = grant();
      if (!cell("file").isEmpty()) {
        lines.add(
            new Line(
                row.number(),
                row.raw(columns.getOrDefault("file", -1)),
                new RightsStatement(
                    basis.orElse(RightsStatement.Basis.OTHER),
                    cell("status"),
                    cell("jurisdiction"),
                    date("determination_date").text(),
                    cell("terms"),
                    cell("citation"),
                    cell("note"),
                    new RightsStatement.Period(date("start_date"), date("end_date")),
                    new RightsStatement.Documentation(
                        cell("doc_id_type"), cell("doc_id_value"), cell("doc_id_role")),
                    grant)));
      }
    }

    private RightsStatement.Grant grant() {
      String restriction = cell("grant_restriction");
      RightsStatement.Grant grant =
          new RightsStatement.Grant(
              cell("grant_act"),
              restriction.isEmpty()
                  ? null
                  : constant("grant_restriction", restriction, RightsStatement.Restriction.class)
                      .orElse(null),
              new RightsStatement.Period(date("grant_start_date"), date("grant_end_date")),
              cell("grant_note"));
      if (grant.act().isEmpty()
          && !(restriction.isEmpty() && grant.term().isEmpty() && grant.note().isEmpty())) {
        refuse(
            row.number(),
            "it has grant cells but no grant_act, so nobody can tell what they allow or forbid");
      }
      if (grant.nearlyDisseminates()) {
        warn(
            "rights-act-doubtful",
            "the act \""
                + grant.act()
                + "\" is not Disseminate, so it publishes nothing; as a precaution it still restricts unless it is Allow");
      }
      return grant;
    }

    private <E extends Enum<E>> Optional<E> constant(String column, String text, Class<E> type) {
      try {
        return Optional.of(Values.constant(text, type));
      } catch (InvalidInput e) {
        refuse(row.number(), column + " " + e.getMessage());
        return Optional.empty();
      }
    }

    private RightsDate date(String column) {
      TypedDates.Reading reading = dates.read(cell(column));
      if (!reading.doubt().isEmpty()) {
        warn("rights-date-doubtful", column + " " + reading.doubt());
      }
      return reading.date();
    }

    private String cell(String column) {
      return row.cell(columns.getOrDefault(column, -1));
    }

    private void warn(String code, String message) {
      findings.add(Finding.warning(code, FILE, "rights.csv row " + row.number() + ": " + message));
    }
  }
}
