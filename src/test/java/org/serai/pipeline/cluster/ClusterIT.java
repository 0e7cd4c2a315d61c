package org.serai.pipeline.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.serai.app.Site;
import org.serai.home.Home;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.testing.AipTest;
import org.serai.testing.Cluster;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.Shell;
import org.serai.transfer.Pass;
import org.serai.transfer.Status;
import org.serai.web.account.Account;

/** Two services and two workers, each a process, on one home with PostgreSQL and Artemis. */
class ClusterIT {
  /** Each worker has its own version of the tool. A file's name says how the tool treats it. */
  private static final String POLICY =
      """
      tools:
        - {id: probe, name: Probe, version-command: printenv PROBE_VERSION}
      commands:
        - id: probe
          tool: probe
          usage: validation
          script-type: bashScript
          script: |
            case %fileName% in
              poison) kill -9 $PPID ;;
              held*) echo $PROBE_VERSION >>"$SIGNALS"/%fileName%; until [ -e "$SIGNALS"/%fileName%.go ]; do sleep 0.1; done ;;
            esac
            sleep 0.05
            echo '{"eventOutcomeInformation": "pass"}'
      rules:
        - {purpose: validation, formats: [x-fmt/111], command: probe}
      """;

  @TempDir static Path base;
  private static Path home;
  private static Cluster cluster;
  private static Site site;
  private static final List<Launched> SERVICES = new ArrayList<>();
  private static final Map<String, Launched> WORKERS = new HashMap<>();

  @BeforeAll
  static void start() throws Exception {
    cluster = new Cluster(base.resolve("broker"));
    home =
        Fixtures.files(
            base.resolve("home"),
            "serai.yaml",
            cluster.settings() + "watch: {quiet-period: 500ms}\nprocessing: {workers: 1}\n",
            "policies/probe.yaml",
            POLICY,
            "policies/processing/default.yaml",
            "normalize: none\nthumbnails: no");
    site = Site.open(Home.open(home), Map.of(), Clock.system(ZoneId.systemDefault()));
    for (int i = 0; i < 2; i++) {
      SERVICES.add(new Launched(home, Map.of(), "serve", "--port", 0));
    }
    for (Launched service : SERVICES) {
      service.awaitOutput("Serai is at");
    }
  }

  @BeforeEach
  void replaceDeadWorkers() throws IOException {
    for (String version : List.of("1.1", "2.2")) {
      if (!WORKERS.containsKey(version) || !WORKERS.get(version).isAlive()) {
        WORKERS.put(
            version,
            new Launched(
                home, Map.of("PROBE_VERSION", version, "SIGNALS", base.toString()), "worker"));
        await()
            .atMost(Launched.PATIENCE)
            .until(
                () ->
                    WORKERS.get(version).output().contains("Working on")
                        || !WORKERS.get(version).isAlive());
      }
    }
  }

  @AfterAll
  static void stop() throws Exception {
    SERVICES.forEach(Launched::kill);
    WORKERS.values().forEach(Launched::kill);
    site.close();
    cluster.close();
    Launched.assertNothingLeft(home);
  }

  private static Path drop(String name, int files, String... more) throws IOException {
    Path source =
        Fixtures.files(Fixtures.manyFiles(base.resolve("sources").resolve(name), files), more);
    Trees.copy(source, base.resolve("staged"));
    Trees.move(base.resolve("staged"), home.resolve("watch/default").resolve(name));
    return source;
  }

  private static boolean isAtRest(Path source) {
    return !named(source).isEmpty() && !named(source).get(0).status().isRunnable();
  }

  private static List<TransferState> named(Path source) {
    return site.journal().transfers().list(List.of(Status.values()), true, Page.ALL).stream()
        .filter(each -> source.endsWith(each.transfer().name()))
        .toList();
  }

  private static Ingested storedOnce(Path source) throws Exception {
    await().atMost(Launched.PATIENCE).until(() -> isAtRest(source));
    assertThat(named(source)).hasSize(1);
    return new Ingested(
            Json.read(Json.write(site.summaries().of(named(source).get(0).uuid())), JsonNode.class))
        .holds(source)
        .hasNoEventTwice();
  }

