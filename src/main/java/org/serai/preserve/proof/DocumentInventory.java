package org.serai.preserve.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.iwork.IWorkPackageParser;
import org.apache.tika.parser.microsoft.EMFParser;
import org.apache.tika.parser.microsoft.OfficeParser;
import org.apache.tika.parser.microsoft.OfficeParserConfig;
import org.apache.tika.parser.microsoft.WMFParser;
import org.apache.tika.parser.microsoft.ooxml.OOXMLParser;
import org.apache.tika.parser.microsoft.rtf.RTFParser;
import org.apache.tika.parser.odf.OpenDocumentParser;
import org.apache.tika.parser.wordperfect.WordPerfectParser;
import org.serai.policy.Trait;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.tool.helper.HostedParser;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Lists what a text document or presentation holds, by Apache Tika, and writes its text to the file
 * that the argument names.
 */
public final class DocumentInventory implements HostedParser {
  /** A converter crops and scales pictures, so they can only be counted. */
  static final String ANY_PICTURE = "a picture";

  /** What Tika adds to the text. */
  private static final Pattern LABELS =
      Pattern.compile("\\[(footnote|endnote)Ref:\\d+\\]|Comment by .*?: ");

  private static final Pattern SENTENCES =
      Pattern.compile("(?<= )(?:[A-Za-z][a-z]{0,20}[,.;]? {1,2}){6,40}");
  private static final Pattern DRAWINGS = Pattern.compile("visio|publisher|apple|image/|graphics");
  private static final int MOST_SCANNED = 50 << 20;
  private static final Set<String> BLOCKS =
      Set.of("p", "div", "td", "th", "li", "br", "h1", "h2", "h3", "h4", "h5", "h6");

  /** Only the parsers of documents: none of them starts another program. */
  private static final Parser PARSER =
      new AutoDetectParser(
          new OfficeParser(),
          new OOXMLParser(),
          new RTFParser(),
          new OpenDocumentParser(),
          new WordPerfectParser(),
          new IWorkPackageParser(),
          new EMFParser(),
          new WMFParser());

  private final Measurement found = new Measurement();
  private final Set<String> pictures = new HashSet<>();
  private long letters;

  @Override
  public String parse(Path file, String argument) throws IOException, SAXException {
    Path text = Path.of(argument);
    Metadata metadata = new Metadata();
    OfficeParserConfig office = new OfficeParserConfig();
    office.setIncludeSlideMasterContent(false);
    office.setExtractMacros(true);

    office.setConcatenatePhoneticRuns(false);
    ParseContext context = new ParseContext();
    context.set(OfficeParserConfig.class, office);
    context.set(EmbeddedDocumentExtractor.class, new Embedded());
    boolean whole = true;
    try (Writer out = Files.newBufferedWriter(text);
        InputStream in =
            FileMagic.valueOf(file.toFile()) == FileMagic.RTF
                ? RtfBody.open(file)
                : TikaInputStream.get(file, metadata)) {
      PARSER.parse(in, new Paragraphs(out), metadata, context);
    } catch (TikaException unreadable) {
      whole = false;
    }
    // From drawings and layouts, Tika also takes names and stencils that no page shows.
    found.set(
        Measurement.ROUGH,
        DRAWINGS.matcher(requireNonNullElse(metadata.get(Metadata.CONTENT_TYPE), "")).find()
            ? "yes"
            : "");
    if (!whole || letters == 0) {
      scanForSentences(file, text);
    }
    Stream.of(TikaCoreProperties.TITLE, TikaCoreProperties.CREATOR)
        .forEach(
            property ->
                found.add(
                    Trait.METADATA,
                    property.equals(TikaCoreProperties.TITLE) ? "Title" : "Author",
                    requireNonNullElse(metadata.get(property), "")));
    return found
        .set(Trait.TEXT, text)
        .add(Measurement.METHOD, "the layout was not compared")
        .print();
  }

