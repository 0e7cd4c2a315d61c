package org.serai.intake.control;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.rights.Inheritance;
import org.serai.support.text.Table;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.Identifier;
import org.serai.transfer.ParentReference;
import org.serai.transfer.Use;

/** Reads the control files that give files labels, identifiers and archival objects. */
final class LinkReader {

  private LinkReader() {}

  static void readIdentifiers(ControlFile control) throws IOException {
    int number = 0;
    for (JsonNode item : DescriptionReader.items(control)) {
      String where = "item " + ++number;
      if (!item.has("file")) {
        control.refuse("metadata-invalid", where, "it has no \"file\"");
        continue;
      }
      String path = item.path("file").asText("");
      control
          .subject(where, path.isBlank() ? "objects" : path, false)
          .ifPresent(
              entry -> {
                for (JsonNode each : item.path("identifiers")) {
                  Identifier identifier =
                      new Identifier(
                          each.path("identifierType").asText("").strip(),
                          each.path("identifier").asText("").strip());
                  if (identifier.type().isEmpty() || identifier.value().isEmpty()) {
                    control.refuse(
                        "metadata-invalid",
                        where,
                        "each identifier needs \"identifier\" and \"identifierType\"");
                  }
                  control
                      .batch()
                      .changes()
                      .state(
                          entry.path().equals("objects") ? control.job().uuid() : entry.uuid(),
                          Identifier.FACT,
                          identifier);
                }
              });
    }
  }

  static void readLabels(ControlFile control) throws IOException {
    for (Table.Row row : pairs(control)) {
      control
          .subject("row " + row.number(), row.raw(0), true)
          .ifPresent(entry -> control.state(entry, Description.LABEL, row.cell(1)));
    }
  }

  /** A row for a file beats one for its folder, whichever comes first. */
  static void readArchivalObjects(ControlFile control) throws IOException {
    record Link(Entry target, String parent) {}
    Map<UUID, Link> links = new LinkedHashMap<>();
    for (Table.Row row : pairs(control)) {
      ParentReference.doubtAbout(row.cell(1))
          .ifPresent(doubt -> control.warn("parent-unreadable", "row " + row.number(), doubt));
      control
          .subject("row " + row.number(), row.raw(0), false)
          .ifPresent(
              entry -> {
                Link earlier = links.put(entry.uuid(), new Link(entry, row.cell(1)));
                if (earlier != null && !earlier.parent().equals(row.cell(1))) {
                  control.refuse(
                      "metadata-invalid",
                      "row " + row.number(),
                      "an earlier row gives \""
                          + entry.name()
                          + "\" the parent "
                          + earlier.parent());
                }
              });
    }
    links.values().stream()
        .sorted(
            Comparator.comparing((Link link) -> link.target().use() != Use.DIRECTORY)
                .thenComparingInt(link -> link.target().name().length()))
        .forEach(
            link ->
                new Inheritance(control.job().entries())
                    .eachCovered(
                        link.target(),
                        original ->
                            control.state(original, Identifier.ARCHIVAL_OBJECT, link.parent())));
  }

  /** The rows of a two-column file. */
  private static List<Table.Row> pairs(ControlFile control) throws IOException {
    List<Table.Row> pairs = new ArrayList<>();
    for (Table.Row row : control.rowsOfPaths()) {
      if (row.width() > 2) {
        control.refuse(
            "metadata-invalid",
            "row " + row.number(),
            "expected two cells; put text that holds the delimiter in quotes");
      } else if (row.width() < 2) {
        control.warn("metadata-unmatched", "row " + row.number(), "it has no second cell");
      } else {
        pairs.add(row);
      }
    }
    return pairs;
  }
}
