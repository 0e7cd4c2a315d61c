package org.serai.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;

/**
 * The part of ArchivesSpace's backend that Serai uses, with its traps: updates replace the whole
 * record and need the lock version, sessions expire, identifiers are unique, lists are controlled,
 * and suppressed records are hidden and cannot be saved.
 */
public final class ArchivesSpaceStandIn extends LocalServer {
  public static final String PASSWORD = "s3cret & =+pass";
  public static final String REPOSITORY = "/repositories/2";

  private static final String FORMAT_NAMES = "/config/enumerations/1";
  private static final Map<String, String> LISTS =
      Map.of(
          "xlink_actuate_attribute",
          "none|onLoad|onRequest|other",
          "xlink_show_attribute",
          "embed|new|none|other|replace",
          "checksum_method",
          "md5|sha-1|sha-256|sha-384|sha-512",
          "role",
          "creator|source|subject",
          "digital_object_type",
          "text|still_image|mixed_materials");
  private static final String NOTE_TYPES =
      "accessrestrict|userestrict|originalsloc|acqinfo|altformavail|bioghist|custodhist|dimensions|edition|extent|inscription|legalstatus|note|physdesc|prefercite|processinfo|relatedmaterial|summary";

  public final Map<String, ObjectNode> records = new ConcurrentHashMap<>();
  public final List<String> tokens = new CopyOnWriteArrayList<>();
  public volatile boolean mayEditLists = true;
  public volatile boolean isAdmin;
  public volatile boolean mayViewSuppressed = true;
  public volatile boolean showsSuppressed = true;

  /** Gives the fault for the next request, by its method and path. */
  public volatile Function<String, Mishap> mishaps = request -> Mishap.NONE;

  private String session = "";

  public enum Mishap {
    NONE,
    DOWN,
    SESSION_EXPIRES,
    REPLY_LOST,
    EDITED_MEANWHILE
  }

  public ArchivesSpaceStandIn() throws IOException {
    put(REPOSITORY, "{\"name\": \"Test archive\"}");
    put(
        FORMAT_NAMES,
        "{\"values\": [\"aiff\", \"avi\", \"gif\", \"jpeg\", \"mp3\", \"pdf\", \"tiff\", \"txt\"]}");
    answerWith(this::answer);
  }

  public String settings() {
    return "archivesspace:\n  url: "
        + url()
        + "\n  user: serai\n  password: \""
        + PASSWORD
        + "\"\n  retry-after: 100ms\n  uri-prefix: https://media.example.org/\n";
  }

  public void put(String uri, String json) {
    records.put(uri, Json.read(json, ObjectNode.class).put("uri", uri).put("lock_version", 0));
  }

  public List<ObjectNode> all(String kind) {
    return records.values().stream()
        .filter(record -> record.path("uri").asText().contains("/" + kind + "/"))
        .toList();
  }

  private synchronized Reply answer(HttpExchange exchange, String body) {
    String path =
        exchange
            .getRequestURI()
            .getPath()
            .replace("/config/enumerations/names/file_version_file_format_name", FORMAT_NAMES);
    String token = exchange.getRequestHeaders().getFirst("X-ArchivesSpace-Session");
    Mishap mishap = mishaps.apply(exchange.getRequestMethod() + " " + path);
    if (mishap == Mishap.DOWN) {
      return new Reply(503, "<html>Down for maintenance</html>");
    }
    if (mishap == Mishap.SESSION_EXPIRES) {
      session = "";
    }
    if (token != null && !token.equals(session)) {
      return error(412, "No session found for " + token);
    }
    if (path.equals("/users/serai/login")) {
      return logIn(URLDecoder.decode(body, UTF_8));
    }
    if (token == null) {
      return error(403, "Access denied");
    }
    if (mishap == Mishap.EDITED_MEANWHILE && records.containsKey(path)) {
      ObjectNode record = records.get(path);
      record
          .put("lock_version", record.path("lock_version").asInt() + 1)
          .put("edited_meanwhile", true);
    }
    Reply reply =
        exchange.getRequestMethod().equals("GET")
            ? get(path, exchange.getRequestURI().getQuery())
            : post(path, Json.read(body, ObjectNode.class));
    return mishap == Mishap.REPLY_LOST ? new Reply(0, "") : reply;
  }

  private Reply logIn(String form) {
    if (!form.equals("password=" + PASSWORD)) {
      return error(403, "Login failed");
    }
    session = Digests.sha256(UUID.randomUUID().toString());
    tokens.add(session);
    return new Reply(
        200,
        Json.write(
            Map.of(
                "session",
                session,
                "user",
                Map.of(
                    "is_admin",
                    isAdmin,
                    "permissions",
                    Map.of(
                        REPOSITORY,
                        mayViewSuppressed
                            ? List.of("view_repository", "view_suppressed")
                            : List.of("view_repository"))))));
  }

