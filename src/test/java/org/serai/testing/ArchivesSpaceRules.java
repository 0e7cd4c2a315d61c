package org.serai.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What ArchivesSpace's backend refuses in a record, and what it adds to one that it saves. */
final class ArchivesSpaceRules {
  static final Map<String, String> LISTS =
      Map.of(
          "file_version_file_format_name", "aiff avi gif jpeg mp3 pdf tiff txt",
          "file_version_use_statement",
              "application image-master image-service image-thumbnail text-ocr-edited",
          "file_version_checksum_methods", "md5 sha-1 sha-256 sha-384 sha-512",
          "digital_object_digital_object_type", "text still_image mixed_materials",
          "date_label", "creation digitized",
          "name_source", "local naf",
          "rights_statement_other_rights_basis", "donor policy",
          "rights_statement_act_restriction", "allow disallow conditional",
          "rights_statement_act_type", "delete disseminate migrate modify replicate use");
  private static final Map<String, String> LIST_OF_FIELD =
      Map.of(
          "file_format_name", "file_version_file_format_name",
          "use_statement", "file_version_use_statement",
          "checksum_method", "file_version_checksum_methods",
          "digital_object_type", "digital_object_digital_object_type",
          "other_rights_basis", "rights_statement_other_rights_basis",
          "restriction", "rights_statement_act_restriction",
          "act_type", "rights_statement_act_type");
  private static final String DAY = "\\d{4}-\\d\\d-\\d\\d";
  private static final Map<String, String> FIXED =
      Map.of(
          "xlink_actuate_attribute", "none|onLoad|onRequest|other",
          "xlink_show_attribute", "embed|new|none|other|replace",
          "role", "creator|source|subject",
          "status", "copyrighted|public_domain|unknown",
          "jurisdiction", "[A-Z]{2}",
          "start_date", DAY,
          "end_date", DAY,
          "determination_date", DAY,
          "date_type", "bulk|inclusive|range|single");
  private static final Map<String, List<String>> REQUIRED_BY_RIGHTS_TYPE =
      Map.of(
          "copyright",
          List.of("status", "jurisdiction"),
          "license",
          List.of("license_terms"),
          "statute",
          List.of("statute_citation", "jurisdiction"),
          "other",
          List.of("other_rights_basis"));
  private static final String NOTE_TYPES =
      "accessrestrict|userestrict|originalsloc|acqinfo|altformavail|bioghist|custodhist|dimensions|edition|extent|inscription|legalstatus|note|physdesc|prefercite|processinfo|relatedmaterial|summary";

  private ArchivesSpaceRules() {}

  /** The tables are three-byte UTF-8. */
  static boolean hasFourByteText(JsonNode record) {
    return record.toString().codePoints().anyMatch(Character::isSupplementaryCodePoint);
  }

  /** The first field of a digital object or a component that is invalid. */
  static Optional<String> faultOf(JsonNode record, Function<String, List<String>> lists) {
    Map<String, Boolean> faults = new TreeMap<>();
    faults.put("title", record.path("title").asText().matches("(?s)|.*<.*|.{8705,}"));
    faults.put(
        "notes",
        record
            .path("notes")
            .valueStream()
            .anyMatch(
                note ->
                    note.has("type")
                        && !(note.path("type").asText().matches(NOTE_TYPES)
                            && note.path("content").has(0))));
    LIST_OF_FIELD.forEach(
        (field, list) ->
            faults.put(field, !lists.apply(list).containsAll(record.findValuesAsText(field))));
    FIXED.forEach(
        (field, values) ->
            faults.put(
                field,
                record.findValuesAsText(field).stream().anyMatch(value -> !value.matches(values))));
    List<JsonNode> representative =
        record
            .path("file_versions")
            .valueStream()
            .filter(each -> each.path("is_representative").asBoolean())
            .toList();
    faults.put(
        "file_versions",
        representative.size() > 1
            || representative.stream().anyMatch(each -> !each.path("publish").asBoolean()));
    faults.put(
        "linked_agents",
        record
                .path("linked_agents")
                .valueStream()
                .filter(each -> each.path("is_primary").asBoolean())
                .count()
            > 1);
    faults.put(
        "rights_statements",
        record
            .path("rights_statements")
            .valueStream()
            .anyMatch(
                statement ->
                    !statement.has("start_date")
                        || !REQUIRED_BY_RIGHTS_TYPE
                            .get(statement.path("rights_type").asText())
                            .stream()
                            .allMatch(statement::has)
                        || statement
                            .path("acts")
                            .valueStream()
                            .anyMatch(
                                act ->
                                    !Stream.of("act_type", "restriction", "start_date")
                                        .allMatch(act::has))));
    faults.put(
        "digital_object",
        record.path("jsonmodel_type").asText().endsWith("component")
            && !record.has("digital_object"));
    return faults.entrySet().stream()
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** A copy of the file version that stands for a digital object or a component. */
  static Optional<ObjectNode> pictureOf(JsonNode record) {
    return Stream.<Predicate<JsonNode>>of(
            version -> version.path("is_representative").asBoolean(),
            version -> version.path("use_statement").asText().equals("image-thumbnail"),
            version -> version.path("xlink_show_attribute").asText().equals("embed"))
        .flatMap(fits -> record.path("file_versions").valueStream().filter(fits))
        .filter(version -> version.path("publish").asBoolean())
        .findFirst()
        .map(version -> ((ObjectNode) version).deepCopy());
  }

  private static Stream<ObjectNode> parts(JsonNode node) {
    return Stream.concat(
        Stream.of(node).filter(each -> each.has("jsonmodel_type")).map(ObjectNode.class::cast),
        node.valueStream().flatMap(ArchivesSpaceRules::parts));
  }

  /** Fills in the defaults and the bookkeeping that every GET then has. */
  static void complete(ObjectNode record) {
    record.remove("linked_instances");
    if (record.path("jsonmodel_type").asText().endsWith("component")) {
      record.remove(List.of("restrictions", "digital_object_type"));
    }
    Stream.of(
            "notes",
            "dates",
            "subjects",
            "linked_agents",
            "file_versions",
            "lang_materials",
            "rights_statements",
            "external_documents")
        .forEach(record::withArray);
    for (ObjectNode part : parts(record).toList()) {
      switch (part.path("jsonmodel_type").asText()) {
        case "file_version" ->
            part.put("identifier", "7")
                .put("is_representative", part.path("is_representative").asBoolean());
        case "rights_statement" -> {
          part.put("identifier", "f00d");
          Stream.of("acts", "notes", "linked_agents", "external_documents")
              .forEach(part::withArray);
        }
        case "rights_statement_act", "lang_material" -> part.withArray("notes");
        default -> part.put("persistent_id", "beef");
      }
      part.put("created_by", "serai");
    }
    record
        .path("linked_agents")
        .forEach(
            link ->
                ((ObjectNode) link)
                    .put("is_primary", link.path("is_primary").asBoolean())
                    .withArray("terms"));
  }
}
