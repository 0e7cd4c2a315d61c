package org.serai.archivesspace.merge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.serai.archivesspace.RecordJson;

/**
 * Brings a record on the server from what Serai last wrote, the base, to what it wants now. A value
 * that differs from the base is a person's, and stays. Only a closing overrules them.
 */
public final class RecordMerge {
  private static final Set<String> FIXED =
      Set.of(
          "jsonmodel_type",
          "uri",
          "digital_object_id",
          "component_id",
          "digital_object",
          "position");
  private static final String PUBLISH = "publish";
  private static final String RESTRICTIONS = "restrictions";
  private static final String VERSIONS = "file_versions";

  private final ObjectNode record;
  private final ObjectNode nextBase;
  private final boolean closed;
  private final boolean unpublishedByHand;
  private final List<String> changes = new ArrayList<>();
  private final SortedSet<String> kept = new TreeSet<>();

  /**
   * @param closed its rights forbid publishing, rather than only its place
   */
  public RecordMerge(ObjectNode current, ObjectNode base, ObjectNode wanted, boolean closed) {
    this.record = current.deepCopy();
    this.nextBase = wanted.deepCopy();
    this.closed = closed;
    this.unpublishedByHand = RecordJson.isPublished(base) && !RecordJson.isPublished(current);
    mergeFields("", record, base, nextBase);
    // A published file version shows even if its record is unpublished: as the picture of a
    // component's object, or of an object's parent.
    if (closed) {
      record
          .path(VERSIONS)
          .forEach(version -> setFlag(VERSIONS + "/", (ObjectNode) version, PUBLISH, false));
    }
    if (!changes.isEmpty()) {
      record
          .path(VERSIONS)
          .forEach(
              version -> {
                if (!RecordJson.isPublished(version)
                    && version.path("is_representative").asBoolean()) {
                  ((ObjectNode) version).put("is_representative", false);
                }
              });
      keepOne(VERSIONS, "is_representative", current);
      keepOne("linked_agents", "is_primary", current);
    }
  }

  public ObjectNode record() {
    return record;
  }

  /**
   * A flag that a person has closed stays open here, so that every later merge sees it as theirs.
   */
  public ObjectNode nextBase() {
    return nextBase;
  }

  /** Empty if the record needs no saving. */
  public List<String> changes() {
    return changes;
  }

  /** The fields that Serai would have changed, had a person not done so. */
  public SortedSet<String> kept() {
    return kept;
  }

  public boolean isUnpublishedByHand() {
    return unpublishedByHand;
  }

  private void mergeFields(String path, ObjectNode now, JsonNode base, ObjectNode wanted) {
    Set<String> fields = new LinkedHashSet<>();
    wanted.fieldNames().forEachRemaining(fields::add);
    base.fieldNames().forEachRemaining(fields::add);
    fields.removeAll(FIXED);
    for (String field : fields) {
      JsonNode was = base.path(field);
      JsonNode wish = wanted.path(field);
      if (field.equals(PUBLISH) || field.equals(RESTRICTIONS)) {
        mergeFlag(path, field, now, base, wanted);
      } else if (was.path(0).isObject() || wish.path(0).isObject()) {
        mergeList(path, field, now, was, wish);
      } else if (!RecordParts.says(was, wish) && !RecordParts.says(now.path(field), wish)) {
        if (RecordParts.says(now.path(field), was)) {
          changes.add(
              path
                  + field
                  + ": "
                  + RecordParts.describe(now.path(field))
                  + " -> "
                  + RecordParts.describe(wish));
          if (wish.isMissingNode()) {
            now.remove(field);
          } else {
            now.set(field, wish.deepCopy());
          }
        } else {
          kept.add(path + field);
        }
      }
    }
  }

  private void mergeFlag(
      String path, String flag, ObjectNode now, JsonNode base, ObjectNode wanted) {
    boolean open = flag.equals(PUBLISH);
    boolean was = base.path(flag).asBoolean() == open;
    boolean is = now.path(flag).asBoolean() == open;
    boolean wants = wanted.path(flag).asBoolean() == open;
    boolean overrules =
        flag.equals(RESTRICTIONS) || (closed && (path.isEmpty() || path.equals(VERSIONS + "/")));
    if (is && !wants && (was || overrules)) {
      setFlag(path, now, flag, !open);
    } else if (!is && wants && !was && !(open && unpublishedByHand)) {
      setFlag(path, now, flag, open);
    } else if (!is && was) {
      wanted.put(flag, open);
    }
  }

  private void setFlag(String path, ObjectNode part, String flag, boolean value) {
    if (part.path(flag).asBoolean() != value) {
      changes.add(path + flag + ": " + !value + " -> " + value);
      part.put(flag, value);
    }
  }

