package org.serai.preserve.hidden;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.serai.preserve.pdf.PdfObjects;
import org.serai.preserve.pdf.PdfRepair;
import org.serai.tool.helper.HostedParser;

/**
 * Writes a PDF again without comments and positions, to the file that the argument names. A mark on
 * the page stays and loses only its words, because it may cover something.
 */
public final class PdfCleaner implements HostedParser {
  @Override
  public String parse(Path file, String output) throws IOException {
    int pages;
    try (PDDocument document = PdfDocument.load(file)) {
      document.setAllSecurityToBeRemoved(true);
      pages = document.getNumberOfPages();
      List<COSDictionary> all = new PdfObjects(document).dictionaries();
      for (PDPage page : document.getPages()) {
        List<COSDictionary> kept =
            PdfObjects.children(page.getCOSObject(), "Annots").stream()
                .filter(each -> !goes(each))
                .toList();
        page.getCOSObject().setItem(COSName.ANNOTS, kept.isEmpty() ? null : new COSArray(kept));
      }
      for (COSDictionary each : all) {
        if (goes(each)) {
          // The structure tree or a reply may still lead to it.
          each.clear();
        } else if (PdfDocument.MARKS.contains(PdfDocument.annotationType(each))) {
          Stream.of("Contents", "RC", "T", "Subj", "Popup", "IRT")
              .map(COSName::getPDFName)
              .forEach(each::removeItem);
        } else if (each instanceof COSStream stream
            && PdfDocument.mayHavePosition(stream)
            && PdfDocument.hasPosition(stream)) {
          erasePosition(stream);
        }
      }
      document.save(Path.of(output).toFile(), CompressParameters.NO_COMPRESSION);
    }
    try (PDDocument copy = PdfDocument.load(Path.of(output))) {
      if (copy.getNumberOfPages() != pages) {
        throw new IOException("the copy has " + copy.getNumberOfPages() + " pages of " + pages);
      }
    }
    return "PDFBox " + new PdfRepair().version() + " wrote it again, with all its pages";
  }

  private static boolean goes(COSDictionary annotation) {
    String type = PdfDocument.annotationType(annotation);
    return type.equals("FreeText")
        ? PdfDocument.isComment(annotation) && !blacksOut(annotation)
        : type.equals("Popup") || PdfDocument.NOTES.contains(type);
  }

  /** People redact with a text box that is filled in black. Its file is held instead. */
  private static boolean blacksOut(COSDictionary box) {
    COSArray colour = box.getCOSArray(COSName.C);
    float[] parts = colour == null ? new float[0] : colour.toFloatArray();
    return parts.length == 4
        ? parts[3] > 0.7
        : parts.length > 0 && IntStream.range(0, parts.length).allMatch(i -> parts[i] < 0.3);
  }

  private static void erasePosition(COSStream stream) throws IOException {
    byte[] bytes;
    try (InputStream in = PdfDocument.open(stream)) {
      bytes = in.readAllBytes();
    }
    Positions.erase(bytes);
    stream.setItem(COSName.FILTER, PdfDocument.pictureFilter(stream).orElse(null));
    COSArray parameters = stream.getCOSArray(COSName.DECODE_PARMS);
    if (parameters != null && parameters.size() > 0) {
      stream.setItem(COSName.DECODE_PARMS, parameters.get(parameters.size() - 1));
    }
    try (OutputStream out = stream.createRawOutputStream()) {
      out.write(bytes);
    }
  }
}
