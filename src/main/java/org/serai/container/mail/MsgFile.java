package org.serai.container.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.poi.hsmf.MAPIMessage;
import org.apache.poi.hsmf.datatypes.AttachmentChunks;
import org.apache.poi.hsmf.datatypes.Chunks;
import org.apache.poi.hsmf.datatypes.MAPIProperty;
import org.apache.poi.hsmf.datatypes.PropertyValue;
import org.apache.poi.hsmf.datatypes.RecipientChunks;
import org.apache.poi.hsmf.datatypes.StringChunk;
import org.apache.poi.hsmf.exceptions.ChunkNotFoundException;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.EntryUtils;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.jspecify.annotations.Nullable;
import org.serai.container.CutShort;
import org.serai.finding.InvalidInput;

/** Reads Outlook's MSG files with POI. */
final class MsgFile {
  static final String MAGIC = "\320\317\021\340";

  private static final int SENDER_SMTP_ADDRESS = 0x5D01;

  /** The properties that name the sender, whom it was sent for, and where replies and copies go. */
  private static final Set<Integer> PEOPLE =
      Set.of(
          0x0C1A,
          0x0C1F,
          SENDER_SMTP_ADDRESS,
          0x0042,
          0x0065,
          0x5D02,
          0x0050,
          0x0E02,
          0x0E03,
          0x0E04,
          0x3001,
          0x3003,
          0x39FE,
          0x5FF6);

  private MsgFile() {}

  /** It counts attachments by the file's folders, and writes the plain text to a file. */
  static String measure(Path file, Path text) throws IOException {
    try (POIFSFileSystem storage = new POIFSFileSystem(file.toFile())) {
      long attachments =
          storage.getRoot().getEntryNames().stream()
              .filter(name -> name.startsWith(AttachmentChunks.PREFIX))
              .count();
      MAPIMessage message = new MAPIMessage(storage.getRoot());
      message.guess7BitEncoding();
      Files.write(text, text(message.getMainChunks().getTextBodyChunk()).getBytes(UTF_8));
      return MailCount.of(1, attachments)
          + "text="
          + text
          + "\n"
          + MailWords.listed("Subject", text(message.getMainChunks().getSubjectChunk()))
          + MailWords.listed(
              "with a sender's or recipient's name", String.join(" ", people(message)));
    }
  }

  /** Every name and Internet address that it gives for its senders and recipients. */
  private static List<String> people(MAPIMessage message) {
    return Stream.concat(
            Stream.of(message.getMainChunks().getChunks()),
            Stream.of(message.getRecipientDetailsChunks())
                .flatMap(recipient -> Stream.of(recipient.getChunks())))
        .filter(chunk -> chunk instanceof StringChunk && PEOPLE.contains(chunk.getChunkId()))
        .map(chunk -> text((StringChunk) chunk))
        .filter(name -> !name.startsWith("/"))
        .distinct()
        .toList();
  }

  static OutlookMessage read(Path file) throws IOException {
    try (POIFSFileSystem storage = new POIFSFileSystem(file.toFile())) {
      // The library fills a last sector that is cut off with zeros.
      if (Files.size(file) % 64 != 0) {
        throw new CutShort("it is cut short");
      }
      if (!isMessage(storage.getRoot())) {
        throw new InvalidInput("it is not a message from Outlook");
      }
      return read(new MAPIMessage(storage.getRoot()));
    }
  }

  private static boolean isMessage(DirectoryNode folder) {
    return folder.getEntryNames().stream().anyMatch(name -> name.startsWith("__substg1.0_"));
  }

