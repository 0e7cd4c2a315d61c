package org.serai.policy;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.serai.journal.Revisions;
import org.serai.support.text.YamlNode;
import org.serai.support.text.YamlText;

/**
 * The policy laid out for people: the lists and details that the CLI, the pages and the API show.
 */
public record Registry(Policy policy, Revisions revisions) {

  /** One line of a list. The cells go with {@link #columns}. */
  public record Row(
      String id,
      List<String> cells,
      boolean enabled,
      boolean local,
      String version,
      String obstacle) {
    public String state() {
      return (enabled ? "enabled" : "disabled")
          + (local ? ", local" : "")
          + (obstacle.isEmpty() ? "" : ", " + obstacle);
    }
  }

  /** A pointer to another item. */
  public record Link(String role, String section, String id) {}

  /** One item. Lists among its fields are joined with commas. */
  public record Detail(
      String section,
      String id,
      String source,
      String version,
      boolean enabled,
      Map<String, String> fields,
      String yaml,
      String success,
      List<Link> related,
      String obstacle) {}

  public static List<String> columns(Section section) {
    return switch (section) {
      case RULES -> List.of("Purpose", "Formats", "Command", "Success");
      case COMMANDS -> List.of("Usage", "Tool", "Description");
      case TOOLS -> List.of("Name", "Package", "Description");
      case FORMATS -> List.of("Name", "Version", "Group", "Suitable for");
      case GROUPS -> List.of("Formats");
      case IDENTIFICATION_RULES -> List.of("Command", "Output", "Format");
    };
  }

  /**
   * The items of a section that match.
   *
   * @param words empty for all; a format id finds the rules that run for it, in order, and an
   *     extension its formats
   * @param purpose empty for all
   */
  public List<Row> rows(Section section, String words, String purpose) {
    String wanted = words.strip().toLowerCase(Locale.ROOT);
    Map<String, Item> items =
        policy.items(section).stream().collect(Collectors.toMap(Item::id, item -> item));
    Map<String, List<String>> cells = cells(section, purpose);
    Stream<Map.Entry<String, List<String>>> found =
        section == Section.RULES && policy.formats().knows(words.strip())
            ? RuleOutlook.of(policy, words.strip()).stream()
                .filter(RuleOutlook::runs)
                .map(each -> each.rule().id())
                .filter(cells::containsKey)
                .map(id -> Map.entry(id, requireNonNull(cells.get(id))))
            : cells.entrySet().stream()
                .filter(
                    row ->
                        (row.getKey() + " " + row.getValue())
                                .toLowerCase(Locale.ROOT)
                                .contains(wanted)
                            || (section == Section.FORMATS
                                && policy
                                    .formats()
                                    .get(row.getKey())
                                    .recognition()
                                    .extensions()
                                    .contains(wanted.replaceFirst("^\\.", ""))));
    return found
        .map(
            row -> {
              Optional<Item> item = Optional.ofNullable(items.get(row.getKey()));
              return new Row(
                  row.getKey(),
                  row.getValue(),
                  item.map(Item::enabled).orElse(true),
                  item.map(Item::local).orElse(false),
                  item.map(Item::version).orElse(PolicyEditor.NEW),
                  item.map(this::obstacle).orElse(""));
            })
        .toList();
  }

  /** What keeps an item from running, other than being switched off. */
  private String obstacle(Item item) {
    if (!item.successor().isEmpty()) {
      return "replaced by " + item.successor();
    }
    return policy.rules().stream()
        .filter(
            rule ->
                item.section() == Section.RULES && rule.id().equals(item.id()) && rule.enabled())
        .flatMap(rule -> policy.obstacle(rule).stream())
        .findFirst()
        .map(cause -> "cannot run: " + cause)
        .orElse("");
  }

  /**
   * The formats that a person may mean by an extension or by words of a name, the plainest name
   * first.
   */
  public List<Format> formatsLike(String words) {
    String wanted = words.strip().toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
    return Stream.concat(
            policy.formats().withExtension(wanted).stream(),
            policy.formats().all().stream()
                .filter(
                    format ->
                        wanted.length() > 2
                            && format.name().toLowerCase(Locale.ROOT).contains(wanted)))
        .distinct()
        .sorted(Comparator.comparingInt(format -> format.name().length()))
        .toList();
  }

  private Map<String, List<String>> cells(Section section, String purpose) {
    Map<String, List<String>> rows = new LinkedHashMap<>();
    switch (section) {
      case RULES ->
          policy.rules().stream()
              .filter(
                  rule ->
                      purpose.isEmpty()
                          || rule.purpose() == Purpose.of(purpose)
                          || rule.purpose().usage().toString().equals(purpose))
              .sorted(Comparator.comparing(Rule::purpose))
              .forEach(
                  rule ->
                      rows.put(
                          rule.id(),
                          List.of(
                              rule.purpose().toString(),
                              rule.coverage().summary(),
                              policy.commandOf(rule),
                              success(rule))));
      case COMMANDS ->
          policy.commands().stream()
              .filter(command -> purpose.isEmpty() || command.usage() == usageOf(purpose))
              .sorted(Comparator.comparing(Command::usage))
              .forEach(
                  command ->
                      rows.put(
                          command.id(),
                          List.of(
                              command.usage().toString(), command.tool(), command.description())));
      case TOOLS ->
          policy
              .items(section)
              .forEach(
                  tool ->
                      rows.put(
                          tool.id(),
                          List.of(
                              tool.node().text("name"),
                              tool.node().text("package"),
                              tool.node().text("description"))));
      case FORMATS ->
          policy.formats().all().stream()
              .sorted(Comparator.comparing(Format::name, String.CASE_INSENSITIVE_ORDER))
              .forEach(
                  format ->
                      rows.put(
                          format.id(),
                          List.of(
                              format.name(),
                              format.version(),
                              format.group(),
                              Stream.of(
                                      format.treatment().preservation() ? "preservation" : "",
                                      format.treatment().access() ? "access" : "")
                                  .filter(use -> !use.isEmpty())
                                  .collect(joining(", ")))));
      case GROUPS ->
          policy
              .items(section)
              .forEach(
                  group ->
                      rows.put(
                          group.id(),
                          List.of(
                              Long.toString(
                                  policy.formats().all().stream()
                                      .filter(format -> format.group().equals(group.id()))
                                      .count()))));
      case IDENTIFICATION_RULES ->
          policy
              .items(section)
              .forEach(
                  rule ->
                      rows.put(
                          rule.id(),
                          List.of(
                              rule.node().text("command"),
                              String.join(", ", rule.node().texts("output")),
                              rule.node().text("format"))));
    }
    return rows;
  }

