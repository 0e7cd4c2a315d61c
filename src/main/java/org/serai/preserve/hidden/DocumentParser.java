package org.serai.preserve.hidden;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.serai.support.text.Json;
import org.serai.tool.helper.HostedParser;

/**
 * Reads a document for what it hides, in the helper process. It fails on one that it cannot read.
 */
public final class DocumentParser implements HostedParser {
  @Override
  public String parse(Path file, String argument) throws IOException {
    DocumentContents contents =
        new DocumentContents(Json.read(argument, DocumentContents.Order.class));
    switch (FileKind.of(file)) {
      case PDF -> PdfDocument.read(file, contents);
      case RTF -> new RtfDocument(contents).read(file);
      case OLE -> OleDocument.read(file, contents);
      case OFFICE_ZIP -> OfficePackage.read(file, contents);
      default -> {
        try (InputStream in = Files.newInputStream(file)) {
          new OfficeXml(contents).read(in);
        }
      }
    }
    return Json.write(contents.answer());
  }
}
