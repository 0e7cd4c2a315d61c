package org.serai.container.mail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.serai.container.Extraction;
import org.serai.container.FileStart;
import org.serai.container.Member;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;

/** Extracts the attachments of mail. Outlook's formats are turned into Internet mail first. */
public record MailReader(Converter outlook) {

  /** Writes a PST as mbox, or an MSG or TNEF file as EML. */
  @FunctionalInterface
  public interface Converter {
    /** Returns a sentence for each thing that is not in the result. */
    List<Omission> convert(Path source, Path target) throws IOException;
  }

  /**
   * Something that a conversion left out.
   *
   * @param isLoss it may have cost an attachment, and not only a field that mail has no place for
   * @param sentence for a loss, about the source; else what the result lacks
   */
  public record Omission(boolean isLoss, String sentence) {}

  public static boolean isOutlook(Path file) throws IOException {
    String head = FileStart.of(file);
    return Stream.of(PstFile.MAGIC, MsgFile.MAGIC, TnefFile.MAGIC).anyMatch(head::startsWith);
  }

  public void unpack(Path file, Extraction extraction) throws IOException {
    Path mail = file;
    if (isOutlook(file)) {
      mail = extraction.tools().temporary(Files.size(file));
      outlook.convert(file, mail).stream()
          .filter(Omission::isLoss)
          .forEach(omission -> extraction.log().lose(omission.sentence()));
    }
    Path staging = extraction.tools().temporary();
    Messages.each(
        mail,
        extraction.tools().temporary(),
        (number, message) -> {
          List<Member> attachments = List.of();
          try {
            attachments = Attachments.save(message, staging, extraction.codePage());
          } catch (InvalidInput e) {
            extraction
                .log()
                .lose(
                    "the attachments of "
                        + (number == 0 ? "the message" : "message " + number)
                        + " could not be read: "
                        + Fault.describe(e));
          }
          extraction
              .destination()
              .addAll(number == 0 ? "" : "message-" + number + "/", attachments);
        });
  }
}
