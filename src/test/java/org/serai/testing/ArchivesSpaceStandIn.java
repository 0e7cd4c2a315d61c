package org.serai.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;

/**
 * The part of ArchivesSpace's backend that Serai uses, with its traps: updates replace the whole
 * record and need the lock version, sessions expire, identifiers are unique, lists are controlled,
 * suppressed records are hidden and cannot be saved but still give their parent its picture, a
 * transferred record leaves no trace, and text is three-byte UTF-8.
 */
public final class ArchivesSpaceStandIn extends LocalServer {
  public static final String PASSWORD = "s3cret & =+pass";
  public static final String REPOSITORY = "/repositories/2";
  public static final String OTHER_REPOSITORY = "/repositories/3";

  private static final String LISTS = "/config/enumerations/";
  private static final String PICTURE = "representative_file_version";

  public final Map<String, ObjectNode> records = new ConcurrentSkipListMap<>();
  public final List<String> tokens = new CopyOnWriteArrayList<>();

  /**
   * Those of the account's groups. The two that start with update_ and are derived cannot be among
   * them.
   */
  public final Set<String> granted =
      new CopyOnWriteArraySet<>(
          List.of(
              "view_repository",
              "view_suppressed",
              "update_digital_object_record",
              "update_resource_record",
              "manage_agent_record",
              "manage_enumeration_record"));

  /** What the account may do in {@link #OTHER_REPOSITORY}, once that has been added. */
  public final Set<String> grantedInOther = new CopyOnWriteArraySet<>();

  public volatile boolean isAdmin;
  public volatile boolean showsSuppressed = true;
  public volatile String version = "v4.2.1";

  /** Gives the fault for the next request, by its method and path. */
  public volatile Function<String, Mishap> mishaps = request -> Mishap.NONE;

  /** The URIs of records whose update is answered as saved, though they stay as they were. */
  public final Set<String> undone = new CopyOnWriteArraySet<>();

  private String session = "";
  private int lastId = 100;

  public enum Mishap {
    NONE,
    DOWN,
    SESSION_EXPIRES,
    REPLY_LOST,
    EDITED_MEANWHILE
  }

