package org.serai.archivesspace.export;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.serai.archivesspace.mapping.RecordMapping;
import org.serai.archivesspace.server.Parents;
import org.serai.workbook.WorkbookWriter;

/**
 * The workbook for ArchivesSpace's "Load via Spreadsheet", which links objects to their parents.
 * Every cell is a string, so no name is taken for a formula, a number or a date.
 */
public final class Spreadsheet implements Closeable {

  /** The columns of a file version, less their prefix, and its fields. */
  private static final List<String> VERSION_CODES =
      List.of(
          "file_uri",
          "use_statement",
          "xlink_actuate_attribute",
          "xlink_show_attribute",
          "file_format",
          "file_format_version",
          "file_size",
          "checksum",
          "checksum_method");

  private static final Map<String, String> VERSION_FIELDS =
      Map.of("file_format", "file_format_name", "file_size", "file_size_bytes");
  private static final List<String> DATE_CODES =
      List.of("dates_label", "date_type", "expression", "begin", "end");
  private static final List<String> CODES =
      Stream.of(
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
                  "note_publish_3",
                  "nonrep_checksum",
                  "nonrep_checksum_method"),
              VERSION_CODES.stream().map(code -> "rep_" + code).toList(),
              DATE_CODES,
              DATE_CODES.stream().map(code -> code + "_2").toList())
          .flatMap(List::stream)
          .toList();

  private final String resource;

  private final Consumer<String> remarks;
  private final WorkbookWriter workbook;

  /**
   * @param remarks is told what the format cannot hold
   */
  Spreadsheet(OutputStream out, String resource, Consumer<String> remarks) {
    this.resource = resource;
    this.workbook = new WorkbookWriter(out);
    this.remarks = remarks;
    startSheet("Data");
  }

  private void startSheet(String name) {
    try {
      workbook.startSheet(name, List.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    append(CODES);
    // The importer takes the row under the codes for labels, and skips it.
    append(
        CODES.stream()
            .map(code -> code.contains(" ") ? "Field Name" : code.replace('_', ' '))
            .toList());
  }

  void add(JsonNode object, String parent) {
    Map<String, String> byCode = new HashMap<>();
    byCode.put(resource.startsWith("/repositories/") ? "res_uri" : "ead", resource);
    // The importer would take a resource's number for that of an archival object.
    byCode.put(
        parent.startsWith("/repositories/") ? "ao_uri" : "ao_ref_id",
        Parents.isResource(parent) ? "" : parent);
    Stream.of("digital_object_id", "restrictions", "digital_object_type")
        .forEach(field -> byCode.put(field, cell(object.path(field))));
    Stream.of("title", "publish")
        .forEach(field -> byCode.put("digital_object_" + field, cell(object.path(field))));
    object.path("file_versions").forEach(version -> addVersion(version, byCode));
    for (int i = 0; i < Math.min(3, object.path("notes").size()); i++) {
      for (String field : List.of("type", "content", "publish")) {
        byCode.put("note_" + field + suffix(i), cell(object.path("notes").path(i).path(field)));
      }
    }
    for (int i = 0; i < Math.min(2, object.path("dates").size()); i++) {
      for (String code : DATE_CODES) {
        byCode.put(
            code + suffix(i), cell(object.path("dates").path(i).path(code.replace("dates_", ""))));
      }
    }
    if (object.path("notes").size() > 3 || object.path("dates").size() > 2) {
      remarks.accept(
          "A row of the spreadsheet holds three notes and two dates. The JSON file has the rest.");
    }
    List<String> cells = CODES.stream().map(code -> byCode.getOrDefault(code, "")).toList();
    if (workbook.rows() == WorkbookWriter.MAX_ROWS) {
      startSheet("Data " + (workbook.sheets() + 1));
      remarks.accept(
          "The spreadsheet has several sheets, because one holds "
              + WorkbookWriter.MAX_ROWS
              + " rows. ArchivesSpace loads only the first.");
    }
    append(cells);
  }

  private static String suffix(int index) {
    return index == 0 ? "" : "_" + (index + 1);
  }

  /** The importer refuses a row whose format name is not in the site's list. */
  private static void addVersion(JsonNode version, Map<String, String> byCode) {
    String prefix = version.path("is_representative").asBoolean() ? "rep_" : "nonrep_";
    byCode.putIfAbsent(prefix + "publish", cell(version.path("publish")));
    for (String code : VERSION_CODES) {
      String text = cell(version.path(VERSION_FIELDS.getOrDefault(code, code)));
      byCode.putIfAbsent(
          prefix + code,
          code.equals("file_format") && !RecordMapping.isShippedFormatName(text) ? "" : text);
    }
  }

  /** On a sheet of its own, after the rows: ArchivesSpace loads only the first. */
  void addReadMe(List<String> lines) throws IOException {
    if (!lines.isEmpty()) {
      workbook.startSheet("Read me", List.of());
      lines.forEach(line -> append(List.of(line)));
    }
  }

  private static String cell(JsonNode value) {
    return value.isArray()
        ? value.valueStream().map(JsonNode::asText).collect(joining("\n\n"))
        : value.isBoolean() ? value.asText().toUpperCase(Locale.ROOT) : value.asText("");
  }

  private void append(List<String> cells) {
    workbook.append(
        cells,
        column ->
            remarks.accept(
                "A cell holds "
                    + WorkbookWriter.MAX_CELL_LENGTH
                    + " characters, so longer text under "
                    + CODES.get(column)
                    + " is cut in the spreadsheet. The JSON file has all of it."));
  }

  void finish() throws IOException {
    workbook.finish();
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