  /** A new file begins at midnight. */
  private static String log() throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path day : Trees.children(site.home().logs())) {
      text.append(new String(Files.readAllBytes(day), UTF_8));
    }
    return text.toString();
  }

  /** Waits until a worker is in the middle of this file, and returns the version of its tool. */
  private static String holderOf(String stem) throws IOException {
    await().atMost(Launched.PATIENCE).until(() -> base.resolve(stem).toFile().length() > 0);
    return Files.readAllLines(base.resolve(stem)).get(0);
  }

  @Test
  void eachServiceFindsWhatAnyHasStored() throws Exception {
    storedOnce(drop("searched", 2, "walrus.txt", "A sleeping walrus\n"));
    site.accounts().create("finder", Account.Role.ARCHIVIST);
    String key = site.accounts().newKey("finder");
    for (Launched service : SERVICES.stream().filter(Launched::isAlive).toList()) {
      String url = service.output().replaceFirst("(?s).*Serai is at (\\S+).*", "$1");
      await()
          .atMost(Launched.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(
                          Shell.sh(
                              base,
                              "curl -s --noproxy '*' -H \"Authorization: ApiKey finder:$1\" $2api/v1/search?q=sleeping",
                              key,
                              url))
                      .contains("objects/walrus.txt", "\"total\":1,"));
    }
    assertThat(Shell.serai(home, "search", "sleeping").out())
        .contains("objects/walrus.txt", "1 file:");
  }

  @Test
  void bothWorkersShareATransferAndEventsNameTheirOwnToolVersions() throws Exception {
    Path source = drop("shared", 30, "held0.txt", "held\n");
    String holder = holderOf("held0");
    await()
        .atMost(Launched.PATIENCE)
        .until(
            () ->
                site.journal().of(named(source).get(0).uuid()).entries().countPending(Pass.INSPECT)
                    == 1);
    Files.createFile(base.resolve("held0.go"));
    Ingested result = storedOnce(source);
    assertThat(result.events("held0.txt", "validation"))
        .singleElement()
        .asString()
        .contains("version=\"" + holder + "\"");
    assertThat(result.select("//p:event[p:eventType = 'validation']//p:eventDetail"))
        .hasSize(31)
        .contains("program=\"Probe\"; version=\"1.1\"", "program=\"Probe\"; version=\"2.2\"");
  }

  @Test
  void twoServicesNeverTakeTheSameDrop() throws Exception {
    List<Path> sources = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      sources.add(drop("contested" + i, 1));
    }
    for (Path source : sources) {
      storedOnce(source);
    }
    assertThat(
            (SERVICES.get(0).output() + SERVICES.get(1).output())
                .lines()
                .filter(line -> line.startsWith("Took contested")))
        .hasSize(10);
  }

  @Test
  void aWorkerKilledInMidFileLosesNothing() throws Exception {
    Path source = drop("killed", 5, "held1.txt", "held\n");
    String first = holderOf("held1");
    WORKERS.get(first).kill();
    Files.createFile(base.resolve("held1.go"));
    assertThat(storedOnce(source).events("held1.txt", "validation"))
        .singleElement()
        .asString()
        .contains("| pass |")
        .doesNotContain("version=\"" + first);
  }

  @Test
  void anotherServiceTakesOverFromOneThatDies() throws Exception {
    Path source = drop("orphaned", 5, "held4.txt", "held\n");
    holderOf("held4");
    // The log names the process that ran the first stages.
    long owner =
        Long.parseLong(
            log().replaceFirst("(?s).*\\[(\\d+) [^\n]*orphaned-\\S+ intake took.*", "$1"));
    Launched running =
        SERVICES.stream().filter(service -> service.pid() == owner).findFirst().orElseThrow();
    running.kill();
    Files.createFile(base.resolve("held4.go"));
    storedOnce(source);
    SERVICES.set(
        SERVICES.indexOf(running),
        new Launched(home, Map.of(), "serve", "--port", 0).awaitOutput("Serai is at"));
  }

  @Test
  void aFileThatKillsEveryWorkerIsSetAside() throws Exception {
    Path source = drop("poisoned", 3, "poison.txt", "poison\n");
    await()
        .atMost(Launched.PATIENCE)
        .pollInSameThread()
        .until(
            () -> {
              replaceDeadWorkers();
              return isAtRest(source);
            });
    Ingested result = storedOnce(source);
    assertThat(result.findings("file-set-aside"))
        .singleElement()
        .asString()
        .startsWith("objects/poison.txt");
    assertThat(result.select("//p:event[p:eventType = 'validation']")).hasSize(3);
  }

  @Test
  void aRestartOfTheBrokerAndOfTheDatabaseOnlyDelaysWork() throws Exception {
    Path source = drop("delayed", 40, "a/held2.txt", "held\n", "z/held3.txt", "held\n");
    holderOf("held2");
    cluster.stopBroker();
    Files.createFile(base.resolve("held2.go"));
    cluster.startBroker();
    holderOf("held3");
    cluster.database.crash();
    Files.createFile(base.resolve("held3.go"));
    await().atMost(Launched.PATIENCE).until(() -> log().contains("Waiting for the database"));
    cluster.database.start();
    assertThat(storedOnce(source).select("//p:event[p:eventType = 'validation']")).hasSize(42);
  }

  @Test
  void anAppraisalAndAnItemGoThroughPostgresAndTheWorkers() throws Exception {
    Path source =
        drop(
            "appraised",
            3,
            "page.html",
            "<html><link rel=stylesheet href=a.css></html>",
            "a.css",
            "p {}",
            "pagefile.sys",
            "0",
            "metadata/rights.csv",
            AipTest.rights("objects/,donor,Disseminate,Allow,,,"),
            "metadata/appraisal.csv",
            "file,decision,move_to\nf0000.txt,discard,\nf0001.txt,restrict,\nf0002.txt,,letters\n");
    await().atMost(Launched.PATIENCE).until(() -> isAtRest(source));
    Ingested aip =
        new Ingested(
                Json.read(
                    Json.write(site.summaries().of(named(source).get(0).uuid())), JsonNode.class))
            .isSound()
            .hasNoEventTwice();
    assertThat(aip.published()).containsExactlyInAnyOrder("page.html", "f0002.txt");
    assertThat(aip.paths("original"))
        .contains("objects/letters/f0002.txt", "objects/f0001.txt")
        .doesNotContain("objects/f0000.txt");
  }
}
