package org.serai.container.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Writes mboxrd files, from which each message can be had back. */
public final class Mbox {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss uuuu", Locale.US).withZone(ZoneOffset.UTC);
  private static final byte[] FROM = "From ".getBytes(ISO_8859_1);

  private Mbox() {}

  /** Returns the number of messages. */
  public static int write(Path mailbox, Path target) throws IOException {
    List<Path> messages = Maildir.messages(mailbox);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
      for (Path message : messages) {
        append(message, Files.getLastModifiedTime(message).toInstant(), out);
      }
    }
    return messages.size();
  }

  static void append(Path message, Instant date, OutputStream out) throws IOException {
    out.write(("From MAILER-DAEMON " + DATE.format(date) + "\n").getBytes(ISO_8859_1));
    try (InputStream in = new BufferedInputStream(Files.newInputStream(message))) {
      copyQuoted(in, out);
    }
    out.write('\n');
  }

  /** A line of any number of > and then "From " gets one more. */
  private static void copyQuoted(InputStream in, OutputStream out) throws IOException {
    boolean onlyQuotesSoFar = true;
    int last = '\n';
    for (int c = in.read(); c >= 0; c = in.read()) {
      if (onlyQuotesSoFar && c == FROM[0]) {
        in.mark(FROM.length);
        if (Arrays.equals(
            in.readNBytes(FROM.length - 1), Arrays.copyOfRange(FROM, 1, FROM.length))) {
          out.write('>');
        }
        in.reset();
      }
      out.write(c);
      onlyQuotesSoFar = c == '\n' || (onlyQuotesSoFar && c == '>');
      last = c;
    }
    if (last != '\n') {
      out.write('\n');
    }
  }
}
