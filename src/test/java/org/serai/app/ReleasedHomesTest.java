package org.serai.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.serai.home.ActivityLog;
import org.serai.home.Home;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;
import org.serai.web.account.Accounts;

/** Each release leaves a small home in src/test/homes, and every later one must open it whole. */
@Tag(SiteTest.TOOLS)
class ReleasedHomesTest {
  static List<Path> homes() throws IOException {
    return Trees.children(Fixtures.ROOT.resolve("src/test/homes")).stream()
        .filter(file -> file.toString().endsWith(".tar.gz"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("homes")
  void itsAipJournalPolicyRoutesAndWaitingTransferStillWork(Path archive, @TempDir Path home)
      throws Exception {
    Shell.sh(home, "tar xf \"$1\"", archive);
    List<Ingested> transfers =
        Shell.serai(home, "status", "--json")
            .out()
            .lines()
            .map(line -> new Ingested(Json.read(line, JsonNode.class)))
            .toList();
    assertThat(transfers).map(Ingested::status).containsExactly("stored", "waiting");
    transfers.get(0).isSound();
    assertThat(transfers).map(each -> each.json().path("published").asInt()).containsExactly(1, 1);
    assertThat(Shell.serai(home, "verify").out()).contains("1 verified, 0 failed");
    assertThat(Shell.serai(home, "policy", "show", "shout").out()).contains("success: 1 of 1");
    assertThat(Shell.serai(home, "policy", "history").out()).contains("added rule shout");
    assertThat(Shell.serai(home, "search", "--open", "text:note").out())
        .contains("objects/note.txt", "1 file: 1 open");
    assertThat(new Accounts(new ActivityLog(Home.open(home), Clock.systemUTC())).find("archivist"))
        .isPresent();

    Ingested resumed =
        new Ingested(Shell.serai(home, "decide", transfers.get(1).uuid(), "yes", "--json").json())
            .isSound();
    assertThat(resumed.problems())
        .as("no measurement reads what its own command makes")
        .allMatch(problem -> problem.contains("copy-partial"));
    assertThat(resumed.preservationCopy("note.txt")).hasContent("A NOTE\n");
    assertThat(resumed.select("//dc:title")).containsExactly("A title");
    assertThat(resumed.record("note.txt").path("publish").asBoolean()).isTrue();
    assertThat(resumed.record("note.txt").path("digital_object_id").asText())
        .startsWith("https://media.example.org/");
    assertThat(home.resolve("last-stored")).hasContent("waiting");

    UUID stored = transfers.get(0).uuid();
    List<String> events = transfers.get(0).select("//p:event");
    boolean isUnproved = archive.endsWith("0.1.0.tar.gz");
    if (!isUnproved) {
      Shell.sh(home, "sed -i 's/tr a-z/tr -- a-z/' policies/local.yaml");
    }
    assertThat(Shell.serai(home, "reingest", stored, "--outdated", "--dry-run").out())
        .contains("shout", isUnproved ? "not-compared" : "changed");
    Ingested second =
        new Ingested(Shell.serai(home, "reingest", stored, "--outdated", "--json").json())
            .isSound();
    assertThat(second.select("//p:event")).containsAll(events);
    assertThat(second.json().path("version").asInt()).isEqualTo(2);
    assertThat(Shell.serai(home, "reingest", stored, "--outdated", "--dry-run").out())
        .contains("no copy differently");
    assertThat(Shell.serai(home, "verify").out()).contains("2 verified, 0 failed");
  }

  @ParameterizedTest
  @MethodSource("homes")
  void whatItsJournalHoldsIsWrittenToTheStore(Path archive, @TempDir Path home) throws Exception {
    Shell.sh(home, "tar xf \"$1\"", archive);
    String stored = Shell.serai(home, "status", "--json").json().path("uuid").asText();
    Supplier<String> answers =
        () ->
            Shell.serai(home, "status", stored, "--json").all()
                + Shell.serai(home, "rights", "show", stored).all();
    String before = answers.get();
    Shell.sh(home, "rm journal.db*");
    assertThat(Shell.serai(home, "rebuild").out()).contains("1 of 1");
    assertThat(answers.get()).isEqualTo(before).contains("\"published\":1");
    assertThat(Shell.serai(home, "verify").out()).contains("1 verified, 0 failed");
  }
}
