package org.serai.pipeline.loader;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.support.Shipped;
import org.serai.support.text.YamlNode;

/**
 * The shipped routes that this process runs wherever the site has none of its own. Its user holds
 * the loader's lock.
 */
final class ShippedRoutes {
  private final CamelContext camel;
  private final List<RouteFile> files = new ArrayList<>();
  private final Map<String, YamlNode> byId = new LinkedHashMap<>();
  private final StringBuilder asShipped = new StringBuilder();
  private final Set<String> onDemand = new HashSet<>();

  ShippedRoutes(CamelContext camel) {
    this.camel = camel;
  }

  void add(String stem) {
    RouteFile file = RouteFile.shipped(stem);
    files.add(file);
    asShipped.append(Shipped.text("routes/" + stem + ".yaml"));
    byId.putAll(file.routeNodes());
  }

  List<RouteFile> files() {
    return files;
  }

  boolean has(@Nullable String id) {
    return byId.containsKey(id);
  }

  /** Loads those that do not run. */
  void restore() throws Exception {
    List<YamlNode> routes =
        byId.entrySet().stream()
            .filter(route -> camel.getRoute(route.getKey()) == null)
            .map(Map.Entry::getValue)
            .toList();
    // At a start the files' own text will do, unless one replaces routes of another.
    boolean areAll =
        onDemand.isEmpty()
            && routes.size() == files.stream().mapToInt(file -> file.root().asList().size()).sum();
    String missing =
        areAll ? asShipped.toString() : routes.stream().map(RouteFile::textOf).collect(joining());
    if (!missing.isEmpty()) {
      PluginHelper.getRoutesLoader(camel)
          .loadRoutes(ResourceHelper.fromString("shipped.yaml", missing));
    }
  }

  /** Loads a route of on-demand.yaml, unless the site has its own. None costs time before then. */
  void require(String id) {
    YamlNode route =
        RouteChecks.loadedEndpoints(camel).contains(id)
            ? null
            : RouteFile.shipped("on-demand").routeNodes().get(id);
    if (route != null) {
      byId.put(id, route);
      onDemand.add(id);
      try {
        new RouteFile(id, YamlNode.of(List.of(route)))
            .directEndpoints().stream().filter(other -> !has(other)).forEach(this::require);
        restore();
      } catch (Exception e) {
        byId.remove(id);
        throw new Fault("the shipped route " + id + " cannot be loaded: " + Fault.describe(e), e);
      }
    }
  }

  void requireFor(RouteFile file) {
    file.directEndpoints().forEach(this::require);
  }

  /**
   * Forgets the routes of on-demand.yaml whose endpoints a file takes, under whatever id, and
   * returns their ids.
   */
  List<String> giveWayTo(RouteFile file) {
    RouteMap own = new RouteMap(Stream.of(file));
    List<String> taken = onDemand.stream().filter(id -> own.stepsOf(id).isPresent()).toList();
    taken.forEach(onDemand::remove);
    taken.forEach(byId::remove);
    return taken;
  }
}
