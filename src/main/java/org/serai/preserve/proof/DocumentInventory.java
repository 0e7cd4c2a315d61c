package org.serai.preserve.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.Office;
import org.apache.tika.metadata.TikaCoreProperties;
import org.serai.policy.Trait;
import org.serai.preserve.document.DocumentPreview;
import org.serai.preserve.document.DocumentProperties;
import org.serai.preserve.document.DocumentReader;
import org.serai.tool.helper.HostedParser;
import org.xml.sax.Attributes;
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

  /** If Tika finds no text in one of these, it has none. */
  private static final Pattern WELL_KNOWN =
      Pattern.compile("officedocument|opendocument|rtf|powerpoint");

  private static final int MOST_SCANNED = 50 << 20;
  private static final Set<String> BLOCKS =
      Set.of("p", "div", "td", "th", "li", "br", "h1", "h2", "h3", "h4", "h5", "h6");

  private final Measurement found = new Measurement();
  private long letters;
  private int emptySlides;
  private boolean hasSlides;

  @Override
  public String parse(Path file, String argument) throws IOException, SAXException {
    Path text = Path.of(argument);
    Metadata metadata = new Metadata();
    boolean whole;
    try (Writer out = Files.newBufferedWriter(text)) {
      whole =
          new DocumentReader(new Listing(), text.resolveSibling("part"))
              .read(file, new Paragraphs(out), metadata);
    }
    String type = requireNonNullElse(metadata.get(Metadata.CONTENT_TYPE), "");
    Path preview = text.resolveSibling("preview.ppm");
    boolean hasPreview = DocumentPreview.write(file, preview);
    boolean isDrawn = hasPreview && type.startsWith("image/");
    if (DRAWINGS.matcher(type).find()) {
      // From drawings and layouts, Tika also takes names and stencils that no page shows.
      found.set(Measurement.ROUGH, "yes");
      found.add(
          Measurement.UNCHECKED,
          "its drawn shapes, which no second reader lists",
          isDrawn ? "" : Trait.FEATURES);
    }
    if (!whole || (letters == 0 && !isDrawn && !WELL_KNOWN.matcher(type).find())) {
      scanForSentences(file, text);
    }
    listProperties(file, metadata, found);
    return found
        .set(Trait.TEXT, text)
        .set(LookComparison.PREVIEW, hasPreview ? preview : "")
        .set(LookComparison.MAY_BE_BLANK, hasSlides ? emptySlides : 1)
        .set(
            LookComparison.STATED_PAGES,
            hasSlides ? "" : requireNonNullElse(metadata.get(Office.PAGE_COUNT), ""))
        .set(LookComparison.PREVIEW_IS_DRAWN, isDrawn ? "yes" : "")
        .add(
            Measurement.METHOD,
            isDrawn ? "the original was drawn by Apache POI" : "the layout was not compared")
        .print();
  }

  private static void listProperties(Path file, Metadata metadata, Measurement found) {
    if (!listProperties(file, found)) {
      found
          .add(
              Trait.METADATA,
              "Title",
              requireNonNullElse(metadata.get(TikaCoreProperties.TITLE), ""))
          .add(
              Trait.METADATA,
              "Author",
              requireNonNullElse(metadata.get(TikaCoreProperties.CREATOR), ""));
    }
  }

  /** Returns whether it has any. */
  static boolean listProperties(Path file, Measurement found) {
    try {
      List<DocumentProperties.Property> properties = DocumentProperties.of(file);
      properties.forEach(each -> found.add(Trait.METADATA, each.name(), each.value()));
      return !properties.isEmpty();
    } catch (IOException | RuntimeException unreadable) {
      found.add(Measurement.UNCHECKED, "its properties, which cannot be read", Trait.METADATA);
      return false;
    }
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
        .set(
            Measurement.UNREAD,
            "no second reader knows its format"
                + (sentences.isEmpty() ? "" : "; only its plain sentences were looked for"));
  }

  private final class Listing implements DocumentReader.Parts {
    private final Set<DocumentReader.Feature> features =
        EnumSet.noneOf(DocumentReader.Feature.class);

    @Override
    public void file(String name, Path content, String sha256) {
      found.add(Trait.EMBEDDED_FILES, name, sha256);
    }

    @Override
    public void picture() {
      found.add(Trait.PICTURES, ANY_PICTURE);
    }

    @Override
    public void plotted(String number) {
      found.add(Measurement.WITHHELD, number);
    }

    @Override
    public void feature(DocumentReader.Feature feature) {
      if (features.add(feature)) {
        switch (feature) {
          case SIGNATURE -> found.add(Trait.SIGNATURES, "of the document");
          case ANIMATION -> found.add(Trait.ANIMATION, "of the slides");
        }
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
    private long lettersBeforeSlide = -1;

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
      if (name.equals("div")
          && String.valueOf(attributes.getValue("class")).matches("slide-content|page")) {
        endSlide();
        hasSlides = true;
        lettersBeforeSlide = letters;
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

    @Override
    public void endDocument() throws SAXException {
      endSlide();
    }

    private void endSlide() throws SAXException {
      flush();
      emptySlides += letters == lettersBeforeSlide ? 1 : 0;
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
