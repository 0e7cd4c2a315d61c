package org.serai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.output.CloseShieldWriter;
import org.apache.commons.io.output.WriterOutputStream;
import org.serai.finding.Finding;
import org.serai.service.Downloads;

/**
 * What a command can see of the world outside it.
 *
 * @param interactive a person is there to watch progress and answer questions
 */
public record Terminal(
    PrintWriter out,
    PrintWriter err,
    BufferedReader in,
    boolean interactive,
    Map<String, String> environment) {

  static Terminal ofProcess() {
    return new Terminal(
        new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true),
        new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
        new BufferedReader(new InputStreamReader(System.in, UTF_8)),
        isAttended(),
        System.getenv());
  }

  /**
   * From Java 22 on there can be a console with no terminal behind it, and only then the method.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isAttended() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  /** Throws if a service runs the command, and the process that handed it over has ended. */
  void requireAttached() {
    err.flush();
  }

  /** One line. Control characters in it are made visible. */
  void say(String line) {
    out.println(Finding.printable(line));
  }

  void complain(String line) {
    err.println(Finding.printable(line));
  }

  /** A download that is text in UTF-8, as it is. */
  void print(Downloads.Download text) throws IOException {
    try (OutputStream bytes =
        WriterOutputStream.builder()
            .setWriter(CloseShieldWriter.wrap(out))
            .setCharset(UTF_8)
            .get()) {
      text.body().writeTo(bytes);
    }
  }

  /** Rows in aligned columns. */
  void table(List<List<String>> rows) {
    int columns = rows.stream().mapToInt(List::size).max().orElse(0);
    int[] widths =
        IntStream.range(0, columns)
            .map(
                i ->
                    rows.stream()
                        .mapToInt(row -> Math.min(60, row.get(i).length()))
                        .max()
                        .orElse(0))
            .toArray();
    rows.forEach(
        row ->
            say(
                IntStream.range(0, columns)
                    .mapToObj(
                        i -> row.get(i) + " ".repeat(Math.max(0, widths[i] - row.get(i).length())))
                    .collect(joining("  "))
                    .stripTrailing()));
  }
}
