package org.serai.tool;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.home.Home;
import org.serai.home.Scratch;
import org.serai.support.disk.Programs;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

/** What a tool leaves behind is found, whatever it is doing at that moment. */
@Tag(SiteTest.TOOLS)
class ProcessesTest {
  private static final int TRIES = 100;

  @TempDir Path tmp;
  private Scratch scratch;
  private Processes processes;

  @BeforeEach
  void open() throws Exception {
    scratch = new Scratch(Home.open(tmp.resolve("home")));
    processes = new Processes(new Programs(System.getenv()), scratch);
  }

  @AfterEach
  void close() throws Exception {
    processes.close();
    scratch.close();
  }

  /** Runs a tool that leaves a script running. All its offspring hold the lock of that name. */
  private Processes.Running leave(String script, String lock) throws Exception {
    Files.writeString(tmp.resolve("leftover"), script);
    Processes.Running tool =
        processes.start(
            new ProcessBuilder("sh", "-c", "exec 9>$0; flock 9; setsid sh ./leftover &", lock)
                .directory(tmp.toFile()),
            Map.of());
    assertThat(tool.process().waitFor()).isZero();
    return tool;
  }

  private boolean isFreeWithin(int seconds, String lock) throws Exception {
    return Shell.run(tmp, Map.of(), List.of("flock", "-w", "" + seconds, lock, "true")).code() == 0;
  }

  /** Each script ends by itself once the test's folder is gone. */
  @ParameterizedTest
  @ValueSource(strings = {"while [ -e $0 ]; do sleep 1; done", "exec sh $0", "sh $0 &"})
  void aLeftoverIsKilledWhileItWaitsChangesProgramOrHandsOverToAChild(String script)
      throws Exception {
    for (int i = 0; i < TRIES; i++) {
      processes.end(leave(script, "lock"));
      assertThat(isFreeWithin(10, "lock")).as("try %d", i).isTrue();
    }
  }

  @Test
  void anotherToolsOffspringIsSpared() throws Exception {
    Processes.Running first = leave("while [ -e $0 ]; do sleep 1; done", "first");
    leave("while [ -e $0 ]; do sleep 1; done", "second");
    processes.end(first);
    assertThat(isFreeWithin(10, "first")).isTrue();
    assertThat(isFreeWithin(1, "second")).isFalse();
    processes.stop();
    assertThat(isFreeWithin(10, "second")).isTrue();
  }
}
