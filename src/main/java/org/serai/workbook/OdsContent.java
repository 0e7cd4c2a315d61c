package org.serai.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.apache.poi.poifs.filesystem.FileMagic;

/** Walks the content of an OpenDocument spreadsheet, keeping count of sheets, rows and columns. */
public final class OdsContent {
  static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
  static final String TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
  static final String TEXT = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
  static final String ENTRY = "content.xml";
  private static final String STYLE = "urn:oasis:names:tc:opendocument:xmlns:style:1.0";
  private static final Set<String> CELLS = Set.of("table-cell", "covered-table-cell");
  private static final double NANOS_A_DAY = 86_400e9;

  /** Takes the XML as it passes: a whole cell at a time, and all else event by event. */
  interface Listener {
    void other(XMLEvent event) throws XMLStreamException;

    void cell(List<XMLEvent> events, Optional<StoredCell> cell)
        throws XMLStreamException, IOException;
  }

  private final WorkbookParts parts;
  private final Set<String> hiddenStyles = new HashSet<>();
  private final List<StoredCell> ofRow = new ArrayList<>();
  private LocalDateTime firstDay = LocalDate.of(1899, 12, 30).atStartOfDay();
  private String style = "";
  private int sheet = -1;
  private int row;
  private int column;
  private int rowRepeats;

  OdsContent(WorkbookParts parts) {
    this.parts = parts;
  }

