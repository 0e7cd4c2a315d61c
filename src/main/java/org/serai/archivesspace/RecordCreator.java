package org.serai.archivesspace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.serai.finding.Finding;
import org.serai.support.disk.Names;

/** Creates agents and digital objects, each at most once however often it is asked. */
final class RecordCreator {
  private static final int MAX_TRIES = 6;

  private final Backend backend;
  private final String repository;
  private final Consumer<Finding> findings;
  private final Set<String> unusableFormatNames = new HashSet<>();

  RecordCreator(Backend backend, String repository, Consumer<Finding> findings) {
    this.backend = backend;
    this.repository = repository;
    this.findings = findings;
  }

  /**
   * Returns its URI.
   *
   * @throws Backend.Refused if the server refuses it
   */
  String agent(ObjectNode agent) {
    String route = Names.folder(agent.path("uri").asText());
    Backend.Reply reply = backend.post(route, agent.deepCopy().remove(List.of("uri")));
    for (int attempt = 1;
        attempt < MAX_TRIES && reply.status() == 400 && !reply.error().has("conflicting_record");
        attempt++) {
      reply = backend.post(route, agent.deepCopy().remove(List.of("uri")));
    }
    String uri =
        reply.ok()
            ? reply.body().path("uri").asText()
            : reply.error().path("conflicting_record").path(0).asText("");
    if (uri.isEmpty()) {
      throw new Backend.Refused(
          "ArchivesSpace would not create the agent: " + backend.explain(reply));
    }
    return uri;
  }

  /**
   * A digital object on the server.
   *
   * @param isNew this call created it
   */
  record Placed(String uri, boolean isNew) {}

  /**
   * One that exists is left as it is, with whatever archivists have added.
   *
   * @param beforeCreating runs if there is none yet
   * @throws Backend.Refused if the server refuses it
   */
  Placed digitalObject(ObjectNode object, Runnable beforeCreating) {
    object.remove("uri");
    String refusal = "";
    for (int attempt = 0; attempt < MAX_TRIES; attempt++) {
      List<String> existing = lookUp(object.path("digital_object_id").asText());
      if (!existing.isEmpty()) {
        return new Placed(existing.get(0), false);
      }
      if (attempt == 0) {
        beforeCreating.run();
      }
      dropUnusableFormatName(object);
      Backend.Reply reply = backend.post(repository + "/digital_objects", object);
      if (reply.ok()) {
        return new Placed(reply.body().path("uri").asText(), true);
      }
      refusal = backend.explain(reply);
      if (reply.status() != 400 && reply.status() != 409) {
        backend.require(reply, "create a digital object");
      } else if (reply.error().has("file_versions/0/file_format_name")) {
        offerFormatName(object.at("/file_versions/0/file_format_name").asText());
      } else if (reply.status() == 400
          && !reply.error().has("digital_object_id")
          && !reply.error().has("db_error")) {
        break;
      } else if (reply.status() == 409 && attempt == MAX_TRIES - 1) {
        backend.require(reply, "create a digital object");
      }
    }
    throw new Backend.Refused("ArchivesSpace refused its record: " + refusal);
  }

  private List<String> lookUp(String identifier) {
    return backend
        .require(
            backend.get(
                repository
                    + "/find_by_id/digital_objects?digital_object_id%5B%5D="
                    + Backend.encode(identifier)),
            "look up a digital object")
        .path("digital_objects")
        .findValuesAsText("ref");
  }

  /** Unpublishes the object with this identifier, if there is one. */
  void withdraw(String identifier) {
    lookUp(identifier).forEach(uri -> revise(uri, RecordRevision::unpublished));
  }

  /** Saves an object only if the change makes a difference. */
  void revise(String uri, Consumer<ObjectNode> change) {
    JsonNode before = backend.require(backend.get(uri), "read " + uri);
    ObjectNode object = before.deepCopy();
    change.accept(object);
    if (object.equals(before)) {
      return;
    }
    Backend.Reply reply = backend.post(uri, object);
    if (reply.status() == 400
        && reply.error().properties().stream()
            .anyMatch(error -> error.getKey().endsWith("/file_format_name"))) {
      // A closed record matters more than the name of its format.
      object
          .path("file_versions")
          .forEach(
              version -> {
                if (before.path("file_versions").valueStream().noneMatch(version::equals)) {
                  ((ObjectNode) version).remove("file_format_name");
                }
              });
      reply = backend.post(uri, object);
    }
    backend.require(reply, "update " + uri);
  }

  /** Takes back the publishing of an object that was just created. */
  void unpublish(String uri) {
    ObjectNode object = (ObjectNode) backend.require(backend.get(uri), "read " + uri);
    backend.require(backend.post(uri, object.put("publish", false)), "unpublish " + uri);
  }

  private void dropUnusableFormatName(ObjectNode object) {
    if (unusableFormatNames.contains(object.at("/file_versions/0/file_format_name").asText(""))) {
      ((ObjectNode) object.at("/file_versions/0")).remove("file_format_name");
    }
  }

  /** Adds a name to the site's list. A value left out of an update is deleted, so all go back. */
  private void offerFormatName(String name) {
    Backend.Reply reply = backend.get("/config/enumerations/names/file_version_file_format_name");
    boolean listed =
        reply.body().path("values").valueStream().anyMatch(value -> value.asText().equals(name));
    if (reply.ok() && !listed && reply.body() instanceof ObjectNode list) {
      list.withArray("values").add(name);
      reply = backend.post(list.path("uri").asText(), list);
    }
    if (!reply.ok() || listed) {
      unusableFormatNames.add(name);
      findings.accept(
          Finding.warning(
              "archivesspace-format-name",
              null,
              "\""
                  + name
                  + "\" is not in ArchivesSpace's list of file format names and could not be added, so file versions go without it."));
    }
  }
}
