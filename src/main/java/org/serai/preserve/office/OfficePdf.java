package org.serai.preserve.office;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.jspecify.annotations.Nullable;
import org.serai.preserve.pdf.PdfObjects;
import org.serai.preserve.pdf.PdfRepair;
import org.serai.support.text.Json;
import org.serai.support.text.RelativeLinks;
import org.serai.tool.helper.HostedParser;

/** Finishes the PDF that LibreOffice made of a document. */
public final class OfficePdf implements HostedParser {

  private static final float ICON = 22;

  /**
   * With the document's own dates, in ISO form or empty.
   *
   * @param source the document, if the PDF is to keep what no page shows; else empty
   */
  record Order(String output, String created, String modified, String source, String hiddenText) {}

  /**
   * The reports have the form of a measurement.
   *
   * @param extras is null if the PDF got nothing from its source
   */
  record Finished(String report, boolean hasComments, @Nullable String extras) {}

  @Override
  public String parse(Path file, String argument) throws IOException {
    Order order = Json.read(argument, Order.class);
    try (PDDocument document =
        Loader.loadPDF(file.toFile(), IOUtils.createTempFileOnlyStreamCache())) {
      boolean lacksSymbols = MissingGlyphs.in(document);
      boolean hasComments = false;
      for (PDPage page : document.getPages()) {
        tidyAnnotations(page);
        hasComments |=
            PdfObjects.children(page.getCOSObject(), "Annots").stream()
                .anyMatch(each -> !PdfObjects.text(each, "Subtype").equals("Link"));
      }
      // The copy stands for the document, so it does not bear the day on which it was made.
      document.getDocumentInformation().setCreationDate(date(order.created()));
      document.getDocumentInformation().setModificationDate(date(order.modified()));
      document.getDocumentCatalog().setMetadata(null);
      String report =
          (lacksSymbols ? "lacks+=some symbols that no installed font has\ttext\n" : "")
              + PageFaults.in(document);
      Optional<SourceExtras> extras =
          Optional.of(order.source())
              .filter(source -> !source.isEmpty())
              .map(
                  source ->
                      SourceExtras.add(
                          Path.of(source),
                          order.hiddenText(),
                          document,
                          file.resolveSibling("part")))
              .filter(SourceExtras::areAny);
      PdfRepair.save(document, false, Path.of(order.output()));
      return Json.write(
          new Finished(report, hasComments, extras.map(SourceExtras::report).orElse(null)));
    }
  }

  private static void tidyAnnotations(PDPage page) {
    List<COSDictionary> annotations =
        new ArrayList<>(PdfObjects.children(page.getCOSObject(), "Annots"));
    // LibreOffice gives its pop-up windows no place, which readers complain of.
    annotations.removeIf(each -> PdfObjects.text(each, "Subtype").equals("Popup"));
    for (COSDictionary annotation : annotations) {
      annotation.removeItem(COSName.POPUP);
      if (PdfObjects.text(annotation, "Subtype").equals("Text")
          && annotation.getDictionaryObject(COSName.RECT) instanceof COSArray place) {
        // In the margin, a comment's icon hides no words.
        annotation.setItem(
            COSName.RECT,
            new PDRectangle(
                page.getCropBox().getUpperRightX() - ICON,
                new PDRectangle(place).getLowerLeftY(),
                ICON,
                ICON));
      }
      PdfObjects.child(annotation, "A")
          .ifPresent(
              action ->
                  Stream.of("URI", "F")
                      .filter(action::containsKey)
                      .forEach(
                          key ->
                              action.setString(
                                  key, RelativeLinks.restore(PdfObjects.text(action, key)))));
    }
    page.getCOSObject()
        .setItem(COSName.ANNOTS, annotations.isEmpty() ? null : new COSArray(annotations));
  }

  private static @Nullable Calendar date(String iso) {
    return iso.isEmpty()
        ? null
        : GregorianCalendar.from(LocalDateTime.parse(iso).atZone(ZoneOffset.UTC));
  }
}
