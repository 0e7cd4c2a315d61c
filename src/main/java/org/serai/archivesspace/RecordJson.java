package org.serai.archivesspace;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;

/** The records of the JSON file, as trees: a site's route may have put anything into them. */
public final class RecordJson {
  public static final String OBJECT = "digital_object";
  public static final String COMPONENT = "digital_object_component";
  public static final ObjectWriter ASCII =
      Json.MAPPER.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII);

  private static final String TEMPORARY = "/import_";

  private RecordJson() {}

  public static MappingIterator<ObjectNode> in(Path file) throws IOException {
    return Json.MAPPER.readerFor(ObjectNode.class).readValues(file.toFile());
  }

  public static void each(Path file, Consumer<ObjectNode> action) throws IOException {
    try (MappingIterator<ObjectNode> records = in(file)) {
      while (records.hasNextValue()) {
        action.accept(records.nextValue());
      }
    }
  }

  public static String model(JsonNode record) {
    return record.path("jsonmodel_type").asText();
  }

  public static boolean isAgent(JsonNode record) {
    return model(record).startsWith("agent_");
  }

  public static boolean isComponent(JsonNode record) {
    return model(record).equals(COMPONENT);
  }

  public static boolean isObjectOrComponent(JsonNode record) {
    return model(record).equals(OBJECT) || isComponent(record);
  }

  public static boolean isPublished(JsonNode record) {
    return record.path("publish").asBoolean();
  }

  /** A published file version shows on the records above, even if its own is unpublished. */
  public static boolean hasPublicPart(JsonNode record) {
    return isPublished(record)
        || record.path("file_versions").valueStream().anyMatch(RecordJson::isPublished);
  }

  public static boolean isSuppressed(JsonNode record) {
    return record.path("suppressed").asBoolean();
  }

  public static String uri(JsonNode record) {
    return record.path("uri").asText();
  }

  public static boolean isTemporary(String uri) {
    return uri.contains(TEMPORARY);
  }

  /** What the journal knows a record by. */
  public static String name(String model, UUID uuid) {
    return model + "s" + TEMPORARY + uuid;
  }

  public static String name(JsonNode record) {
    return name(model(record), uuid(record));
  }

  /** That of its file, or of its group. */
  public static UUID uuid(JsonNode record) {
    return uuidIn(record.path("uri").asText());
  }

  public static UUID uuidIn(String nameOrTemporaryUri) {
    return UUID.fromString(Names.base(nameOrTemporaryUri).replace("import_", ""));
  }

  /** The name of a component's object. */
  public static String groupOf(JsonNode component) {
    return name(OBJECT, uuidIn(component.at("/digital_object/ref").asText()));
  }

  public static String identifierField(JsonNode record) {
    return isComponent(record) ? "component_id" : "digital_object_id";
  }

  public static String identifier(JsonNode record) {
    return record.path(identifierField(record)).asText();
  }

  /**
   * A file's object as a component. That has no type and no restrictions flag, and the agents are
   * the group's.
   */
  public static ObjectNode asComponent(ObjectNode object, String groupUri, long position) {
    ObjectNode component = object.deepCopy();
    component
        .put("jsonmodel_type", COMPONENT)
        .put("uri", Names.folder(Names.folder(groupUri)) + "/" + name(COMPONENT, uuid(object)))
        .put("component_id", identifier(object))
        .put("position", position)
        .remove(List.of("digital_object_id", "digital_object_type", "restrictions", "level"));
    component.putObject("digital_object").put("ref", groupUri);
    if (component
        .withArray("linked_agents")
        .removeIf(link -> isTemporary(link.path("ref").asText()))
        .isEmpty()) {
      component.remove("linked_agents");
    }
    return component;
  }

  /** Enough of a record to look for it, and nothing that describes its file. */
  public static ObjectNode reference(JsonNode record) {
    return Json.object()
        .put("jsonmodel_type", model(record))
        .put("uri", name(record))
        .put(identifierField(record), identifier(record));
  }

  /** Unpublishes it and its file versions, and leaves its notes as they are. */
  public static ObjectNode withdraw(ObjectNode record) {
    record.path("file_versions").forEach(version -> unpublish((ObjectNode) version));
    return record.put("publish", false);
  }

  /** Unpublishes it and all its parts. Only what is published can be representative. */
  public static ObjectNode unpublish(ObjectNode record) {
    record.findParents("publish").forEach(part -> ((ObjectNode) part).put("publish", false));
    record
        .findParents("is_representative")
        .forEach(part -> ((ObjectNode) part).put("is_representative", false));
    return record.put("publish", false);
  }
}