  private void mergeList(
      String path, String list, ObjectNode owner, JsonNode base, JsonNode wanted) {
    String inside = path + list + "/";
    List<JsonNode> unpaired = new ArrayList<>(base.valueStream().toList());
    List<JsonNode> unclaimed = new ArrayList<>(owner.path(list).valueStream().toList());
    IdentityHashMap<JsonNode, JsonNode> earlier = new IdentityHashMap<>();
    wanted.forEach(
        wish ->
            take(
                    unpaired,
                    was ->
                        RecordParts.isSame(list, was, wish) && RecordParts.isSame(list, wish, was))
                .ifPresent(was -> earlier.put(wish, was)));
    for (JsonNode wish : list.equals(VERSIONS) ? wanted : List.<JsonNode>of()) {
      // A new copy takes the place of the old one, and so keeps its caption.
      if (!earlier.containsKey(wish)) {
        take(unpaired, was -> RecordParts.isThumbnail(was) == RecordParts.isThumbnail(wish))
            .ifPresent(was -> earlier.put(wish, was));
      }
    }
    List<JsonNode> fresh = wanted.valueStream().filter(wish -> !earlier.containsKey(wish)).toList();
    for (JsonNode wish : wanted) {
      JsonNode was = earlier.get(wish);
      if (was != null) {
        take(unclaimed, item -> RecordParts.isSame(list, item, was))
            .ifPresent(item -> mergeFields(inside, (ObjectNode) item, was, (ObjectNode) wish));
      }
    }
    for (JsonNode was : unpaired) {
      take(unclaimed, item -> RecordParts.isSame(list, item, was))
          .ifPresentOrElse(
              item -> withdraw(path, list, owner, (ObjectNode) item, was),
              () -> kept.add(path + list));
    }
    for (JsonNode wish : fresh) {
      Optional<JsonNode> there = take(unclaimed, item -> RecordParts.isSame(list, item, wish));
      if (there.isEmpty()) {
        add(path, list, owner, wish, wanted);
      } else if (list.equals(VERSIONS)) {
        mergeFields(inside, (ObjectNode) there.get(), wish.deepCopy(), (ObjectNode) wish);
      } else {
        // A person put it there first, so it is never Serai's to remove.
        remove((ArrayNode) wanted, wish);
      }
    }
  }

  private static Optional<JsonNode> take(List<JsonNode> items, Predicate<JsonNode> test) {
    return IntStream.range(0, items.size())
        .filter(i -> test.test(items.get(i)))
        .boxed()
        .findFirst()
        .map(i -> items.remove((int) i));
  }

  private void withdraw(String path, String list, ObjectNode owner, ObjectNode item, JsonNode was) {
    if (RecordParts.hasAdditions(item, was)) {
      kept.add(path + list);
      if (closed && RecordJson.isPublished(item)) {
        setFlag(path + list + "/", item, PUBLISH, false);
      }
    } else {
      remove(owner.withArray(list), item);
      changes.add(path + list + ": remove " + RecordParts.describe(was));
    }
  }

  private void add(String path, String list, ObjectNode owner, JsonNode wish, JsonNode wanted) {
    ObjectNode item = wish.deepCopy();
    if (unpublishedByHand && !item.findParents(PUBLISH).isEmpty()) {
      item.findParents(PUBLISH).forEach(part -> ((ObjectNode) part).put(PUBLISH, false));
    }
    ArrayNode items = owner.withArray(list);
    // A thumbnail links to the file version that follows it.
    int place =
        IntStream.range(0, RecordParts.isThumbnail(wish) ? items.size() : 0)
            .filter(
                i ->
                    wanted
                        .valueStream()
                        .anyMatch(own -> RecordParts.isSame(list, items.get(i), own)))
            .findFirst()
            .orElse(items.size());
    items.insert(place, item);
    changes.add(path + list + ": add " + RecordParts.describe(item));
  }

  /** The server allows this mark on one item only. The item that had it keeps it. */
  private void keepOne(String list, String mark, JsonNode current) {
    List<JsonNode> marked =
        record.path(list).valueStream().filter(item -> item.path(mark).asBoolean()).toList();
    for (JsonNode item : marked.size() > 1 ? marked : List.<JsonNode>of()) {
      if (current
          .path(list)
          .valueStream()
          .noneMatch(had -> had.path(mark).asBoolean() && RecordParts.isSame(list, had, item))) {
        ((ObjectNode) item).put(mark, false);
      }
    }
  }

  /** That very item, and not its equals. */
  @SuppressWarnings("ReferenceEquality")
  private static void remove(ArrayNode list, JsonNode item) {
    list.removeIf(each -> each == item);
  }
}
