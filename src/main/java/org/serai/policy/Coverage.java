package org.serai.policy;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.serai.support.text.YamlNode;

/**
 * The formats that a rule applies to.
 *
 * @param formats once the policy is read, with those of its families
 * @param families names of formats, each for all its versions; one that ends in * is a start
 * @param except formats that are left out of the groups and families
 * @param isDefault it applies to the files that no other rule of its purpose covers
 */
public record Coverage(
    Set<String> formats,
    List<String> families,
    Set<String> groups,
    Set<String> except,
    boolean isDefault) {
  static final Coverage NOTHING = new Coverage(Set.of(), List.of(), Set.of(), Set.of(), false);

  static Coverage read(YamlNode rule) {
    return new Coverage(
        Formats.expand(rule, "formats"),
        rule.texts("families"),
        new LinkedHashSet<>(rule.texts("groups")),
        Formats.expand(rule, "except"),
        rule.flag("default", false));
  }

  Coverage withFamiliesOf(Formats known) {
    Set<String> all = new LinkedHashSet<>(formats);
    families.stream().flatMap(known::family).filter(id -> !except.contains(id)).forEach(all::add);
    return new Coverage(all, families, groups, except, isDefault);
  }

  /** Whether it lists the format itself, and not just its group. */
  public boolean names(Format format) {
    return formats.contains(format.id()) || formats.contains(format.treatment().treatAs());
  }

  boolean includesByGroup(Format format) {
    return groups.contains(format.group())
        && !except.contains(format.id())
        && !except.contains(format.treatment().treatAs());
  }

  /** In a few words. */
  public String summary() {
    List<String> parts = new ArrayList<>(groups);
    formats.stream().limit(4).forEach(parts::add);
    return (isDefault ? "default " : "")
        + String.join(", ", parts)
        + (formats.size() > 4 ? " and " + (formats.size() - 4) + " more" : "");
  }
}
