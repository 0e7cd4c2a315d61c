package org.serai.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.serai.support.disk.Space;
import org.serai.support.disk.Trees;

/** The packaged program in a process of its own. */
public final class Launched implements AutoCloseable {
  public static final String LAUNCHER = Fixtures.ROOT.resolve("packaging/serai").toString();
  public static final Map<String, String> ENVIRONMENT =
      Map.of(
          "SERAI_LIB",
          Fixtures.ROOT.resolve("target").toString(),
          "SERAI_JAVA_OPTS",
          "-XX:TieredStopAtLevel=1 -XX:+UseTransparentHugePages");
  public static final Duration PATIENCE = Duration.ofMinutes(4);

  private final Process process;
  private final Path output;

  public Launched(Path home, Map<String, String> environment, Object... arguments)
      throws IOException {
    this(home, environment, words(home, arguments));
  }

  /** With a whole command line, as for another build. */
  public Launched(Path home, Map<String, String> environment, List<String> words)
      throws IOException {
    output = Files.createTempFile(home.getParent(), "output", "");
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(output.toFile());
    builder.environment().putAll(ENVIRONMENT);
    builder.environment().putAll(environment);
    process = builder.start();
  }

  public static List<String> words(Path home, Object... arguments) {
    return Stream.of(
            Stream.<Object>of(LAUNCHER), Stream.of(arguments), Stream.<Object>of("--home", home))
        .flatMap(Function.identity())
        .map(String::valueOf)
        .toList();
  }

  public String output() throws IOException {
    return Files.readString(output);
  }

  public Launched awaitOutput(String text) {
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () -> assertThat(output().contains(text) || !process.isAlive()).as(output()).isTrue());
    assertThat(output).content().contains(text);
    return this;
  }

  public String peakMemory() throws IOException {
    return Space.readable(
        1024
            * Long.parseLong(
                Files.readString(Path.of("/proc/" + process.pid() + "/status"))
                    .replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1")));
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public int awaitExit() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    return process.exitValue();
  }

  public int terminate() throws InterruptedException {
    process.destroy();
    return awaitExit();
  }

  /** kill -9, of the JVM alone. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** A process that has ended but has not been collected yet does not count. */
  public static boolean isRunning(long pid) {
    try {
      return !Files.readString(Path.of("/proc/" + pid + "/stat"), ISO_8859_1).contains(") Z ");
    } catch (IOException gone) {
      return false;
    }
  }

  /** Asserts that no process and no temporary file of a home is left. */
  public static void assertNothingLeft(Path home) throws IOException {
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(
            () -> {
              assertThat(
                      Trees.children(Path.of("/proc")).stream()
                          .filter(pid -> mentions(pid.resolve("environ"), "TMPDIR=" + home)))
                  .isEmpty();
              assertThat(Trees.children(home.resolve("tmp"))).isEmpty();
            });
    assertThat(Trees.children(home.resolve("work"))).isEmpty();
    for (String store : List.of("aips", "dips", "archivesspace")) {
      assertThat(Trees.children(home.resolve(store)))
          .noneMatch(
              path -> path.getFileName().toString().startsWith(".") && !path.endsWith(".history"));
    }
  }

  private static boolean mentions(Path file, String text) {
    try {
      return Files.readString(file, ISO_8859_1).contains(text);
    } catch (IOException notAProcessOfOurs) {
      return false;
    }
  }

  @Override
  public void close() {
    kill();
  }
}
