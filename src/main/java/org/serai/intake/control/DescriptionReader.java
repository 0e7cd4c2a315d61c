package org.serai.intake.control;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.support.text.Json;
import org.serai.support.text.SavedText;
import org.serai.support.text.Table;
import org.serai.transfer.Description;
import org.serai.transfer.Use;

/** Reads metadata.csv and metadata.json. */
final class DescriptionReader {
  private static final Pattern DATE_COLUMN =
      Pattern.compile("(?i)(.*[.:_ ])?(date\\w*|created|issued|modified|available|valid|temporal)");

  /** A spreadsheet counts days. A smaller number is more likely a year. */
  private static final Pattern SERIAL = Pattern.compile("[1-7]\\d{4}([.,]\\d+)?");

  private static final LocalDate FIRST_DAY = LocalDate.of(1899, 12, 30);

  private DescriptionReader() {}

  static void readCsv(ControlFile control) throws IOException {
    String text = control.text();
    if (text.isBlank()) {
      control.warn("metadata-unmatched", "", "it is empty");
      return;
    }
    Table table =
        control
            .table(text, PathRows.ofDescriptions(control.paths()::exists))
            .orElseThrow(() -> new InvalidInput("it has no header row that starts with filename"));
    int pathColumn = PathRows.pathColumn(table.header());
    for (Table.Row row : table.rows()) {
      String where = "row " + row.number();
      if (row.width() > table.header().cells().size()) {
        control.refuse(
            "metadata-invalid",
            where,
            "it has more cells than the header; put text that holds the delimiter in quotes");
        continue;
      }
      List<Description.Field> fields =
          IntStream.range(0, row.width())
              .filter(i -> i != pathColumn && !row.cell(i).isEmpty())
              .mapToObj(
                  i ->
                      new Description.Field(
                          table.header().cell(i).isEmpty()
                              ? "column " + (i + 1)
                              : table.header().cell(i),
                          row.cell(i)))
              .toList();
      attach(control, where, row.raw(pathColumn), fields);
    }
  }

  static void readJson(ControlFile control) throws IOException {
    int number = 0;
    for (JsonNode item : items(control)) {
      List<Description.Field> fields = new ArrayList<>();
      String path = "";
      for (Map.Entry<String, JsonNode> field : item.properties()) {
        JsonNode value = field.getValue();
        if (List.of("filename", "parts").contains(Table.key(field.getKey()))) {
          path = value.asText("");
        } else {
          (value.isArray() ? value.valueStream() : Stream.of(value))
              .map(
                  each ->
                      each.isContainerNode() ? each.toString() : SavedText.trim(each.asText("")))
              .filter(text -> !text.isEmpty())
              .forEach(
                  text -> fields.add(new Description.Field(SavedText.trim(field.getKey()), text)));
        }
      }
      attach(control, "item " + ++number, path, fields);
    }
  }

  /** The objects of a JSON control file: an array of them, or a single one. */
  static List<JsonNode> items(ControlFile control) throws IOException {
    JsonNode root =
        Json.MAPPER
            .reader()
            .with(
                DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY,
                DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .readTree(control.text());
    List<JsonNode> items = root.isArray() ? root.valueStream().toList() : List.of(root);
    if (!items.stream().allMatch(JsonNode::isObject)) {
      throw new InvalidInput("expected an array of objects");
    }
    return items;
  }

  private static void attach(
      ControlFile control, String where, String path, List<Description.Field> fields) {
    fields.stream()
        .filter(
            field ->
                DATE_COLUMN.matcher(field.header()).matches()
                    && SERIAL.matcher(field.value()).matches())
        .forEach(
            field ->
                control.warn(
                    "date-looks-like-number",
                    where,
                    field.header()
                        + " is \""
                        + field.value()
                        + "\", which may be what a spreadsheet made of "
                        + FIRST_DAY.plusDays(Long.parseLong(field.value().substring(0, 5)))
                        + ". It was kept as it is; to correct it, format the column as text and type the date again"));
    control
        .subject(where, path, false)
        .ifPresent(
            entry -> {
              // Supplied access copies leave the METS, so their description goes to the original.
              UUID subject =
                  entry.use() == Use.ACCESS ? requireNonNull(entry.parent()) : entry.uuid();
              control.batch().changes().state(subject, Description.FACT, new Description(fields));
            });
  }
}
