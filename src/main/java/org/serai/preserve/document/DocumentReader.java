package org.serai.preserve.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.hslf.record.RecordTypes;
import org.apache.poi.hslf.usermodel.HSLFSlideShow;
import org.apache.poi.hslf.usermodel.HSLFSoundData;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.EntryUtils;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MimeTypeException;
import org.apache.tika.mime.MimeTypes;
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
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Reads a text document or presentation with Apache Tika and POI, and hands on all that it holds
 * beside its text. A part that is not known to make up the pages counts as an embedded file.
 */
public final class DocumentReader {
  /** The parts of a package whose content is text, layout or a setting of the program. */
  private static final Pattern OF_THE_PAGES =
      Pattern.compile(
          "(?i).*\\.rels|\\[Content_Types\\]\\.xml|\\[trash\\]/.*|docProps/.*|docMetadata/.*|customXml/itemProps.*"
              + "|(word|ppt)/(glossary/)?(?!activeX/|ink/|embeddings/|media/|charts/chart|vba|customizations)[^.]*\\.(xml|vml)"
              + "|(word|ppt)/(glossary/)?(fonts|printerSettings)/.*|(word|ppt)/vba.*"
              + "|mimetype|META-INF/manifest\\.xml|layout-cache|(Configurations2|Thumbnails|ObjectReplacements|Fonts|Basic|Dialogs)/.*"
              + "|(Object ?\\d+/|Obj\\w+/)?((content|styles|meta|settings)\\.xml|manifest\\.rdf|Configurations2/.*)");

  private static final Pattern SIGNATURE =
      Pattern.compile("_xmlsignatures/sig.*\\.xml|META-INF/\\w+signatures\\.xml");
  private static final Pattern DRAWN =
      Pattern.compile("(?i).*\\.(em[fz]|wm[fz]|pict?|pct|svm|svg|wdp|eps)");
  private static final Pattern PICTURE =
      Pattern.compile("(?i).*\\.(png|jpe?g|gif|bmp|dib|tiff?|webp)");
  private static final Pattern SLIDE = Pattern.compile("ppt/slides/[^/]+\\.xml|content\\.xml");
  private static final Pattern MOVES =
      Pattern.compile(
          "<p:(anim\\w*|set)[ >]|<p:transition[^>]*(?<!/)>|<anim:(set|animate\\w*|transitionFilter) ");

  /** The data of a form that nobody has filled in, or a schema for it. */
  private static final Pattern HAS_DATA =
      Pattern.compile(
          "(?s)(?!.{0,300}<[\\w:]*(contentTypeSchema|FormTemplates)).*?>\\s*+[^<\\s].*");

  private static final Pattern HAS_CODE = Pattern.compile("(?m)^(?!Attribute |Option )[ \\t]*\\S");
  private static final Pattern CHART =
      Pattern.compile("\\w+/charts/chart[^/]*\\.xml|Obj[^/]*/content\\.xml");
  private static final Pattern PLOTTED = Pattern.compile("<(?:c:v|text:p)>([-+.,\\dE]+)<");
  private static final int MOST_SEARCHED = 8 << 20;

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

  /** What a document can hold that no page shows. */
  public enum Feature {
    SIGNATURE,
    ANIMATION
  }

  /** Takes each picture and file once, however often the document uses it. */
  public interface Parts {
    /** The content lies in a file that is overwritten for the next. */
    void file(String name, Path content, String sha256) throws IOException;

    default void picture() {}

    /** A number that a chart draws but need not print. The chart's data is given as a file too. */
    default void plotted(String number) {}

    default void feature(Feature feature) {}
  }

  private final Parts parts;
  private final Path spare;
  private final Set<String> seen = new HashSet<>();

  /** It may overwrite the spare file. */
  public DocumentReader(Parts parts, Path spare) {
    this.parts = parts;
    this.spare = spare;
  }

  /** Returns whether Tika could read it to its end. */
  public boolean read(Path file, ContentHandler text, Metadata metadata)
      throws IOException, SAXException {
    OfficeParserConfig office = new OfficeParserConfig();
    office.setIncludeSlideMasterContent(false);
    office.setExtractMacros(true);
    office.setConcatenatePhoneticRuns(false);
    ParseContext context = new ParseContext();
    context.set(OfficeParserConfig.class, office);
    context.set(EmbeddedDocumentExtractor.class, new Embedded());
    FileMagic magic = FileMagic.valueOf(file.toFile());
    try (InputStream in =
        magic == FileMagic.RTF ? RtfBody.open(file) : TikaInputStream.get(file, metadata)) {
      PARSER.parse(in, text, metadata, context);
      String type = requireNonNullElse(metadata.get(Metadata.CONTENT_TYPE), "");
      if (magic == FileMagic.OOXML
          && type.matches(".*(officedocument|opendocument|sun\\.xml|ms-word|ms-powerpoint).*")) {
        readOtherParts(file);
      } else if (magic == FileMagic.OLE2 && type.contains("powerpoint")) {
        readSlideShow(file);
      }
      return true;
    } catch (TikaException | IOException | RuntimeException unreadable) {
      return false;
    }
  }

