package org.serai.container.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.input.BoundedInputStream;
import org.serai.container.FileStart;

/** Goes through the messages of an mbox, or the one in an EML or Apple Mail file. */
public final class Messages {
  private static final Pattern DATED =
      Pattern.compile("From \\S.* \\d{1,2}:\\d\\d(:\\d\\d)? .*\\d{4}.*\\s*");
  private static final Pattern HEADER = Pattern.compile("[!-9;-~]+:");
  private static final Pattern QUOTED = Pattern.compile(">+From ");
  private static final Pattern APPLE = Pattern.compile("(\\d{1,12}) *\\n");

  private Messages() {}

  @FunctionalInterface
  public interface Visitor {
    /**
     * Takes one message, whose file lasts only for the call.
     *
     * @param number from 1 in an mbox; 0 if the file is one message
     */
    void visit(long number, Path message) throws IOException;
  }

  /**
   * Gives each message to the visitor as a file.
   *
   * @param spare a file that it may overwrite with each message in turn
   */
  public static void each(Path file, Path spare, Visitor visitor) throws IOException {
    String head = FileStart.of(file);
    Matcher apple = APPLE.matcher(head);
    try (InputStream in = Files.newInputStream(file)) {
      if (head.stripLeading().startsWith("From ")) {
        // Eudora on the Macintosh ended lines with a carriage return.
        split(
            new Lines(in, head.contains("\r") && !head.contains("\n") ? '\r' : '\n'),
            spare,
            visitor);
      } else if (apple.lookingAt()) {
        in.skipNBytes(apple.end());
        Files.copy(
            BoundedInputStream.builder()
                .setInputStream(in)
                .setMaxCount(Long.parseLong(apple.group(1)))
                .get(),
            spare,
            StandardCopyOption.REPLACE_EXISTING);
        visitor.visit(0, spare);
      } else {
        visitor.visit(0, file);
      }
    }
  }

  private static void split(Lines lines, Path spare, Visitor visitor) throws IOException {
    String line = lines.next();
    while (!line.isEmpty() && line.isBlank()) {
      line = lines.next();
    }
    String ahead = lines.next();
    for (long number = 1; !line.isEmpty(); number++) {
      try (Writer out = Files.newBufferedWriter(spare, ISO_8859_1)) {
        // Held back, because a blank line before the next message belongs to the mbox.
        String held = "";
        while (true) {
          line = ahead;
          ahead = lines.next();
          if (line.isEmpty() || startsMessage(held, line, ahead)) {
            out.write(held.isBlank() ? "" : held);
            break;
          }
          out.write(held);
          boolean atStart = held.isEmpty() || held.endsWith("\n");
          held = atStart && QUOTED.matcher(line).lookingAt() ? line.substring(1) : line;
        }
      }
      visitor.visit(number, spare);
    }
  }

  /** Not every program quotes a line of text that starts with "From ", so two signs must agree. */
  private static boolean startsMessage(String before, String line, String after) {
    if (!line.startsWith("From ") || !(before.isEmpty() || before.endsWith("\n"))) {
      return false;
    }
    return Stream.of(
                before.isBlank(),
                line.length() < 1000 && DATED.matcher(line).matches(),
                HEADER.matcher(after).lookingAt())
            .filter(sign -> sign)
            .count()
        > 1;
  }
}
