package org.serai.support.text;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;

/** A YAML value that knows where it was written. Scalars stay text: {@code no} and {@code 010}. */
public sealed interface YamlNode {

  /** File and line, as a message names them. */
  String where();

  record Scalar(String where, String text) implements YamlNode {}

  record Sequence(String where, List<YamlNode> items) implements YamlNode {}

  record Mapping(String where, Map<String, YamlNode> fields) implements YamlNode {}

  default InvalidInput mistake(String cause) {
    return new InvalidInput(where() + ": " + cause);
  }

  default String asText() {
    if (this instanceof Scalar scalar) {
      return scalar.text();
    }
    throw mistake("expected a single value");
  }

  /** Converts the text, and adds the place to a refusal. */
  default <T> T as(Function<String, T> conversion) {
    String text = asText();
    try {
      return conversion.apply(text);
    } catch (InvalidInput e) {
      throw mistake(String.valueOf(e.getMessage()));
    }
  }

  /** A single value counts as a list of one. */
  default List<YamlNode> asList() {
    if (this instanceof Sequence sequence) {
      return sequence.items();
    }
    return isBlank() ? List.of() : List.of(this);
  }

  default Map<String, YamlNode> asMap() {
    if (this instanceof Mapping mapping) {
      return mapping.fields();
    }
    if (isBlank()) {
      return Map.of();
    }
    throw mistake("expected lines of the form \"key: value\"");
  }

  default boolean isBlank() {
    return this instanceof Scalar scalar && scalar.text().isEmpty();
  }

  default Optional<YamlNode> field(String key) {
    return Optional.ofNullable(asMap().get(key)).filter(node -> !node.isBlank());
  }

  default YamlNode required(String key) {
    return field(key).orElseThrow(() -> mistake("\"" + key + "\" is missing"));
  }

  default String text(String key) {
    return field(key).map(YamlNode::asText).orElse("");
  }

  default List<String> texts(String key) {
    return field(key).stream()
        .flatMap(node -> node.asList().stream())
        .map(YamlNode::asText)
        .toList();
  }

  default boolean flag(String key, boolean otherwise) {
    return field(key).map(node -> node.as(Values::flag)).orElse(otherwise);
  }

  default void allowOnly(Collection<String> keys) {
    asMap()
        .forEach(
            (key, value) -> {
              if (!keys.contains(key)) {
                throw value.mistake("unknown key \"" + key + "\"" + Spelling.hint(key, keys));
              }
            });
  }

  /**
   * Turns a refusal of the file that this mapping was written to into one of the form that it came
   * from, without the lines of that file.
   */
  default InvalidInput blame(InvalidInput refusal) {
    String message = String.valueOf(refusal.getMessage());
    String file = where().replaceFirst("\\d+$", "");
    String plain = message.replaceAll("(?m)^" + Pattern.quote(file) + "\\d+: ", "");
    return asMap().entrySet().stream()
        .filter(
            field ->
                Stream.concat(Stream.of(field.getValue()), field.getValue().asList().stream())
                    .anyMatch(value -> message.startsWith(value.where() + ": ")))
        .findFirst()
        .map(field -> new InvalidInput(field.getKey(), plain))
        .orElseGet(() -> new InvalidInput(plain));
  }

  static YamlNode of(String text) {
    return new Scalar("", text);
  }

  static YamlNode of(List<? extends YamlNode> items) {
    return new Sequence("", List.copyOf(items));
  }

  static YamlNode of(Map<String, YamlNode> fields) {
    return new Mapping("", fields);
  }
}
