package org.serai.history;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import org.serai.journal.HistoryIndex;
import org.serai.support.disk.Digests;
import org.serai.support.text.Json;

/**
 * One line of a history. Of the lines with one type and key, the last holds.
 *
 * @param value JSON; {@code null} there says that the item is gone
 */
public record Item(String type, String key, @JsonRawValue String value) {
  private static final String GONE = "null";

  /** Throws if the line is no JSON. */
  public static Item parse(String line) {
    JsonNode read = Json.read(line, JsonNode.class);
    return new Item(
        read.path("type").asText(), read.path("key").asText(), read.path("value").toString());
  }

  static Item gone(String name) {
    return new Item(
        name.substring(0, name.indexOf(' ')), name.substring(name.indexOf(' ') + 1), GONE);
  }

  String name() {
    return type + " " + key;
  }

  boolean is(ItemType<?> wanted) {
    return type.equals(wanted.name());
  }

  boolean isGone() {
    return value.equals(GONE);
  }

  HistoryIndex.KnownItem known() {
    return new HistoryIndex.KnownItem(name(), Digests.sha256(value).substring(0, 24));
  }

  public <T> Optional<T> as(ItemType<T> wanted) {
    return is(wanted) && !isGone()
        ? Optional.of(Json.read(value, wanted.type()))
        : Optional.empty();
  }
}
