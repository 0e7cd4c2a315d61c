package org.serai.policy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.support.text.Values;
import org.serai.support.text.YamlNode;
import org.serai.transfer.Identification;

/** The records of Archivematica's registry as policy items. Their ids are {@code am-<uuid>}. */
final class FprDump {
  static final String PREFIX = "am-";

  /** Scripts that reach into an Archivematica installation cannot run without one. */
  private static final Pattern NEEDS_ARCHIVEMATICA =
      Pattern.compile(
          "/usr/(lib|share)/archivematica|%clientScriptsDirectory%|(import|from) (django|ammcpc|main\\.models)|nailgun|\\bng +edu\\.");

  private final Map<String, List<JsonNode>> byModel = new HashMap<>();
  private final Map<String, JsonNode> byUuid = new HashMap<>();
  private final Map<String, Item> items = new LinkedHashMap<>();
  private final Map<String, Integer> remarks = new LinkedHashMap<>();
  private final Set<String> claimed = new HashSet<>();
  private final Set<String> enabledWork = new HashSet<>();
  private final Policy present;
  private final Set<String> importedBefore;

  FprDump(JsonNode records, Policy present, Set<String> importedBefore) {
    this.present = present;
    this.importedBefore = importedBefore;
    for (JsonNode record : records) {
      byModel
          .computeIfAbsent(record.path("model").asText(), unused -> new ArrayList<>())
          .add(record.path("fields"));
      byUuid.put(text(record.path("fields"), "uuid"), record.path("fields"));
    }
    for (Rule rule : present.rules()) {
      if (rule.local() && rule.enabled() && !importedBefore.contains(Section.RULES + rule.id())) {
        rule.coverage().formats().forEach(format -> claimed.add(rule.purpose() + format));
      }
    }
    all("formatgroup").stream()
        .map(group -> text(group, "description"))
        .distinct()
        .filter(name -> isNew(Section.GROUPS, name, present.formats().groups().contains(name)))
        .forEach(name -> put(Section.GROUPS, fields("id", name)));
    all("formatversion").stream()
        .sorted(Comparator.comparing(FprDump::enabled))
        .forEach(this::format);
    Stream.of("idtool", "fptool")
        .flatMap(model -> all(model).stream())
        .forEach(
            tool ->
                put(
                    Section.TOOLS,
                    fields(
                        "id",
                        id(tool, "uuid"),
                        "name",
                        text(tool, "description"),
                        "version",
                        text(tool, "version"),
                        "version-command",
                        versionCommand(text(tool, "description")))));
    all("idcommand")
        .forEach(
            command ->
                command(
                    command,
                    "identification",
                    command.path("script").asText(""),
                    "prints",
                    Map.of("MIME", "mime", "ext", "extension")
                        .getOrDefault(text(command, "config"), "puid")));
    all("fpcommand")
        .forEach(
            command ->
                command(
                    command,
                    usage(command),
                    command.path("command").asText(""),
                    "output-location",
                    text(command, "output_location"),
                    "output-format",
                    formatId(text(command, "output_format")),
                    "verification",
                    id(command, "verification_command"),
                    "event-detail",
                    id(command, "event_detail_command")));
    all("idrule").forEach(this::identificationRule);
    all("fprule").stream().filter(FprDump::enabled).map(this::workOf).forEach(enabledWork::add);
    all("fprule").forEach(this::rule);
  }

  List<Item> items() {
    return List.copyOf(items.values());
  }

  List<String> report() {
    List<String> lines = new ArrayList<>();
    for (Section section : Section.values()) {
      List<Item> some = items.values().stream().filter(item -> item.section() == section).toList();
      lines.add(
          some.size()
              + " "
              + section
              + " imported: "
              + some.stream().filter(Item::enabled).count()
              + " enabled, "
              + some.stream().filter(item -> item.node().field("replaces").isPresent()).count()
              + " replace an earlier revision");
    }
    remarks.forEach((remark, count) -> lines.add(count + " " + remark));
    return lines;
  }

