package org.serai.web.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Processor;
import org.apache.camel.component.platform.http.springboot.PlatformHttpMessage;
import org.serai.finding.BadRequest;
import org.serai.journal.Journal;
import org.serai.support.Shipped;
import org.serai.support.text.Json;
import org.yaml.snakeyaml.Yaml;

/** The API's operations by id. {@code api:ID} in a route calls one. */
public final class Operations {
  private final Map<String, Operation> byId = new HashMap<>();

  @FunctionalInterface
  interface Operation {
    void answer(ApiCall call) throws IOException;
  }

  /** Some operations that belong together. */
  interface Group {
    void addTo(Operations api);
  }

  Operations(List<Group> groups, Journal journal, Metrics metrics) {
    groups.forEach(group -> group.addTo(this));
    add(
        "health",
        call ->
            call.reply(
                journal.isReachable() ? 200 : 503,
                Json.object().put("status", journal.isReachable() ? "UP" : "DOWN")));
    add(
        "metrics",
        call -> call.reply("text/plain; version=0.0.4; charset=utf-8", metrics.scrape()));
    add(
        "openApi",
        call ->
            call.reply(
                "application/json", Json.write(new Yaml().load(Shipped.text("openapi.yaml")))));
  }

  void add(String id, Operation operation) {
    byId.put(id, operation);
  }

  public Processor processor(String id) {
    Operation operation =
        Optional.ofNullable(byId.get(id))
            .orElseThrow(() -> new BadRequest("there is no API operation " + id));
    return exchange -> {
      PlatformHttpMessage message = requireNonNull(exchange.getMessage(PlatformHttpMessage.class));
      ApiCall call = new ApiCall(message, message.getRequest(), message.getResponse());
      try {
        operation.answer(call);
      } catch (IOException | RuntimeException e) {
        call.fail(e);
      }
      // The answer has gone. Camel would send back whatever is left in the message.
      message.removeHeaders("*");
      message.setBody(null);
    };
  }
}
