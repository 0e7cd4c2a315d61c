package org.serai.policy.pronom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.serai.finding.InvalidInput;
import org.serai.support.xml.SafeXml;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** A format as a PRONOM signature file describes it. */
public record PronomFormat(
    String puid,
    String name,
    String version,
    String mimeType,
    List<String> extensions,
    boolean hasSignature) {

  private static final String END_OF_LIST = "</FileFormatCollection>";

  /** Reads the list of formats alone, which is much quicker than loading DROID. */
  static List<PronomFormat> readAll(Path signatureFile) throws IOException {
    String xml = Files.readString(signatureFile);
    int from = xml.indexOf("<FileFormatCollection>");
    int to = xml.lastIndexOf(END_OF_LIST);
    if (from < 0 || to < from) {
      throw new InvalidInput("it lists no formats");
    }
    List<PronomFormat> formats = new ArrayList<>();
    for (Element format :
        children(SafeXml.parse(xml.substring(from, to) + END_OF_LIST), "FileFormat")) {
      formats.add(
          new PronomFormat(
              format.getAttribute("PUID"),
              format.getAttribute("Name").strip(),
              format.getAttribute("Version").strip(),
              format.getAttribute("MIMEType"),
              children(format, "Extension").stream()
                  .map(each -> each.getTextContent().strip().toLowerCase(Locale.ROOT))
                  .toList(),
              !children(format, "InternalSignatureID").isEmpty()));
    }
    return formats;
  }

  private static List<Element> children(Element parent, String name) {
    List<Element> found = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element element && name.equals(element.getLocalName())) {
        found.add(element);
      }
    }
    return found;
  }
}