  /** Returns false, having read nothing, if it is some other kind of file. */
  public static boolean read(Path file, WorkbookParts parts) throws IOException {
    if (FileMagic.valueOf(file.toFile()) != FileMagic.OOXML) {
      return false;
    }
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry(ENTRY) == null
          || zip.getEntry("mimetype") == null
          || !new String(zip.getInputStream(zip.getEntry("mimetype")).readAllBytes(), UTF_8)
              .contains("opendocument.spreadsheet")) {
        return false;
      }
      if (zip.stream()
          .anyMatch(entry -> entry.getName().startsWith("Pictures/") && !entry.isDirectory())) {
        parts.picture();
      }
      new OdsContent(parts)
          .walk(
              zip.getInputStream(zip.getEntry(ENTRY)),
              new Listener() {
                @Override
                public void other(XMLEvent event) {}

                @Override
                public void cell(List<XMLEvent> events, Optional<StoredCell> cell) {}
              });
      return true;
    }
  }

  void walk(InputStream content, Listener listener) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      for (XMLEventReader xml = factory.createXMLEventReader(content); xml.hasNext(); ) {
        XMLEvent event = xml.nextEvent();
        if (event.isStartElement()
            && CELLS.contains(event.asStartElement().getName().getLocalPart())) {
          List<XMLEvent> events = whole(event, xml);
          listener.cell(events, cell(events));
        } else {
          follow(event);
          listener.other(event);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException("its content is not readable XML: " + e.getMessage(), e);
    }
  }

  private static List<XMLEvent> whole(XMLEvent start, XMLEventReader xml)
      throws XMLStreamException {
    List<XMLEvent> events = new ArrayList<>(List.of(start));
    for (int depth = 1; depth > 0; ) {
      XMLEvent event = xml.nextEvent();
      depth += event.isStartElement() ? 1 : event.isEndElement() ? -1 : 0;
      events.add(event);
    }
    return events;
  }

  private void follow(XMLEvent event) throws IOException {
    if (event.isEndElement()
        && event.asEndElement().getName().equals(new QName(TABLE, "table-row"))) {
      for (int i = 0; i < rowRepeats && !ofRow.isEmpty(); i++) {
        for (StoredCell cell : ofRow) {
          parts.cell(
              new StoredCell(
                  sheet, row + i, cell.column(), cell.formula(), cell.kind(), cell.value()));
        }
      }
      row += rowRepeats;
    }
    if (!event.isStartElement()) {
      return;
    }
    StartElement element = event.asStartElement();
    switch (element.getName().getLocalPart()) {
      case "style" -> style = attribute(element, STYLE, "name");
      case "table-properties" -> {
        if (attribute(element, TABLE, "display").equals("false")) {
          hiddenStyles.add(style);
        }
      }
      case "null-date" -> {
        if (!attribute(element, TABLE, "date-value").isEmpty()) {
          firstDay = moment(attribute(element, TABLE, "date-value"));
        }
      }
      case "table" -> {
        sheet++;
        row = 0;
        parts.sheet(
            attribute(element, TABLE, "name"),
            hiddenStyles.contains(attribute(element, TABLE, "style-name")));
      }
      case "table-row" -> {
        ofRow.clear();
        column = 0;
        rowRepeats = repeats(element, "number-rows-repeated");
      }
      default -> {}
    }
  }

  private Optional<StoredCell> cell(List<XMLEvent> events) {
    StartElement start = events.get(0).asStartElement();
    String shown = texts(events);
    String type = attribute(start, OFFICE, "value-type");
    String value =
        switch (type) {
          case "float", "percentage", "currency" -> attribute(start, OFFICE, "value");
          case "boolean" -> attribute(start, OFFICE, "boolean-value").equals("true") ? "1" : "0";
          case "date" ->
              Double.toString(
                  days(Duration.between(firstDay, moment(attribute(start, OFFICE, "date-value")))));
          case "time" ->
              Double.toString(days(Duration.parse(attribute(start, OFFICE, "time-value"))));
          default ->
              attribute(start, OFFICE, "string-value").isEmpty()
                  ? shown
                  : attribute(start, OFFICE, "string-value");
        };
    StoredCell.Kind kind =
        type.isEmpty() || type.equals("string")
            ? StoredCell.Kind.TEXT
            : type.equals("date") || type.equals("time")
                ? StoredCell.Kind.DATE
                : StoredCell.Kind.NUMBER;
    boolean formula = !attribute(start, TABLE, "formula").isEmpty();
    int first = column;
    column += repeats(start, "number-columns-repeated");
    if (!formula && value.isEmpty()) {
      return Optional.empty();
    }
    IntStream.range(first, column)
        .forEach(each -> ofRow.add(new StoredCell(sheet, row, each, formula, kind, value)));
    return Optional.of(new StoredCell(sheet, row, first, formula, kind, value));
  }

  /** Returns the cell's own text, and passes on its comment. Shapes can hang on a cell too. */
  private String texts(List<XMLEvent> events) {
    StringBuilder own = new StringBuilder();
    StringBuilder comment = new StringBuilder();
    List<String> open = new ArrayList<>();
    for (XMLEvent event : events.subList(1, events.size() - 1)) {
      if (event.isStartElement()) {
        open.add(event.asStartElement().getName().getLocalPart());
      } else if (event.isEndElement()) {
        open.remove(open.size() - 1);
      } else if (event.isCharacters() && open.contains("p")) {
        if (open.get(0).equals("p")) {
          own.append(event.asCharacters().getData());
        } else if (open.get(0).equals("annotation")) {
          comment.append(event.asCharacters().getData());
        }
      }
    }
    if (!comment.isEmpty()) {
      parts.comment(comment.toString());
    }
    return own.toString();
  }

  private static double days(Duration length) {
    return length.getSeconds() / 86_400.0 + length.getNano() / NANOS_A_DAY;
  }

  /** Years beyond 9999 come without the sign that ISO demands. */
  private static LocalDateTime moment(String text) {
    return LocalDateTime.parse(
        (text.matches("\\d{5}.*") ? "+" : "") + text + (text.contains("T") ? "" : "T00:00"));
  }

  private static int repeats(StartElement element, String name) {
    String count = attribute(element, TABLE, name);
    return count.isEmpty() ? 1 : Integer.parseInt(count);
  }

  static String attribute(StartElement element, String namespace, String name) {
    Attribute attribute = element.getAttributeByName(new QName(namespace, name));
    return attribute == null ? "" : attribute.getValue();
  }
}