  /** Old formats keep their text as plain bytes between their codes. */
  private void scanForSentences(Path file, Path text) throws IOException {
    List<String> sentences;
    try (InputStream in = Files.newInputStream(file)) {
      sentences =
          SENTENCES
              .matcher(new String(in.readNBytes(MOST_SCANNED), ISO_8859_1))
              .results()
              .map(MatchResult::group)
              .toList();
    }
    Files.write(text, sentences, StandardOpenOption.APPEND);
    found
        .set(Measurement.ROUGH, "yes")
        .add(
            Measurement.UNCHECKED,
            sentences.isEmpty()
                ? "what it shows, as no second reader finds text in it"
                : "more than its plain sentences, as no second reader knows the format",
            Trait.FEATURES);
  }

  private final class Embedded implements EmbeddedDocumentExtractor {
    @Override
    public boolean shouldParseEmbedded(Metadata about) {
      return true;
    }

    @Override
    public void parseEmbedded(InputStream in, ContentHandler handler, Metadata about, boolean html)
        throws IOException {
      String kind = requireNonNullElse(about.get(TikaCoreProperties.EMBEDDED_RESOURCE_TYPE), "");
      String name =
          Names.base(requireNonNullElse(about.get(TikaCoreProperties.RESOURCE_NAME_KEY), ""));
      String type = requireNonNullElse(about.get(Metadata.CONTENT_TYPE), "");
      boolean ofTemplate =
          requireNonNullElse(about.get(TikaCoreProperties.EMBEDDED_RELATIONSHIP_ID), "")
              .matches("slide(Layout|Master).*");
      if (kind.equals("MACRO")) {
        found.add(Trait.FEATURES, "the macros");
      } else if (kind.equals("THUMBNAIL")
          || ofTemplate
          || name.matches("(?i).*\\.(emf|wmf|pict?|svm|svg|wdp)")
          || type.matches("image/(x-)?(emf|wmf|pict).*")) {
        return;
      } else if (type.startsWith("image/") || name.matches("(?i).*\\.(png|jpe?g|gif|bmp|tiff?)")) {
        if (pictures.add(Digests.of(in, Digests.SHA256))) {
          found.add(Trait.PICTURES, ANY_PICTURE);
        }
      } else {
        found.add(
            Trait.EMBEDDED_FILES,
            name.isEmpty() ? "without a name" : name,
            Digests.of(in, Digests.SHA256));
      }
    }
  }

  /** Writes a line for each paragraph. */
  private final class Paragraphs extends DefaultHandler {
    private final Writer out;
    private final StringBuilder line = new StringBuilder();
    private final Set<String> links = new HashSet<>();
    private boolean inBody;
    private boolean inSlideComment;

    Paragraphs(Writer out) {
      this.out = out;
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes)
        throws SAXException {
      inBody |= name.equals("body");
      String address = requireNonNullElse(attributes.getValue("href"), "");
      if (name.equals("a")
          && address.matches("(?i)(https?|ftp|mailto):.+")
          && !String.valueOf(attributes.getValue("class")).startsWith("external-ref")
          && links.add(Links.identity(address))) {
        found.add(Trait.LINKS, address, Links.identity(address));
      }
      if (BLOCKS.contains(name)) {
        flush();
        inSlideComment = "slide-comment".equals(attributes.getValue("class"));
      }
    }

    @Override
    public void characters(char[] text, int start, int length) {
      if (inBody) {
        line.append(text, start, length);
      }
    }

    @Override
    public void endElement(String uri, String name, String qualified) throws SAXException {
      if (inSlideComment && name.equals("b")) {
        // Tika's label of the author.
        line.setLength(0);
      } else if (BLOCKS.contains(name) || name.equals("body")) {
        flush();
      }
    }

    private void flush() throws SAXException {
      String paragraph = LABELS.matcher(line).replaceAll("\n");
      line.setLength(0);
      letters += paragraph.codePoints().filter(Character::isLetterOrDigit).count();
      try {
        out.write(paragraph.replaceAll("\\p{Cs}", " ") + "\n");
      } catch (IOException e) {
        throw new SAXException(e);
      }
    }
  }
}
