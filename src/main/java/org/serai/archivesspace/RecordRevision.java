package org.serai.archivesspace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.serai.home.Settings;
import org.serai.job.TransferJob;
import org.serai.rights.Publication;
import org.serai.rights.RightsStatement;

/**
 * Brings a digital object on the server in line with a later version. What archivists have added
 * stays.
 */
record RecordRevision(TransferJob job, UUID file, ObjectNode wanted) {
  private static final Set<String> RIGHTS_NOTES = Set.of("accessrestrict", "userestrict");

  static ObjectNode unpublished(ObjectNode object) {
    if (object.has("digital_object_id")) {
      object.put("publish", false);
      object.path("file_versions").forEach(version -> ((ObjectNode) version).put("publish", false));
    }
    return object;
  }

  void applyTo(ObjectNode object) {
    boolean newRights = !job.facts(file, Publication.REVISED).isEmpty();
    if (newRights) {
      object
          .put("publish", wanted.path("publish").asBoolean())
          .put("restrictions", wanted.path("restrictions").asBoolean());
      reviseNotes(object.withArray("notes"));
    }
    JsonNode next = wanted.at("/file_versions/0");
    List<ObjectNode> own =
        object
            .path("file_versions")
            .valueStream()
            .filter(version -> version.path("file_uri").asText().contains(file.toString()))
            .map(ObjectNode.class::cast)
            .toList();
    for (ObjectNode version : own) {
      if (newRights) {
        version.put("publish", wanted.path("publish").asBoolean());
        copy(next, version, "xlink_actuate_attribute", "xlink_show_attribute");
      }
      if (!next.isMissingNode() && !next.path("checksum").equals(version.path("checksum"))) {
        version.remove(List.of("file_format_name", "file_format_version"));
        copy(
            next,
            version,
            "file_uri",
            "file_format_name",
            "file_format_version",
            "file_size_bytes",
            "checksum",
            "checksum_method");
      }
    }
    if (own.isEmpty() && !next.isMissingNode()) {
      object
          .withArray("file_versions")
          .add(
              next.<ObjectNode>deepCopy()
                  .put(
                      "publish",
                      next.path("publish").asBoolean() && object.path("publish").asBoolean()));
    }
  }

  private static void copy(JsonNode from, ObjectNode to, String... fields) {
    Stream.of(fields).filter(from::has).forEach(field -> to.set(field, from.get(field)));
  }

  /**
   * A note is Serai's if all its text comes from the rights, past or present, or from the settings.
   */
  private void reviseNotes(ArrayNode notes) {
    Settings.ArchivesSpace settings = job.settings().archivesSpace();
    Set<String> own =
        Stream.concat(
                Stream.of(settings.accessConditions(), settings.useConditions()),
                Stream.of(RightsStatement.FACT, RightsStatement.SUPERSEDED)
                    .flatMap(type -> job.facts(file, type).stream())
                    .map(statement -> statement.grant().note()))
            .flatMap(RecordMapping::pieces)
            .map(RecordMapping::mixedContent)
            .collect(Collectors.toSet());
    Predicate<JsonNode> isOwn =
        note ->
            RIGHTS_NOTES.contains(note.path("type").asText())
                && note.path("content").valueStream().map(JsonNode::asText).allMatch(own::contains);
    notes.removeIf(isOwn);
    wanted.path("notes").valueStream().filter(isOwn).forEach(notes::add);
  }
}