  /**
   * The registry's version is that of another machine, so the tool is asked where Serai knows how.
   */
  private String versionCommand(String name) {
    return present.tools().stream()
        .filter(tool -> !tool.id().startsWith(PREFIX) && tool.isCalled(name))
        .min(
            Comparator.comparing(
                tool ->
                    !tool.name().equalsIgnoreCase(name)
                        && !tool.programs().stream().findFirst().orElse("").equalsIgnoreCase(name)))
        .map(Tool::versionCommand)
        .orElse("");
  }

  /** Whether the site has switched this work off, rather than given it to another rule. */
  private boolean isSwitchedOff(JsonNode rule) {
    return !enabled(rule)
        && purpose(rule) != Purpose.POLICY_CHECK
        && enabled(linked(rule, "format"))
        && !enabledWork.contains(workOf(rule));
  }

  private String workOf(JsonNode rule) {
    return purpose(rule)
        + " "
        + (text(rule, "purpose").startsWith("default_") ? "" : formatId(text(rule, "format")))
        + " "
        + (purpose(rule).takesOneRule()
            ? ""
            : text(linked(linked(rule, "command"), "tool"), "description"));
  }

  private boolean isNew(Section section, String id, boolean known) {
    return !known || importedBefore.contains(section + id);
  }

  private void format(JsonNode version) {
    String id = formatId(text(version, "uuid"));
    JsonNode family = linked(version, "format");
    String group = text(linked(family, "group"), "description");
    Format ours = present.formats().get(id);
    Map<String, YamlNode> fields =
        fields(
            "id",
            id,
            "access",
            flag(version.path("access_format").asBoolean()),
            "preservation",
            flag(version.path("preservation_format").asBoolean()));
    boolean known =
        present.formats().knows(id)
            && (Identification.isPuid(id) || !importedBefore.contains(Section.FORMATS + id));
    if (!known
        || (ours.recognition().mimeType().isEmpty()
            && ours.recognition().extensions().isEmpty()
            && importedBefore.contains(Section.FORMATS + id))) {
      String name =
          Stream.of(text(version, "description"), text(family, "description"), "Unnamed format")
              .filter(each -> !each.isEmpty())
              .findFirst()
              .orElseThrow();
      fields.putAll(fields("name", name, "version", text(version, "version"), "group", group));
      if (id.startsWith(PREFIX)) {
        fields.putAll(
            fields("enabled", flag(enabled(version)), "modified", text(version, "lastmodified")));
      }
    } else if (enabled(version) && !group.isEmpty() && !group.equals(ours.group())) {
      // The shipped rules go by group, so a format in an odd one would get the wrong tools.
      remark("formats stay in Serai's group, which differs from Archivematica's");
    }
    if (fields.containsKey("name")
        || importedBefore.contains(Section.FORMATS + id)
        || ours.treatment().access() != version.path("access_format").asBoolean()
        || ours.treatment().preservation() != version.path("preservation_format").asBoolean()) {
      put(Section.FORMATS, fields);
    }
  }

