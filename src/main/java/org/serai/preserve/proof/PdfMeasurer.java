package org.serai.preserve.proof;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.serai.tool.helper.HostedParser;

/** Counts the pages of a PDF with PDFBox. */
public final class PdfMeasurer implements HostedParser {
  @Override
  public String version() {
    return String.valueOf(PDDocument.class.getPackage().getImplementationVersion());
  }

  @Override
  public String parse(Path file, String argument) throws IOException {
    try (PDDocument document = Loader.loadPDF(file.toFile())) {
      return "pages=" + document.getNumberOfPages();
    }
  }
}
