package org.serai.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.serai.support.text.Json;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.Shell;
import org.serai.testing.ShippedRoutes;

/**
 * Commands in processes of their own, beside a service on a home whose path is too long for a
 * socket.
 */
class HandOverIT {
  private static final String TAKEN = "has handed over its work";

  @TempDir static Path tmp;
  private static Path home;
  private static Launched service;

  @BeforeAll
  static void startService() throws Exception {
    home = tmp.resolve("a home with a long name " + "é".repeat(50));
    Path hold =
        Files.writeString(
            tmp.resolve("wait"),
            "while [ -e "
                + tmp
                + "/hold ] && find \""
                + home
                + "/work\" -name hold.txt | grep -q .; do sleep 0.05; done");
    Fixtures.files(
        home,
        "routes/hold.yaml",
        "# Its script reads $SHELF.\n" + ShippedRoutes.runningLast("accept", hold));
    Fixtures.files(
        tmp,
        "box/a.txt",
        "a",
        "bad/a.txt",
        "a",
        "bad/metadata/rights.csv",
        "file\nobjects/b.txt",
        "asks.yaml",
        "store-aip: ask");
    service = serve();
  }

  private static Launched serve() throws IOException {
    return new Launched(home, Map.of(), "serve", "--port", 0).awaitOutput("Serai is at");
  }

  @AfterAll
  static void stopService() {
    service.close();
  }

  private static Shell.Result run(Map<String, String> variables, List<String> words)
      throws Exception {
    Map<String, String> environment = new HashMap<>(Launched.ENVIRONMENT);
    environment.putAll(variables);
    return Shell.run(tmp, environment, words);
  }

  private static Shell.Result serai(Object... arguments) throws Exception {
    return run(Map.of(), Launched.words(home, arguments));
  }

  private static long logged(String text) throws Exception {
    return Shell.sh(home, "cat logs/serai-*.log")
        .lines()
        .filter(line -> line.contains(text))
        .count();
  }

  private static String withoutUuids(Shell.Result result) {
    return result
        .toString()
        .replaceAll(
            "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|(?<=decide )\\p{XDigit}{8}",
            "UUID");
  }

  @Test
  void theServiceGivesTheSameOutputAndExitCode() throws Exception {
    Map<List<String>, Integer> codes =
        Map.of(
            List.of("ingest", "box"),
            0,
            List.of("ingest", "bad"),
            1,
            List.of("ingest", "box", "--set", "normalise=no"),
            2,
            List.of("plan", "box", "--config", "asks.yaml"),
            0);
    for (Map.Entry<List<String>, Integer> each : codes.entrySet()) {
      List<String> words = Launched.words(home, each.getKey().toArray());
      long before = logged(TAKEN);
      Shell.Result alone = run(Map.of("SERAI_HAND_OVER", "no"), words);
      assertThat(logged(TAKEN)).isEqualTo(before);
      Shell.Result handedOver = run(Map.of(), words);
      assertThat(logged(TAKEN)).isEqualTo(before + 1);
      assertThat(withoutUuids(handedOver)).isEqualTo(withoutUuids(alone));
      assertThat(handedOver.code()).as(handedOver.all()).isEqualTo(each.getValue());
    }
  }

  @Test
  void aTransferWaitsAndIsDecidedAndReingested() throws Exception {
    Path source = Fixtures.files(tmp.resolve("waits"), "a.txt", "waits");
    long before = logged(TAKEN);
    Shell.Result waiting = serai("ingest", "waits", "--config", "asks.yaml", "--json");
    assertThat(waiting.code()).isEqualTo(3);
    String uuid = waiting.json().path("uuid").asText();
    assertThat(serai("decide", uuid, "yes").code()).isZero();
    new Ingested(serai("reingest", uuid, "--normalize", "--json").json()).holds(source);
    assertThat(logged(TAKEN)).isEqualTo(before + 3);
  }

  @Test
  void aPersonAtATerminalSeesProgressAndAnswers() throws Exception {
    Fixtures.files(tmp, "asked/a.txt", "asked");
    long before = logged(TAKEN);
    Shell.Result result =
        run(
            Map.of("SERAI_HOME", home.toString(), "SERAI", Launched.LAUNCHER),
            List.of(
                "sh",
                "-c",
                "echo yes | script -qec '\"$SERAI\" ingest asked --config asks.yaml' /dev/null"));
    assertThat(result.out())
        .contains("\033[Kasked: ", "Enter to leave it waiting", "asked: stored");
    assertThat(logged(TAKEN)).isEqualTo(before + 1);
  }

