package org.serai.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.support.disk.Programs;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.ProcessingMcp;

/** A choice that cannot work is refused at the door, and never offered. */
class PrerequisitesTest extends SiteTest {
  private static final String HANDLES =
      "handles: {url: 'http://127.0.0.1:9', user: '300:1/ADMIN', prefix: '1', target: 'https://example.org/{uuid}'}";

  private Path leavingOpen(String key) throws IOException {
    return transfer(
        "a.txt",
        "a",
        "processingMCP.xml",
        ProcessingMcp.write(
            ProcessingConfig.DEFAULT.with(
                Map.of(key, "ask", "normalize", "none", "thumbnails", "no"))));
  }

  @Test
  void yesDoesNotBindPidsWithNoHandleServer() throws Exception {
    Ingested result =
        new Ingested(serai("ingest", leavingOpen("bind-pids"), "--yes", "--json").json()).isSound();
    assertThat(result.select("//p:objectIdentifierType[. = 'hdl']")).isEmpty();
    assertThat(result.findings("choice-unavailable"))
        .singleElement()
        .asString()
        .contains("handles.url");
  }

  @Test
  void theChoiceIsRefusedUntilItCanWork() throws Exception {
    Ingested waiting = ingest(leavingOpen("bind-pids")).is("waiting");
    assertThat(waiting.json().at("/question/choices")).hasToString("[\"no\"]");
    assertThat(serai("decide", waiting.uuid(), "yes").err())
        .contains("is not offered", "Choose from: no");
    settings(HANDLES);
    assertThat(result(waiting.uuid()).json().at("/question/choices"))
        .hasToString("[\"yes\",\"no\"]");
  }

  @ParameterizedTest
  @CsvSource({
    "bind-pids=yes, handles.url",
    "virus-scan=yes, none.ndb",
    "quarantine=yes, none.ndb",
    "aip-location=away, is its disk mounted"
  })
  void whatAConfigurationNeedsIsCheckedBeforeAnyCopy(String choice, String cause) throws Exception {
    settings("clamav: {database: none.ndb}\nlocations: {away: " + tmp.resolve("mount/aips") + "}");
    Path source = transfer("a.txt", "a");
    Ingested failed = ingest(source, choice).is("error");
    assertThat(failed.json().path("stage").asText()).isEqualTo("intake");
    assertThat(failed.problems().get(0)).contains(cause);
    assertThat(serai("plan", source, "--set", choice).out()).contains(cause);
  }

  @Test
  void soIsWhatASuppliedOneNeeds() throws Exception {
    String xml = ProcessingMcp.write(ProcessingConfig.DEFAULT).replace("/default/AS/", "/vault/");
    Ingested failed =
        ingest(transfer("a.txt", "a", "processingMCP.xml", xml), NO_COPIES).is("error");
    assertThat(failed.json().path("stage").asText()).isEqualTo("intake");
    settings("locations: {vault: " + tmp.resolve("vault") + "}");
    assertThat(run(failed.uuid()).isSound().aip()).hasParent(tmp.resolve("vault"));
  }

  @ParameterizedTest
  @CsvSource({
    "VIRUS_SCAN, if-available no",
    "QUARANTINE, no",
    "TRANSCRIBE, no",
    "POLICY_CHECK_ACCESS, no",
    "EXAMINE_CONTENTS, yes no"
  })
  void withNoToolsOnlyWhatIsBuiltInIsOffered(Option option, String choices) throws Exception {
    assertThat(
            new Prerequisites(
                    SITE.settings().current(),
                    SITE.policies().current(),
                    new Programs(Map.of()),
                    SITE.home())
                .question(option)
                .choices())
        .containsExactly(choices.split(" ", -1));
  }

  @Test
  void aSiteThatBindsInARouteOfItsOwnNeedsNoHandleServer() throws Exception {
    Fixtures.files(
        SITE.home().routes(),
        "arks.yaml",
        "- route: {id: bind, from: {uri: 'direct:bind', steps: [{log: minted}]}}");
    ingest(transfer("a.txt", "a"), NO_COPIES + " bind-pids=yes").isSound();
  }
}
