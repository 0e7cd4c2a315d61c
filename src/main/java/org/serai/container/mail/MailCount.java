package org.serai.container.mail;

import java.io.IOException;
import java.nio.file.Path;

/** Measures mail: its messages and attachments, and the words of a single message. */
public final class MailCount {
  private long messages;
  private long attachments;

  private MailCount() {}

  static String of(long messages, long attachments) {
    return "messages=" + messages + "\nattachments=" + attachments + "\n";
  }

  /**
   * Of an mbox or a single message.
   *
   * @param spare a file that it may overwrite
   */
  public static String ofFile(Path file, Path spare) throws IOException {
    MailCount count = new MailCount();
    Messages.each(file, spare, (number, message) -> count.add(message));
    return of(count.messages, count.attachments)
        + (count.messages == 1 ? MailWords.ofMessage(file, spare) : "");
  }

  public static String ofMaildir(Path mailbox) throws IOException {
    MailCount count = new MailCount();
    for (Path message : Maildir.messages(mailbox)) {
      count.add(message);
    }
    return of(count.messages, count.attachments);
  }

  private void add(Path message) throws IOException {
    messages++;
    attachments += Attachments.count(message);
  }
}
