package org.serai.web;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.serai.policy.Command;
import org.serai.policy.Policy;
import org.serai.policy.Purpose;
import org.serai.policy.Section;
import org.serai.policy.Tool;

/** The inputs for each kind of policy item. */
record PolicyForm(Policy policy) {
  static final List<String> SECTIONS =
      List.of("rules", "commands", "formats", "groups", "tools", "identification-rules");

  private static final Set<String> NOT_EDITED =
      Set.of("id", "enabled", "modified", "attempts", "successes");
  private static final Map<String, String> HELP =
      Map.ofEntries(
          Map.entry("formats", "PUIDs or ranges, with commas between: fmt/353, fmt/41-44"),
          Map.entry(
              "families",
              "Names of formats, for all their versions: Windows Bitmap, Microsoft Works*"),
          Map.entry("groups", "Whole groups, with commas between: Audio, Video"),
          Map.entry("except", "Formats of those groups to leave out"),
          Map.entry("default", "Also for files that no other rule of this purpose covers"),
          Map.entry("replaces", "The id of an item that this one disables and succeeds"),
          Map.entry("script", "Variables such as %inputFile% always stay one literal argument"),
          Map.entry("output-format", "The PUID of what it writes"),
          Map.entry("output-location", "Such as %outputFilePath%.flac"),
          Map.entry(
              "blocks-shipped", "With yes, no shipped rule does its work while it is disabled"),
          Map.entry("then-try", "Commands to try in turn if the first makes no good copy"),
          Map.entry("signature", "A regular expression that the start of such a file matches"),
          Map.entry("timeout", "Such as 10m"),
          Map.entry(
              "extensions",
              "Such as tei, teix. Without a signature, these identify a format of your own"),
          Map.entry("outranks", "The PUIDs that PRONOM takes such a file for"),
          Map.entry(
              "may-change",
              "What a copy need not share with its source, such as pixel-size, or all"),
          Map.entry("prints", "For identification: what the script prints"),
          Map.entry("treat-as", "Another format whose rules also apply"),
          Map.entry("programs", "What must be on the PATH"),
          Map.entry(
              "output", "What the command prints for this format, such as .tif or audio/mpeg"));

  static List<String> purposes(Section section) {
    return section == Section.RULES
        ? labels(Purpose.values()).toList()
        : section == Section.COMMANDS ? labels(Command.Usage.values()).toList() : List.of();
  }

  List<Field> fields(Section section, Map<String, String> values) {
    return section.keys().stream()
        .filter(key -> !NOT_EDITED.contains(key))
        .map(key -> field(section, key, values.getOrDefault(key, "")))
        .toList();
  }

  private Field field(Section section, String key, String value) {
    String help = HELP.getOrDefault(key, Section.isList(key) ? "Several, with commas between" : "");
    Optional<Stream<String>> choices =
        Optional.ofNullable(
            switch (key) {
              case "purpose", "usage" -> purposes(section).stream();
              case "script-type" -> labels(Command.ScriptType.values());
              case "command" ->
                  commands(
                      usage ->
                          (usage == Command.Usage.IDENTIFICATION)
                                  == (section == Section.IDENTIFICATION_RULES)
                              && usage != Command.Usage.VERIFICATION);
              case "verification", "precondition" ->
                  commands(usage -> usage == Command.Usage.VERIFICATION);
              case "event-detail" -> commands(usage -> usage == Command.Usage.EVENT_DETAIL);
              case "fallback", "supersedes" -> commands(usage -> true);
              case "tool" -> policy.tools().stream().map(Tool::id).sorted();
              case "group" -> policy.formats().groups().stream();
              case "default", "access", "preservation" -> Stream.of("yes", "no");
              case "variables" -> Stream.of("code", "manual");
              case "prints" -> Stream.of("puid", "mime", "extension");
              default -> null;
            });
    return choices
        .map(some -> Field.choice(key, value, Stream.concat(Stream.of(""), some), help))
        .orElseGet(
            () ->
                new Field(
                    key,
                    value,
                    key.equals("script") ? "code" : value.length() > 70 ? "lines" : "text",
                    List.of(),
                    help));
  }

  private Stream<String> commands(Predicate<Command.Usage> wanted) {
    return policy.commands().stream()
        .filter(command -> wanted.test(command.usage()))
        .map(Command::id)
        .sorted();
  }

  private static Stream<String> labels(Enum<?>[] constants) {
    return Stream.of(constants).map(Object::toString);
  }
}
