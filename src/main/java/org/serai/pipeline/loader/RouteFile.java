package org.serai.pipeline.loader;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.support.Shipped;
import org.serai.support.text.YamlNode;
import org.serai.support.text.YamlText;

/** What the loader must know of a file of Camel YAML before Camel reads it. */
public record RouteFile(String name, YamlNode root) {
  /** The start of the place of each node in a shipped file. */
  static final String SHIPPED = "the shipped ";

  /**
   * Parses the text.
   *
   * @throws InvalidInput if it is not YAML
   */
  public static RouteFile parse(String name, String text) {
    return new RouteFile(name, YamlText.parse(name, text));
  }

  public static RouteFile shipped(String stem) {
    return parse(SHIPPED + stem + ".yaml", Shipped.text("routes/" + stem + ".yaml"));
  }

  boolean isEmpty() {
    return root.isBlank();
  }

  /** Each route that has an id, as a file of its own. */
  public Map<String, String> routes() {
    Map<String, String> routes = new LinkedHashMap<>();
    routeNodes().forEach((id, route) -> routes.put(id, textOf(route)));
    return routes;
  }

  Map<String, YamlNode> routeNodes() {
    Map<String, YamlNode> routes = new LinkedHashMap<>();
    root.asList().forEach(item -> idOf(item).ifPresent(id -> routes.put(id, item)));
    return routes;
  }

  static String textOf(YamlNode route) {
    return YamlText.write(YamlNode.of(List.of(route)));
  }

  Set<String> ids() {
    return root.asList().stream().flatMap(item -> idOf(item).stream()).collect(Collectors.toSet());
  }

  /** Or beans; but nothing that acts on the routes of other files. */
  boolean hasOnlyRoutes() {
    return root.asList().stream()
        .allMatch(
            item ->
                Stream.of("route", "from", "beans")
                    .anyMatch(kind -> child(item, kind).isPresent()));
  }

  static Optional<String> idOf(YamlNode item) {
    return child(item, "route").or(() -> child(item, "from")).flatMap(route -> scalar(route, "id"));
  }

  /** The names of the {@code direct:} endpoints that it starts from or sends to. */
  List<String> directEndpoints() {
    return RouteStep.in(root).flatMap(step -> step.target().stream()).distinct().toList();
  }

  /**
   * Where a step is written. Camel gives the line before the first key of a step that has keys,
   * which is the line above for one written in braces.
   */
  String placeOf(String kind, int camelsLine, Optional<String> uri) {
    String given = name + " line " + camelsLine;
    String below = name + " line " + (camelsLine + 1);
    return stepsOfKind(root, kind)
        .filter(
            step ->
                step instanceof YamlNode.Scalar scalar
                    ? step.where().equals(given) && uri.orElse(scalar.text()).equals(scalar.text())
                    : children(step).stream().findFirst().orElse(step).where().equals(below))
        .map(YamlNode::where)
        .findFirst()
        .orElse(camelsLine > 0 ? given : name);
  }

  private static Stream<YamlNode> stepsOfKind(YamlNode node, String kind) {
    return Stream.concat(
        child(node, kind).stream(),
        children(node).stream().flatMap(child -> stepsOfKind(child, kind)));
  }

  static List<YamlNode> children(YamlNode node) {
    return node instanceof YamlNode.Scalar
        ? List.of()
        : node instanceof YamlNode.Sequence ? node.asList() : List.copyOf(node.asMap().values());
  }

  /** A node of another shape is for Camel to refuse, in its own words. */
  static Optional<YamlNode> child(YamlNode node, String key) {
    return node instanceof YamlNode.Mapping ? node.field(key) : Optional.empty();
  }

  static Optional<String> scalar(YamlNode node, String key) {
    return child(node, key).filter(YamlNode.Scalar.class::isInstance).map(YamlNode::asText);
  }
}
