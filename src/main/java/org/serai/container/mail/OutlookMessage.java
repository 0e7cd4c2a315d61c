package org.serai.container.mail;

import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.james.mime4j.codec.EncoderUtil;
import org.apache.james.mime4j.util.MimeUtil;
import org.jspecify.annotations.Nullable;
import org.serai.container.Member;

/**
 * A message as Outlook keeps it. Empty text means that it has none.
 *
 * @param kind Outlook's class of item, such as IPM.Note
 * @param headers those that it arrived with, if it came over the Internet
 * @param fields by header name, for where those lack one
 * @param rtf one character for each byte
 */
record OutlookMessage(
    String kind,
    String headers,
    Map<String, String> fields,
    @Nullable Instant date,
    String text,
    String html,
    String rtf,
    List<Enclosure> enclosures) {
  /** Starts the name of a field that is written only if no other header has all its words. */
  static final String OTHER_NAME = "X-Outlook-Name-";

  private static final Pattern MAIL =
      Pattern.compile("(?i)|IPM|IPM\\.(Note|Post|Document).*|REPORT\\..*");
  private static final List<String> RECIPIENTS = List.of("To", "Cc", "Bcc");

  /**
   * An attachment, with a file's content or a message, or neither if it was only referred to.
   *
   * @param size {@link Member#UNKNOWN} if it is not listed
   */
  record Enclosure(
      String name,
      String type,
      String id,
      @Nullable Instant modified,
      long size,
      Member.@Nullable Content content,
      @Nullable OutlookMessage message) {
    static Enclosure of(
        String name, String type, String id, @Nullable Instant modified, byte @Nullable [] bytes) {
      return new Enclosure(
          name,
          type,
          id,
          modified,
          Member.UNKNOWN,
          bytes == null ? null : () -> new ByteArrayInputStream(bytes),
          null);
    }

    static Enclosure of(String name, OutlookMessage message) {
      return new Enclosure(name, "", "", null, Member.UNKNOWN, null, message);
    }
  }

  /** Contacts, appointments and tasks have fields for which mail has no place. */
  boolean isMail() {
    return MAIL.matcher(kind).matches();
  }

  /**
   * Adds an address to the fields.
   *
   * @param type Outlook's: 1 for To, 2 for Cc and 3 for Bcc
   */
  static void addRecipient(Map<String, String> fields, int type, String name, String address) {
    fields.merge(
        RECIPIENTS.get(Math.max(0, (type & 3) - 1)),
        mailbox(name, address),
        (before, added) -> before + ",\r\n " + added);
  }

  /** An address inside an Exchange server is no Internet address, and is kept as a quoted one. */
  static String mailbox(String name, String address) {
    String shown = name.isBlank() ? "" : EncoderUtil.encodeAddressDisplayName(oneLine(name)) + " ";
    if (address.isBlank()) {
      return shown.isEmpty() ? "" : shown + "<unknown@invalid>";
    }
    return shown
        + "<"
        + (address.contains("@")
            ? oneLine(address)
            : EncoderUtil.encodeAddressLocalPart(oneLine(address)) + "@invalid")
        + ">";
  }

  /** Any text, as the value of a header. */
  static String value(String text) {
    return MimeUtil.fold(
        EncoderUtil.encodeIfNecessary(oneLine(text), EncoderUtil.Usage.TEXT_TOKEN, 12), 12);
  }

  static String oneLine(String text) {
    return text.replaceAll("\\p{Cntrl}+", " ").strip();
  }

  /** The first that says something. */
  static String first(@Nullable String... texts) {
    return Stream.of(texts).filter(text -> text != null && !text.isBlank()).findFirst().orElse("");
  }
}
