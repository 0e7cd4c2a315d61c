package org.serai.archivesspace;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.util.DefaultTempFileCreationStrategy;
import org.apache.poi.util.TempFile;
import org.apache.poi.util.TempFileCreationStrategy;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.slf4j.LoggerFactory;

/**
 * The workbook for ArchivesSpace's "Load via Spreadsheet", which links objects to their parents.
 * Every cell is a string, so no name is taken for a formula, a number or a date.
 */
public final class Spreadsheet implements Closeable {
  private static final int MAX_CELL_LENGTH = SpreadsheetVersion.EXCEL2007.getMaxTextLength();
  private static final int MAX_ROWS = SpreadsheetVersion.EXCEL2007.getMaxRows();

  /** Excel reads _x0041_ as the letter A unless its underscore is escaped. */
  private static final Pattern LIKE_AN_ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  private static final List<String> CODES =
      List.of(
          "ArchivesSpace digital object import field codes",
          "ead",
          "res_uri",
          "ao_ref_id",
          "ao_uri",
          "digital_object_id",
          "digital_object_title",
          "digital_object_publish",
          "restrictions",
          "digital_object_type",
          "nonrep_file_uri",
          "nonrep_publish",
          "nonrep_use_statement",
          "nonrep_xlink_actuate_attribute",
          "nonrep_xlink_show_attribute",
          "nonrep_file_format",
          "nonrep_file_format_version",
          "nonrep_file_size",
          "note_type",
          "note_content",
          "note_publish",
          "note_type_2",
          "note_content_2",
          "note_publish_2",
          "note_type_3",
          "note_content_3",
          "note_publish_3");

  private final String resource;
  private final TempFileCreationStrategy spool;
  private final Consumer<String> remarks;
  private final SXSSFWorkbook workbook =
      new SXSSFWorkbook(1) {
        @Override
        protected ZipArchiveOutputStream createArchiveOutputStream(OutputStream out) {
          ZipArchiveOutputStream zip = new ZipArchiveOutputStream(out);
          zip.setLevel(Deflater.BEST_SPEED);
          return zip;
        }
      };
  private Sheet sheet;

  /**
   * Rows wait in a folder until {@link #write}, so that memory stays flat.
   *
   * @param remarks is told what the format cannot hold
   */
  Spreadsheet(Path folder, String resource, Consumer<String> remarks) {
    this.resource = resource;
    this.spool = new DefaultTempFileCreationStrategy(folder.toFile());
    this.remarks = remarks;
    this.sheet = startSheet("Data");
  }

  /** POI takes most of a second to load. */
  public static void warmUp(Path folder) {
    try (Spreadsheet empty = new Spreadsheet(folder, "", unused -> {})) {
      empty.write(OutputStream.nullOutputStream());
    } catch (IOException | RuntimeException e) {
      LoggerFactory.getLogger(Spreadsheet.class)
          .debug("The first transfer will meet the same fault", e);
    }
  }

  private Sheet startSheet(String name) {
    Sheet started = TempFile.withStrategy(spool, () -> workbook.createSheet(name));
    append(started, CODES);
    // The importer takes the row under the codes for labels, and skips it.
    append(
        started,
        CODES.stream()
            .map(code -> code.contains(" ") ? "Field Name" : code.replace('_', ' '))
            .toList());
    return started;
  }

  void add(JsonNode object, String parent) {
    List<String> cells = new ArrayList<>(List.of(""));
    for (String reference : List.of(resource, parent)) {
      cells.addAll(
          reference.startsWith("/repositories/") ? List.of("", reference) : List.of(reference, ""));
    }
    Stream.of("digital_object_id", "title", "publish", "restrictions", "digital_object_type")
        .forEach(field -> cells.add(cell(object.path(field))));
    Stream.of(
            "file_uri",
            "publish",
            "use_statement",
            "xlink_actuate_attribute",
            "xlink_show_attribute",
            "file_format_name",
            "file_format_version",
            "file_size_bytes")
        .forEach(field -> cells.add(cell(object.path("file_versions").path(0).path(field))));
    object
        .path("notes")
        .valueStream()
        .limit(3)
        .forEach(
            note ->
                Stream.of("type", "content", "publish")
                    .forEach(field -> cells.add(cell(note.path(field)))));
    if (sheet.getLastRowNum() + 1 == MAX_ROWS) {
      sheet = startSheet("Data " + (workbook.getNumberOfSheets() + 1));
      remarks.accept(
          "The spreadsheet has several sheets, because one holds "
              + MAX_ROWS
              + " rows. ArchivesSpace loads only the first.");
    }
    append(sheet, cells);
  }

  private static String cell(JsonNode value) {
    return value.isArray()
        ? value.valueStream().map(JsonNode::asText).collect(joining("\n\n"))
        : value.isBoolean() ? value.asText().toUpperCase(Locale.ROOT) : value.asText("");
  }

  private void append(Sheet to, List<String> cells) {
    Row row = to.createRow(to.getLastRowNum() + 1);
    for (int i = 0; i < cells.size(); i++) {
      String text =
          cells.get(i).contains("_x")
              ? LIKE_AN_ESCAPE.matcher(cells.get(i)).replaceAll("_x005F_")
              : cells.get(i);
      if (text.length() > MAX_CELL_LENGTH) {
        text = text.substring(0, text.offsetByCodePoints(MAX_CELL_LENGTH, -1));
        remarks.accept(
            "A cell holds "
                + MAX_CELL_LENGTH
                + " characters, so longer text under "
                + CODES.get(i)
                + " is cut in the spreadsheet. The JSON file has all of it.");
      }
      if (!text.isEmpty()) {
        row.createCell(i).setCellValue(text);
      }
    }
  }

  void write(OutputStream out) throws IOException {
    TempFile.setThreadLocalTempFileCreationStrategy(spool);
    try {
      workbook.write(out);
    } finally {
      TempFile.setThreadLocalTempFileCreationStrategy(null);
    }
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
