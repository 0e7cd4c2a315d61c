package org.serai.pipeline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.support.Shipped;
import org.serai.support.text.YamlNode;
import org.serai.support.text.YamlText;

/** What the loader must know of a file of Camel YAML before Camel reads it. */
record RouteFile(YamlNode root) {
  private static final Pattern DIRECT = Pattern.compile("direct:(?://)?([\\w-]+)(\\?.*)?");

  /**
   * Parses the text.
   *
   * @throws InvalidInput if it is not YAML
   */
  static RouteFile parse(String name, String text) {
    return new RouteFile(YamlText.parse(name, text));
  }

  static RouteFile shipped(String stem) {
    return parse(stem, Shipped.text("routes/" + stem + ".yaml"));
  }

  boolean isEmpty() {
    return root.isBlank();
  }

  /** Each route that has an id, as a file of its own. */
  Map<String, String> routes() {
    Map<String, String> routes = new LinkedHashMap<>();
    root.asList()
        .forEach(
            item ->
                idOf(item)
                    .ifPresent(id -> routes.put(id, YamlText.write(YamlNode.of(List.of(item))))));
    return routes;
  }

  Set<String> ids() {
    return root.asList().stream().flatMap(item -> idOf(item).stream()).collect(Collectors.toSet());
  }

  private static Optional<String> idOf(YamlNode item) {
    return child(item, "route").or(() -> child(item, "from")).flatMap(route -> scalar(route, "id"));
  }

  /** The names of the {@code direct:} endpoints that it starts from or sends to. */
  List<String> directEndpoints() {
    return directEndpoints(root).distinct().toList();
  }

  private static Stream<String> directEndpoints(YamlNode node) {
    if (node instanceof YamlNode.Scalar scalar) {
      // A recipient list has several in one text.
      return Stream.of(scalar.text().split(",", -1))
          .map(uri -> DIRECT.matcher(uri.strip()))
          .filter(Matcher::matches)
          .map(uri -> uri.group(1));
    }
    if (node instanceof YamlNode.Sequence sequence) {
      return sequence.items().stream().flatMap(RouteFile::directEndpoints);
    }
    Optional<String> inParameters =
        scalar(node, "uri")
            .filter("direct"::equals)
            .flatMap(unused -> child(node, "parameters"))
            .flatMap(parameters -> scalar(parameters, "name"))
            .filter(name -> name.matches("[\\w-]+"));
    return Stream.concat(
        inParameters.stream(), node.asMap().values().stream().flatMap(RouteFile::directEndpoints));
  }

  /** A node of another shape is for Camel to refuse, in its own words. */
  private static Optional<YamlNode> child(YamlNode node, String key) {
    return node instanceof YamlNode.Mapping ? node.field(key) : Optional.empty();
  }

  private static Optional<String> scalar(YamlNode node, String key) {
    return child(node, key).filter(YamlNode.Scalar.class::isInstance).map(YamlNode::asText);
  }
}
