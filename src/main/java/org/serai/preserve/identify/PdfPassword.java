package org.serai.preserve.identify;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.serai.tool.helper.HostedParser;

/** Tries to open a PDF with no password. */
public final class PdfPassword implements HostedParser {
  static final String NEEDED = "needed";

  @Override
  public String parse(Path file, String argument) throws IOException {
    try (PDDocument unused = Loader.loadPDF(file.toFile())) {
      return "";
    } catch (InvalidPasswordException locked) {
      return NEEDED;
    }
  }
}
