package org.serai.preserve.characterize;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import org.apache.tika.Tika;
import org.apache.tika.config.ServiceLoader;
import org.apache.tika.exception.TikaException;
import org.apache.tika.exception.ZeroByteFileException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaTypeRegistry;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.DefaultParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.external.CompositeExternalParser;
import org.apache.tika.parser.ocr.TesseractOCRParser;
import org.apache.tika.parser.txt.TXTParser;
import org.apache.tika.sax.BodyContentHandler;
import org.serai.finding.Fault;
import org.serai.support.disk.Names;
import org.serai.support.xml.XmlWriter;
import org.serai.tool.helper.HostedParser;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Technical metadata and text by Apache Tika. */
public final class TikaParser implements HostedParser {
  static final String PLAIN_TEXT = "text/plain";
  private static final String VERSION = Tika.getString().replace("Apache Tika ", "");
  private static final int MAX_VALUE_LENGTH = 4000;

  /** Loading every parser takes seconds, and plain text needs only one. */
  private static final class Text {
    static final Parser PARSER = new TXTParser();
  }

  /** Without the parsers that would start other programs. */
  private static final class Any {
    static final Parser PARSER =
        new AutoDetectParser(
            new DefaultParser(
                MediaTypeRegistry.getDefaultRegistry(),
                new ServiceLoader(),
                List.of(CompositeExternalParser.class, TesseractOCRParser.class)));
  }

  @Override
  public String version() {
    return VERSION;
  }

  @Override
  public String parse(Path file, String mimeType) throws IOException, SAXException {
    Metadata metadata = new Metadata();
    ParseContext context = new ParseContext();
    context.set(
        EmbeddedDocumentExtractor.class,
        new EmbeddedDocumentExtractor() {
          @Override
          public boolean shouldParseEmbedded(Metadata unused) {
            return false;
          }

          @Override
          public void parseEmbedded(
              InputStream in, ContentHandler handler, Metadata about, boolean html) {}
        });
    String trouble = "";
    try {
      read(file, mimeType, new DefaultHandler(), metadata, context);
    } catch (TikaException e) {
      trouble = Fault.describe(e);
    }
    StringWriter text = new StringWriter();
    XmlWriter out =
        new XmlWriter(text, -1)
            .start("tika", "xmlns", "urn:serai:tika", "version", version(), "incomplete", trouble);
    for (String name : new TreeSet<>(List.of(metadata.names()))) {
      for (String value : metadata.getValues(name)) {
        out.start("property", "name", name)
            .text(Names.fit(requireNonNullElse(value, ""), MAX_VALUE_LENGTH))
            .end();
      }
    }
    out.end();
    return text.toString();
  }

  /** Writes the text of a file, and of the files embedded in it. */
  public static void text(Path file, String mimeType, Writer out)
      throws IOException, SAXException, TikaException {
    read(file, mimeType, new BodyContentHandler(out), new Metadata(), new ParseContext());
  }

  public static void read(
      Path file, String mimeType, ContentHandler handler, Metadata metadata, ParseContext context)
      throws IOException, SAXException, TikaException {
    metadata.set(TikaCoreProperties.RESOURCE_NAME_KEY, String.valueOf(file.getFileName()));
    try (InputStream in = TikaInputStream.get(file, metadata)) {
      boolean isText = mimeType.equals(PLAIN_TEXT) && Files.size(file) > 0;
      if (!isText && context.get(EmbeddedDocumentExtractor.class) != null) {
        // Tika then names no parser for the embedded files, and would read them as empty.
        context.set(Parser.class, Any.PARSER);
      }
      (isText ? Text.PARSER : Any.PARSER).parse(in, handler, metadata, context);
    } catch (ZeroByteFileException empty) {
      // Its name and length are all there is to say.
    }
  }
}
