package org.serai.policy;

import java.util.LinkedHashMap;
import java.util.Map;
import org.serai.support.disk.Digests;
import org.serai.support.text.YamlNode;
import org.serai.support.text.YamlText;

/**
 * One group, format, tool, command or rule, with the fields of all the files that mention it.
 *
 * @param local one of those files is the site's own
 */
public record Item(Section section, String id, YamlNode node, boolean local) {

  public boolean enabled() {
    return node.flag("enabled", true);
  }

  public String yaml() {
    return YamlText.write(node);
  }

  /** Changes whenever the item does, so that an edit can tell if it started from a stale copy. */
  public String version() {
    return Digests.sha256(yaml()).substring(0, 16);
  }

  /** This item with further fields over its own. */
  Item with(YamlNode fields, boolean fromSite) {
    Map<String, YamlNode> merged = new LinkedHashMap<>(node.asMap());
    // A site's list of formats is the whole of what its rule is to cover.
    if (fields.field("formats").isPresent()) {
      merged.remove("families");
    }
    merged.putAll(fields.asMap());
    merged.values().removeIf(YamlNode::isBlank);
    return new Item(section, id, new YamlNode.Mapping(fields.where(), merged), local || fromSite);
  }
}
