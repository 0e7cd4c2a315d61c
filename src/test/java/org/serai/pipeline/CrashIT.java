package org.serai.pipeline;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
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
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.Shell;
import org.serai.testing.ShippedRoutes;
import org.serai.transfer.Pass;
import org.serai.transfer.Status;
import org.serai.transfer.Use;

/**
 * The program is killed at seeded points, and must go on from its journal. A stage cannot end while
 * its hold file exists, so each kill falls in the stage that it is meant for.
 */
class CrashIT {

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
          - {id: upper, usage: normalization, script-type: bashScript, script: 'tr a-z A-Z <%inputFile% >out.txt', output-location: out.txt, may-change: [all]}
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
    Path hold =
        Files.writeString(
            tmp.resolve("hold"), "while [ -e " + tmp + "/hold-$1 ]; do sleep 0.05; done");
    Fixtures.files(
        home,
        "routes/hold.yaml",
        Stream.of(
                "intake",
                "copy",
                "accept",
                "inspect",
                "normalize",
                "package",
                "store",
                "publish",
                "release-source")
            .map(stage -> ShippedRoutes.runningLast(stage, hold))
            .collect(joining()));
    Shell.serai(home, "status");
    site = Site.open(Home.open(home), Map.of(), Clock.system(ZoneId.systemDefault()));
  }

  @AfterEach
  void close() {
    site.close();
  }

  private List<TransferState> transfers() {
    return site.journal().transfers().list(List.of(Status.values()), true, Page.ALL);
  }

  /** Starts the program, and returns it once it is working in this stage. */
  private Launched startIn(String stage, Object... command) throws IOException {
    Files.createFile(tmp.resolve("hold-" + stage));
    transfers().forEach(each -> site.transfers().enter(each.uuid(), ""));
    Launched process = new Launched(home, Map.of(), command);
    await()
        .atMost(Launched.PATIENCE)
        .pollInterval(Duration.ofMillis(10))
        .pollInSameThread()
        .until(
            () ->
                !process.isAlive()
                    || transfers().stream()
                        .anyMatch(each -> each.progress().stage().equals(stage)));
    return process;
  }

  private void assertEndedIn(String stage) throws IOException {
    TransferState state = transfers().get(0);
    assertThat(state.progress().stage()).isEqualTo(stage);
    assertThat(site.transfers().finishedStages(state.uuid())).doesNotContain(stage);
    Files.delete(tmp.resolve("hold-" + stage));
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
      try (Launched process = startIn(stage, command)) {
        Thread.sleep(random.nextInt(stage.matches("inspect|normalize|package") ? 900 : 25));
        process.kill();
      }
      assertEndedIn(stage);
      assertThat(Files.readAllLines(tmp.resolve("runs"))).as(stage).noneMatch(finished::contains);
      finished.addAll(inspected());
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
    assertThat(Trees.children(home.resolve("aips")))
        .containsExactly(home.resolve("aips/.history"), result.aip());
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
      try (Launched process = startIn(stage, "ingest", source)) {
        assertThat(process.terminate()).isNotZero();
        assertThat(process.output()).doesNotContain("Exception");
        assertThat(home.resolve("tmp")).isEmptyDirectory();
      }
      assertEndedIn(stage);
    }
    assertThat(Shell.serai(home, "retry", transfers().get(0).uuid()).code()).isZero();
    assertStoredOnce();
  }
}
