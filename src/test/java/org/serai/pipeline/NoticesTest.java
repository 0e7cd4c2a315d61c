package org.serai.pipeline;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.finding.Finding;
import org.serai.pipeline.notice.MailNotice;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.LocalServer;
import org.serai.testing.Service;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;
import org.serai.testing.StoppableClock;

/** Hooks, e-mail and webhooks, with a real mail server. */
class NoticesTest extends SiteTest {
  private static final String NAME =
      "Q&A \"é\" ${body} {{env:HOME}} =?utf-8?q?x?=\r\nBcc: other@example.org";
  private static final String PASSWORD = "p&ss+w%rd)&x";

  private GreenMail mail;
  private LocalServer web;
  private final List<JsonNode> posted = new CopyOnWriteArrayList<>();
  private volatile int status = 204;

  @BeforeEach
  void startServers() throws IOException {
    mail = new GreenMail(new ServerSetup(LocalServer.freePort(), "127.0.0.1", "smtp"));
    mail.start();
    mail.setUser("serai@example.org", "serai", PASSWORD);
    web = new LocalServer();
    web.answerWith(
        (exchange, body) -> {
          if (status < 300
              && "Bearer t0ken-77".equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            posted.add(Json.MAPPER.readTree(body));
          }
          return new LocalServer.Reply(status, "");
        });
  }

  @AfterEach
  void stopServers() {
    mail.stop();
    web.close();
  }

  private String notices() {
    return """
        notices:
          link: https://serai.example.org
          mail: {to: desk+serai@example.org, from: serai@example.org, server: "127.0.0.1:%d", user: serai, password: "%s"}
          webhook: {url: "%s/hooks/a-long-secret-path-91?key=a%%2Bb", authorization: Bearer t0ken-77}
        """
        .formatted(mail.getSmtp().getPort(), PASSWORD, web.url());
  }

  private static void runHooks() throws IOException {
    PLATFORM.get(HookRunner.class).runDue();
  }

  private Ingested ingestNamed(String choices) throws IOException {
    return ingest(Fixtures.files(tmp.resolve(NAME), "a.txt", "a"), NO_COPIES + " " + choices);
  }

  private List<String> events() {
    return posted.stream().map(each -> each.path("event").asText()).toList();
  }

  @Test
  void eachEventReachesItsHookTheMailAndTheWebhookAsText() throws Exception {
    runHooks();
    settings(notices());
    Fixtures.files(
        SITE.home().routes(),
        "hooks.yaml",
        Stream.of("waiting", "rejected", "error", "audit-fault")
            .map(
                event ->
                    "- from: {uri: 'direct:on-%s', steps: [{setBody: {simple: '${body.event} ${body.uuid};'}}, {to: 'file:%s?fileName=heard&fileExist=Append'}]}\n"
                        .formatted(event, tmp))
            .collect(joining()));
    Ingested waiting = ingestNamed("create-sip=ask");
    runHooks();
    decide(waiting, "reject");
    runHooks();
    Ingested failed = ingestNamed("aip-location=nowhere").is("error");
    runHooks();
    Ingested stored = ingestNamed("").is("stored");
    Files.writeString(stored.data().resolve("objects/a.txt"), "b");
    assertThat(serai("verify", stored.uuid()).code()).isEqualTo(1);
    SITE.auditor().audit(stored.uuid());
    runHooks();
    Files.writeString(stored.data().resolve("objects/a.txt"), "a");
    SITE.auditor().audit(stored.uuid());

    assertThat(tmp.resolve("heard"))
        .hasContent(
            "waiting %s;rejected %s;error %s;audit-fault %s;"
                .formatted(waiting.uuid(), waiting.uuid(), failed.uuid(), stored.uuid()));
    assertThat(events()).containsExactly("waiting", "rejected", "error", "audit-fault");
    assertThat(posted).allSatisfy(each -> assertThat(each.path("name").asText()).isEqualTo(NAME));
    assertThat(posted.get(3).path("message").asText()).contains("changed: data/objects/a.txt");
    assertThat(web.requests).containsOnly("POST /hooks/a-long-secret-path-91?key=a%2Bb");
    assertThat(mail.getReceivedMessages()).hasSize(4);
    MimeMessage first = mail.getReceivedMessages()[0];
    assertThat(first.getAllRecipients()).singleElement().hasToString("desk+serai@example.org");
    assertThat(first.getSubject())
        .isEqualTo("Serai: “" + Finding.printable(NAME) + "” waits for a decision");
    assertThat(first.getContent())
        .asString()
        .contains(
            Finding.printable(NAME),
            "Create the SIP",
            "https://serai.example.org/transfers/" + waiting.uuid());
  }

