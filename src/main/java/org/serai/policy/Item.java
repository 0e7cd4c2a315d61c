package org.serai.policy;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.serai.support.disk.Digests;
import org.serai.support.text.YamlNode;
import org.serai.support.text.YamlText;

/**
 * One group, format, tool, command or rule, with the fields of all the files that mention it.
 *
 * @param successor the id of the item that replaces it, or an empty string
 */
public record Item(Section section, String id, YamlNode node, Origin origin, String successor) {
  private static final Set<String> REMARKS =
      Set.of("id", "description", "modified", "attempts", "successes");

  public enum Origin {
    SHIPPED,
    /** The site has changed nothing that bears on what it does. */
    DESCRIBED,
    SITE
  }

  /** Whether one of the site's own files mentions it. */
  public boolean local() {
    return origin != Origin.SHIPPED;
  }

  /** Whether the site has decided what it does, so that it goes before what ships. */
  public boolean isSitesOwn() {
    return origin == Origin.SITE;
  }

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
    boolean onlyDescribes =
        fields.asMap().keySet().stream()
            .allMatch(
                key ->
                    REMARKS.contains(key)
                        || (key.equals("enabled") && enabled() && fields.flag(key, true)));
    Origin added = !fromSite ? Origin.SHIPPED : onlyDescribes ? Origin.DESCRIBED : Origin.SITE;
    return new Item(
        section,
        id,
        new YamlNode.Mapping(fields.where(), merged),
        Collections.max(List.of(origin, added)),
        successor);
  }

  Item replacedBy(String other) {
    return new Item(
        section,
        id,
        with(new YamlNode.Mapping(node.where(), Map.of("enabled", YamlNode.of("no"))), false)
            .node(),
        origin,
        other);
  }
}
