package org.serai.tool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.serai.home.Home;
import org.serai.home.Scratch;
import org.serai.support.disk.Programs;
import org.serai.testing.FolderTest;
import org.serai.testing.Launched;
import org.serai.tool.helper.HelperPool;

class ProcessRunnerTest extends FolderTest {
  private Scratch scratch;
  private Processes processes;

  @BeforeEach
  void open() throws IOException {
    scratch = new Scratch(Home.open(tmp.resolve("home")));
    processes = new Processes(new Programs(System.getenv()), scratch);
  }

  @AfterEach
  void close() throws IOException {
    processes.close();
    scratch.close();
  }

  @Test
  void aToolThatIgnoresSigtermAndForksIsKilledWithAllItStarted() throws Exception {
    String script =
        "trap '' TERM; echo $$ >pids; sleep infinity & echo $! >>pids; (setsid sleep infinity & echo $! >>pids); touch ready; wait";
    ToolRequest.Guard onceReady =
        () -> Optional.of("enough").filter(unused -> Files.exists(tmp.resolve("ready")));
    assertThat(
            new ProcessRunner(processes, scratch)
                .run(
                    new ToolRequest(
                        List.of("bash", "-c", script),
                        Map.of(),
                        tmp,
                        Duration.ofDays(1),
                        1000,
                        onceReady))
                .reason())
        .isEqualTo("enough");
    assertThat(Files.readAllLines(tmp.resolve("pids")))
        .hasSize(3)
        .allSatisfy(
            pid ->
                await()
                    .atMost(Launched.PATIENCE)
                    .until(() -> !Launched.isRunning(Long.parseLong(pid))));
  }

  @Test
  void aHelperIsKeptUntilItHangsAndIsThenReplaced() throws Exception {
    HelperPool helpers =
        new HelperPool(
            processes,
            scratch,
            List.of(
                "sh",
                "-c",
                "while read -r word; do [ $word = hang ] && sleep infinity; echo $$; done"),
            Duration.ofDays(1));
    String first = helpers.ask("who\n", "\n", Duration.ofDays(1), 100).stdout();
    assertThat(helpers.ask("who\n", "\n", Duration.ofDays(1), 100).stdout()).isEqualTo(first);
    assertThat(helpers.ask("hang\n", "\n", Duration.ofMillis(50), 100).reason())
        .startsWith("timed out");
    assertThat(helpers.ask("who\n", "\n", Duration.ofDays(1), 100).stdout())
        .matches("\\d+")
        .isNotEqualTo(first);
  }

  @Test
  void aSecondHelperStartsOnlyWhenWaitingHasCostAsMuch() throws Exception {
    List<String> words =
        List.of("sh", "-c", "while read -r line; do eval \"$line\"; echo $$; done");
    HelperPool patient = new HelperPool(processes, scratch, words, Duration.ofDays(1));
    Callable<String> slow =
        () -> patient.ask("sleep 0.2\n", "\n", Duration.ofDays(1), 100).stdout();
    HelperPool eager = new HelperPool(processes, scratch, words, Duration.ofMillis(100));
    // Neither of these ends before the other has begun.
    Function<String, Callable<String>> meeting =
        name ->
            () ->
                eager
                    .ask(
                        "touch " + name + "; until [ -e a ] && [ -e b ]; do sleep 0.05; done\n",
                        "\n",
                        Launched.PATIENCE,
                        100)
                    .orFail()
                    .stdout();
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      List<Future<String>> shared = threads.invokeAll(List.of(slow, slow));
      assertThat(shared.get(0).get()).isEqualTo(shared.get(1).get());
      List<Future<String>> apart =
          threads.invokeAll(List.of(meeting.apply("a"), meeting.apply("b")));
      assertThat(apart.get(0).get()).isNotEqualTo(apart.get(1).get());
    } finally {
      threads.shutdown();
    }
  }
}