  private static OutlookMessage read(MAPIMessage message) throws IOException {
    message.setReturnNullOnMissingChunk(true);
    message.guess7BitEncoding();
    Chunks main = message.getMainChunks();
    Map<String, String> fields = new HashMap<>();
    fields.put(
        "From",
        OutlookMessage.mailbox(
            text(main.getDisplayFromChunk()),
            OutlookMessage.first(text(main, SENDER_SMTP_ADDRESS), text(main.getEmailFromChunk()))));
    fields.put("Subject", OutlookMessage.value(text(main.getSubjectChunk())));
    fields.put("Message-ID", OutlookMessage.oneLine(text(main.getMessageId())));
    fields.put("In-Reply-To", OutlookMessage.oneLine(text(main, MAPIProperty.IN_REPLY_TO_ID.id)));
    fields.put("References", OutlookMessage.value(text(main, MAPIProperty.INTERNET_REFERENCES.id)));
    for (RecipientChunks recipient : message.getRecipientDetailsChunks()) {
      int type =
          value(recipient.getProperties(), MAPIProperty.RECIPIENT_TYPE, Integer.class).orElse(1);
      OutlookMessage.addRecipient(
          fields,
          type,
          OutlookMessage.first(recipient.getRecipientName()),
          OutlookMessage.first(
              text(recipient.getRecipientSMTPChunk()),
              recipient.getRecipientEmailAddress(),
              text(recipient.getRecipientEmailChunk())));
    }
    fields.putIfAbsent("To", OutlookMessage.mailbox(text(main.getDisplayToChunk()), ""));
    people(message)
        .forEach(
            name ->
                fields.put(OutlookMessage.OTHER_NAME + fields.size(), OutlookMessage.value(name)));
    List<OutlookMessage.Enclosure> enclosures = new ArrayList<>();
    for (AttachmentChunks attachment : message.getAttachmentFiles()) {
      enclosures.add(enclosure(attachment));
    }
    Instant date =
        Stream.of(
                MAPIProperty.CLIENT_SUBMIT_TIME,
                MAPIProperty.MESSAGE_DELIVERY_TIME,
                MAPIProperty.CREATION_TIME)
            .flatMap(property -> value(main.getProperties(), property, Calendar.class).stream())
            .map(Calendar::toInstant)
            .findFirst()
            .orElse(null);
    try {
      return new OutlookMessage(
          text(main.getMessageClass()),
          text(main.getMessageHeaders()),
          fields,
          date,
          text(main.getTextBodyChunk()),
          OutlookMessage.first(message.getHtmlBody()),
          OutlookMessage.first(message.getRtfBody()),
          enclosures);
    } catch (ChunkNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static OutlookMessage.Enclosure enclosure(AttachmentChunks attachment)
      throws IOException {
    String name =
        OutlookMessage.first(
            text(attachment.getAttachLongFileName()),
            text(attachment.getAttachFileName()),
            text(attachment.getAttachDisplayName()));
    byte[] bytes = attachment.getEmbeddedAttachmentObject();
    if (attachment.getAttachmentDirectory() != null) {
      DirectoryNode inner = attachment.getAttachmentDirectory().getDirectory();
      if (isMessage(inner)) {
        return OutlookMessage.Enclosure.of(name, read(attachment.getEmbeddedMessage()));
      }
      bytes = asFile(inner);
    }
    return OutlookMessage.Enclosure.of(
        name,
        text(attachment.getAttachMimeTag()),
        text(attachment.getAttachContentId()),
        null,
        bytes);
  }

  /** An embedded object, such as a worksheet, is a folder that can stand as a file of its own. */
  private static byte[] asFile(DirectoryNode object) throws IOException {
    try (POIFSFileSystem file = new POIFSFileSystem()) {
      EntryUtils.copyNodes(object, file.getRoot());
      file.getRoot().setStorageClsid(object.getStorageClsid());
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      file.writeFilesystem(bytes);
      return bytes.toByteArray();
    }
  }

  private static <T> Optional<T> value(
      Map<MAPIProperty, List<PropertyValue>> properties, MAPIProperty property, Class<T> type) {
    return properties.getOrDefault(property, List.of()).stream()
        .map(PropertyValue::getValue)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }

  private static String text(Chunks chunks, int id) {
    return Stream.of(chunks.getChunks())
        .filter(chunk -> chunk.getChunkId() == id && chunk instanceof StringChunk)
        .map(chunk -> text((StringChunk) chunk))
        .findFirst()
        .orElse("");
  }

  private static String text(@Nullable StringChunk chunk) {
    return chunk == null ? "" : OutlookMessage.first(chunk.getValue());
  }
}