  private static Command.Usage usageOf(String purpose) {
    return Stream.of(Command.Usage.values())
        .filter(usage -> usage.toString().equals(purpose))
        .findFirst()
        .orElseGet(() -> Purpose.of(purpose).usage());
  }

  private String success(Rule rule) {
    Revisions.Tally tally = revisions.tally(rule.id());
    long attempts = tally.attempts() + rule.standing().earlier().attempts();
    return attempts == 0
        ? "not run yet"
        : (tally.successes() + rule.standing().earlier().successes()) + " of " + attempts;
  }

  public Optional<Detail> detail(Section section, String id) {
    Optional<Item> item = policy.item(section, id);
    Map<String, YamlNode> fields = new LinkedHashMap<>();
    if (section == Section.FORMATS && policy.formats().knows(id)) {
      Format format = policy.formats().get(id);
      fields.put("id", YamlNode.of(id));
      fields.put("name", YamlNode.of(format.name()));
      fields.put("version", YamlNode.of(format.version()));
      fields.put("group", YamlNode.of(format.group()));
      fields.put(
          "extensions",
          YamlNode.of(format.recognition().extensions().stream().map(YamlNode::of).toList()));
      fields.put("access", YamlNode.of(format.treatment().access() ? "yes" : "no"));
      fields.put("preservation", YamlNode.of(format.treatment().preservation() ? "yes" : "no"));
    }
    item.ifPresent(found -> fields.putAll(found.node().asMap()));
    Map<String, String> texts = new LinkedHashMap<>();
    fields.forEach(
        (key, value) ->
            texts.put(key, value.asList().stream().map(YamlNode::asText).collect(joining(", "))));
    String success =
        policy.rules().stream()
            .filter(rule -> section == Section.RULES && rule.id().equals(id))
            .findFirst()
            .map(this::success)
            .orElse("");
    return fields.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Detail(
                section.toString(),
                id,
                item.map(found -> found.node().where()).orElse("PRONOM"),
                item.map(Item::version).orElse(PolicyEditor.NEW),
                item.map(Item::enabled).orElse(true),
                texts,
                YamlText.write(YamlNode.of(fields)),
                success,
                related(section, id),
                item.map(this::obstacle).orElse("")));
  }

  private List<Link> related(Section section, String id) {
    return switch (section) {
      case FORMATS ->
          Stream.concat(
                  RuleOutlook.of(policy, id).stream()
                      .map(
                          each ->
                              new Link(
                                  each.runs()
                                      ? each.rule().purpose()
                                          + " by "
                                          + each.commands().get(0).id()
                                          + ", rule"
                                      : "not run, since " + each.whyNot() + ": rule",
                                  "rules",
                                  each.rule().id())),
                  policy.formats().all().stream()
                      .filter(
                          other ->
                              !other.id().equals(id)
                                  && other.name().equals(policy.formats().get(id).name()))
                      .map(
                          other ->
                              new Link(
                                  ("version " + other.version()).strip(), "formats", other.id())))
              .toList();
      case COMMANDS ->
          policy.rules().stream()
              .filter(rule -> policy.commandOf(rule).equals(id) || rule.thenTry().contains(id))
              .map(rule -> new Link("used by the rule", "rules", rule.id()))
              .toList();
      case TOOLS ->
          policy.commands().stream()
              .filter(command -> command.tool().equals(id))
              .map(command -> new Link("used by the command", "commands", command.id()))
              .toList();
      case RULES ->
          policy.rules().stream()
              .filter(rule -> rule.id().equals(id))
              .map(rule -> new Link("runs the command", "commands", policy.commandOf(rule)))
              .toList();
      case IDENTIFICATION_RULES ->
          policy
              .item(section, id)
              .map(rule -> new Link("runs the command", "commands", rule.node().text("command")))
              .stream()
              .toList();
      case GROUPS ->
          policy.rules().stream()
              .filter(rule -> rule.coverage().groups().contains(id))
              .map(rule -> new Link("covered by the rule", "rules", rule.id()))
              .toList();
    };
  }

  /** A format that is no preservation format and that no rule converts to one. */
  public boolean lacksPreservationPath(String formatId) {
    RuleSet rules = policy.rulesFor(formatId);
    return !policy.formats().get(formatId).treatment().preservation()
        && rules.step(Purpose.PRESERVATION).isEmpty()
        && rules.step(Purpose.EXTRACTION).isEmpty();
  }
}
