package org.serai.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.serai.support.Shipped;
import org.serai.support.text.Json;
import org.yaml.snakeyaml.Yaml;

/** Copies of the shipped routes with one step more, for a test to put in a home's routes/. */
public final class ShippedRoutes {
  private ShippedRoutes() {}

  public static String runningFirst(String id, Path script) {
    return with(id, script, true);
  }

  public static String runningLast(String id, Path script) {
    return with(id, script, false);
  }

  /** The script gets the route's id, and leaves the message as it is. */
  private static String with(String id, Path script, boolean first) {
    JsonNode route =
        Stream.of("files", "transfer")
            .map(
                file ->
                    Json.MAPPER.<JsonNode>valueToTree(
                        new Yaml().load(Shipped.text("routes/" + file + ".yaml"))))
            .flatMap(JsonNode::valueStream)
            .filter(each -> each.at("/route/id").asText().equals(id))
            .findFirst()
            .orElseThrow();
    ArrayNode steps = route.withArray("/route/from/steps");
    steps
        .insertObject(first ? 0 : steps.size())
        .putObject("enrich")
        .put("constant", "exec:/bin/sh?args=" + script + " " + id)
        .put(
            "aggregationStrategy",
            "#class:org.apache.camel.processor.aggregate.UseOriginalAggregationStrategy");
    return "- " + route + "\n";
  }
}
