package org.serai.preserve.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDVariableText;

/** Gives each comment and form field the one fixed appearance that PDF/A demands. */
final class PdfAnnotations {
  private static final Pattern ALLOWED =
      Pattern.compile(
          "Text|Link|FreeText|Line|Square|Circle|Polygon|PolyLine|Highlight|Underline|Squiggly|StrikeOut|Stamp|Caret|Ink|Popup|FileAttachment|Widget|PrinterMark|TrapNet|Watermark|Redact");
  private static final int PRINT = 4;
  private static final int HIDDEN_OR_NO_VIEW = 2 | 32;
  private static final int FORBIDDEN_FLAGS = 1 | HIDDEN_OR_NO_VIEW | 256;
  private static final String OFF = "Off";

  private final PDDocument document;
  private int drawn;

  private PdfAnnotations(PDDocument document) {
    this.document = document;
  }

  /** Returns how many were drawn whose look the source left to each viewer. */
  static int repair(PDDocument document) throws IOException {
    PdfAnnotations annotations = new PdfAnnotations(document);
    PDAcroForm form = document.getDocumentCatalog().getAcroForm(null);
    if (form != null) {
      annotations.repair(form);
    }
    for (PDPage page : document.getPages()) {
      if (page.getCOSObject().getDictionaryObject(COSName.ANNOTS) instanceof COSArray list) {
        for (int i = list.size() - 1; i >= 0; i--) {
          if (list.getObject(i) instanceof COSDictionary annotation
              && ALLOWED.matcher(PdfObjects.text(annotation, "Subtype")).matches()) {
            annotations.repair(annotation);
          } else {
            list.remove(i);
          }
        }
      }
    }
    return annotations.drawn;
  }

  private void repair(PDAcroForm form) {
    boolean leftToViewer = form.getNeedAppearances();
    PdfObjects.remove(form.getCOSObject(), "NeedAppearances", "XFA", "SigFlags", "CO");
    for (PDField field : form.getFieldTree()) {
      COSDictionary entries = field.getCOSObject();
      PdfObjects.remove(entries, "AA");
      // A signature holds for the bytes of the source alone.
      if (PdfObjects.child(entries, "V")
          .filter(value -> value.containsKey("ByteRange"))
          .isPresent()) {
        PdfObjects.remove(entries, "V");
      }
      if (field instanceof PDVariableText
          && (leftToViewer
              || field.getWidgets().stream()
                  .anyMatch(widget -> widget.getNormalAppearanceStream() == null))) {
        draw(form, field);
      }
    }
  }

  private void draw(PDAcroForm form, PDField field) {
    drawn++;
    PDVariableText text = (PDVariableText) field;
    if (tryToDraw(form, field) || field.getValueAsString().isEmpty()) {
      return;
    }
    // Its own font is missing or lacks a letter, so a plain one takes its place.
    COSDictionary font = new COSDictionary();
    font.setName("Type", "Font");
    font.setName("Subtype", "Type1");
    font.setName("BaseFont", "Helvetica");
    font.setName("Encoding", "WinAnsiEncoding");
    PdfObjects.childOrNew(PdfObjects.childOrNew(form.getCOSObject(), "DR"), "Font")
        .setItem("PlainSans", font);
    text.setDefaultAppearance("/PlainSans 0 Tf 0 g");
    tryToDraw(form, field);
  }

  /** If it cannot be drawn, the proof finds that its value does not show. */
  private static boolean tryToDraw(PDAcroForm form, PDField field) {
    try {
      form.refreshAppearances(List.of(field));
      return true;
    } catch (IOException | RuntimeException undrawable) {
      return false;
    }
  }

  private void repair(COSDictionary annotation) throws IOException {
    String kind = PdfObjects.text(annotation, "Subtype");
    int flags = annotation.getInt(COSName.F, 0);
    if (!kind.equals("Popup") || annotation.containsKey(COSName.F)) {
      annotation.setInt(COSName.F, (flags | PRINT) & ~FORBIDDEN_FLAGS);
    }
    PdfObjects.remove(annotation, "AA");
    if (kind.equals("Widget")) {
      PdfObjects.remove(annotation, "A");
    }
    boolean hidden = (flags & HIDDEN_OR_NO_VIEW) != 0;
    if (PdfObjects.child(annotation, "AP", "N").isEmpty() && kind.matches("Link|Popup")) {
      PdfObjects.remove(annotation, "AP");
      return;
    }
    if (!hidden && PdfObjects.child(annotation, "AP", "N").isEmpty()) {
      drawn++;
      construct(annotation);
    }
    // PDF/A hides nothing, so what was hidden gets an appearance that shows nothing.
    Optional<COSDictionary> normal =
        PdfObjects.child(annotation, "AP", "N").filter(unused -> !hidden);
    String state = PdfObjects.text(annotation, "AS");
    COSDictionary appearance;
    if (isButton(annotation)) {
      appearance =
          normal.filter(each -> !(each instanceof COSStream) && each.size() > 0).orElse(null);
      if (appearance == null) {
        state = state.isEmpty() ? OFF : state;
        annotation.setName("AS", state);
        appearance = new COSDictionary();
        appearance.setItem(
            state,
            normal.filter(COSStream.class::isInstance).isPresent()
                ? normal.get()
                : drawing(!hidden && !state.equals(OFF)));
      }
    } else {
      String shown = state;
      appearance =
          normal
              .flatMap(
                  each ->
                      each instanceof COSStream ? Optional.of(each) : PdfObjects.child(each, shown))
              .orElse(null);
    }
    COSDictionary only = new COSDictionary();
    only.setItem(COSName.N, appearance != null ? appearance : drawing(false));
    annotation.setItem(COSName.AP, only);
  }

  private void construct(COSDictionary annotation) {
    try {
      PDAnnotation.createAnnotation(annotation).constructAppearances(document);
    } catch (IOException | RuntimeException undrawable) {
      PdfObjects.remove(annotation, "AP");
    }
  }

  private static boolean isButton(COSDictionary widget) {
    return PdfObjects.inherited(widget, "FT").equals("Btn");
  }

  /** Nothing, or the cross of a ticked box. */
  private COSStream drawing(boolean ticked) throws IOException {
    COSStream form =
        PdfObjects.stream(
            document, (ticked ? "2 2 m 8 8 l 2 8 m 8 2 l S" : "").getBytes(UTF_8), null);
    form.setName("Type", "XObject");
    form.setName("Subtype", "Form");
    form.setItem(COSName.BBOX, new PDRectangle(10, 10));
    form.setItem(COSName.RESOURCES, new COSDictionary());
    return form;
  }
}
