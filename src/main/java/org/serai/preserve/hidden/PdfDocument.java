package org.serai.preserve.hidden;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.serai.preserve.pdf.PdfAttachments;
import org.serai.preserve.pdf.PdfObjects;

/** Reads a PDF for comments, pictures with a position, and attached files. */
final class PdfDocument {
  /** Annotations that are nothing but a comment. */
  static final Set<String> NOTES = Set.of("Text", "FreeText", "Sound", "Caret");

  /** Annotations that are drawn on the page, and can have a comment behind them. */
  static final Set<String> MARKS =
      Set.of(
          "Highlight",
          "Underline",
          "StrikeOut",
          "Squiggly",
          "Ink",
          "Stamp",
          "Line",
          "Square",
          "Circle",
          "Polygon",
          "PolyLine",
          "Popup");

  private static final List<String> PICTURE_FILTERS = List.of("DCTDecode", "JPXDecode");

  private PdfDocument() {}

  static PDDocument load(Path file) throws IOException {
    return Loader.loadPDF(file.toFile(), IOUtils.createTempFileOnlyStreamCache());
  }

  static void read(Path file, DocumentContents contents) throws IOException {
    try (PDDocument document = load(file)) {
      for (COSDictionary each : dictionaries(document)) {
        contents.addIf(isComment(each), Hidden.COMMENTS);
        // Text that is marked for redaction is still there.
        contents.addIf(annotationType(each).equals("Redact"), Hidden.TEXT);
        if (each instanceof COSStream stream && mayHavePosition(stream)) {
          contents.addIf(hasPosition(stream), Hidden.POSITION);
        }
        for (COSDictionary attached :
            PdfObjects.children(each, "EF").stream().distinct().toList()) {
          if (attached instanceof COSStream stream) {
            contents.addIf(
                PdfObjects.attachmentName(each).equals(PdfAttachments.HIDDEN_TEXT), Hidden.TEXT);
            contents.embed(PdfObjects.attachmentName(each), stream.createInputStream());
          }
        }
      }
    }
  }

  /** With those that nothing refers to any more, such as a comment that was deleted. */
  private static Set<COSDictionary> dictionaries(PDDocument document) {
    Set<COSDictionary> all = Collections.newSetFromMap(new IdentityHashMap<>());
    all.addAll(new PdfObjects(document).dictionaries());
    for (COSObjectKey key : List.copyOf(document.getDocument().getXrefTable().keySet())) {
      if (document.getDocument().getObjectFromPool(key).getObject() instanceof COSDictionary each) {
        all.add(each);
      }
    }
    return all;
  }

  /** Empty for what is no annotation. */
  static String annotationType(COSDictionary each) {
    return each.containsKey(COSName.RECT) ? PdfObjects.text(each, "Subtype") : "";
  }

  static boolean isComment(COSDictionary each) {
    String type = annotationType(each);
    // A typewriter fills in a form, and AutoCAD repeats the lettering of a drawing so that it can
    // be searched.
    if (PdfObjects.text(each, "IT").equalsIgnoreCase("FreeTextTypeWriter")
        || (type.equals("Square") && PdfObjects.text(each, "T").equals("AutoCAD SHX Text"))) {
      return false;
    }
    return type.equals("Sound")
        || ((NOTES.contains(type) || MARKS.contains(type))
            && (!PdfObjects.text(each, "Contents").isBlank()
                || !PdfObjects.text(each, "RC").isBlank()));
  }

  static boolean mayHavePosition(COSStream stream) {
    return PdfObjects.text(stream, "Type").equals("Metadata") || pictureFilter(stream).isPresent();
  }

  static Optional<COSName> pictureFilter(COSStream stream) {
    return new PDStream(stream)
        .getFilters().stream().filter(name -> PICTURE_FILTERS.contains(name.getName())).findFirst();
  }

  static boolean hasPosition(COSStream stream) throws IOException {
    try (InputStream in = open(stream)) {
      return Positions.in(in.readNBytes(Positions.METADATA_BYTES));
    }
  }

  /** A picture stays the file that it was. */
  static InputStream open(COSStream stream) throws IOException {
    return new PDStream(stream).createInputStream(PICTURE_FILTERS);
  }
}