  /** Archivematica ignores a command's own usage, so the rules that call it say what it is. */
  private String usage(JsonNode command) {
    String uuid = text(command, "uuid");
    return all("fprule").stream()
        .filter(rule -> text(rule, "command").equals(uuid))
        .findFirst()
        .map(rule -> purpose(rule).usage().toString())
        .orElseGet(
            () ->
                text(command, "command_usage").isEmpty()
                    ? "normalization"
                    : text(command, "command_usage").toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  private void command(JsonNode command, String usage, String saved, String... more) {
    String script = saved.replace("\r\n", "\n");
    boolean empty = script.lines().allMatch(line -> line.isBlank() || line.strip().startsWith("#"));
    boolean dependent = NEEDS_ARCHIVEMATICA.matcher(script).find();
    // Whether a command runs was up to its rules, except for these two kinds.
    boolean wanted =
        enabled(command)
            || (!usage.equals("identification")
                && !usage.equals("extraction")
                && !isReplaced(command));
    if (wanted && (empty || dependent)) {
      remark(
          empty
              ? "commands were disabled because their script is empty"
              : "commands were disabled because their script needs Archivematica itself or its nailgun server");
    }
    Map<String, YamlNode> fields = revised(command, wanted && !empty && !dependent);
    fields.putAll(
        fields(
            "tool",
            id(command, "tool"),
            "description",
            text(command, "description"),
            "usage",
            usage,
            "script-type",
            Values.constant(text(command, "script_type"), Command.ScriptType.class).toString(),
            "script",
            script.isBlank() ? "# empty\n" : script));
    fields.putAll(fields(more));
    put(Section.COMMANDS, fields);
  }

  private boolean isReplaced(JsonNode command) {
    return all("fpcommand").stream()
        .anyMatch(other -> text(other, "replaces").equals(text(command, "uuid")));
  }

  private void identificationRule(JsonNode rule) {
    Map<String, YamlNode> fields = revised(rule, enabled(rule));
    fields.putAll(
        fields(
            "command",
            id(rule, "command"),
            "output",
            text(rule, "command_output"),
            "format",
            formatId(text(rule, "format"))));
    putComplete(Section.IDENTIFICATION_RULES, fields, "command", "output", "format");
  }

  private void rule(JsonNode rule) {
    boolean isDefault = text(rule, "purpose").startsWith("default_");
    String format = isDefault ? "" : formatId(text(rule, "format"));
    boolean on = enabled(rule) && (isDefault || enabled(linked(rule, "format")));
    if (on && purpose(rule).takesOneRule() && !claimed.add(purpose(rule) + format)) {
      remark("rules were disabled because their format already has one for the purpose");
      on = false;
    }
    Map<String, YamlNode> fields = revised(rule, on);
    if (isSwitchedOff(rule)) {
      fields.putAll(fields("blocks-shipped", "yes"));
      remark(
          "disabled "
              + purpose(rule)
              + " rules also keep the shipped rule from their format (blocks-shipped)");
    }
    fields.putAll(
        fields(
            "purpose",
            purpose(rule).toString(),
            "formats",
            format,
            "default",
            isDefault ? "yes" : "",
            "command",
            id(rule, "command"),
            "attempts",
            text(rule, "count_attempts"),
            "successes",
            text(rule, "count_okay")));
    putComplete(Section.RULES, fields, "command", isDefault ? "default" : "formats");
  }

  private static Purpose purpose(JsonNode rule) {
    return Purpose.of(
        text(rule, "purpose").replace("default_", "").replace("characterize", "characterization"));
  }

  private Map<String, YamlNode> revised(JsonNode record, boolean on) {
    return fields(
        "id",
        id(record, "uuid"),
        "replaces",
        id(record, "replaces"),
        "modified",
        text(record, "lastmodified"),
        "enabled",
        flag(on));
  }

  private String formatId(String versionUuid) {
    JsonNode version = byUuid.get(versionUuid);
    if (version == null) {
      return "";
    }
    return text(version, "pronom_id").isEmpty() ? PREFIX + versionUuid : text(version, "pronom_id");
  }

  private void putComplete(Section section, Map<String, YamlNode> fields, String... needed) {
    if (fields.keySet().containsAll(List.of(needed))) {
      put(section, fields);
    } else {
      remark(section + " were left out because they refer to a record that is not in the dump");
    }
  }

  private void put(Section section, Map<String, YamlNode> fields) {
    YamlNode node = YamlNode.of(fields);
    items.put(
        section + node.text("id"), new Item(section, node.text("id"), node, Item.Origin.SITE, ""));
  }

  private void remark(String remark) {
    remarks.merge(remark, 1, Integer::sum);
  }

  private List<JsonNode> all(String model) {
    return byModel.getOrDefault("fpr." + model, List.of());
  }

  private JsonNode linked(JsonNode record, String key) {
    return byUuid.getOrDefault(text(record, key), MissingNode.getInstance());
  }

  private String id(JsonNode record, String key) {
    return text(record, key).isEmpty() || linked(record, key).isMissingNode()
        ? ""
        : PREFIX + text(record, key);
  }

  private static String text(JsonNode record, String key) {
    return record.path(key).asText("").strip();
  }

  private static boolean enabled(JsonNode record) {
    return record.path("enabled").asBoolean(true);
  }

  private static String flag(boolean value) {
    return value ? "yes" : "no";
  }

  /** From key, value, key, value; empty values are left out. */
  private static Map<String, YamlNode> fields(String... pairs) {
    Map<String, YamlNode> fields = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      if (!pairs[i + 1].isEmpty()) {
        fields.put(pairs[i], YamlNode.of(pairs[i + 1]));
      }
    }
    return fields;
  }
}
