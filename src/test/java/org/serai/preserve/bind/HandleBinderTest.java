package org.serai.preserve.bind;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.serai.support.disk.Digests;
import org.serai.support.text.Json;
import org.serai.testing.Ingested;
import org.serai.testing.LocalServer;
import org.serai.testing.Shell;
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

  private SSLContext selfSigned(String name) throws Exception {
    Shell.sh(
        tmp,
        "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=anonymous -days 2 -keyout $1.key -out $1.pem; "
            + "openssl x509 -in $1.pem -outform der -out $1.der; openssl pkcs12 -export -in $1.pem -inkey $1.key -passout pass:test -out $1.p12",
        name);
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(
        KeyStore.getInstance(tmp.resolve(name + ".p12").toFile(), "test".toCharArray()),
        "test".toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    return tls;
  }

  @Test
  void aSelfSignedCertificateIsTrustedOnlyIfItIsThePinnedOne() throws Exception {
    selfSigned("other");
    try (LocalServer server = LocalServer.with(selfSigned("own"))) {
      server.answerWith((exchange, body) -> new LocalServer.Reply(201, "{\"responseCode\":1}"));
      String yaml =
          "handles: {url: '"
              + server.url()
              + "', user: '300:20.500.1/ADMIN', password: x, prefix: 20.500.1, target: 'https://example.org/{uuid}', certificate: '%s'}";
      String fingerprint = Shell.sh(tmp, "openssl x509 -in own.pem -noout -fingerprint -sha256");
      settings(yaml.formatted(""));
      Ingested failed = ingest(transfer("a.txt", "a"), NO_COPIES + " bind-pids=yes").is("error");
      assertThat(failed.problems().get(0)).contains("handles.certificate");
      settings(yaml.formatted(tmp.resolve("other.pem")));
      assertThat(run(failed.uuid()).is("error").problems().get(0))
          .contains("not the one in handles.certificate", Digests.sha256(tmp.resolve("own.der")));
      settings(yaml.formatted(tmp.resolve("own.key")));
      assertThat(run(failed.uuid()).is("error").problems().get(0))
          .contains("neither a SHA-256 fingerprint nor a certificate");
      settings(yaml.formatted(fingerprint).replace("https://127", "http://127"));
      assertThat(run(failed.uuid()).is("error").problems().get(0))
          .contains("must start with https");
      assertThat(server.requests).isEmpty();

      settings(yaml.formatted(tmp.resolve("own.pem")));
      run(failed.uuid()).isSound();
      assertThat(server.requests).hasSize(2);
      Files.writeString(
          tmp.resolve("notepad.pem"),
          "CONNECTED\r\n" + Files.readString(tmp.resolve("own.pem")).replace("\n", "\r\n"),
          StandardCharsets.UTF_16);
      assertThat(
              Stream.of(fingerprint, fingerprint.replaceFirst(".*=", ""), "own.der", "notepad.pem"))
          .allMatch(
              setting ->
                  PinnedCertificate.fingerprintOf(setting, tmp)
                      .equals(PinnedCertificate.fingerprintOf("own.pem", tmp)));
    }
  }
}
