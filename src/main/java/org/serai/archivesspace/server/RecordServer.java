package org.serai.archivesspace.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.serai.archivesspace.Backend;
import org.serai.archivesspace.RecordJson;
import org.serai.support.text.UrlText;

/** Finds, creates and saves digital objects and their components. */
public record RecordServer(Backend backend, String repository, UUID aip) {
  public static final int MAX_CONFLICTS = 8;

  private static final String PICTURE = "representative_file_version";
  private static final Pattern ANY_UUID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /** The same server and session, for another of its repositories. */
  RecordServer in(String otherRepository) {
    return new RecordServer(backend, otherRepository, aip);
  }

  public boolean holds(String uri) {
    return uri.startsWith(repository + "/");
  }

  /**
   * By its identifier, or where it was last seen if someone has changed that. ArchivesSpace answers
   * for a suppressed record as for one that does not exist, unless the account may see those.
   */
  public Optional<ObjectNode> find(JsonNode record, String lastSeenAt) {
    List<String> uris = lookUp(RecordJson.model(record), RecordJson.identifier(record));
    if (!uris.isEmpty()) {
      return readIfThere(uris.contains(lastSeenAt) ? lastSeenAt : uris.get(0));
    }
    return holds(lastSeenAt)
        ? readIfThere(lastSeenAt).filter(found -> isStill(found, record))
        : Optional.empty();
  }

  /** On another server, or after a restore, that URI is some other record's. */
  private boolean isStill(JsonNode found, JsonNode record) {
    String text = found.toString();
    return text.contains(RecordJson.uuid(record).toString())
        || (text.contains(aip.toString())
            && !ANY_UUID.matcher(RecordJson.identifier(found)).find());
  }

  /** A rebuilt journal may take an object for a component, or a component for an object. */
  Optional<ObjectNode> findOfOtherKind(JsonNode record) {
    return lookUp(
            RecordJson.isComponent(record) ? RecordJson.OBJECT : RecordJson.COMPONENT,
            RecordJson.identifier(record))
        .stream()
        .findFirst()
        .flatMap(this::readIfThere);
  }

  private List<String> lookUp(String model, String identifier) {
    String field = model.equals(RecordJson.COMPONENT) ? "component_id" : "digital_object_id";
    return backend
        .require(
            backend.get(
                repository
                    + "/find_by_id/"
                    + model
                    + "s?"
                    + field
                    + "%5B%5D="
                    + UrlText.encode(identifier)),
            "look up a digital object")
        .path(model + "s")
        .findValuesAsText("ref")
        .stream()
        .filter(this::holds)
        .toList();
  }

  Optional<ObjectNode> readIfThere(String uri) {
    Backend.Reply reply = backend.get(uri);
    return reply.status() == 404
        ? Optional.empty()
        : Optional.of((ObjectNode) backend.require(reply, "read " + uri));
  }

  /**
   * Reads a record that was there a moment ago.
   *
   * @throws Backend.Refused if it has gone from the account's sight
   */
  public ObjectNode read(String uri) {
    return readIfThere(uri)
        .orElseThrow(
            () -> new Backend.Refused(uri + " has just been suppressed, transferred or deleted"));
  }

  /**
   * Reads a record back after its closing, since a plugin or a person may have undone that.
   *
   * @throws Backend.Refused if some part of it is published
   */
  public void confirmClosed(String uri) {
    if (!backend.isReadOnly() && RecordJson.hasPublicPart(read(uri))) {
      throw new Backend.Refused(
          "ArchivesSpace accepted the closing of " + uri + ", but still has it published");
    }
  }

  /**
   * The URIs of the published parents that show one of the record's file versions as their picture.
   * ArchivesSpace chooses that picture, and indexes it for readers, even from a suppressed record.
   */
  List<String> parentsPicturing(ObjectNode record) {
    if (!record.has(PICTURE)) {
      return List.of();
    }
    Optional<ObjectNode> object =
        RecordJson.isComponent(record)
            ? readIfThere(record.at("/digital_object/ref").asText())
            : Optional.of(record);
    return object.stream()
        .flatMap(each -> each.path("linked_instances").findValuesAsText("ref").stream())
        .distinct()
        .flatMap(uri -> readIfThere(uri).stream())
        .filter(RecordJson::isPublished)
        .filter(
            parent ->
                parent.path(PICTURE).path("derived_from").asText().equals(RecordJson.uri(record)))
        .map(RecordJson::uri)
        .toList();
  }

  /**
   * Returns its URI. It is made at most once, however often the request must be sent.
   *
   * @throws Backend.Refused if the server refuses it
   */
  public String create(ObjectNode record) {
    ObjectNode body = record.deepCopy().remove(List.of("uri"));
    for (int attempt = 1; ; attempt++) {
      Backend.Reply reply = backend.post(repository + "/" + RecordJson.model(record) + "s", body);
      if (reply.status() != 400 && (reply.status() != 409 || attempt == MAX_CONFLICTS)) {
        return backend.require(reply, "create a digital object").path("uri").asText();
      }
      boolean mayBeARace =
          reply.status() == 409
              || reply.error().has(RecordJson.identifierField(record))
              || reply.error().has("db_error");
      List<String> existing =
          mayBeARace ? lookUp(RecordJson.model(record), RecordJson.identifier(record)) : List.of();
      if (!existing.isEmpty()) {
        return existing.get(0);
      }
      if (!mayBeARace || attempt == MAX_CONFLICTS) {
        throw new Backend.Refused("ArchivesSpace refused its record: " + backend.explain(reply));
      }
    }
  }

  /**
   * Replaces a whole record, a parent too. False if someone has changed it since it was read.
   *
   * @throws Backend.Refused if the server will not save it
   */
  public boolean save(ObjectNode record) {
    String uri = record.path("uri").asText();
    Backend.Reply reply = backend.post(uri, record);
    if (reply.status() == 409 && reply.error().asText().contains("modified since")) {
      return false;
    }
    if (reply.status() == 403 && !holds(uri)) {
      throw new Backend.Refused(
          "it has been transferred to "
              + uri
              + "; in ArchivesSpace, grant the account \""
              + backend.userName()
              + "\" the permission update_digital_object_record in that repository, or unpublish the record and its file versions there");
    }
    if (reply.status() == 400 || reply.status() == 409) {
      throw new Backend.Refused(
          "ArchivesSpace would not save " + uri + ": " + backend.explain(reply));
    }
    backend.require(reply, "save " + uri);
    return true;
  }

  /**
   * Reads a record afresh and sends it back with every field that came, if the change makes a
   * difference. Returns whether it did.
   */
  public boolean change(String uri, Consumer<ObjectNode> change) {
    for (int attempt = 0; attempt < MAX_CONFLICTS; attempt++) {
      ObjectNode before = read(uri);
      ObjectNode after = before.deepCopy();
      change.accept(after);
      if (after.equals(before)) {
        return false;
      }
      if (save(after)) {
        return true;
      }
    }
    throw keptChanging(uri);
  }

  public static Backend.Unavailable keptChanging(String uri) {
    return new Backend.Unavailable(uri + " kept changing while Serai tried to save it");
  }
}
