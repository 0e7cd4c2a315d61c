package org.serai;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.serai.app.Site;
import org.serai.home.Home;
import org.serai.journal.Entries;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.Shell;
import org.serai.transfer.Pass;
import org.serai.transfer.Status;
import org.serai.transfer.Use;

/** The program is killed at seeded points, and must go on from its journal. */
class CrashIT {
  private static final List<String> STAGES =
      List.of(
          "",
          "intake",
          "copy",
          "accept",
          "quarantine",
          "inspect",
          "examine",
          "create-sip",
          "normalize",
          "approve-normalization",
          "add-metadata",
          "transcribe",
          "bind",
          "package",
          "store",
          "publish",
          "release-source",
          "site-steps");

  @TempDir Path tmp;
  private Path home;
  private Path source;
  private Site site;

  @BeforeEach
  void prepare() throws Exception {
    home =
        Fixtures.files(
            tmp.resolve("home"),
            "serai.yaml",
            "watch: {quiet-period: 200ms}",
            "policies/count.yaml",
            """
        commands:
          - {id: count, usage: characterization, script-type: bashScript, script: 'echo %fileUUID% >>"RUNS"; echo "<seen/>"'}
          - {id: upper, usage: normalization, script-type: bashScript, script: 'tr a-z A-Z <%inputFile% >out.txt', output-location: out.txt}
        rules:
          - {purpose: characterization, formats: [x-fmt/111], command: count}
          - {purpose: preservation, formats: [x-fmt/111], command: upper}
        """
                .replace("RUNS", tmp.resolve("runs").toString()));
    source = Fixtures.manyFiles(tmp.resolve("source"), 150);
    Files.write(source.resolve("inner.zip"), Fixtures.zip("inner.txt", "inner\n"));
    Files.copy(
        Fixtures.SAMPLES.resolve("letters/objects/photographs/gate.bmp"),
        source.resolve("gate.bmp"));
    Files.createFile(tmp.resolve("runs"));
    Shell.serai(home, "status");
    site = Site.open(Home.open(home), Map.of(), Clock.systemDefaultZone());
  }

  @AfterEach
  void close() {
    site.close();
  }

  private List<TransferState> transfers() {
    return site.journal().transfers().list(List.of(Status.values()), true, Page.ALL);
  }

  private void awaitStanding(Launched process, Predicate<TransferState> reached) {
    await()
        .atMost(Launched.PATIENCE)
        .pollInterval(Duration.ofMillis(2))
        .until(() -> !process.isAlive() || transfers().stream().anyMatch(reached));
  }

  private void awaitStage(String stage, Launched process) {
    awaitStanding(
        process,
        each ->
            each.status() == Status.STORED
                || STAGES.indexOf(each.progress().stage()) >= STAGES.indexOf(stage));
  }

  private List<String> inspected() {
    Entries entries = site.journal().of(transfers().get(0).uuid()).entries();
    return StreamSupport.stream(entries.of(Use.ORIGINAL).spliterator(), false)
        .filter(entry -> entries.hasPassed(entry.uuid(), Pass.INSPECT))
        .map(entry -> entry.uuid().toString())
        .toList();
  }

  /** Kills it once in each stage. No run may repeat a file that an earlier one finished. */
  private void killIn(List<String> stages, long seed, Object... command) throws Exception {
    Random random = new Random(seed);
    Set<String> finished = new HashSet<>();
    for (String stage : stages) {
      Files.writeString(tmp.resolve("runs"), "");
      try (Launched process = new Launched(home, Map.of(), command)) {
        Instant before =
            transfers().stream()
                .map(each -> each.progress().updated())
                .findFirst()
                .orElse(Instant.EPOCH);
        awaitStanding(process, each -> each.progress().updated().isAfter(before));
        // With this held, an ingest cannot come to its end before it is killed.
        try (Locks.Held unused =
            site.home().locks().lock("delivery " + transfers().get(0).uuid())) {
          awaitStage(stage, process);
          Thread.sleep(random.nextInt(stage.matches("inspect|normalize|package") ? 900 : 25));
          process.kill();
        }
      }
      assertThat(Files.readAllLines(tmp.resolve("runs"))).as(stage).noneMatch(finished::contains);
      finished.addAll(inspected());
      if (transfers().get(0).status() == Status.STORED) {
        break;
      }
    }
    assertThat(finished).isNotEmpty();
  }

  private void assertStoredOnce() throws Exception {
    assertThat(transfers()).hasSize(1);
    Ingested result =
        new Ingested(Shell.serai(home, "status", "--json").json()).holds(source).hasNoEventTwice();
    assertThat(result.problems()).isEmpty();
    assertThat(result.paths("preservation")).hasSize(152);
    assertThat(result.records()).hasSize(153);
    assertThat(Trees.children(home.resolve("aips"))).containsExactly(result.aip());
    Launched.assertNothingLeft(home);
  }

  @Test
  void aServiceKilledFromIntakeToDeletingTheDropStoresItOnce() throws Exception {
    Trees.copy(source, home.resolve("watch/default/source"));
    killIn(
        List.of(
            "intake",
            "copy",
            "accept",
            "inspect",
            "inspect",
            "normalize",
            "normalize",
            "package",
            "store",
            "store",
            "publish",
            "publish",
            "release-source"),
        1,
        "serve",
        "--port",
        0);
    try (Launched service =
        new Launched(home, Map.of(), "serve", "--port", 0).awaitOutput("Serai is at")) {
      await().atMost(Launched.PATIENCE).until(() -> !transfers().get(0).status().isRunnable());
      service.terminate();
    }
    assertStoredOnce();
    assertThat(home.resolve("watch/default")).isEmptyDirectory();
  }

  @Test
  void aKilledIngestGoesOnWhenItIsRunAgain() throws Exception {
    Map<String, String> before = Fixtures.snapshot(source);
    Object[] command = {"ingest", source, "--set", "compression=none"};
    killIn(List.of("copy", "inspect", "normalize", "store"), 2, command);
    assertThat(Shell.serai(home, command).err()).contains("Going on with");
    assertStoredOnce();
    assertThat(Fixtures.snapshot(source)).isEqualTo(before);
  }

  @Test
  void sigtermStopsCleanlyAndBlamesNoFile() throws Exception {
    for (String stage : List.of("inspect", "normalize")) {
      try (Launched process = new Launched(home, Map.of(), "ingest", source)) {
        awaitStage(stage, process);
        assertThat(process.terminate()).isNotZero();
        assertThat(process.output()).doesNotContain("Exception");
        assertThat(home.resolve("tmp")).isEmptyDirectory();
      }
    }
    assertThat(Shell.serai(home, "retry", transfers().get(0).uuid()).code()).isZero();
    assertStoredOnce();
  }
}
