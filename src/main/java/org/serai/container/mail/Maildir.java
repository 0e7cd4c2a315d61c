package org.serai.container.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.support.disk.Trees;

/** Recognises mail kept one message to a file. */
public final class Maildir {
  /** The format of the small file that stands for a mailbox, so that rules can act on it. */
  public static final String MAILBOX_FORMAT = "maildir";

  public static final String MESSAGE_FORMAT = "fmt/278";
  public static final List<String> MESSAGE_FOLDERS = List.of("cur", "new");

  private Maildir() {}

  /** Archives lose empty folders, so two of the three will do, if they hold mail. */
  public static boolean isMailbox(Path folder) throws IOException {
    if (Stream.of("cur", "new", "tmp")
            .filter(name -> Files.isDirectory(folder.resolve(name), NOFOLLOW_LINKS))
            .count()
        < 2) {
      return false;
    }
    List<Path> messages = messages(folder);
    if (messages.isEmpty()) {
      return false;
    }
    try (InputStream in = Files.newInputStream(messages.get(0))) {
      return Pattern.compile("(?im)^(from|received|return-path|message-id|subject|date):")
          .matcher(new String(in.readNBytes(8192), ISO_8859_1))
          .find();
    }
  }

  static List<Path> messages(Path mailbox) throws IOException {
    List<Path> messages = new ArrayList<>();
    for (String name : MESSAGE_FOLDERS) {
      if (Files.isDirectory(mailbox.resolve(name), NOFOLLOW_LINKS)) {
        Trees.children(mailbox.resolve(name)).stream()
            .filter(Maildir::isMessage)
            .forEach(messages::add);
      }
    }
    return messages;
  }

  public static boolean isMessage(Path file) {
    return Files.isRegularFile(file, NOFOLLOW_LINKS)
        && !String.valueOf(file.getFileName()).matches("\\..*|Thumbs\\.db|desktop\\.ini");
  }
}
