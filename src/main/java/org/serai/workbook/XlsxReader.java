package org.serai.workbook;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.model.CommentsTable;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.xml.sax.SAXException;

/** Reads the XML of an Excel workbook as a stream. Only its shared strings are held in memory. */
final class XlsxReader {
  private static final String RELATIONSHIPS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private final WorkbookParts parts;
  private final ReadOnlySharedStringsTable strings;
  private final Set<String> unread = new TreeSet<>();
  private int sheet = -1;
  private int row;
  private int column;

  private interface Elements {
    void at(XMLStreamReader start) throws IOException, XMLStreamException, OpenXML4JException;
  }

  private XlsxReader(WorkbookParts parts, ReadOnlySharedStringsTable strings) {
    this.parts = parts;
    this.strings = strings;
  }

  static void read(Path file, WorkbookParts parts) throws IOException {
    try (OPCPackage opened = OPCPackage.open(file.toFile(), PackageAccess.READ)) {
      PackagePart book = opened.getPart(PackagingURIHelper.createPartName("/xl/workbook.xml"));
      XlsxReader reader = new XlsxReader(parts, new ReadOnlySharedStringsTable(opened, false));
      eachElement(
          book,
          start -> {
            if (start.getLocalName().equals("sheet")) {
              reader.sheet(book, start);
            }
          });
      reader.unread.forEach(parts::unread);
      if (!opened.getPartsByName(Pattern.compile("/xl/media/.*")).isEmpty()) {
        parts.picture();
      }
    } catch (OpenXML4JException | SAXException | XMLStreamException e) {
      throw new IOException(e);
    }
  }

  private static void eachElement(PackagePart part, Elements elements)
      throws IOException, XMLStreamException, OpenXML4JException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream in = part.getInputStream()) {
      for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
        if (xml.next() == XMLStreamReader.START_ELEMENT) {
          elements.at(xml);
        }
      }
    }
  }

  private static String attribute(XMLStreamReader start, String name) {
    return requireNonNullElse(start.getAttributeValue(null, name), "");
  }

  private void sheet(PackagePart book, XMLStreamReader listed)
      throws IOException, XMLStreamException, OpenXML4JException {
    String id =
        requireNonNullElse(listed.getAttributeValue(RELATIONSHIPS, "id"), attribute(listed, "id"));
    // Files that began as XLS list their modules of macros as sheets with no part.
    if (id.isEmpty()) {
      return;
    }
    sheet++;
    row = -1;
    parts.sheet(attribute(listed, "name"), attribute(listed, "state").matches("hidden|veryHidden"));
    PackagePart part = book.getRelatedPart(book.getRelationship(id));
    eachElement(part, this::inSheet);
    for (PackageRelationship each :
        part.getRelationshipsByType(XSSFRelation.SHEET_COMMENTS.getRelation())) {
      CommentsTable comments = new CommentsTable(part.getRelatedPart(each));
      comments
          .getCellAddresses()
          .forEachRemaining(
              address -> parts.comment(comments.findCellComment(address).getString().getString()));
    }
  }

  /** A row or cell without an address follows the one before. */
  private void inSheet(XMLStreamReader start) throws IOException, XMLStreamException {
    String address = attribute(start, "r");
    if (start.getLocalName().equals("row")) {
      row = address.isEmpty() ? row + 1 : Integer.parseInt(address) - 1;
      column = -1;
    } else if (start.getLocalName().equals("c")) {
      column = address.isEmpty() ? column + 1 : new CellReference(address).getCol();
      cell(start);
    }
  }

  private void cell(XMLStreamReader xml) throws IOException, XMLStreamException {
    String type = attribute(xml, "t");
    boolean formula = false;
    boolean phonetic = false;
    StringBuilder text = new StringBuilder();
    while (xml.next() != XMLStreamReader.END_ELEMENT || !xml.getLocalName().equals("c")) {
      if (xml.isStartElement()) {
        String name = xml.getLocalName();
        formula |= name.equals("f");
        phonetic |= name.equals("rPh");
        if (name.equals("v") || (name.equals("t") && !phonetic)) {
          text.append(xml.getElementText());
        }
      }
    }
    String value = text.toString();
    if (type.equals("d") || (formula && value.isEmpty() && !type.equals("str"))) {
      unread.add(
          type.equals("d")
              ? "the dates that it stores as text"
              : "the formulas that have no stored value");
    } else if (formula || !value.isEmpty()) {
      boolean number = type.isEmpty() || type.equals("n") || type.equals("b");
      parts.cell(
          new StoredCell(
              sheet,
              row,
              column,
              formula,
              number ? StoredCell.Kind.NUMBER : StoredCell.Kind.TEXT,
              valueOf(type, value)));
    }
  }

  private String valueOf(String type, String stored) {
    return switch (type) {
      case "", "n" -> Double.toString(Double.parseDouble(stored));
      case "b" -> stored.strip().matches("1|true") ? "1" : "0";
      case "s" -> strings.getItemAt(Integer.parseInt(stored.strip())).getString();
      // POI undoes the escapes of the form _x000D_.
      default -> stored.contains("_x") ? new XSSFRichTextString(stored).getString() : stored;
    };
  }
}
