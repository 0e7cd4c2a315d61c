package org.serai.service;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.intake.control.PathRows;
import org.serai.intake.control.TypedPaths;
import org.serai.job.TransferWork;
import org.serai.rights.RightsCsv;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Trees;
import org.serai.support.text.SavedText;
import org.serai.support.text.Table;

/** The rights.csv or metadata.csv of a pause, whose rows a person adds, corrects and removes. */
public final class AddedTable {
  private final List<List<String>> titles = new ArrayList<>();
  private final List<String> header = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  public enum Kind {
    RIGHTS("rights.csv", "file"),
    DESCRIPTIONS("metadata.csv", "filename");

    public final String fileName;
    final String pathColumn;

    Kind(String fileName, String pathColumn) {
      this.fileName = fileName;
      this.pathColumn = pathColumn;
    }
  }

  /**
   * The cells that are not empty, by column.
   *
   * @param key the same for the same cells
   */
  public record Row(String key, Map<String, String> cells) {
    public String line() {
      return cells.entrySet().stream()
          .map(cell -> cell.getKey().replace('_', ' ') + ": " + cell.getValue())
          .collect(joining("; "));
    }
  }

  AddedTable(TransferWork job, Kind kind, Path file) throws IOException {
    if (!Files.exists(file)) {
      header.add(kind.pathColumn);
      return;
    }
    Predicate<String> exists = new TypedPaths(job)::exists;
    Table table =
        Table.withHeader(
                SavedText.read(file).text(),
                kind == Kind.RIGHTS ? RightsCsv.shape(exists) : PathRows.ofDescriptions(exists))
            .filter(read -> read.column(kind.pathColumn) >= 0)
            .orElseThrow(
                () ->
                    new BadRequest(
                        "files",
                        "the "
                            + kind.fileName
                            + " that was added has no column "
                            + kind.pathColumn));
    table.titles().forEach(title -> titles.add(title.cells()));
    header.addAll(table.header().cells());
    table
        .rows()
        .forEach(
            row ->
                rows.add(
                    new ArrayList<>(IntStream.range(0, row.width()).mapToObj(row::raw).toList())));
  }

  List<Row> rows() {
    return rows.stream().map(this::view).toList();
  }

  private Row view(List<String> row) {
    Map<String, String> cells = new LinkedHashMap<>();
    for (int i = 0; i < row.size(); i++) {
      String column = i < header.size() ? Table.key(header.get(i)) : "";
      if (!row.get(i).isBlank()) {
        cells.put(cells.containsKey(column) ? column + " " + (i + 1) : column, row.get(i));
      }
    }
    return new Row(Digests.sha256(new TreeMap<>(cells).toString()).substring(0, 16), cells);
  }

  /**
   * Sets these cells, in the row with the key or, if that is empty, in a new one. A row that is
   * there already is not added again.
   */
  Row put(String key, Map<String, String> cells) {
    List<String> row = key.isEmpty() ? new ArrayList<>() : take(key);
    cells.forEach(
        (column, value) -> {
          int index = header.stream().map(Table::key).toList().indexOf(Table.key(column));
          if (index < 0 && !value.isBlank()) {
            index = header.size();
            header.add(column);
          }
          while (index >= row.size()) {
            row.add("");
          }
          if (index >= 0) {
            row.set(index, value);
          }
        });
    Row made = view(row);
    if (!rows().contains(made)) {
      rows.add(row);
    }
    return made;
  }

  List<String> take(String key) {
    int index = rows().stream().map(Row::key).toList().indexOf(key);
    if (index < 0) {
      throw new Conflict("that entry has been changed or removed since the page was loaded");
    }
    return rows.remove(index);
  }

  String text() throws IOException {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter out = new CSVPrinter(text, CSVFormat.RFC4180)) {
      out.printRecords(titles);
      out.printRecord(header);
      for (List<String> row : rows) {
        out.printRecord(
            IntStream.range(0, Math.max(header.size(), row.size()))
                .mapToObj(i -> i < row.size() ? row.get(i) : ""));
      }
    }
    return text.toString();
  }

  /** Without rows, there is no file. */
  void saveAs(Path file) throws IOException {
    if (rows.isEmpty()) {
      Files.deleteIfExists(file);
    } else {
      Durable.write(Trees.prepare(file), text(), false);
    }
  }
}
