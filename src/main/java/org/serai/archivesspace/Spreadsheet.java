package org.serai.archivesspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.serai.support.xml.XmlWriter;

/**
 * The workbook for ArchivesSpace's "Load via Spreadsheet", which links objects to their parents.
 * Every cell is a string, so no name is taken for a formula, a number or a date.
 */
final class Spreadsheet implements Closeable {
  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String TYPES = "application/vnd.openxmlformats-";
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
  private final ZipOutputStream zip;
  private final Writer text;
  private final XmlWriter sheet;
  private int rows;

  Spreadsheet(Path file, String resource) throws IOException {
    this.resource = resource;
    zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
    zip.setLevel(Deflater.BEST_SPEED);
    text = new BufferedWriter(new OutputStreamWriter(zip, UTF_8));
    part("[Content_Types].xml")
        .start("Types", "xmlns", SCHEMAS + "package/2006/content-types")
        .start("Default", "Extension", "rels", "ContentType", TYPES + "package.relationships+xml")
        .end()
        .start(
            "Override",
            "PartName",
            "/xl/workbook.xml",
            "ContentType",
            TYPES + "officedocument.spreadsheetml.sheet.main+xml")
        .end()
        .start(
            "Override",
            "PartName",
            "/xl/worksheets/sheet1.xml",
            "ContentType",
            TYPES + "officedocument.spreadsheetml.worksheet+xml")
        .end()
        .end();
    relationship("_rels/.rels", "officeDocument", "xl/workbook.xml");
    relationship("xl/_rels/workbook.xml.rels", "worksheet", "worksheets/sheet1.xml");
    part("xl/workbook.xml")
        .start(
            "workbook",
            "xmlns",
            SCHEMAS + "spreadsheetml/2006/main",
            "xmlns:r",
            SCHEMAS + "officeDocument/2006/relationships")
        .start("sheets")
        .start("sheet", "name", "Data", "sheetId", "1", "r:id", "rId1")
        .end()
        .end()
        .end();
    sheet =
        part("xl/worksheets/sheet1.xml")
            .start("worksheet", "xmlns", SCHEMAS + "spreadsheetml/2006/main")
            .start("sheetData");
    row(CODES);
    // The importer takes the row under the codes for labels, and skips it.
    row(
        CODES.stream()
            .map(code -> code.contains(" ") ? "Field Name" : code.replace('_', ' '))
            .toList());
  }

  private XmlWriter part(String name) throws IOException {
    text.flush();
    zip.putNextEntry(new ZipEntry(name));
    return new XmlWriter(text, -1).declaration();
  }

  private void relationship(String name, String type, String target) throws IOException {
    part(name)
        .start("Relationships", "xmlns", SCHEMAS + "package/2006/relationships")
        .start(
            "Relationship",
            "Id",
            "rId1",
            "Type",
            SCHEMAS + "officeDocument/2006/relationships/" + type,
            "Target",
            target)
        .end()
        .end();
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
    row(cells);
  }

  private static String cell(JsonNode value) {
    return value.isArray()
        ? value.valueStream().map(JsonNode::asText).collect(joining("\n\n"))
        : value.isBoolean() ? value.asText().toUpperCase(Locale.ROOT) : value.asText("");
  }

  private void row(List<String> cells) {
    sheet.start("row", "r", Integer.toString(++rows));
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        String column = (i < 26 ? "" : "A") + (char) ('A' + i % 26);
        // Excel reads _x0041_ as the letter A unless its underscore is escaped.
        sheet
            .start("c", "r", column + rows, "t", "inlineStr")
            .start("is")
            .start("t", "xml:space", "preserve")
            .text(
                cells.get(i).contains("_x")
                    ? cells.get(i).replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_")
                    : cells.get(i))
            .end()
            .end()
            .end();
      }
    }
    sheet.end();
  }

  @Override
  public void close() throws IOException {
    try (text) {
      sheet.end().end();
    }
  }
}
