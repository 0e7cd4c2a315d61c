package org.serai.preserve.bind;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.serai.support.text.Json;
import org.serai.testing.Ingested;
import org.serai.testing.LocalServer;
import org.serai.testing.SiteTest;

/** Binding against a stand-in for the Handle server. */
class HandleBinderTest extends SiteTest {
  @Test
  void handlesAreBoundForThePackageAndEachOriginalAndAFailureCanBeRetried() throws Exception {
    Map<String, String> bound = new ConcurrentHashMap<>();
    try (LocalServer server = new LocalServer()) {
      // As the Handle.Net manual has it: the colon in the user name is percent-encoded.
      String login =
          "Basic "
              + Base64.getEncoder().encodeToString("300%3A20.500.1/ADMIN:right".getBytes(UTF_8));
      server.answerWith(
          (exchange, body) -> {
            if (!login.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
              return new LocalServer.Reply(401, "{\"responseCode\":402}");
            }
            JsonNode values = Json.MAPPER.readTree(body).path("values");
            if (!exchange.getRequestMethod().equals("PUT")
                || !values.findValuesAsText("type").contains("HS_ADMIN")) {
              return new LocalServer.Reply(400, "{\"responseCode\":202}");
            }
            bound.put(
                exchange.getRequestURI().getPath().replace("/api/handles/", ""),
                values.at("/0/data/value").asText());
            return new LocalServer.Reply(201, "{\"responseCode\":1}");
          });
      String yaml =
          "handles: {url: '"
              + server.url()
              + "', user: '300:20.500.1/ADMIN', prefix: 20.500.1, target: 'https://example.org/{uuid}', password: ";
      settings(yaml + "wrong}");
      Ingested failed = ingest(transfer("a.txt", "a"), NO_COPIES + " bind-pids=yes").is("error");
      assertThat(failed.problems().get(0)).contains("HTTP 401").doesNotContain("wrong");
      settings(yaml + "right}");
      Ingested result = run(failed.uuid()).isSound();
      assertThat(
              result.select(
                  "//p:objectIdentifier[p:objectIdentifierType = 'hdl']/p:objectIdentifierValue"))
          .containsExactlyInAnyOrderElementsOf(bound.keySet())
          .hasSize(2);
      assertThat(bound)
          .containsEntry(
              "20.500.1/" + result.uuidOf("a.txt"),
              "https://example.org/" + result.uuidOf("a.txt"));
    }
  }
}