  private Reply get(String path, String query) {
    if (path.equals(REPOSITORY + "/current_preferences")) {
      return new Reply(
          200, Json.write(Map.of("defaults", Map.of("show_suppressed", showsSuppressed))));
    }
    if (!path.contains("/find_by_id/")) {
      return records.containsKey(path) && !isHidden(path)
          ? new Reply(200, asSeen(records.get(path)).toString())
          : error(404, "Record not found");
    }
    String[] wanted = query.split("\\[]=", 2);
    return new Reply(
        200,
        Json.write(
            Map.of(
                Names.base(path),
                all(Names.base(path)).stream()
                    .filter(record -> record.path(wanted[0]).asText().equals(wanted[1]))
                    .map(record -> Map.of("ref", record.path("uri")))
                    .toList())));
  }

  private boolean isHidden(String uri) {
    return !isAdmin
        && !(mayViewSuppressed && showsSuppressed)
        && records.containsKey(uri)
        && records.get(uri).path("suppressed").asBoolean();
  }

  private ObjectNode asSeen(ObjectNode record) {
    ObjectNode seen = record.deepCopy();
    if (seen.has("instances")) {
      seen.withArray("instances")
          .removeIf(instance -> isHidden(instance.at("/digital_object/ref").asText()));
    }
    return seen;
  }

  private Reply post(String path, ObjectNode record) {
    ObjectNode old = records.get(path);
    if (old != null) {
      if (old.path("suppressed").asBoolean()) {
        return error(409, "Can't update an object that has been suppressed");
      }
      if (path.equals(FORMAT_NAMES) && !mayEditLists) {
        return error(403, "Access denied");
      }
      return old.get("lock_version").equals(record.get("lock_version"))
          ? save(path, record, old.get("lock_version").asInt() + 1)
          : error(409, "The record you tried to update has been modified since you fetched it.");
    }
    if (record.findValuesAsText("ref").stream()
        .anyMatch(ref -> !records.containsKey(ref) && !ref.matches("/subjects/\\d+"))) {
      return error(400, "Reference does not exist");
    }
    Optional<Reply> refusal =
        path.startsWith("/agents/")
            ? all("agents").stream()
                .filter(agent -> agent.path("names").equals(record.path("names")))
                .findFirst()
                .map(same -> invalid("conflicting_record", same.path("uri").asText()))
            : checkDigitalObject(record);
    return refusal.orElseGet(() -> save(path + "/" + (records.size() + 100), record, 0));
  }

  private Optional<Reply> checkDigitalObject(ObjectNode object) {
    if (object
        .path("notes")
        .valueStream()
        .anyMatch(
            note ->
                !note.path("jsonmodel_type")
                    .asText()
                    .matches("note_digital_object|note_bibliography"))) {
      return Optional.of(error(500, "undefined method"));
    }
    Map<String, Boolean> faults = new TreeMap<>();
    faults.put(
        "digital_object_id",
        all("digital_objects").stream()
            .anyMatch(
                other -> other.path("digital_object_id").equals(object.path("digital_object_id"))));
    faults.put("title", object.path("title").asText().matches("|.*<.*"));
    faults.put(
        "notes",
        object
            .path("notes")
            .valueStream()
            .anyMatch(
                note ->
                    note.has("type")
                        && !(note.path("type").asText().matches(NOTE_TYPES)
                            && note.path("content").has(0))));
    faults.put(
        "file_versions/0/file_format_name",
        object.findValues("file_format_name").stream()
            .anyMatch(
                name ->
                    records
                        .get(FORMAT_NAMES)
                        .path("values")
                        .valueStream()
                        .noneMatch(name::equals)));
    LISTS.forEach(
        (field, values) ->
            faults.put(
                field,
                object.findValuesAsText(field).stream().anyMatch(value -> !value.matches(values))));
    return faults.entrySet().stream()
        .filter(Map.Entry::getValue)
        .findFirst()
        .map(fault -> invalid(fault.getKey(), "Invalid value"));
  }

  private Reply save(String uri, ObjectNode record, int version) {
    records.put(uri, record.put("uri", uri).put("lock_version", version));
    return new Reply(200, Json.object().put("uri", uri).put("lock_version", version).toString());
  }

  private static Reply invalid(String field, String message) {
    return new Reply(400, Json.write(Map.of("error", Map.of(field, List.of(message)))));
  }

  private static Reply error(int status, String message) {
    return new Reply(status, Json.write(Map.of("error", message)));
  }
}
