package org.serai.preserve.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.serai.policy.Trait;
import org.serai.preserve.pdf.ActiveParts;
import org.serai.preserve.pdf.PdfObjects;
import org.serai.preserve.pdf.PdfXmp;
import org.serai.support.disk.Digests;
import org.serai.tool.helper.HostedParser;

/** Lists what a PDF holds beside the look and the text of its pages. */
public final class PdfInventory implements HostedParser {
  /** The entries of a catalogue that are listed as something else, or only say how it is coded. */
  private static final Pattern LISTED_OTHERWISE =
      Pattern.compile(
          "Type|Version|Extensions|Pages|Metadata|Names|Dests|AA|OpenAction|Perms|NeedsRendering|Requirements|AcroForm|OCProperties|Lang|Outlines|StructTreeRoot|MarkInfo|PageLabels|Collection|AF|PageMode|PageLayout|ViewerPreferences");

  private static final Pattern SHOWS_TEXT =
      Pattern.compile("[^(<][)>]\\s*(Tj|'|\")|\\]\\s*TJ|\\sDo\\b");
  private static final int HIDDEN = 2 | 32;

  private final Measurement found = new Measurement();

  @Override
  public String parse(Path file, String argument) throws IOException {
    try (PDDocument document = Loader.loadPDF(file.toFile())) {
      COSDictionary catalogue = document.getDocumentCatalog().getCOSObject();
      boolean formLeftToViewer =
          PdfObjects.child(catalogue, "AcroForm")
              .filter(form -> form.getBoolean("NeedAppearances", false))
              .isPresent();
      int number = 0;
      List<String> scans = new ArrayList<>();
      for (PDPage page : document.getPages()) {
        number++;
        scanSize(page).ifPresent(scans::add);
        for (COSDictionary annotation : PdfObjects.children(page.getCOSObject(), "Annots")) {
          annotation(annotation, page, number, formLeftToViewer);
        }
      }
      found
          .set(Trait.PAGES, number)
          .set(Trait.PIXEL_SIZE, scans.size() == number ? String.join(" ", scans) : "");
      catalogue(catalogue);
      properties(document.getDocumentInformation().getCOSObject());
      PdfObjects objects = new PdfObjects(document);
      for (COSDictionary each : objects.dictionaries()) {
        object(each);
      }
      ActiveParts active = new ActiveParts(objects);
      active.actions().forEach(this::action);
      for (ActiveParts.Part part : active.parts()) {
        try (InputStream in = part.open()) {
          found.add(Trait.EMBEDDED_FILES, part.name(), Digests.of(in, Digests.SHA256));
        }
      }
    }
    return found.print();
  }

  /** The size of a page that is one picture and no more. */
  private static Optional<String> scanSize(PDPage page) {
    COSDictionary resources =
        PdfObjects.child(page.getCOSObject(), "Resources").orElseGet(COSDictionary::new);
    List<COSDictionary> drawn = PdfObjects.children(resources, "XObject");
    return drawn.stream()
        .filter(
            each ->
                drawn.size() == 1
                    && each.containsKey(COSName.WIDTH)
                    && !resources.containsKey(COSName.FONT))
        .map(each -> each.getInt(COSName.WIDTH) + "x" + each.getInt(COSName.HEIGHT))
        .findFirst();
  }

  private void catalogue(COSDictionary catalogue) {
    found.add(Trait.LANGUAGE, PdfObjects.text(catalogue, "Lang"));
    PdfObjects.child(catalogue, "OCProperties")
        .ifPresent(
            layers ->
                PdfObjects.children(layers, "OCGs")
                    .forEach(
                        layer ->
                            found.add(Trait.LAYERS, "\"" + PdfObjects.text(layer, "Name") + "\"")));
    Map.of("PageLabels", "its own page numbers", "Collection", "the arrangement as a portfolio")
        .forEach(
            (key, words) -> {
              if (catalogue.containsKey(key)) {
                found.add(Trait.FEATURES, words);
              }
            });
    catalogue.keySet().stream()
        .filter(
            key ->
                catalogue.getDictionaryObject(key) != null
                    && !LISTED_OTHERWISE.matcher(key.getName()).matches())
        .forEach(key -> found.add(Trait.PARTS, key.getName()));
  }

  private void action(String words) {
    found.add(Trait.SCRIPTS, words.lines().findFirst().orElse(""), Digests.sha256(words));
  }

  private void properties(COSDictionary information) {
    for (COSName key : information.keySet()) {
      String value = PdfObjects.text(information, key.getName());
      Calendar date = key.getName().matches("(Creation|Mod)Date") ? information.getDate(key) : null;
      // The producer is the last program that wrote the file.
      if (!key.equals(COSName.PRODUCER)) {
        found.add(Trait.METADATA, key.getName(), date == null ? value : date.toInstant());
      }
    }
  }

