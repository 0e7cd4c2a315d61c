package org.serai.archivesspace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.serai.home.Settings;
import org.serai.support.text.Json;

/** Finds archival objects, reads what their digital objects inherit, and links to them. */
final class Parents {
  private static final int MAX_CONFLICTS = 8;

  private final Backend backend;
  private final String repository;

  /** An archival object, with the language of it or of its nearest ancestor that has one. */
  record Parent(String uri, JsonNode record, List<ObjectNode> languages) {
    /** Whether it and all above it are published. */
    boolean isPublic() {
      return record.path("publish").asBoolean()
          && !record.path("has_unpublished_ancestor").asBoolean();
    }
  }

  Parents(Backend backend, String repository) {
    this.backend = backend;
    this.repository = repository;
  }

  /**
   * Finds it by ref_id or URI.
   *
   * @throws Backend.Refused if there is not exactly one such archival object, or nothing can be
   *     linked to it
   */
  Parent find(String reference) {
    List<String> uris =
        reference.matches("/repositories/\\d+/archival_objects/\\d+")
            ? List.of(reference)
            : backend
                .require(
                    backend.get(
                        repository
                            + "/find_by_id/archival_objects?ref_id%5B%5D="
                            + Backend.encode(reference)),
                    "look up " + reference)
                .path("archival_objects")
                .findValuesAsText("ref");
    if (uris.size() > 1) {
      throw new Backend.Refused(
          "the ref_id \""
              + reference
              + "\" is ambiguous: "
              + String.join(", ", uris)
              + " all have it");
    }
    // What the account may see was checked for this repository alone.
    if (uris.stream().anyMatch(uri -> !uri.startsWith(repository + "/"))) {
      throw new Backend.Refused(
          "the archival object \""
              + reference
              + "\" is not in "
              + repository
              + " (archivesspace.repository)");
    }
    Backend.Reply reply =
        uris.isEmpty() ? new Backend.Reply(404, Json.object()) : backend.get(uris.get(0));
    if (reply.status() == 404) {
      throw new Backend.Refused("ArchivesSpace has no archival object \"" + reference + "\"");
    }
    JsonNode record = backend.require(reply, "read " + uris.get(0));
    if (record.path("suppressed").asBoolean()) {
      throw new Backend.Refused(
          "the archival object \""
              + reference
              + "\" is suppressed, and ArchivesSpace saves no link to it");
    }
    return new Parent(uris.get(0), record, languages(record));
  }

  private List<ObjectNode> languages(JsonNode record) {
    List<ObjectNode> found = ownLanguages(record);
    for (Iterator<JsonNode> above = record.path("ancestors").iterator();
        found.isEmpty() && above.hasNext(); ) {
      String uri = above.next().path("ref").asText();
      found = ownLanguages(backend.require(backend.get(uri), "read " + uri));
    }
    return found;
  }

  private static List<ObjectNode> ownLanguages(JsonNode record) {
    return record
        .path("lang_materials")
        .valueStream()
        .map(each -> each.path("language_and_script"))
        .filter(JsonNode::isObject)
        .map(
            language -> {
              ObjectNode material = Json.object().put("jsonmodel_type", "lang_material");
              material.set(
                  "language_and_script",
                  ((ObjectNode) language.deepCopy())
                      .retain("language", "script")
                      .put("jsonmodel_type", "language_and_script"));
              return material;
            })
        .toList();
  }

  static void inherit(Parent parent, ObjectNode object, Settings.ArchivesSpace settings) {
    JsonNode record = parent.record();
    if (!parent.languages().isEmpty()) {
      object.putArray("lang_materials").addAll(parent.languages());
    }
    if (settings.inheritNotes()) {

      object
          .withArray("notes")
          .addAll(ParentNotes.of(record, parent.isPublic() && object.path("publish").asBoolean()));
    }
    if (settings.inheritAgents()) {
      record
          .path("linked_agents")
          .forEach(
              agent ->
                  object
                      .withArray("linked_agents")
                      .add(
                          ((ObjectNode) agent.deepCopy())
                              .retain("ref", "role", "relator", "title")));
    }
    if (settings.inheritSubjects()) {
      record
          .path("subjects")
          .forEach(
              subject -> object.withArray("subjects").addObject().set("ref", subject.path("ref")));
    }
  }

  /**
   * Adds the instances that are not there yet. An update replaces the whole record, so it is read
   * afresh and sent back as a tree, with every field that came.
   *
   * @throws Backend.Refused if the server will not save it
   */
  void link(String uri, List<String> objects) {
    for (int attempt = 0; attempt < MAX_CONFLICTS; attempt++) {
      ObjectNode record = (ObjectNode) backend.require(backend.get(uri), "read " + uri);
      Set<String> missing = new LinkedHashSet<>(objects);
      record
          .path("instances")
          .forEach(
              instance -> missing.remove(instance.path("digital_object").path("ref").asText()));
      if (missing.isEmpty()) {
        return;
      }
      missing.forEach(
          object ->
              record
                  .withArray("instances")
                  .addObject()
                  .put("jsonmodel_type", "instance")
                  .put("instance_type", "digital_object")
                  .putObject("digital_object")
                  .put("ref", object));
      Backend.Reply reply = backend.post(uri, record);
      if (reply.ok()) {
        return;
      }
      if (reply.status() == 400
          || (reply.status() == 409 && !reply.error().asText().contains("modified since"))) {
        throw new Backend.Refused(
            "ArchivesSpace would not save " + uri + ": " + backend.explain(reply));
      }
      if (reply.status() != 409) {
        backend.require(reply, "save " + uri);
      }
    }
    throw new Backend.Unavailable(uri + " kept changing while Serai tried to link to it");
  }
}
