package org.serai.web.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Processor;
import org.apache.camel.component.platform.http.springboot.PlatformHttpMessage;
import org.serai.finding.BadRequest;
import org.serai.job.Site;
import org.serai.service.Administration;
import org.serai.service.CommandTester;
import org.serai.service.Downloads;
import org.serai.service.PolicyPlanning;
import org.serai.service.Previews;
import org.serai.support.Shipped;
import org.serai.support.text.Json;
import org.serai.tool.InstalledTools;
import org.yaml.snakeyaml.Yaml;

/** The API's operations by id. {@code api:ID} in a route calls one. */
public final class Operations {
  private final Map<String, Operation> byId = new HashMap<>();

  @FunctionalInterface
  interface Operation {
    void answer(ApiCall call) throws IOException;
  }

  public Operations(
      Site site, CommandTester tester, Previews previews, InstalledTools tools, Metrics metrics) {
    new TransferApi(site, new Downloads(site, previews)).addTo(this);
    new PolicyApi(site, new PolicyPlanning(site, tester)).addTo(this);
    new AdministrationApi(site, new Administration(site, tools)).addTo(this);
    new ArchivematicaApi(site).addTo(this);
    add(
        "health",
        call ->
            call.reply(
                site.journal().isReachable() ? 200 : 503,
                Json.object().put("status", site.journal().isReachable() ? "UP" : "DOWN")));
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
