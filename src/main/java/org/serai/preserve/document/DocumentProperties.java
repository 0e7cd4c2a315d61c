package org.serai.preserve.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.hpsf.DocumentSummaryInformation;
import org.apache.poi.hpsf.Filetime;
import org.apache.poi.hpsf.NoPropertySetStreamException;
import org.apache.poi.hpsf.PropertySet;
import org.apache.poi.hpsf.PropertySetFactory;
import org.apache.poi.hpsf.Section;
import org.apache.poi.hpsf.SummaryInformation;
import org.apache.poi.hpsf.wellknown.PropertyIDMap;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.util.CodePageUtil;
import org.jspecify.annotations.Nullable;

/**
 * Every property that an office file states of itself, apart from the counts of words and pages
 * that its program works out.
 */
public final class DocumentProperties {
  public static final String CREATED = "Created";
  public static final String MODIFIED = "Modified";

  /** The names that the formats have for the same thing, in lower case and without marks. */
  private static final Map<String, String> NAMES =
      Stream.of(
              "Title title",
              "Subject subject",
              "Author author creator initialcreator",
              "Keywords keywords keyword",
              "Comments comments description doccomm",
              "LastModifiedBy lastauthor lastmodifiedby operator",
              "Revision revnumber revision editingcycles",
              "EditingTime edittime totaltime editingduration",
              "LastPrinted lastprinted printdate",
              "Application appname application generator",
              "PresentationFormat presformat",
              CREATED + " createdtm created creationdate",
              MODIFIED + " lastsavedtm modified date")
          .map(line -> List.of(line.split(" ", -1)))
          .flatMap(names -> names.stream().skip(1).map(name -> Map.entry(name, names.get(0))))
          .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));

  private static final Pattern WORKED_OUT =
      Pattern.compile(
          "\\w*count|cchwithspaces|pages|words|characters\\w*|lines|paragraphs|(hidden)?slides|notes|mmclips|(doc)?security|scale(crop)?|links(dirty|uptodate)|shareddoc|hyperlinkschanged|headingpairs?|titlesofparts|docparts|hlinks|codepage|locale|dictionary|behaviour|thumbnail|digsig");

  private static final Pattern RTF_PROPERTY =
      Pattern.compile(
          "\\{(?:\\\\\\*)?\\\\(title|subject|author|manager|company|operator|category|keywords|doccomm|comment|hlinkbase|template|propname|staticval)\\b ?((?:\\\\.|[^\\\\{}])*+)\\}");
  private static final Pattern RTF_TOKEN =
      Pattern.compile(
          "\\\\u(-?\\d{1,5}) ?(?:\\\\'..|[^\\\\])?|((?:\\\\'\\p{XDigit}{2}|[^\\\\\\r\\n])++)|\\\\([\\\\{}])|\\\\[a-z]+-?\\d* ?");
  private static final int RTF_HEADER_BYTES = 1 << 20;
  private static final Pattern PARTS = Pattern.compile("docProps/\\w+\\.xml|meta\\.xml");

  /** A date is given as an instant, and taken to be in UTC if it names no zone. */
  public record Property(String name, String value) {}

  private final Set<Property> found = new LinkedHashSet<>();

  private DocumentProperties() {}

  /** None for a format that keeps them in a way of its own. */
  public static List<Property> of(Path file) throws IOException {
    DocumentProperties properties = new DocumentProperties();
    switch (FileMagic.valueOf(file.toFile())) {
      case OLE2 -> properties.readPropertySets(file);
      case OOXML -> properties.readPackage(file);
      case RTF -> properties.readRtf(file);
      case XML -> {
        try (InputStream in = Files.newInputStream(file)) {
          properties.readXml(in);
        }
      }
      default -> {}
    }
    return List.copyOf(properties.found);
  }

  private void addStandard(String name, String value) {
    String key = name.replaceFirst("^PID_", "").replaceAll("[-_]", "").toLowerCase(Locale.ROOT);
    if (!WORKED_OUT.matcher(key).matches()) {
      String plain = name.startsWith("PID_") || name.contains("-") ? key : name;
      add(
          NAMES.getOrDefault(
              key, plain.substring(0, 1).toUpperCase(Locale.ROOT) + plain.substring(1)),
          value);
    }
  }

  private void add(String name, String value) {
    String text =
        instant(value.strip())
            .orElse(value)
            .replaceAll("[\\p{Cc}\\uFFFE\\uFFFF&&[^\\n]]", " ")
            .strip();
    if (!text.isEmpty() && !(name.equals("EditingTime") && text.matches("[PT0DHMS]*"))) {
      found.add(new Property(name, text));
    }
  }

  /** Empty text for the dates that stand for none. */
  private static Optional<String> instant(String text) {
    if (!text.matches("\\d{4}-\\d\\d-\\d\\dT.*")) {
      return Optional.empty();
    }
    try {
      Instant time =
          OffsetDateTime.parse(text + (text.matches(".*(Z|[-+]\\d\\d:\\d\\d)") ? "" : "Z"))
              .toInstant();
      return Optional.of(
          time.getEpochSecond() > 0 ? time.truncatedTo(ChronoUnit.SECONDS).toString() : "");
    } catch (DateTimeParseException notADate) {
      return Optional.empty();
    }
  }

  private void readPropertySets(Path file) throws IOException {
    try (POIFSFileSystem storage = new POIFSFileSystem(file.toFile())) {
      for (String stream :
          List.of(
              SummaryInformation.DEFAULT_STREAM_NAME,
              DocumentSummaryInformation.DEFAULT_STREAM_NAME)) {
        if (storage.getRoot().hasEntryCaseInsensitive(stream)) {
          try {
            PropertySet set = PropertySetFactory.create(storage.getRoot(), stream);
            for (int i = 0; i < set.getSectionCount(); i++) {
              read(set.getSections().get(i), i > 0 ? null : set.getPropertySetIDMap());
            }
          } catch (NoPropertySetStreamException | RuntimeException broken) {
            throw new IOException("its properties cannot be read", broken);
          }
        }
      }
    }
  }

  private void read(Section section, @Nullable PropertyIDMap standardNames) {
    for (org.apache.poi.hpsf.Property property : section.getProperties()) {
      long id = property.getID();
      String name =
          standardNames != null
              ? standardNames.get(id)
              : section.getDictionary() == null ? null : section.getDictionary().get(id);
      Object value = property.getValue();
      if (name == null
          || id <= PropertyIDMap.PID_CODEPAGE
          || value == null
          || value instanceof byte[]) {
        continue;
      }
      String text =
          value instanceof Date date
              // A length of time is kept as a date in 1601.
              ? name.equals("PID_EDITTIME")
                  ? "" + Filetime.dateToFileTime(date) / 600_000_000L
                  : date.toInstant().toString()
              : value.toString();
      if (standardNames != null) {
        addStandard(name, text);
      } else {
        add(name, text);
      }
    }
  }

  private void readPackage(Path file) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (PARTS.matcher(entry.getName()).matches() && entry.getSize() > 0) {
          try (InputStream in = zip.getInputStream(entry)) {
            readXml(in);
          }
        }
      }
    }
  }

  /** Each child of an element that lists properties is one. */
  private void readXml(InputStream in) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      boolean inList = false;
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.END_ELEMENT) {
          inList = false;
        } else if (event == XMLStreamConstants.START_ELEMENT && inList) {
          readElement(xml);
        } else if (event == XMLStreamConstants.START_ELEMENT) {
          if (xml.getLocalName().matches("body|Worksheet")) {
            return;
          }
          inList = xml.getLocalName().matches("meta|(core|Document|CustomDocument)?Properties");
        }
      }
    } catch (XMLStreamException broken) {
      throw new IOException("its properties cannot be read", broken);
    }
  }

  private void readElement(XMLStreamReader xml) throws XMLStreamException {
    // In OpenDocument the creator is the last to have saved it.
    boolean isLastAuthor =
        xml.getLocalName().equals("creator")
            && xml.getNamespaceContext().getNamespaceURI("meta") != null;
    String element = isLastAuthor ? "lastAuthor" : xml.getLocalName();
    String ownName = xml.getAttributeValue(null, "name");
    StringBuilder text =
        new StringBuilder(requireNonNullElse(xml.getAttributeValue(null, "title"), ""));
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      depth +=
          event == XMLStreamConstants.START_ELEMENT
              ? 1
              : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
      if (xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
    if (ownName != null) {
      add(ownName, text.toString());
    } else {
      addStandard(element, text.toString());
    }
  }

  private void readRtf(Path file) throws IOException {
    String header;
    try (InputStream in = Files.newInputStream(file)) {
      header = new String(in.readNBytes(RTF_HEADER_BYTES), ISO_8859_1);
    }
    Matcher page = Pattern.compile("\\\\ansicpg(\\d{1,5})").matcher(header);
    String encoding =
        page.find()
            ? CodePageUtil.codepageToEncoding(Math.max(1, Integer.parseInt(page.group(1))), true)
            : "";
    Charset charset =
        Charset.forName(
            !encoding.isEmpty() && Charset.isSupported(encoding) ? encoding : "windows-1252");
    String ownName = "";
    for (MatchResult property : RTF_PROPERTY.matcher(header).results().toList()) {
      String value = rtfText(property.group(2), charset);
      switch (property.group(1)) {
        case "propname" -> ownName = value;
        case "staticval" -> add(ownName, value);
        default -> addStandard(property.group(1), value);
      }
    }
  }

  private static String rtfText(String rtf, Charset charset) {
    StringBuilder text = new StringBuilder();
    for (MatchResult token : RTF_TOKEN.matcher(rtf).results().toList()) {
      if (token.group(1) != null) {
        text.append((char) Integer.parseInt(token.group(1)));
      } else if (token.group(2) != null) {
        String bytes =
            Pattern.compile("\\\\'(..)")
                .matcher(token.group(2))
                .replaceAll(
                    hex ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(hex.group(1), 16))));
        text.append(new String(bytes.getBytes(ISO_8859_1), charset));
      } else if (token.group(3) != null) {
        text.append(token.group(3));
      }
    }
    return text.toString();
  }
}
