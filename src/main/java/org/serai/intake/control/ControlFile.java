package org.serai.intake.control;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.job.Batch;
import org.serai.job.TransferView;
import org.serai.support.disk.Names;
import org.serai.support.text.SavedText;
import org.serai.support.text.Table;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.workbook.SheetText;

/** One control file being read: its text, the paths it names, and the place for its problems. */
record ControlFile(TransferView job, Batch batch, Entry entry, Path path, TypedPaths paths) {
  ControlFile(TransferView job, Batch batch, Entry entry) {
    this(job, batch, entry, requireNonNull(entry.source()).path(), new TypedPaths(job));
  }

  String name() {
    return Names.base(entry.name());
  }

  String text() throws IOException {
    SavedText saved = SavedText.read(path);
    saved
        .guessed()
        .ifPresent(
            page ->
                batch.addFinding(
                    Finding.info(
                        "encoding-guessed",
                        entry.name(),
                        "it is not Unicode, and was read as " + page.label())));
    return saved.text();
  }

  /** The text of its first sheet, if it is a workbook. */
  String textOrFirstSheet() throws IOException {
    return SheetText.isWorkbook(path)
        ? SheetText.read(path).stream().findFirst().map(SheetText.Sheet::text).orElse("")
        : text();
  }

  /** Reads it as a table with a header, and says which rows were titles. */
  Optional<Table> table(String text, Table.Shape shape) {
    Optional<Table> table = Table.withHeader(text, shape);
    table.ifPresent(read -> read.titles().forEach(this::skipTitle));
    return table;
  }

  /** Reads it as rows that start with a path. It needs no header, but may have one, and a title. */
  List<Table.Row> rowsOfPaths() throws IOException {
    List<Table.Row> rows = new ArrayList<>();
    for (Table.Row row : Table.withoutHeader(text(), line -> paths.exists(line.cell(0)))) {
      boolean mayBeData = PathRows.mayBePath(row.cell(0), paths::exists);
      if (!mayBeData && rows.isEmpty() && row.width() == 1) {
        skipTitle(row);
      } else if (mayBeData || !PathRows.HEADERS.contains(Table.key(row.cell(0)))) {
        rows.add(row);
      }
    }
    if (rows.isEmpty()) {
      warn("metadata-unmatched", "", "it has no rows");
    }
    return rows;
  }

  private void skipTitle(Table.Row row) {
    batch.addFinding(
        Finding.info(
            "title-skipped",
            entry.name(),
            message("row " + row.number(), row.quoted() + " was taken as a title")));
  }

  /** The entry that a row names. A miss is a warning, and the row stays in the stored file. */
  Optional<Entry> subject(String where, String typed, boolean objectsFirst) {
    try {
      Optional<Entry> found =
          SavedText.trim(typed).isEmpty() ? Optional.empty() : paths().find(typed, objectsFirst);
      if (found.isEmpty()) {
        warn("metadata-unmatched", where, paths().missing(typed));
      }
      return found;
    } catch (InvalidInput ambiguous) {
      refuse("metadata-invalid", where, Fault.describe(ambiguous));
      return Optional.empty();
    }
  }

  void refuse(String code, String where, String cause) {
    batch.addFinding(Finding.error(code, entry.name(), message(where, cause)));
  }

  void warn(String code, String where, String cause) {
    batch.addFinding(Finding.warning(code, entry.name(), message(where, cause)));
  }

  private String message(String where, String cause) {
    return (name() + " " + where).strip() + ": " + cause;
  }

  <T> void state(Entry subject, FactType<T> kind, T value) {
    batch.changes().state(subject.uuid(), kind, value);
  }
}
