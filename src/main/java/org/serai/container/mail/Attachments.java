package org.serai.container.mail;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.MimeIOException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.field.LenientFieldParser;
import org.apache.james.mime4j.message.DefaultBodyDescriptorBuilder;
import org.apache.james.mime4j.message.MaximalBodyDescriptor;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;

/** Saves the attachments of a message. */
public final class Attachments {
  private static final int MAX_PARTS = 2000;

  public record Saved(String name, Path file) {}

  private Attachments() {}

  /**
   * Takes the attachments out of one message.
   *
   * @throws InvalidInput if the message cannot be parsed
   */
  public static List<Saved> save(Path message, Path folder) throws IOException {
    MimeConfig config =
        MimeConfig.custom()
            .setMaxLineLen(1 << 20)
            .setMaxHeaderLen(1 << 20)
            .setMaxHeaderCount(5000)
            .setMaxContentLen(-1)
            .build();
    MimeTokenStream parts =
        new MimeTokenStream(
            config,
            DecodeMonitor.SILENT,
            new DefaultBodyDescriptorBuilder(
                null, LenientFieldParser.getParser(), DecodeMonitor.SILENT));
    List<Saved> saved = new ArrayList<>();
    int opened = 0;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(message))) {
      parts.parse(in);
      for (EntityState state = parts.getState();
          state != EntityState.T_END_OF_STREAM;
          state = parts.next()) {
        if (state == EntityState.T_START_HEADER && ++opened > MAX_PARTS) {
          throw new InvalidInput("it has more than " + MAX_PARTS + " parts");
        }
        String name =
            state == EntityState.T_BODY
                ? nameOf((MaximalBodyDescriptor) parts.getBodyDescriptor())
                : "";
        if (!name.isEmpty()) {
          Path file = Trees.prepare(folder.resolve(Integer.toString(saved.size())));
          Files.copy(parts.getDecodedInputStream(), file);
          saved.add(new Saved(name, file));
        }
      }
    } catch (MimeException | MimeIOException | StackOverflowError e) {
      throw new InvalidInput(Fault.describe(e));
    }
    return saved;
  }

  private static String nameOf(MaximalBodyDescriptor part) {
    String name =
        Stream.of(part.getContentDispositionFilename(), part.getContentTypeParameters().get("name"))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(
                "attachment".equalsIgnoreCase(part.getContentDispositionType())
                    ? "attachment"
                    : "");
    return Names.fit(
        DecoderUtil.decodeEncodedWords(name, DecodeMonitor.SILENT)
            .replace('/', '_')
            .replace('\0', '_'),
        255);
  }
}
