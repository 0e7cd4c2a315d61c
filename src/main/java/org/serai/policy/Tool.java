package org.serai.policy;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.serai.support.text.YamlNode;

/**
 * A program that commands call.
 *
 * @param programs what must be on the PATH; none for an engine inside Serai
 * @param install the Debian packages that bring it; empty if there are none
 */
public record Tool(
    String id,
    String name,
    List<String> programs,
    String install,
    String versionCommand,
    String declaredVersion,
    boolean enabled) {
  static final List<String> KEYS =
      List.of(
          "id",
          "name",
          "description",
          "programs",
          "package",
          "version",
          "version-command",
          "enabled",
          "replaces");

  static Tool read(YamlNode node) {
    String id = node.required("id").asText();
    return new Tool(
        id,
        node.field("name").map(YamlNode::asText).orElse(id),
        node.texts("programs"),
        node.text("package"),
        node.text("version-command"),
        node.text("version"),
        node.flag("enabled", true));
  }

  /** Whether another registry means this tool by a name, such as convert for ImageMagick. */
  boolean isCalled(String other) {
    String wanted = plain(other);
    return !wanted.isEmpty()
        && Stream.concat(Stream.of(id, name), programs.stream().limit(2))
            .map(Tool::plain)
            .anyMatch(wanted::equals);
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }

  /** A program that a command names without declaring it as a tool. */
  static Tool undeclared(String program) {
    return new Tool(program, program, List.of(program), "", program + " --version", "", true);
  }
}