  @Test
  void aCommandWhoseResultCouldDifferRunsByItself() throws Exception {
    Path programs = Files.createDirectories(tmp.resolve("programs"));
    Files.createSymbolicLink(programs.resolve("mutool"), Path.of("/bin/false"));
    Map<String, Map<String, String>> reasons =
        Map.of(
            "its environment gives other settings", Map.of("REPOSITORY_CODE", "OTHER"),
            "it has another value of SHELF", Map.of("SHELF", "7"),
            "its PATH has another mutool", Map.of("PATH", programs + ":" + System.getenv("PATH")),
            "it has another time", Map.of("TZ", "Pacific/Chatham"));
    long before = logged(TAKEN);
    for (Map.Entry<String, Map<String, String>> each : reasons.entrySet()) {
      assertThat(run(each.getValue(), Launched.words(home, "plan", "box")).code()).isZero();
      assertThat(logged(each.getKey())).as(each.getKey()).isOne();
    }
    assertThat(serai("ingest", "missing").all()).contains(" missing: no such file");
    assertThat(logged(TAKEN)).isEqualTo(before);

    run(
        Map.of("EDITOR", "ed", "PATH", System.getenv("PATH") + ":" + programs),
        Launched.words(home, "plan", "box"));
    assertThat(logged(TAKEN)).isEqualTo(before + 1);
  }

  /** Returns once the transfer of the first path, which has a hold.txt, cannot go on. */
  private static Launched held(Path stuck, Path... sources) throws Exception {
    Files.createFile(tmp.resolve("hold"));
    Launched command =
        new Launched(
            home, Map.of(), Stream.concat(Stream.of("ingest"), Stream.of(sources)).toArray());
    await()
        .atMost(Launched.PATIENCE)
        .until(
            () ->
                transfers(stuck).stream()
                    .anyMatch(each -> each.path("stage").asText().equals("accept")));
    return command;
  }

  private static List<JsonNode> transfers(Path source) {
    return Shell.serai(home, "status", "--json")
        .out()
        .lines()
        .map(line -> Json.read(line, JsonNode.class))
        .filter(each -> source.endsWith(each.path("name").asText()))
        .toList();
  }

  @Test
  void whenTheCommandIsEndedTheServiceFinishesOneTransferAndTheSameCommandTellsOfIt()
      throws Exception {
    Path first = Fixtures.files(tmp.resolve("first"), "hold.txt", "first");
    Path second = Fixtures.files(tmp.resolve("second"), "a.txt", "second");
    try (Launched command = held(first, first, second)) {
      command.terminate();
      assertThat(command.output()).contains("The service finishes what it has begun");
    } finally {
      Files.delete(tmp.resolve("hold"));
    }
    await()
        .atMost(Launched.PATIENCE)
        .until(() -> logged("the command was ended at its terminal") > 0);
    assertThat(transfers(second)).isEmpty();
    assertThat(serai("ingest", first).all()).contains("Going on with", "first: stored");
    assertThat(transfers(first)).hasSize(1);
    new Ingested(transfers(first).get(0)).holds(first).hasNoEventTwice();
  }

  @Test
  void whenTheServiceIsKilledTheSameCommandGoesOnAndStoresNothingTwice() throws Exception {
    Path done = Fixtures.files(tmp.resolve("done"), "a.txt", "done");
    Path source = Fixtures.files(tmp.resolve("killed"), "hold.txt", "killed");
    try (Launched command = held(source, done, source)) {
      service.kill();
      assertThat(command.awaitExit()).isOne();
      assertThat(command.output()).contains("done: stored", "The service stopped");
    } finally {
      Files.delete(tmp.resolve("hold"));
    }
    assertThat(serai("ingest", done, source).all())
        .contains("Going on with", "done: stored", "killed: stored");
    assertThat(transfers(done)).hasSize(1);
    new Ingested(transfers(source).get(0)).holds(source).hasNoEventTwice();
    service = serve();
    assertThat(serai("ingest", done).all()).doesNotContain("Going on with");
    assertThat(transfers(done)).hasSize(2);
  }
}
