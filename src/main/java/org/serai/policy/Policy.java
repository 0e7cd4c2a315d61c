package org.serai.policy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.serai.policy.pronom.PronomFormat;
import org.serai.support.text.YamlNode;

/** One revision of the Format Policy Registry. It never changes, and is safe to share. */
public final class Policy {
  private final List<Item> items;
  private final Formats formats;
  private final Map<String, Tool> tools = new LinkedHashMap<>();
  private final Map<String, Command> commands = new LinkedHashMap<>();
  private final Map<String, String> successors = new HashMap<>();
  private final Set<String> localCommands = new HashSet<>();
  private final List<Rule> rules = new ArrayList<>();
  private final Map<String, String> formatOfOutput = new HashMap<>();
  private final Map<String, RuleSet> ruleSets = new ConcurrentHashMap<>();

  Policy(PolicyFiles files, List<PronomFormat> pronom, Mistakes mistakes) {
    items = files.items(mistakes);
    List<Item> readable = new ArrayList<>();
    for (Item item : items) {
      mistakes.attempt(
          () -> {
            read(item);
            readable.add(item);
          });
    }
    formats = new Formats(pronom, in(readable, Section.GROUPS), in(readable, Section.FORMATS));
    rules.replaceAll(rule -> rule.withFamiliesOf(formats));
  }

  private void read(Item item) {
    YamlNode node = item.node();
    switch (item.section()) {
      case TOOLS -> tools.put(item.id(), Tool.read(node));
      case COMMANDS -> {
        commands.put(item.id(), Command.read(node));
        if (item.isSitesOwn()) {
          localCommands.add(item.id());
        }
        if (!item.successor().isEmpty()) {
          successors.put(item.id(), item.successor());
        }
      }
      case RULES -> rules.add(Rule.read(node, item.isSitesOwn()));
      case IDENTIFICATION_RULES -> {
        String command = node.required("command").asText();
        String format = node.required("format").asText();
        for (YamlNode output : node.required("output").asList()) {
          if (item.enabled()) {
            formatOfOutput.put(outputKey(command, output.asText()), format);
          }
        }
      }
      case GROUPS -> new Formats(List.of(), List.of(item), List.of());
      case FORMATS -> new Formats(List.of(), List.of(), List.of(item));
    }
  }

  private static String outputKey(String command, String output) {
    return command + " " + output.strip().toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
  }

  private static List<Item> in(List<Item> items, Section section) {
    return items.stream().filter(item -> item.section() == section).toList();
  }

  public List<Item> items() {
    return items;
  }

  public List<Item> items(Section section) {
    return in(items, section);
  }

  public Optional<Item> item(Section section, String id) {
    return items.stream()
        .filter(item -> item.section() == section && item.id().equals(id))
        .findFirst();
  }

  public Formats formats() {
    return formats;
  }

  public Collection<Tool> tools() {
    return tools.values();
  }

  public Collection<Command> commands() {
    return commands.values();
  }

  public List<Rule> rules() {
    return rules;
  }

  public Tool toolOf(Command command) {
    if (command.tool().isEmpty()) {
      return new Tool("", command.id(), List.of(), "", "", "", true);
    }
    Tool declared = tools.get(command.tool());
    return declared != null ? declared : Tool.undeclared(command.tool());
  }

  /** The command as written, enabled or not. */
  public Optional<Command> command(String id) {
    return Optional.ofNullable(commands.get(id));
  }

  /** The enabled command with this id, or the one that replaces it. */
  public Optional<Command> active(String id) {
    return command(newest(id)).filter(command -> command.enabled() && toolOf(command).enabled());
  }

  private String newest(String id) {
    String current = id;
    for (int i = 0; i < commands.size() && successors.containsKey(current); i++) {
      current = successors.get(current);
    }
    return current;
  }

  /** The id of the command that a rule runs, or would run if that were enabled. */
  String commandOf(Rule rule) {
    return newest(takesOlder(rule) ? older(rule) : rule.command());
  }

  /** Why an enabled rule can run on no file, if it cannot. */
  Optional<String> obstacle(Rule rule) {
    return command(commandOf(rule))
        .filter(command -> active(command.id()).isEmpty())
        .map(
            command ->
                command.enabled()
                    ? "the tool " + command.tool() + " is disabled"
                    : "the command " + command.id() + " is disabled");
  }

  private String older(Rule rule) {
    return command(rule.command()).map(each -> each.related().supersedes()).orElse("");
  }

  /** What a site made of a shipped command, even to disable it, holds for its successor too. */
  private boolean takesOlder(Rule rule) {
    return !rule.local()
        && (localCommands.contains(older(rule)) || successors.containsKey(older(rule)));
  }

  /** The format that an identification rule gives to a command's output. */
  public Optional<Format> formatFor(Command command, String output) {
    return Stream.concat(
            Stream.of(command.id()),
            successors.keySet().stream().filter(old -> command.id().equals(newest(old))))
        .flatMap(id -> Stream.ofNullable(formatOfOutput.get(outputKey(id, output))))
        .findFirst()
        .map(formats::get);
  }

  /** The rules for a format id, which is empty for an unidentified file. */
  public RuleSet rulesFor(String formatId) {
    return ruleSets.computeIfAbsent(formatId, this::select);
  }

  private RuleSet select(String formatId) {
    Format format = formats.get(formatId);
    List<RuleSet.Step> specific = new ArrayList<>();
    List<RuleSet.Step> defaults = new ArrayList<>();
    // The strongest claim comes first, and among defaults the site's own.
    rules.stream()
        .filter(Rule::enabled)
        .sorted(
            Comparator.comparing((Rule rule) -> -rule.claimOn(format))
                .thenComparing(rule -> !rule.local()))
        .forEach(
            rule ->
                step(rule)
                    .ifPresent(
                        step -> {
                          if (!formatId.isEmpty()
                              && format.treatment().enabled()
                              && rule.claimOn(format) > 0) {
                            specific.add(step);
                          } else if (rule.coverage().isDefault()) {
                            defaults.add(step);
                          }
                        }));
    return new ImportedRules(this, format).fit(specific, defaults);
  }

  /** The rule that would make this copy of a format, if its command or tool were not disabled. */
  public Optional<Rule> idleRule(String formatId, Purpose purpose) {
    Format format = formats.get(formatId);
    return rules.stream()
        .filter(
            rule ->
                rule.enabled()
                    && rule.purpose() == purpose
                    && rule.claimOn(format) > 0
                    && step(rule).isEmpty())
        .findFirst();
  }

  /** Whether a disabled rule of the site's keeps this shipped step from a format. */
  public boolean blocks(RuleSet.Step step, Format format) {
    return new ImportedRules(this, format).isBlocked(step, false);
  }

  /** Whether the site wrote or changed this command, or names it in a rule of its own. */
  public boolean isSitesChoice(Command command) {
    return localCommands.contains(command.id())
        || rules.stream().anyMatch(rule -> rule.local() && rule.command().equals(command.id()));
  }

  private Optional<RuleSet.Step> step(Rule rule) {
    if (takesOlder(rule)) {
      return active(older(rule)).map(own -> new RuleSet.Step(rule, own, List.of()));
    }
    return active(rule.command())
        .map(
            first ->
                new RuleSet.Step(
                    rule,
                    first,
                    rule.thenTry().stream()
                        .flatMap(id -> active(id).stream())
                        .filter(other -> !other.equals(first))
                        .toList()));
  }
}