  public ArchivesSpaceStandIn() throws IOException {
    put(REPOSITORY, "{\"name\": \"Test archive\"}");
    ArchivesSpaceRules.LISTS.forEach(
        (name, values) ->
            put(LISTS + name, Json.write(Map.of("values", List.of(values.split(" ", -1))))));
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

  /** In the order of their creation. */
  public List<ObjectNode> all(String kind) {
    return records.values().stream()
        .filter(record -> record.path("uri").asText().contains("/" + kind + "/"))
        .toList();
  }

  public List<String> list(String name) {
    return records.get(LISTS + name).path("values").valueStream().map(JsonNode::asText).toList();
  }

  /** The requests that could change a record. */
  public List<String> writes() {
    return requests.stream()
        .filter(request -> request.startsWith("POST") && !request.endsWith("/login"))
        .toList();
  }

  /** As an archivist would, in the staff interface. */
  public synchronized void edit(ObjectNode record, Consumer<ObjectNode> change) {
    change.accept(record);
    record.put("lock_version", record.path("lock_version").asInt() + 1);
  }

  public void addOtherRepository() {
    put(OTHER_REPOSITORY, "{\"name\": \"Another archive\"}");
  }

  /**
   * Moves an object and its components, or an archival object and all that is linked to it, to the
   * other repository. Each keeps its number. An object that moves alone has lost its links first.
   */
  public synchronized void transfer(ObjectNode record) {
    addOtherRepository();
    String uri = record.path("uri").asText();
    List<String> moving = new ArrayList<>(record.path("instances").findValuesAsText("ref"));
    moving.add(uri);
    for (String each : moving) {
      for (ObjectNode part : withComponents(records.get(each))) {
        records.remove(part.path("uri").asText());
        ObjectNode moved =
            Json.read(
                part.toString().replace(REPOSITORY + "/", OTHER_REPOSITORY + "/"),
                ObjectNode.class);
        moved.remove("ancestors");
        records.put(moved.path("uri").asText(), moved);
      }
    }
    records.values().stream()
        .filter(parent -> parent.has("instances"))
        .forEach(
            parent ->
                parent
                    .withArray("instances")
                    .removeIf(instance -> instance.at("/digital_object/ref").asText().equals(uri)));
  }

  /** An object takes its components along. Neither their flags nor their lock versions change. */
  public synchronized void suppress(ObjectNode record, boolean suppressed) {
    withComponents(record).forEach(each -> each.put("suppressed", suppressed));
  }

  private List<ObjectNode> withComponents(ObjectNode record) {
    return records.values().stream()
        .filter(
            each ->
                each.path("uri").equals(record.path("uri"))
                    || each.at("/digital_object/ref").equals(record.path("uri")))
        .toList();
  }

  /** Empty for what belongs to no repository. */
  private static String repositoryOf(String path) {
    return path.startsWith("/repositories/")
        ? path.replaceFirst("^(/repositories/[^/]*).*", "$1")
        : "";
  }

  private synchronized Reply answer(HttpExchange exchange, String body) {
    String path = exchange.getRequestURI().getPath().replace(LISTS + "names/", LISTS);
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
    if (path.startsWith("/repositories/") && !records.containsKey(repositoryOf(path))) {
      return invalid("repo_id", "Failed validation -- The Repository must exist");
    }
    if (mishap == Mishap.EDITED_MEANWHILE && records.containsKey(path)) {
      edit(records.get(path), record -> record.put("edited_meanwhile", true));
    }
    if (exchange.getRequestMethod().equals("POST") && undone.contains(path)) {
      return new Reply(200, Json.object().put("uri", path).toString());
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
    List<String> derived =
        granted.stream()
            .filter(each -> each.startsWith("manage_"))
            .map(each -> each.replace("manage_", "update_"))
            .toList();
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
                        granted,
                        OTHER_REPOSITORY,
                        grantedInOther,
                        "_archivesspace",
                        derived)))));
  }

  private boolean may(String permission, String path) {
    return isAdmin
        || (repositoryOf(path).equals(OTHER_REPOSITORY) ? grantedInOther : granted)
            .contains(permission);
  }

  private Reply get(String path, String query) {
    if (path.equals("/version")) {
      return new Reply(200, "ArchivesSpace (" + version + ")");
    }
    if (path.equals("/repositories")) {
      return new Reply(
          200,
          Json.write(
              Stream.of(REPOSITORY, OTHER_REPOSITORY)
                  .filter(records::containsKey)
                  .map(records::get)
                  .toList()));
    }
    if (path.matches("/repositories/\\d+/.*") && !may("view_repository", path)) {
      return error(403, "Access denied");
    }
    if (path.equals(repositoryOf(path) + "/current_preferences")) {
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
                    .map(record -> record.path("uri").asText())
                    .filter(uri -> repositoryOf(uri).equals(repositoryOf(path)) && !isHidden(uri))
                    .map(uri -> Map.of("ref", uri))
                    .toList())));
  }

  private boolean isHidden(String uri) {
    return !isAdmin
        && !(may("view_suppressed", uri) && showsSuppressed)
        && records.containsKey(uri)
        && records.get(uri).path("suppressed").asBoolean();
  }

  private ObjectNode asSeen(ObjectNode record) {
    ObjectNode seen = record.deepCopy();
    String uri = record.path("uri").asText();
    if (seen.has("instances")) {
      seen.withArray("instances")
          .removeIf(instance -> isHidden(instance.at("/digital_object/ref").asText()));
    }
    if (uri.contains("/digital_objects/")) {
      records.values().stream()
          .filter(parent -> parent.path("instances").findValuesAsText("ref").contains(uri))
          .forEach(
              parent ->
                  seen.withArray("linked_instances").addObject().set("ref", parent.path("uri")));
    }
    ArchivesSpaceRules.pictureOf(record)
        .or(() -> pictureFromInstances(seen))
        .ifPresent(picture -> seen.set(PICTURE, picture));
    return seen;
  }

  /** Whether the object or its component is published or suppressed makes no difference. */
  private Optional<ObjectNode> pictureFromInstances(ObjectNode parent) {
    return parent
        .path("instances")
        .valueStream()
        .filter(instance -> instance.path("is_representative").asBoolean())
        .flatMap(
            instance -> Stream.ofNullable(records.get(instance.at("/digital_object/ref").asText())))
        .flatMap(object -> Stream.concat(Stream.of(object), withComponents(object).stream()))
        .flatMap(
            source ->
                ArchivesSpaceRules.pictureOf(source).stream()
                    .map(picture -> picture.put("derived_from", source.path("uri").asText())))
        .findFirst();
  }

  synchronized Reply post(String path, ObjectNode record) {
    String permission =
        path.startsWith(LISTS)
            ? "manage_enumeration_record"
            : path.startsWith("/agents/")
                ? "manage_agent_record"
                : path.contains("/digital_object")
                    ? "update_digital_object_record"
                    : "update_resource_record";
    if (!may(permission, path)) {
      return error(403, "Access denied");
    }
    ObjectNode old = records.get(path);
    if (isHidden(path) || (old == null && path.matches("/repositories/.*/\\d+"))) {
      return error(404, "Record not found");
    }
    if (old != null && old.path("suppressed").asBoolean()) {
      return error(409, "Can't update an object that has been suppressed");
    }
    if (old != null && !old.get("lock_version").equals(record.get("lock_version"))) {
      return error(409, "The record you tried to update has been modified since you fetched it.");
    }
    if (ArchivesSpaceRules.hasFourByteText(record)) {
      return invalid("db_error", "Database integrity constraint conflict: Incorrect string value");
    }
    if (record.findValuesAsText("ref").stream()
        .anyMatch(ref -> !records.containsKey(ref) && !ref.matches("/subjects/\\d+"))) {
      return error(400, "Reference does not exist");
    }
    Optional<Reply> refusal =
        path.startsWith("/agents/")
            ? sameAgent(record)
            : path.contains("/digital_object") ? check(path, record) : Optional.empty();
    return refusal.orElseGet(() -> old == null ? create(path, record) : update(old, record));
  }

  /** Any edit to an agent's names or notes makes it another agent. */
  private Optional<Reply> sameAgent(ObjectNode record) {
    return all("agents").stream()
        .filter(
            agent ->
                agent.path("names").equals(record.path("names"))
                    && agent.path("notes").equals(record.path("notes")))
        .findFirst()
        .map(same -> invalid("conflicting_record", same.path("uri").asText()));
  }

  private Optional<Reply> check(String path, ObjectNode record) {
    if (record
        .path("notes")
        .valueStream()
        .anyMatch(
            note ->
                !note.path("jsonmodel_type")
                    .asText()
                    .matches("note_digital_object|note_bibliography"))) {
      return Optional.of(error(500, "undefined method"));
    }
    boolean isComponent = path.contains("_components");
    String field = isComponent ? "component_id" : "digital_object_id";
    boolean taken =
        all(isComponent ? "digital_object_components" : "digital_objects").stream()
            .anyMatch(
                other ->
                    !other.path("uri").asText().equals(path)
                        && repositoryOf(other.path("uri").asText()).equals(repositoryOf(path))
                        && other.path(field).equals(record.path(field))
                        && other.path("digital_object").equals(record.path("digital_object")));
    return (taken ? Optional.of(field) : ArchivesSpaceRules.faultOf(record, this::list))
        .map(fault -> invalid(fault, "Invalid value"));
  }

  private Reply create(String path, ObjectNode record) {
    return save(path + "/" + ++lastId, record.put("create_time", UUID.randomUUID().toString()), 0);
  }

  /** Saving a link raises the lock version of its target too. */
  private Reply update(ObjectNode old, ObjectNode record) {
    record
        .path("instances")
        .findValuesAsText("ref")
        .forEach(ref -> edit(records.get(ref), target -> {}));
    return save(old.path("uri").asText(), record, old.get("lock_version").asInt() + 1);
  }

  private Reply save(String uri, ObjectNode record, int lockVersion) {
    record.remove(PICTURE);
    if (uri.contains("/digital_object")) {
      ArchivesSpaceRules.complete(record);
    }
    records.put(uri, record.put("uri", uri).put("lock_version", lockVersion));
    return new Reply(
        200, Json.object().put("uri", uri).put("lock_version", lockVersion).toString());
  }

  private static Reply invalid(String field, String message) {
    return new Reply(400, Json.write(Map.of("error", Map.of(field, List.of(message)))));
  }

  private static Reply error(int status, String message) {
    return new Reply(status, Json.write(Map.of("error", message)));
  }
}
