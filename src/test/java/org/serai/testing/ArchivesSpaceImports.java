package org.serai.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;

/** The stand-in's two imports. Each returns its errors. */
public record ArchivesSpaceImports(ArchivesSpaceStandIn server) {
  /** batch_imports: all or nothing. It adds unknown format names to their list. */
  public List<String> batch(Path file) throws IOException {
    Map<String, ObjectNode> before = new HashMap<>(server.records);
    Map<String, String> saved = new HashMap<>();
    List<JsonNode> records =
        Json.MAPPER
            .readTree(file.toFile())
            .valueStream()
            .sorted(
                Comparator.comparing(record -> !record.path("uri").asText().startsWith("/agents/")))
            .toList();
    for (JsonNode each : records) {
      ObjectNode record = (ObjectNode) each;
      String temporary = record.remove("uri").asText();
      record
          .findParents("ref")
          .forEach(link -> ((ObjectNode) link).put("ref", saved.get(link.path("ref").asText())));
      record
          .findValuesAsText("file_format_name")
          .forEach(
              server
                      .records
                      .get("/config/enumerations/file_version_file_format_name")
                      .withArray("values")
                  ::add);
      LocalServer.Reply reply = server.post(Names.folder(temporary), record);
      if (reply.status() != 200) {
        server.records.keySet().retainAll(before.keySet());
        return List.of(reply.body());
      }
      saved.put(temporary, Json.read(reply.body(), JsonNode.class).path("uri").asText());
    }
    return List.of();
  }

  /** Load via Spreadsheet, on the resource with this EAD id: row by row, from the first sheet. */
  public List<String> spreadsheet(Path file, String eadId) throws IOException {
    List<String> errors = new ArrayList<>();
    for (Map<String, String> row : rows(file)) {
      Optional<ObjectNode> parent =
          server.all("archival_objects").stream()
              .filter(
                  each ->
                      each.path("ref_id").asText().equals(row.get("ao_ref_id"))
                          || each.path("uri").asText().equals(row.get("ao_uri")))
              .findFirst();
      if (!eadId.equals(row.get("ead")) || parent.isEmpty()) {
        errors.add("no resource or archival object in " + row);
        continue;
      }
      LocalServer.Reply reply =
          server.post(ArchivesSpaceStandIn.REPOSITORY + "/digital_objects", objectOf(row));
      if (reply.status() != 200) {
        errors.add(reply.body());
        continue;
      }
      server.edit(
          parent.get(),
          record -> {
            record
                .withArray("instances")
                .addObject()
                .putObject("digital_object")
                .set("ref", Json.read(reply.body(), JsonNode.class).path("uri"));
            // The importer saves what it has read, and so each link to an event a second time.
            record.withArray("linked_events").addAll(record.withArray("linked_events").deepCopy());
          });
    }
    return errors;
  }

  private static ObjectNode objectOf(Map<String, String> row) {
    ObjectNode object =
        Json.object()
            .put("jsonmodel_type", "digital_object")
            .put("title", row.get("digital_object_title"))
            .put("digital_object_id", row.get("digital_object_id"))
            .put("publish", "TRUE".equals(row.get("digital_object_publish")))
            .put("restrictions", "TRUE".equals(row.get("restrictions")));
    for (String kind : List.of("rep_", "nonrep_")) {
      if (row.containsKey(kind + "file_uri")) {
        ObjectNode version =
            object
                .withArray("file_versions")
                .addObject()
                .put("jsonmodel_type", "file_version")
                .put("is_representative", kind.equals("rep_"))
                .put("publish", kind.equals("rep_") || "TRUE".equals(row.get("nonrep_publish")));
        Stream.of(
                "file_uri",
                "use_statement",
                "xlink_actuate_attribute",
                "xlink_show_attribute",
                "file_format",
                "file_format_version",
                "checksum",
                "checksum_method")
            .filter(code -> row.containsKey(kind + code))
            .forEach(
                code ->
                    version.put(
                        code.equals("file_format") ? "file_format_name" : code,
                        row.get(kind + code)));
        version.put("file_size_bytes", Long.parseLong(row.get(kind + "file_size")));
      }
    }
    for (String suffix : List.of("", "_2", "_3")) {
      if (row.containsKey("note_type" + suffix)) {
        object
            .withArray("notes")
            .addObject()
            .put("jsonmodel_type", "note_digital_object")
            .put("type", row.get("note_type" + suffix))
            .put("publish", "TRUE".equals(row.get("note_publish" + suffix)))
            .putArray("content")
            .add(row.get("note_content" + suffix));
      }
    }
    return object;
  }

  public static List<Map<String, String>> rows(Path file) throws IOException {
    List<Map<String, String>> rows = new ArrayList<>();
    try (InputStream in = Files.newInputStream(file);
        XSSFWorkbook workbook = new XSSFWorkbook(in)) {
      Sheet sheet = workbook.getSheetAt(0);
      for (int i = 2; i <= sheet.getLastRowNum(); i++) {
        Map<String, String> row = new HashMap<>();
        sheet
            .getRow(i)
            .forEach(
                cell ->
                    row.put(
                        sheet.getRow(0).getCell(cell.getColumnIndex()).getStringCellValue(),
                        cell.getStringCellValue()));
        rows.add(row);
      }
    }
    return rows;
  }
}
