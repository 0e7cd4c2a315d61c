package org.serai.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.apache.tika.exception.TikaException;
import org.apache.tika.exception.WriteLimitReachedException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.extractor.ParsingEmbeddedDocumentExtractor;
import org.apache.tika.metadata.Message;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.sax.BodyContentHandler;
import org.apache.tika.sax.WriteOutContentHandler;
import org.serai.preserve.characterize.TikaParser;
import org.serai.support.text.Json;
import org.serai.tool.helper.HostedParser;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Adds the text of a file to another file, in the helper process. It answers with a {@link
 * FileText.Gap}.
 */
public final class TextParser implements HostedParser {
  /**
   * What to read.
   *
   * @param embedded also the files inside it, other than the messages of a mailbox
   */
  record Order(String mimeType, boolean embedded, int mostCharacters, String output) {}

  @Override
  public String version() {
    return new TikaParser().version();
  }

  @Override
  public String parse(Path file, String argument) throws IOException {
    Order order = Json.read(argument, Order.class);
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(
                Files.newOutputStream(
                    Path.of(order.output()), StandardOpenOption.CREATE, StandardOpenOption.APPEND),
                UTF_8))) {
      ParseContext context = new ParseContext();
      context.set(
          EmbeddedDocumentExtractor.class,
          new ParsingEmbeddedDocumentExtractor(context) {
            @Override
            public boolean shouldParseEmbedded(Metadata about) {
              return order.embedded() || isMessageOfMailbox(about);
            }

            @Override
            public void parseEmbedded(
                InputStream content, ContentHandler handler, Metadata about, boolean asHtml)
                throws SAXException, IOException {
              super.parseEmbedded(content, handler, about, asHtml);
              out.write(heading(about));
            }
          });
      Metadata about = new Metadata();
      try {
        TikaParser.read(
            file,
            order.mimeType(),
            new BodyContentHandler(new WriteOutContentHandler(out, order.mostCharacters())),
            about,
            context);
      } finally {
        out.write(heading(about) + "\n");
      }
      return FileText.Gap.NONE.name();
    } catch (SAXException | TikaException e) {
      return (WriteLimitReachedException.isWriteLimitReached(e)
              ? FileText.Gap.TOO_LONG
              : FileText.Gap.UNREADABLE)
          .name();
    }
  }

  private static boolean isMessageOfMailbox(Metadata about) {
    return Stream.of(
                Metadata.CONTENT_TYPE, TikaCoreProperties.CONTENT_TYPE_PARSER_OVERRIDE.getName())
            .map(about::get)
            .anyMatch(type -> String.valueOf(type).matches("message/rfc822|.*pst-mail-item"))
        && about.get(Metadata.CONTENT_DISPOSITION) == null;
  }

  /** Tika leaves a message's subject and people out of its text. */
  private static String heading(Metadata about) {
    return Stream.of(Message.MESSAGE_FROM, Message.MESSAGE_TO)
            .allMatch(name -> about.get(name) == null)
        ? ""
        : Stream.of(
                TikaCoreProperties.TITLE.getName(),
                Message.MESSAGE_FROM,
                Message.MESSAGE_FROM_EMAIL.getName(),
                Message.MESSAGE_TO,
                Message.MESSAGE_TO_EMAIL.getName(),
                Message.MESSAGE_CC)
            .flatMap(name -> Stream.of(about.getValues(name)))
            .distinct()
            .collect(joining("\n", "\n", "\n"));
  }
}
