package org.serai.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.support.text.Json;
import org.serai.support.text.ShellWords;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

/** What a person at a terminal sees. */
class CommandLineTest extends SiteTest {
  @Test
  void ingestEndsWithAShortSummary() throws Exception {
    Shell.Result result = serai("ingest", transfer("a.txt", "words\n", "empty.txt", ""));
    assertThat(result.code()).isZero();
    assertThat(result.out().lines().toList())
        .hasSizeLessThan(12)
        .startsWith("transfer: stored, 2 files")
        .anyMatch(line -> line.matches(" +AIP +" + Pattern.quote(HOME + "/aips/") + ".*"))
        .anyMatch(line -> line.contains("objects/empty.txt"));
    assertThat(result.err()).isEmpty();
  }

  @Test
  void badInputIsNamedAndTheOtherTransfersGoOn() throws Exception {
    Path empty = Files.createDirectory(tmp.resolve("hollow"));
    Shell.Result result =
        serai("ingest", tmp.resolve("absent"), empty, transfer("a.txt", "a"), "--json");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out().lines().map(line -> new Ingested(Json.read(line, JsonNode.class))))
        .satisfiesExactly(
            first -> assertThat(first.is("rejected").problems().get(0)).contains(tmp + "/absent"),
            second -> assertThat(second.is("rejected").problems().get(0)).contains("hollow"),
            Ingested::isSound);
    assertThat(empty).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ingest|PATH",
        "ingest . --set normalise=none|did you mean \"normalize\"",
        "ingest . --set normalize=some|is not one of",
        "ingest . --config none|there are automated",
        "igest|ingest"
      })
  void aMistakeOfUsageExitsWithTwo(String words, String message) {
    Shell.Result result = serai((Object[]) words.split(" ", -1));
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(message).doesNotContain("Exception");
  }

  @Test
  void withNobodyToAskItExitsWithThreeAndPrintsTheCommandThatGoesOn() throws Exception {
    Shell.Result result = serai("ingest", transfer("a.txt", "a"), "--set", "store-aip=ask");
    assertThat(result.code()).isEqualTo(3);
    List<String> printed =
        ShellWords.split(result.out().lines().reduce((first, last) -> last).orElseThrow());
    assertThat(printed).startsWith("serai", "decide").endsWith("yes", "--home", HOME.toString());
    assertThat(serai("status").out()).contains(printed.get(2) + "  waiting");
    assertThat(serai("decide", printed.get(2), "perhaps").err()).contains("Choose from: yes, no");
    assertThat(serai("decide", printed.get(2), "yes").code()).isZero();
    new Ingested(serai("status", printed.get(2), "--json").json()).isSound();
  }

  @Test
  void onATerminalItShowsProgressAndAsks() throws Exception {
    Shell.Result result =
        Shell.serai(
            HOME,
            ENVIRONMENT,
            "maybe\nnone\ny\n",
            "ingest",
            transfer("a.txt", "a"),
            "--set",
            "normalize=ask",
            "--set",
            "store-aip=ask");
    assertThat(result.code()).as(result.all()).isZero();
    assertThat(result.err())
        .containsSubsequence(
            "\r\033[Ktransfer: ",
            "Normalize for what?",
            "\"maybe\" is no answer",
            "Store the AIP?");
    assertThat(result.out()).doesNotContain("DIP");
  }

  @Test
  void yesApprovesEveryQuestion() throws Exception {
    Path sample = Fixtures.SAMPLES.resolve("born-digital");
    new Ingested(serai("ingest", sample, "--config", "born-digital", "--yes", "--json").json())
        .isSound();
  }

  @Test
  void withNoToolsItStillStoresAndSaysWhatToInstall() throws Exception {
    Map<String, String> bare = Map.of("PATH", tmp.toString());
    Path sample = Fixtures.SAMPLES.resolve("letters");
    Ingested result =
        new Ingested(
                Shell.serai(tmp.resolve("home"), bare, null, "ingest", sample, "--json").json())
            .holds(sample);
    assertThat(String.join("\n", result.findings("tool-missing")))
        .contains(
            "apt install imagemagick",
            "apt install ffmpeg",
            "apt install ghostscript",
            "apt install libimage-exiftool-perl");
    assertThat(result.events("tariff.pdf", "validation"))
        .singleElement()
        .asString()
        .contains("JHOVE");
    Fixtures.files(
        tmp, "home/serai.yaml", "archivesspace: {uri-prefix: 'https://example.org/open/'}");
    assertThat(Shell.serai(tmp.resolve("home"), bare, null, "doctor").out())
        .containsPattern("MISSING +FFmpeg")
        .contains(
            "WARNING archivesspace.uri-prefix is set, and nothing guards the restricted copies")
        .contains("apt install libimage-exiftool-perl ffmpeg");
    assertThat(serai("doctor").out())
        .containsPattern("found +FFmpeg +\\d")
        .doesNotContain("nothing guards")
        .contains("Every tool that Debian packages is here");
  }

  @Test
  void theFirstStartWritesCommentedSettingsAndAMistakeInThemIsNamed() throws Exception {
    Path home = tmp.resolve("home");
    Shell.serai(home, "status");
    assertThat(home.resolve("serai.yaml")).content().contains("quiet-period: 5s");
    Fixtures.files(home, "serai.yaml", "watch:\n  quiet-periode: 1s\n");
    assertThat(Shell.serai(home, "status").err()).contains("line 2", "quiet-period");
    Fixtures.files(home, "serai.yaml", "repository:\n  code: MTL\n  name:\n");
    assertThat(Shell.serai(home, "status").err()).contains("line 3", "needs a code and a name");
  }

  @Test
  void theEnvironmentOverridesTheSettings() throws Exception {
    Map<String, String> environment = new HashMap<>(ENVIRONMENT);
    environment.put("ARCHIVESSPACE_URI_PREFIX", "https://example.org/");
    Ingested result =
        new Ingested(
            Shell.serai(HOME, environment, null, "ingest", transfer("a.txt", "a"), "--json")
                .json());
    assertThat(result.record("a.txt").path("digital_object_id").asText())
        .startsWith("https://example.org/");
  }

  @Test
  void aFileThatIsStillOpenForWritingIsAFinding() throws Exception {
    Path source = transfer("a.txt", "first half");
    try (OutputStream unused =
        Files.newOutputStream(source.resolve("a.txt"), StandardOpenOption.APPEND)) {
      assertThat(ingest(source, NO_COPIES).findings("late-file"))
          .singleElement()
          .asString()
          .contains("a.txt is still open for writing");
    }
  }

  @Test
  void aNewPasswordOffersToRevokeTheKeyAndSaysIfItRemains() {
    assertThat(serai("user", "reset", "jo").err()).isEmpty();
    serai("user", "key", "jo");
    Shell.Result kept = serai("user", "reset", "jo");
    assertThat(kept.out().lines()).hasSize(1);
    assertThat(kept.err()).contains("still works", "--revoke-key");
    assertThat(Shell.serai(HOME, ENVIRONMENT, "y\n", "user", "reset", "jo").err())
        .contains("Revoke the API key of jo too?", "was revoked");
    String key = serai("user", "key", "jo").out().strip();
    serai("user", "reset", "jo", "--revoke-key");
    assertThat(SITE.accounts().withKey("jo", key)).isEmpty();
  }
}
