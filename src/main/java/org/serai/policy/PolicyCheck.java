package org.serai.policy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Programs;
import org.serai.support.text.Spelling;
import org.serai.support.text.Values;
import org.serai.support.text.YamlNode;

/** Finds what is wrong between the items of a policy: dangling names and rules that clash. */
final class PolicyCheck {
  private final Policy policy;
  private final Programs programs;
  private final Map<String, Rule> claims = new HashMap<>();

  PolicyCheck(Policy policy, Programs programs) {
    this.policy = policy;
    this.programs = programs;
  }

  void run(Mistakes mistakes) {
    Map<String, Rule> rules =
        policy.rules().stream().collect(Collectors.toMap(Rule::id, rule -> rule));
    for (Item item : policy.items()) {
      YamlNode node = item.node();
      mistakes.attempt(
          () -> {
            switch (item.section()) {
              case COMMANDS ->
                  policy.command(item.id()).ifPresent(command -> checkCommand(command, node));
              case RULES ->
                  Optional.ofNullable(rules.get(item.id()))
                      .ifPresent(rule -> checkRule(rule, node));
              case FORMATS -> {
                groups(node, "group");
                formats(node, "treat-as");
                formats(node, "outranks");
                if (policy.formats().get(item.id()).name().equals(item.id())) {
                  throw node.mistake("a format that is not in PRONOM needs a name");
                }
              }
              case IDENTIFICATION_RULES -> {
                refers(node, "command", Command.Usage.IDENTIFICATION);
                formats(node, "format");
              }
              case GROUPS, TOOLS -> {}
            }
          });
    }
  }

  private void checkCommand(Command command, YamlNode node) {
    List<String> tools = policy.items(Section.TOOLS).stream().map(Item::id).toList();
    if (!command.tool().isEmpty()
        && !tools.contains(command.tool())
        && programs.find(command.tool()).isEmpty()) {
      throw node.required("tool")
          .mistake(
              "no tool \""
                  + command.tool()
                  + "\" under tools, and no such program"
                  + Spelling.hint(command.tool(), tools));
    }
    formats(node, "output-format");
    refers(node, "verification", Command.Usage.VERIFICATION);
    refers(node, "precondition", Command.Usage.VERIFICATION);
    refers(node, "event-detail", Command.Usage.EVENT_DETAIL);
    refers(node, "fallback", command.usage());
    refers(node, "supersedes", command.usage());
    if (!command.enabled()) {
      return;
    }
    boolean writesFile =
        command.usage() == Command.Usage.NORMALIZATION
            || command.usage() == Command.Usage.TRANSCRIPTION;
    if (writesFile && command.output().location().isEmpty()) {
      throw node.mistake("command \"" + command.id() + "\" needs an output-location");
    }
    node.required("script").as(unused -> checkScript(command));
    node.field("output-location").ifPresent(location -> location.as(Variable::checkSpelling));
  }

  private static String checkScript(Command command) {
    return switch (command.scriptType()) {
      case BUILTIN ->
          Values.constant(command.words().stream().findFirst().orElse(""), Engine.class).name();
      case COMMAND -> Variable.checkSpelling(String.join(" ", command.words()));
      case BASH -> Variable.checkSpelling(command.script());
      case PYTHON -> "";
      case AS_IS -> {
        if (!command.script().startsWith("#!")) {
          throw new InvalidInput("an asIs script must start with a #! line");
        }
        yield "";
      }
    };
  }

  private void checkRule(Rule rule, YamlNode node) {
    refers(node, "command", rule.purpose().usage());
    refers(node, "then-try", rule.purpose().usage());
    if (!rule.thenTry().isEmpty() && rule.purpose().usage() != Command.Usage.NORMALIZATION) {
      throw node.required("then-try")
          .mistake("only a rule that makes a copy can have \"then-try\"");
    }
    formats(node, "formats");
    formats(node, "except");
    groups(node, "groups");
    // A shipped name that later signatures drop must not stop all work.
    boolean isSites =
        node.field("families").filter(names -> !PolicyFiles.isShipped(names)).isPresent();
    for (String family : isSites ? rule.coverage().families() : List.<String>of()) {
      if (policy.formats().family(family).findAny().isEmpty()) {
        throw node.required("families")
            .mistake(
                "no format is called \""
                    + family
                    + "\""
                    + Spelling.hint(family, policy.formats().names()));
      }
    }
    if (rule.coverage().formats().isEmpty()
        && rule.coverage().groups().isEmpty()
        && !rule.coverage().isDefault()) {
      throw node.mistake("a rule needs formats, families, groups or \"default: yes\"");
    }
    if (rule.enabled()
        && rule.purpose().takesOneRule()
        && policy.active(rule.command()).isPresent()) {
      List<String> covered = new ArrayList<>(rule.coverage().formats());
      covered.addAll(rule.coverage().groups());
      if (rule.coverage().isDefault()) {
        covered.add("files without a rule");
      }
      for (String what : covered) {
        Rule other = claims.putIfAbsent(rule.local() + " " + rule.purpose() + what, rule);
        if (other != null) {
          throw node.mistake(
              "there is already one "
                  + rule.purpose()
                  + " rule for "
                  + what
                  + ": \""
                  + other.id()
                  + "\"; disable or replace it");
        }
      }
    }
  }

  private void refers(YamlNode node, String key, Command.Usage usage) {
    node.field(key).stream()
        .flatMap(names -> names.asList().stream())
        .forEach(
            name -> {
              String id = name.asText();
              if (policy.item(Section.COMMANDS, id).isEmpty()) {
                throw name.mistake(
                    "no command \""
                        + id
                        + "\""
                        + Spelling.hint(id, policy.commands().stream().map(Command::id).toList()));
              }
              policy
                  .command(id)
                  .filter(command -> command.usage() != usage)
                  .ifPresent(
                      command -> {
                        throw name.mistake(
                            "command \"" + id + "\" is for " + command.usage() + ", not " + usage);
                      });
            });
  }

  private void formats(YamlNode node, String key) {
    for (String id : Formats.expand(node, key)) {
      if (!policy.formats().expects(id)) {
        throw node.required(key)
            .mistake(
                "no format \"" + id + "\"; add it under formats, or run serai signatures update");
      }
    }
  }

  private void groups(YamlNode node, String key) {
    for (String group : node.texts(key)) {
      if (!policy.formats().groups().contains(group)) {
        throw node.required(key)
            .mistake(
                "no group \"" + group + "\"" + Spelling.hint(group, policy.formats().groups()));
      }
    }
  }
}
