package org.serai.policy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.serai.finding.Conflict;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.support.text.YamlNode;
import org.serai.support.text.YamlText;

/** Changes single items for the dashboard and the API. */
public record PolicyEditor(PolicyStore store) {
  private static final String HEADER =
      "# Written by the dashboard and the API. It overrides the other files here by id.\n";

  /** The version of an item that no file mentions yet. */
  public static final String NEW = "new";

  /**
   * Sets fields of an item. A blank field is unset.
   *
   * @param version the item's version when the author read it
   * @throws Conflict if someone changed it since
   */
  public Item save(
      Section section, String id, Map<String, YamlNode> fields, String version, String author)
      throws IOException {
    if (id.isBlank() || !id.equals(Finding.printable(id).strip())) {
      throw new InvalidInput("the " + section.singular() + " needs an id");
    }
    return store
        .write(
            PolicyFiles.EDITS,
            author,
            (now, text) -> {
              Optional<Item> present = now.item(section, id);
              if (!present.map(Item::version).orElse(NEW).equals(version)) {
                throw new Conflict(
                    version.equals(NEW)
                        ? "there is already a " + section.singular() + " \"" + id + "\""
                        : section.singular()
                            + " \""
                            + id
                            + "\" was changed by someone else after you opened it; open it again and repeat your edit");
              }
              Map<String, YamlNode> changed = new LinkedHashMap<>(Map.of("id", YamlNode.of(id)));
              fields.forEach(
                  (key, value) -> {
                    // Only what differs is written, so that upgrades still reach the other fields.
                    Optional<YamlNode> before = present.flatMap(item -> item.node().field(key));
                    if (!key.equals("id")
                        && !plain(value).equals(before.map(PolicyEditor::plain).orElse("[]"))) {
                      changed.put(key, value);
                    }
                  });
              return HEADER
                  + YamlText.write(
                      amend(YamlText.parse(PolicyFiles.EDITS, text), section, id, changed));
            })
        .item(section, id)
        .orElseThrow();
  }

  private static String plain(YamlNode value) {
    return value.asList().stream().map(YamlText::write).toList().toString();
  }

  private static YamlNode amend(
      YamlNode file, Section section, String id, Map<String, YamlNode> changed) {
    Map<String, YamlNode> sections = new LinkedHashMap<>(file.asMap());
    Map<String, YamlNode> merged = new LinkedHashMap<>();
    List<YamlNode> items = new ArrayList<>();
    for (YamlNode item : file.field(section.toString()).map(YamlNode::asList).orElse(List.of())) {
      if (item.text("id").equals(id)) {
        merged.putAll(item.asMap());
      } else {
        items.add(item);
      }
    }
    merged.putAll(changed);
    items.add(YamlNode.of(merged));
    sections.put(section.toString(), YamlNode.of(items));
    return YamlNode.of(sections);
  }
}
