package org.serai.policy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.support.text.Values;
import org.serai.support.text.YamlNode;
import org.serai.support.text.YamlText;
import org.serai.transfer.Identification;

/**
 * One section of the file that the dashboard and the API write. It holds only what differs from the
 * other files, so that upgrades still reach the other fields.
 */
final class Edits {
  private final Policy now;
  private final List<Item> beneath;
  private final Section section;
  private final YamlNode file;
  private final Map<String, Map<String, YamlNode>> entries = new LinkedHashMap<>();
  private final List<YamlNode> unnamed = new ArrayList<>();

  /** The items are those of all other files. */
  Edits(Policy now, List<Item> beneath, Section section, YamlNode file) {
    this.now = now;
    this.beneath = beneath;
    this.section = section;
    this.file = file;
    for (YamlNode item : file.field(section.toString()).map(YamlNode::asList).orElse(List.of())) {
      if (item.text("id").isEmpty()) {
        unnamed.add(item);
      } else {
        entries.put(item.text("id"), new LinkedHashMap<>(item.asMap()));
      }
    }
  }

  void set(String id, Map<String, YamlNode> fields) {
    Optional<Item> below =
        beneath.stream()
            .filter(item -> item.section() == section && item.id().equals(id))
            .findFirst();
    Map<String, YamlNode> entry =
        entries.computeIfAbsent(id, unused -> new LinkedHashMap<>(Map.of("id", YamlNode.of(id))));
    fields.forEach(
        (key, value) -> {
          boolean isSame =
              key.equals("enabled")
                  ? below.map(Item::enabled).orElse(true)
                      == (value.isBlank() || value.as(Values::flag))
                  : plain(value)
                      .equals(
                          below
                              .flatMap(item -> item.node().field(key))
                              .map(Edits::plain)
                              .orElse("[]"));
          if (key.equals("id")) {
            return;
          } else if (isSame) {
            entry.remove(key);
          } else {
            entry.put(key, value);
          }
        });
    // A list of formats would otherwise drop the families of the rule beneath.
    if (entry.containsKey("formats") && YamlNode.of(fields).field("families").isPresent()) {
      entry.put("families", fields.get("families"));
    }
    if (entry.size() == 1
        && (below.isPresent()
            || (section == Section.FORMATS
                && Identification.isPuid(id)
                && now.formats().knows(id)))) {
      entries.remove(id);
    }
  }

  /** Moves it to the end of its line, so that whatever names any of them gets this one. */
  void reinstate(Item replaced) {
    Item newest = replaced;
    for (int i = 0; i < now.items().size() && !newest.successor().isEmpty(); i++) {
      newest = now.item(section, newest.successor()).orElseThrow();
    }
    set(replaced.successor(), Map.of("replaces", YamlNode.of(replaced.node().text("replaces"))));
    set(replaced.id(), Map.of("replaces", YamlNode.of(newest.id())));
  }

  private static String plain(YamlNode value) {
    return value.asList().stream().map(YamlText::write).toList().toString();
  }

  YamlNode file() {
    Map<String, YamlNode> sections = new LinkedHashMap<>(file.asMap());
    sections.put(
        section.toString(),
        YamlNode.of(
            Stream.concat(unnamed.stream(), entries.values().stream().map(YamlNode::of)).toList()));
    return YamlNode.of(sections);
  }
}