  /** Whether {@link #read} might find an embedded file, which this tells much sooner. */
  public static boolean mayEmbedFiles(Path file) throws IOException {
    return switch (FileMagic.valueOf(file.toFile())) {
      case OOXML -> {
        try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
          yield Collections.list(zip.getEntries()).stream()
              .anyMatch(
                  entry ->
                      (isOtherPart(entry) && !isDrawing(entry.getName()))
                          || entry.getName().matches("Obj.*|Basic/.*|.*/vba.*"));
        }
      }
      case RTF -> Files.readString(file, ISO_8859_1).contains("\\objdata");
      case OLE2 -> true;
      default -> false;
    };
  }

  private static boolean isOtherPart(ZipArchiveEntry entry) {
    return entry.getSize() > 0 && !OF_THE_PAGES.matcher(entry.getName()).matches();
  }

  private static boolean isDrawing(String name) {
    return DRAWN.matcher(name).matches() || PICTURE.matcher(name).matches();
  }

  private void readOtherParts(Path file) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        String name = entry.getName();
        if (SIGNATURE.matcher(name).matches()) {
          parts.feature(Feature.SIGNATURE);
        } else if (CHART.matcher(name).matches()) {
          readChart(zip, entry);
        } else if (SLIDE.matcher(name).matches() && MOVES.matcher(start(zip, entry)).find()) {
          parts.feature(Feature.ANIMATION);
        } else if (isOtherPart(entry)
            && !isDrawing(name)
            && !name.startsWith("_xmlsignatures/")
            // Tika has given what is wrapped in these.
            && !name.matches(".*/embeddings/oleObject\\d*\\.bin")
            && (!name.startsWith("customXml/") || HAS_DATA.matcher(start(zip, entry)).matches())) {
          try (InputStream in = zip.getInputStream(entry)) {
            file(Names.base(name), in);
          }
        }
      }
    }
  }

  private void readChart(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    String xml = start(zip, entry);
    if (xml.contains("<chart:chart") || entry.getName().contains("/charts/")) {
      PLOTTED.matcher(xml).results().forEach(number -> parts.plotted(number.group(1)));
      try (InputStream in = zip.getInputStream(entry)) {
        file("chart.xml", in);
      }
    }
  }

  private static String start(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      return new String(in.readNBytes(MOST_SEARCHED), ISO_8859_1).replace("\0", "");
    }
  }

  private void readSlideShow(Path file) throws IOException {
    try (POIFSFileSystem storage = new POIFSFileSystem(file.toFile());
        HSLFSlideShow show = new HSLFSlideShow(storage)) {
      for (HSLFSoundData sound : show.getSoundData()) {
        if (sound.getData() != null) {
          String name = Names.stem(requireNonNullElse(sound.getSoundName(), "sound"));
          String type =
              requireNonNullElse(sound.getSoundType(), "")
                  .toLowerCase(Locale.ROOT)
                  .replace(".", "");
          file(
              name + (type.isEmpty() ? "" : "." + type), new ByteArrayInputStream(sound.getData()));
        }
      }
      if (show.getSlides().stream()
          .flatMap(slide -> slide.getShapes().stream())
          .anyMatch(shape -> shape.getClientDataRecord(RecordTypes.AnimationInfo.typeID) != null)) {
        parts.feature(Feature.ANIMATION);
      }
    }
  }

  private void file(String name, InputStream in) throws IOException {
    Files.copy(in, spare, StandardCopyOption.REPLACE_EXISTING);
    String digest = Digests.sha256(spare);
    if (Files.size(spare) > 0 && seen.add(digest)) {
      parts.file(name + (Names.suffix(name).isEmpty() ? suffixOf(spare) : ""), spare, digest);
    }
  }

  private static String suffixOf(Path content) throws IOException {
    MimeTypes types = MimeTypes.getDefaultMimeTypes();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(content))) {
      return types.forName(types.detect(in, new Metadata()).toString()).getExtension();
    } catch (MimeTypeException unknown) {
      return "";
    }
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
      String path = requireNonNullElse(about.get(TikaCoreProperties.RESOURCE_NAME_KEY), "");
      String name = Names.base(path.replace('\\', '/'));
      String type = requireNonNullElse(about.get(Metadata.CONTENT_TYPE), "");
      boolean ofTemplate =
          requireNonNullElse(about.get(TikaCoreProperties.EMBEDDED_RELATIONSHIP_ID), "")
              .matches("slide(Layout|Master).*");
      if (kind.equals("MACRO")) {
        byte[] code = in.readAllBytes();
        if (HAS_CODE.matcher(new String(code, UTF_8)).find()) {
          file(
              "macro " + (name.isEmpty() ? "module" : Names.stem(name)) + ".txt",
              new ByteArrayInputStream(code));
        }
      } else if (kind.equals("THUMBNAIL")
          || ofTemplate
          || OF_THE_PAGES.matcher(path).matches()
          || SIGNATURE.matcher(path).matches()
          || DRAWN.matcher(name).matches()
          || type.matches("image/(x-)?(emf|wmf|pict).*")) {
        return;
      } else if (type.startsWith("image/") || PICTURE.matcher(name).matches()) {
        if (seen.add(Digests.of(in, Digests.SHA256))) {
          parts.picture();
        }
      } else {
        file(name.isEmpty() ? "object" : name, unwrapped(in));
      }
    }

    /** Tika gives an object of an OLE file as a folder. */
    private InputStream unwrapped(InputStream in) throws IOException {
      if (!(in instanceof TikaInputStream opened
          && opened.getOpenContainer() instanceof DirectoryNode folder)) {
        return in;
      }
      try (POIFSFileSystem whole = new POIFSFileSystem()) {
        EntryUtils.copyNodes(folder, whole.getRoot());
        whole.getRoot().setStorageClsid(folder.getStorageClsid());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        whole.writeFilesystem(bytes);
        return new ByteArrayInputStream(bytes.toByteArray());
      }
    }
  }
}
