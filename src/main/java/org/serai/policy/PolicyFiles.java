package org.serai.policy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.serai.home.Home;
import org.serai.support.Shipped;
import org.serai.support.text.YamlNode;
import org.serai.support.text.YamlText;

/** The text of all policy files at one moment, in the order in which they override each other. */
public record PolicyFiles(List<Source> sources) {
  /** The file that the dashboard and the API write. It is read last. */
  public static final String EDITS = "dashboard.yaml";

  private static final String SHIPPED = "shipped ";

  public record Source(String name, String text, boolean local) {}

  public static PolicyFiles of(Home home) throws IOException {
    PolicyFiles files =
        new PolicyFiles(
            Shipped.list("policies").stream()
                .map(name -> new Source(SHIPPED + name, Shipped.text(name), false))
                .toList());
    for (Path file : Home.yamlFiles(home.policies())) {
      files = files.with(String.valueOf(file.getFileName()), YamlText.load(file));
    }
    return files;
  }

  static boolean isShipped(YamlNode node) {
    return node.where().startsWith(SHIPPED);
  }

  /** These files, with one of the site's own added or replaced. */
  public PolicyFiles with(String fileName, String text) {
    String name = "policies/" + fileName;
    return new PolicyFiles(
        Stream.concat(
                sources.stream().filter(source -> !source.name().equals(name)),
                Stream.of(new Source(name, text, true)))
            .sorted(
                Comparator.comparing(Source::local)
                    .thenComparing(source -> source.name().equals("policies/" + EDITS))
                    .thenComparing(Source::name))
            .toList());
  }

  /** Merges the files item by item. What cannot be read is added to the mistakes. */
  public List<Item> items(Mistakes mistakes) {
    Map<String, Item> items = new LinkedHashMap<>();
    for (Source source : sources) {
      mistakes.attempt(
          () -> {
            YamlNode root = YamlText.parse(source.name(), source.text());
            root.allowOnly(Stream.of(Section.values()).map(Section::toString).toList());
            Set<String> seen = new HashSet<>();
            root.asMap()
                .forEach(
                    (key, list) ->
                        list.asList()
                            .forEach(
                                node ->
                                    mistakes.attempt(
                                        () -> merge(Section.of(key), node, source, seen, items))));
          });
    }
    for (Item item : List.copyOf(items.values())) {
      mistakes.attempt(() -> retirePredecessor(item, items));
    }
    return List.copyOf(items.values());
  }

  private static void merge(
      Section section, YamlNode node, Source source, Set<String> seen, Map<String, Item> items) {
    node.allowOnly(section.keys());
    boolean unnamed =
        node.field("id").isEmpty()
            && (section == Section.RULES || section == Section.IDENTIFICATION_RULES);
    String id = unnamed ? nameFor(section, node, items) : node.required("id").asText();
    if (!seen.add(section + id)) {
      throw node.mistake(section.singular() + " \"" + id + "\" is given twice in this file");
    }
    Item blank =
        new Item(
            section,
            id,
            YamlNode.of(Map.of("id", YamlNode.of(id))),
            source.local() ? Item.Origin.SITE : Item.Origin.SHIPPED,
            "");
    Item merged = items.getOrDefault(section + id, blank).with(node, source.local());
    items.put(
        section + id,
        items.containsKey(section + id) && isScriptForBuiltin(node, merged)
            ? merged.with(
                new YamlNode.Mapping(
                    node.where(),
                    Map.of("script-type", YamlNode.of(Command.ScriptType.BASH.toString()))),
                source.local())
            : merged);
  }

  /** A site's script for a shipped command stays a script when that command becomes a builtin. */
  private static boolean isScriptForBuiltin(YamlNode own, Item merged) {
    String first = own.text("script").strip().split("\\s", 2)[0];
    return !first.isEmpty()
        && own.field("script-type").isEmpty()
        && merged.node().text("script-type").equals(Command.ScriptType.BUILTIN.toString())
        && Stream.of(Engine.values()).noneMatch(engine -> engine.toString().equals(first));
  }

  private static String nameFor(Section section, YamlNode node, Map<String, Item> items) {
    String name =
        section == Section.RULES
            ? node.text("command") + "-for-" + node.text("purpose")
            : node.text("command") + "-as-" + node.text("format");
    String id = name;
    for (int n = 2; items.containsKey(section + id); n++) {
      id = name + "-" + n;
    }
    return id;
  }

  private static void retirePredecessor(Item item, Map<String, Item> items) {
    item.node()
        .field("replaces")
        .ifPresent(
            replaces -> {
              Item old = items.get(item.section() + replaces.asText());
              if (old == null || old.id().equals(item.id())) {
                throw replaces.mistake(
                    "there is no other "
                        + item.section().singular()
                        + " \""
                        + replaces.asText()
                        + "\" to replace");
              }
              if (item.enabled()) {
                items.put(old.section() + old.id(), old.replacedBy(item.id()));
              }
            });
  }

  /** Items as one policy file. */
  public static String export(List<Item> items) {
    Map<String, YamlNode> sections = new LinkedHashMap<>();
    for (Section section : Section.values()) {
      List<YamlNode> nodes =
          items.stream().filter(item -> item.section() == section).map(Item::node).toList();
      if (!nodes.isEmpty()) {
        sections.put(section.toString(), YamlNode.of(nodes));
      }
    }
    return YamlText.write(YamlNode.of(sections));
  }
}