  private void annotation(
      COSDictionary annotation, PDPage page, int number, boolean formLeftToViewer)
      throws IOException {
    String kind = PdfObjects.text(annotation, "Subtype");
    String address =
        PdfObjects.child(annotation, "A").map(action -> PdfObjects.text(action, "URI")).orElse("");
    boolean drawnByViewer =
        PdfObjects.child(annotation, "AP", "N").isEmpty()
            || (formLeftToViewer && kind.equals("Widget"));
    if (!address.isEmpty()) {
      found.add(Trait.LINKS, address, Links.identity(address));
    } else if (kind.equals("Link")) {
      found.add(Trait.LINKS, "on page " + number);
    }
    if (kind.equals("Widget")) {
      String name = PdfObjects.inherited(annotation, "T");
      String value = PdfObjects.inherited(annotation, "V");
      boolean shown =
          (annotation.getInt(COSName.F, 0) & HIDDEN) == 0
              && (drawnByViewer || showsText(annotation));
      if (!value.isBlank() && shown && !PdfObjects.inherited(annotation, "FT").equals("Btn")) {
        found.add(Trait.OBJECTS, "a visible value in some form fields", name + "=" + value);
      }
    } else if (kind.matches("Sound|Movie|Screen|3D|RichMedia")) {
      found.add(Trait.FEATURES, "the player of its sound, video or 3D model", kind + number);
    } else if (!kind.matches("|Link|Popup")) {
      String text = PdfObjects.text(annotation, "Contents");
      found.add(
          Trait.COMMENTS,
          kind + " on page " + number,
          kind + number + text + PdfObjects.text(annotation, "T"));
      found.add(PdfMeasurer.COMMENT_TEXT, text + " " + PdfObjects.text(annotation, "T"));
    }
    if (drawnByViewer
        && !kind.matches("Link|Popup")
        && annotation.getDictionaryObject(COSName.RECT) instanceof COSArray box) {
      found.add(
          LookComparison.LEFT_TO_VIEWER,
          Integer.toString(number),
          area(new PDRectangle(box), page, kind.matches("Text|FileAttachment")));
    }
  }

  private static boolean showsText(COSDictionary widget) throws IOException {
    return PdfObjects.child(widget, "AP", "N").orElse(null) instanceof COSStream drawing
        && SHOWS_TEXT.matcher(new String(PdfObjects.content(drawing), ISO_8859_1)).find();
  }

  /** In fractions of the page as it is shown. An icon has a size of the viewer's choosing. */
  private static String area(PDRectangle box, PDPage page, boolean icon) {
    PDRectangle sheet = page.getCropBox();
    float margin = icon ? 24 : 2;
    AffineTransform shown =
        AffineTransform.getQuadrantRotateInstance(page.getRotation() / 90, 0.5, 0.5);
    shown.scale(1 / sheet.getWidth(), -1 / sheet.getHeight());
    shown.translate(-sheet.getLowerLeftX(), -sheet.getUpperRightY());
    Rectangle2D area =
        shown
            .createTransformedShape(
                new Rectangle2D.Float(
                    box.getLowerLeftX() - margin,
                    box.getLowerLeftY() - margin,
                    box.getWidth() + 2 * margin,
                    box.getHeight() + 2 * margin))
            .getBounds2D();
    return area.getX() + " " + area.getY() + " " + area.getWidth() + " " + area.getHeight();
  }

  private void object(COSDictionary each) throws IOException {
    String kind = PdfObjects.text(each, "S");
    if (!kind.isEmpty() && PdfObjects.child(each, "P").isPresent()) {
      found.add(
          Trait.TAGS,
          kind,
          kind + PdfObjects.text(each, "Alt") + PdfObjects.text(each, "ActualText"));
    }
    if (PdfObjects.text(each, "Subtype").matches("Type1|MMType1|TrueType|Type0")
        && !PdfObjects.isEmbedded(each)) {
      found.set(LookComparison.LACKS_FONTS, "yes");
    }
    if (each.containsKey("Title") && each.containsKey("Parent")) {
      found.add(Trait.BOOKMARKS, "\"" + PdfObjects.text(each, "Title") + "\"");
    }
    if (PdfObjects.text(each, "Type").equals("StructTreeRoot")) {
      found.add(Trait.TAGS, "the root");
    }
    if (each.containsKey("T") && !PdfObjects.inherited(each, "FT").isEmpty()) {
      found.add(
          Trait.FORM_FIELDS,
          "\"" + PdfObjects.text(each, "T") + "\"",
          PdfObjects.text(each, "T") + "=" + PdfObjects.text(each, "V"));
      if (PdfObjects.child(each, "V").filter(value -> value.containsKey("ByteRange")).isPresent()) {
        found.add(Trait.SIGNATURES, PdfObjects.text(each, "T"));
      }
    }
    for (COSDictionary file : PdfObjects.children(each, "EF").stream().limit(1).toList()) {
      if (file instanceof COSStream content) {
        if (PdfObjects.attachmentName(each).equals(ActiveParts.SCRIPTS_FILE)) {
          ActiveParts.actionsIn(PdfObjects.content(content)).forEach(this::action);
        }
        try (InputStream in = content.createInputStream()) {
          found.add(
              Trait.ATTACHMENTS, PdfObjects.attachmentName(each), Digests.of(in, Digests.SHA256));
        }
      }
    }
    if (each instanceof COSStream && PdfObjects.text(each, "Subtype").equals("Image")) {
      found
          .add(Trait.PICTURES, DocumentInventory.ANY_PICTURE)
          .add(
              Trait.FEATURES,
              "some pictures at their own resolution",
              each.getInt(COSName.WIDTH) + "x" + each.getInt(COSName.HEIGHT));
    }
    if (each.getDictionaryObject(COSName.METADATA) instanceof COSStream packet) {
      PdfXmp.values(
          PdfObjects.content(packet),
          (path, value) -> {
            if (!path.endsWith(":Producer")) {
              found.add(Trait.METADATA, path, value);
            }
          });
    }
  }
}
