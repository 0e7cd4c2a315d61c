package org.serai.preserve.hidden;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads the XML of one office document for what it hides: Office Open XML, OpenDocument, and the
 * XML of Office 2003 and OpenOffice 1.
 */
final class OfficeXml {
  private static final Set<String> ONLY_CELLS =
      Set.of("worksheet", "sst", "styleSheet", "calcChain", "pivotCacheRecords");
  private static final Set<String> SLIDE_FURNITURE =
      Set.of(
          "sldNum", "hdr", "ftr", "dt", "sldImg", "page-number", "header", "footer", "date-time");
  private static final Set<String> OFF = Set.of("0", "false", "off");

  /** An open element, and what text within it would be. */
  private static final class Open {
    private final String name;
    private @Nullable Hidden text;

    Open(String name, @Nullable Hidden text) {
      this.name = name;
      this.text = text;
    }
  }

  private final DocumentContents contents;
  private final Map<String, Hidden> hidingStyles = new HashMap<>();
  private final List<Open> open = new ArrayList<>();
  private String style = "";

  OfficeXml(DocumentContents contents) {
    this.contents = contents;
  }

  void read(InputStream part) throws IOException {
    open.clear();
    try {
      for (XMLStreamReader xml = XmlFilter.inputs().createXMLStreamReader(part); xml.hasNext(); ) {
        xml.next();
        if (xml.isStartElement()) {
          if (open.isEmpty() && ONLY_CELLS.contains(xml.getLocalName())) {
            return;
          }
          open.add(new Open(xml.getLocalName(), open.isEmpty() ? null : above(0).text));
          start(xml);
        } else if (xml.isEndElement()) {
          open.remove(open.size() - 1);
        } else if (xml.isCharacters() && !open.isEmpty() && !xml.getText().isBlank()) {
          text(xml.getText());
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException("its XML is damaged or encrypted", e);
    }
  }

  private void text(String text) {
    Open element = above(0);
    // The code of a field, such as an entry for the index, is hidden by nature.
    if (element.text != null && !element.name.equals("instrText")) {
      contents.add(element.text);
    }
    contents.addIf(
        element.name.equals("Visible") && text.matches("Sheet(Very)?Hidden"), Hidden.SHEETS);
  }

  private void start(XMLStreamReader xml) {
    String namespace = requireNonNullElse(xml.getNamespaceURI(), "");
    if (namespace.contains("wordprocessingml")
        || namespace.endsWith("wordml")
        || namespace.contains("/aml/")) {
      inWord(xml);
    } else if (namespace.contains("spreadsheet")) {
      inExcel(xml);
    } else if (namespace.contains("presentationml") || namespace.contains("powerpoint")) {
      inPowerPoint(xml);
    } else if (namespace.contains("opendocument") || namespace.contains("openoffice.org")) {
      inOpenDocument(xml);
    }
  }

  private void inWord(XMLStreamReader xml) {
    String value = attribute(xml, "val");
    switch (xml.getLocalName()) {
      case "del", "delText", "moveFrom" -> above(0).text = Hidden.DELETIONS;
      case "comment" -> above(0).text = Hidden.COMMENTS;
      case "annotation" ->
          contents.addIf(attribute(xml, "type").equals("Word.Comment"), Hidden.COMMENTS);
      case "style" -> style = attribute(xml, "styleId");
      case "rStyle", "pStyle" -> {
        if (hidingStyles.containsKey(value) && above(2).name.matches("[rp]")) {
          above(2).text = Hidden.TEXT;
        }
      }
      case "vanish" -> {
        Open owner = above(2);
        if (owner.name.equals("style") && !OFF.contains(value)) {
          hidingStyles.put(style, Hidden.TEXT);
        } else if (owner.name.equals("r") && (owner.text == null || owner.text == Hidden.TEXT)) {
          owner.text = OFF.contains(value) ? null : Hidden.TEXT;
        }
      }
      default -> {}
    }
  }

  private void inExcel(XMLStreamReader xml) {
    switch (xml.getLocalName()) {
      case "sheet" ->
          contents.addIf(
              isHiddenSheet(attribute(xml, "state"), attribute(xml, "id")), Hidden.SHEETS);
      case "comment", "threadedComment", "Comment" -> contents.add(Hidden.COMMENTS);
      case "revisions" -> contents.add(Hidden.DELETIONS);
      default -> {}
    }
  }

  /** Files that began as XLS list their modules of macros as hidden sheets with no part. */
  static boolean isHiddenSheet(String state, String part) {
    return state.matches("hidden|veryHidden") && !part.isEmpty();
  }

  private void inPowerPoint(XMLStreamReader xml) {
    switch (xml.getLocalName()) {
      case "sld" -> contents.addIf(OFF.contains(attribute(xml, "show")), Hidden.SLIDES);
      case "cm" -> contents.add(Hidden.COMMENTS);
      case "sp" -> above(0).text = open.get(0).name.equals("notes") ? Hidden.NOTES : null;
      case "ph" -> {
        if (SLIDE_FURNITURE.contains(attribute(xml, "type"))) {
          above(3).text = null;
        }
      }
      default -> {}
    }
  }

  private void inOpenDocument(XMLStreamReader xml) {
    String name = xml.getLocalName();
    String display = attribute(xml, "display");
    Hidden byStyle = hidingStyles.get(attribute(xml, "style-name"));
    switch (name) {
      case "annotation" -> above(0).text = Hidden.COMMENTS;
      case "deletion", "cell-content-change" -> contents.add(Hidden.DELETIONS);
      case "style" -> style = attribute(xml, "name");
      case "table-properties", "text-properties", "drawing-page-properties", "properties" -> {
        if (display.equals("false")) {
          hidingStyles.put(style, Hidden.SHEETS);
        } else if (display.equals("none")) {
          hidingStyles.put(style, Hidden.TEXT);
        } else if (attribute(xml, "visibility").equals("hidden")) {
          hidingStyles.put(style, Hidden.SLIDES);
        }
      }
      case "table" -> contents.addIf(byStyle == Hidden.SHEETS, Hidden.SHEETS);
      case "page" -> contents.addIf(byStyle == Hidden.SLIDES, Hidden.SLIDES);
      case "notes" -> above(0).text = above(1).name.equals("page") ? Hidden.NOTES : null;
      case "hidden-text", "hidden-paragraph" ->
          contents.addIf(attribute(xml, "is-hidden").equals("true"), Hidden.TEXT);
      case "p", "h", "span", "section" -> {
        if (byStyle == Hidden.TEXT || display.equals("none")) {
          above(0).text = Hidden.TEXT;
        }
      }
      default -> {
        if (above(0).text == Hidden.NOTES
            && (SLIDE_FURNITURE.contains(name)
                || SLIDE_FURNITURE.contains(attribute(xml, "class")))) {
          above(0).text = null;
        }
      }
    }
  }

  /** 0 is the element in hand. */
  private Open above(int levels) {
    return open.get(Math.max(0, open.size() - 1 - levels));
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return requireNonNullElse(xml.getAttributeValue(null, name), "");
  }
}
