package org.serai.policy;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.serai.journal.Revisions;
import org.serai.support.text.Values;
import org.serai.support.text.YamlNode;

/**
 * Which command runs for a purpose on which formats.
 *
 * @param isDefault it applies to the files that no other rule of its purpose covers
 * @param thenTry the commands to try in turn where the first makes no copy that can be kept
 * @param local it comes from the site's own files, and so beats a shipped rule
 * @param earlier its record before it was imported
 * @param blocksShipped while it is disabled, no shipped rule does its work instead
 */
public record Rule(
    String id,
    Purpose purpose,
    Set<String> formats,
    Set<String> groups,
    Set<String> except,
    boolean isDefault,
    String command,
    List<String> thenTry,
    boolean local,
    Revisions.Tally earlier,
    boolean enabled,
    boolean blocksShipped) {
  static final List<String> KEYS =
      List.of(
          "id",
          "description",
          "purpose",
          "formats",
          "groups",
          "except",
          "default",
          "command",
          "then-try",
          "enabled",
          "blocks-shipped",
          "replaces",
          "modified",
          "attempts",
          "successes");

  static Rule read(YamlNode node, boolean local) {
    return new Rule(
        node.required("id").asText(),
        node.required("purpose").as(Purpose::of),
        Formats.expand(node, "formats"),
        new LinkedHashSet<>(node.texts("groups")),
        Formats.expand(node, "except"),
        node.flag("default", false),
        node.required("command").asText(),
        node.texts("then-try"),
        local,
        new Revisions.Tally(count(node, "attempts"), count(node, "successes")),
        node.flag("enabled", true),
        node.flag("blocks-shipped", false));
  }

  /** Whether it came from Archivematica's registry. */
  public boolean isImported() {
    return local && id.startsWith(FprDump.PREFIX);
  }

  private static int count(YamlNode node, String key) {
    return node.field(key).map(value -> value.as(Values::number)).orElse(0);
  }

  /** How strongly it claims a format: 0 if not at all. Naming a format beats naming its group. */
  int claimOn(Format format) {
    int claim = 0;
    if (names(format)) {
      claim = 2;
    } else if (groups.contains(format.group())
        && !except.contains(format.id())
        && !except.contains(format.treatAs())) {
      claim = 1;
    }
    return claim > 0 && local ? claim + 2 : claim;
  }

  /** Whether it lists the format itself, and not just its group. */
  public boolean names(Format format) {
    return formats.contains(format.id()) || formats.contains(format.treatAs());
  }

  /** What it covers, in a few words. */
  public String scope() {
    List<String> parts = new ArrayList<>(groups);
    formats.stream().limit(4).forEach(parts::add);
    return (isDefault ? "default " : "")
        + String.join(", ", parts)
        + (formats.size() > 4 ? " and " + (formats.size() - 4) + " more" : "");
  }
}
