package org.serai.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.serai.cli.Main;
import org.serai.cli.Terminal;
import org.serai.support.text.Json;

/** Runs the real tools that make fixtures and check results. */
public final class Shell {
  private Shell() {}

  public record Result(int code, String out, String err) {
    public String all() {
      return out + err;
    }

    public JsonNode json() {
      return Json.read(
          out.lines().findFirst().orElseThrow(() -> new AssertionError(err)), JsonNode.class);
    }
  }

  public static Result run(Path folder, Map<String, String> environment, List<String> words)
      throws Exception {
    Path out = Files.createTempFile("out", "");
    Path err = Files.createTempFile("err", "");
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectInput(new File("/dev/null"))
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("%s ends", words).isTrue();
      return new Result(
          process.exitValue(),
          new String(Files.readAllBytes(out), UTF_8),
          new String(Files.readAllBytes(err), UTF_8));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /**
   * Runs a bash script that must succeed, with the arguments as $1 and on, and returns its output.
   */
  public static String sh(Path folder, String script, Object... arguments) throws Exception {
    List<String> words = new ArrayList<>(List.of("bash", "-euo", "pipefail", "-c", script, "test"));
    Stream.of(arguments).map(String::valueOf).forEach(words::add);
    Result result = run(Files.createDirectories(folder), Map.of(), words);
    assertThat(result.code()).as("%s%n%s", script, result.all()).isZero();
    return result.out().strip();
  }

  /** The command line in this process, with nobody at the terminal. */
  public static Result serai(Path home, Object... arguments) {
    return serai(home, System.getenv(), null, arguments);
  }

  /** With typed input, the terminal is interactive. */
  public static Result serai(
      Path home, Map<String, String> environment, String typed, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new Terminal(
                new PrintWriter(out),
                new PrintWriter(err),
                new BufferedReader(new StringReader(typed == null ? "" : typed)),
                typed != null,
                environment),
            Stream.concat(Stream.of(arguments), Stream.of("--home", home))
                .map(String::valueOf)
                .toArray(String[]::new));
    return new Result(code, out.toString(), err.toString());
  }
}
