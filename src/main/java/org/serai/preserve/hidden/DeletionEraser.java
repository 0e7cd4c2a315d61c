package org.serai.preserve.hidden;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.serai.preserve.hidden.XmlFilter.name;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.serai.support.disk.ZipRewriter;
import org.serai.tool.helper.HostedParser;

/**
 * Writes a DOCX or RTF again for LibreOffice, to the file that the argument names. It overlooks
 * some deletions, such as those within an insertion or a content control, and would print them.
 */
public final class DeletionEraser implements HostedParser {
  private static final Set<String> TEXT = Set.of("delText", "t");
  private static final Set<String> DRAWN =
      Set.of("drawing", "pict", "object", "AlternateContent", "sym");

  @Override
  public String parse(Path file, String output) throws IOException {
    if (FileKind.of(file) == FileKind.RTF) {
      // With no insertion left, every deletion is a plain one. A reader skips an unknown word.
      Files.writeString(
          Path.of(output),
          Files.readString(file, ISO_8859_1)
              .replaceAll("(?<!\\\\)\\\\revised(?![a-z])", "\\\\accepted")
              .replaceAll("(?<!\\\\)\\\\mvf(?![a-z])", "\\\\deleted"),
          ISO_8859_1);
      return "";
    }
    ZipRewriter.rewrite(
        file,
        Path.of(output),
        part -> part.matches("word/[^/]+\\.xml"),
        (in, out) -> XmlFilter.rewrite(in, out, DeletionEraser::edit));
    return "";
  }

  private static void edit(StartElement start, XmlFilter xml) throws XMLStreamException {
    switch (name(start)) {
      case "del", "moveFrom", "delText" -> writeErased(xml.take(start), xml);
      // LibreOffice accepts no change in a protected document.
      case "documentProtection", "writeProtection" -> xml.skip();
      default -> xml.write(start);
    }
  }

  /** A space stays within the marks, so that LibreOffice still joins paragraphs and drops rows. */
  private static void writeErased(List<XMLEvent> deletion, XmlFilter xml)
      throws XMLStreamException {
    int dropping = 0;
    for (XMLEvent event : deletion) {
      String name = event.isStartElement() ? name(event.asStartElement()) : "";
      if (dropping > 0) {
        dropping += event.isStartElement() ? 1 : event.isEndElement() ? -1 : 0;
      } else if (TEXT.contains(name)) {
        xml.write(event.asStartElement(), "\u00A0");
        dropping = 1;
      } else if (DRAWN.contains(name)) {
        dropping = 1;
      } else {
        xml.write(event);
      }
    }
  }
}