  @Test
  void aQuestionThatHasItsAnswerIsNotTold() throws Exception {
    settings(notices());
    decide(ingestNamed("create-sip=ask"), "yes").is("stored");
    runHooks();
    assertThat(web.requests).isEmpty();
  }

  @Test
  void aFailedNoticeIsAFindingAndIsTriedAgainAfterGrowingPauses() throws Exception {
    runHooks();
    settings(notices());
    CLOCK.fixOn("2030-01-01");
    status = 500;
    UUID uuid = ingestNamed("create-sip=reject").uuid();
    List<Duration> pauses = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      runHooks();
      runHooks();
      pauses.add(
          Duration.between(CLOCK.instant(), SITE.journal().hookCalls().failing().get(0).due()));
      SITE.journal().hookCalls().makeAllDue(CLOCK.instant());
    }
    assertThat(pauses).map(Duration::toSeconds).containsExactly(10L, 20L, 40L);
    assertThat(web.requests).hasSize(3);
    assertThat(result(uuid).findings("hook-failed"))
        .singleElement()
        .asString()
        .contains("notify-webhook", "500")
        .doesNotContain("secret-path", "a%2Bb");

    status = 200;
    runHooks();
    assertThat(events()).containsExactly("rejected");
    assertThat(mail.getReceivedMessages()).hasSize(1);
    assertThat(result(uuid).findings("hook-failed")).isEmpty();
  }

  @Test
  void aServiceThatStartsTriesAgainWhatACommandCouldNotSend() throws Exception {
    Path home =
        Fixtures.files(
            tmp.resolve("home"), "serai.yaml", notices().replace(PASSWORD, "wrong-password"));
    Shell.Result rejected =
        Shell.serai(home, "ingest", transfer("a.txt", "a"), "--set", "approve-transfer=no");
    assertThat(rejected.out()).contains("notify-mail failed");
    assertThat(events()).containsExactly("rejected");
    StoppableClock beforeThePause = new StoppableClock();
    beforeThePause.fixOn("2020-01-01");
    try (Service unused = new Service(home, notices(), beforeThePause)) {
      assertThat(mail.waitForIncomingEmail(Launched.PATIENCE.toMillis(), 1)).isTrue();
    }
    assertThat(events()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mail: {to: desk@example.org}|notices.mail.server",
        "mail: {to: desk, server: x}|no e-mail address",
        "events: [rejectd]|rejectd",
        "webhook: {url: 'ftp://x'}|https://host/path"
      })
  void aSettingThatCannotWorkIsNamed(String setting, String cause) {
    assertThatThrownBy(() -> settings("notices: {" + setting + "}")).hasMessageContaining(cause);
  }

  @Test
  void aRelayWithItsOwnCertificateGetsMailOnlyWhileThatOneIsNamed() throws Exception {
    Shell.sh(
        tmp,
        "for name in relay other; do openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=$name -keyout $name.key -out $name.pem 2>&1; done");
    int port = LocalServer.freePort();
    Process relay =
        new ProcessBuilder(
                "/usr/bin/python3",
                Fixtures.ROOT.resolve("src/test/resources/starttls-relay.py").toString(),
                "" + port,
                "relay.key",
                "relay.pem",
                "box")
            .directory(tmp.toFile())
            .redirectErrorStream(true)
            .redirectOutput(tmp.resolve("relay.log").toFile())
            .start();
    String yaml =
        "notices: {mail: {to: desk@example.org, server: '127.0.0.1:"
            + port
            + "', certificate: '%s'}}";
    try {
      await()
          .atMost(Launched.PATIENCE)
          .ignoreExceptions()
          .until(
              () -> {
                new Socket(InetAddress.getLoopbackAddress(), port).close();
                return true;
              });
      settings(yaml.formatted(tmp.resolve("other.pem")));
      ingestNamed("approve-transfer=no");
      runHooks();
      assertThat(SITE.journal().hookCalls().failing())
          .singleElement()
          .satisfies(
              call ->
                  assertThat(call.problem()).contains("not the one in notices.mail.certificate"));
      settings(yaml.formatted(tmp.resolve("relay.pem")));
      CLOCK.pass(Duration.ofHours(1));
      runHooks();
      assertThat(Trees.children(tmp.resolve("box/new"))).hasSize(1);
    } finally {
      relay.destroy();
    }
  }

  @Test
  void aPasswordNeverGoesWithoutTls() throws Exception {
    Fixtures.files(
        tmp,
        "home/serai.yaml",
        "notices: {mail: {to: a@example.org, server: relay.example.org, tls: no, user: serai}}");
    assertThat(Shell.serai(tmp.resolve("home"), "status").err()).contains("need TLS");
    settings("notices: {mail: {to: a@example.org, server: relay.example.org, tls: no}}");
    assertThat(new MailNotice(SITE.settings()).server()).contains("starttls.enable=false");
  }
}
