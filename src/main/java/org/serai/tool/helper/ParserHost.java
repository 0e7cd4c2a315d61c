package org.serai.tool.helper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.logging.LogManager;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.serai.finding.Fault;
import org.serai.support.text.Json;

/**
 * The helper process for parsers that can hang or exhaust memory on a damaged file. It reads one
 * JSON request per line and answers each with one line.
 */
public final class ParserHost {
  private ParserHost() {}

  /** Names a {@link HostedParser} class. With an empty file name, it asks for the version. */
  public record Request(String parser, String file, String argument) {}

  public record Answer(boolean ok, String text) {}

  public static void main(String[] args) throws IOException {
    PrintStream answers = new PrintStream(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    // Libraries print what they like, and none of it may mix with the answers.
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    System.setErr(System.out);
    LogManager.getLogManager().reset();
    FontMappers.set(new BundledFontMapper());
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      Answer answer;
      boolean spent = false;
      try {
        answer = new Answer(true, serve(Json.read(line, Request.class)));
      } catch (Exception | StackOverflowError | LinkageError | OutOfMemoryError e) {
        spent = Fault.find(e, OutOfMemoryError.class).isPresent();
        answer =
            new Answer(
                false, spent ? "ran out of memory (limits.parser-memory)" : Fault.describe(e));
      }
      if (spent) {
        // Dying is the only way to be sure that the next file meets a sound parser.
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8)
            .println(answer.text());
        Runtime.getRuntime().halt(1);
      }
      answers.print(Json.write(answer) + "\n");
      answers.flush();
    }
  }

  private static String serve(Request request) throws Exception {
    HostedParser parser =
        Class.forName(request.parser())
            .asSubclass(HostedParser.class)
            .getConstructor()
            .newInstance();
    return request.file().isEmpty()
        ? parser.version()
        : parser.parse(Path.of(request.file()), request.argument());
  }
}
