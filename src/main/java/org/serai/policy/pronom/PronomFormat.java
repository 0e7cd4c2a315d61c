package org.serai.policy.pronom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.serai.finding.InvalidInput;
import org.serai.support.xml.SafeXml;
import org.w3c.dom.Element;

/** A format as a PRONOM signature file describes it. */
public record PronomFormat(
    String puid,
    String name,
    String version,
    String mimeType,
    List<String> extensions,
    boolean hasSignature) {

  /** Reads the list of formats alone, which is much quicker than loading DROID. */
  static List<PronomFormat> readAll(Path signatureFile) throws IOException {
    List<PronomFormat> formats = new ArrayList<>();
    String xml = Files.readString(signatureFile);
    Matcher list =
        Pattern.compile("(?s)<FileFormatCollection>.*</FileFormatCollection>").matcher(xml);
    if (!list.find(Math.max(0, xml.indexOf("<FileFormatCollection>")))) {
      throw new InvalidInput("it lists no formats");
    }
    for (Element format : SafeXml.all(SafeXml.parse(list.group()), "FileFormat")) {
      formats.add(
          new PronomFormat(
              format.getAttribute("PUID"),
              format.getAttribute("Name").strip(),
              format.getAttribute("Version").strip(),
              format.getAttribute("MIMEType"),
              SafeXml.all(format, "Extension").stream()
                  .map(each -> each.getTextContent().strip().toLowerCase(Locale.ROOT))
                  .toList(),
              !SafeXml.all(format, "InternalSignatureID").isEmpty()));
    }
    return formats;
  }
}
