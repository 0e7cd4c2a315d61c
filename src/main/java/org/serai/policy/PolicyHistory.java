package org.serai.policy;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.serai.finding.NotFound;
import org.serai.journal.Revisions;

/** What changed from each revision of the policy to the next. */
public record PolicyHistory(PolicyStore store, Revisions revisions) {

  /** One item's change. Lines of the difference start with "+ ", "- " or two spaces. */
  public record Change(
      long revision,
      Instant time,
      String author,
      String section,
      String id,
      String action,
      List<String> difference) {}

  /** Newest first; for one id, or for all if the id is empty. */
  public List<Change> changes(String id) {
    List<Change> changes = new ArrayList<>();
    Map<String, Item> before = Map.of();
    List<Revisions.Revision> all = revisions.all();
    Set<String> wanted = new HashSet<>();
    revisions
        .latest()
        .ifPresent(
            latest ->
                wanted.addAll(lineage(id, store.files(latest.number()).items(new Mistakes()))));
    for (Revisions.Revision revision : all) {
      Map<String, Item> after = byKey(store.files(revision.number()));
      // What first shipped is the starting point, and news only to someone who asks for that item.
      boolean first = revision.equals(all.get(0));

      wanted.addAll(lineage(id, after.values()));
      Map<String, Item> both = new LinkedHashMap<>(before);
      both.putAll(after);
      for (Map.Entry<String, Item> each : both.entrySet()) {
        if (id.isEmpty()
            ? !first || each.getValue().local()
            : wanted.contains(each.getValue().id())) {
          compare(revision, before.get(each.getKey()), after.get(each.getKey()), each.getValue())
              .ifPresent(changes::add);
        }
      }
      before = after;
    }
    Collections.reverse(changes);
    return changes;
  }

  /** What differs between two revisions, item by item. */
  public List<Change> between(long from, long to) {
    return between(
        store.files(revision(from).number()), store.files(revision(to).number()), revision(to));
  }

  /** What it would change to restore a revision. */
  public List<Change> ofRestoring(long number) throws IOException {
    return between(store.files(store.refresh().revision()), store.asOf(number), revision(number));
  }

  private Revisions.Revision revision(long number) {
    return revisions.all().stream()
        .filter(each -> each.number() == number)
        .findFirst()
        .orElseThrow(() -> new NotFound("the policy has no revision " + number));
  }

  private static List<Change> between(
      PolicyFiles from, PolicyFiles to, Revisions.Revision revision) {
    Map<String, Item> before = byKey(from);
    Map<String, Item> after = byKey(to);
    Map<String, Item> both = new LinkedHashMap<>(before);
    both.putAll(after);
    return both.entrySet().stream()
        .flatMap(
            each ->
                compare(
                    revision, before.get(each.getKey()), after.get(each.getKey()), each.getValue())
                    .stream())
        .toList();
  }

  private static Map<String, Item> byKey(PolicyFiles files) {
    Map<String, Item> items = new LinkedHashMap<>();
    files.items(new Mistakes()).forEach(item -> items.put(item.section() + item.id(), item));
    return items;
  }

  /** An id and those of the items that it replaced, one after another. */
  private static Set<String> lineage(String id, Collection<Item> items) {
    Map<String, String> replaced = new HashMap<>();
    items.forEach(
        item ->
            item.node().field("replaces").ifPresent(old -> replaced.put(item.id(), old.asText())));
    Set<String> ids = new HashSet<>();
    String next = id;
    while (next != null && ids.add(next)) {
      next = replaced.get(next);
    }
    return ids;
  }

  private static Optional<Change> compare(
      Revisions.Revision revision, @Nullable Item before, @Nullable Item after, Item item) {
    List<String> old = before == null ? List.of() : before.yaml().lines().toList();
    List<String> now = after == null ? List.of() : after.yaml().lines().toList();
    if (old.equals(now)) {
      return Optional.empty();
    }
    String action =
        before == null
            ? "added"
            : after == null
                ? "removed"
                : before.enabled() == after.enabled()
                    ? "changed"
                    : after.enabled() ? "enabled" : "disabled";
    return Optional.of(
        new Change(
            revision.number(),
            revision.time(),
            revision.author(),
            item.section().toString(),
            item.id(),
            action,
            difference(old, now)));
  }

  private static List<String> difference(List<String> old, List<String> now) {
    List<String> lines = new ArrayList<>();
    int next = 0;
    for (String line : old) {
      int found = now.subList(next, now.size()).indexOf(line);
      if (found < 0) {
        lines.add("- " + line);
      } else {
        now.subList(next, next + found).forEach(added -> lines.add("+ " + added));
        lines.add("  " + line);
        next += found + 1;
      }
    }
    now.subList(next, now.size()).forEach(added -> lines.add("+ " + added));
    return lines;
  }
}
