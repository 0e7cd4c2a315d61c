package org.serai.preserve.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.apache.pdfbox.pdmodel.font.PDSimpleFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.font.PDVectorFont;
import org.serai.finding.InvalidInput;
import org.serai.tool.FontAdvice;

/**
 * Embeds the fonts that a PDF lacks. Each is written anew with the glyphs that are used, at the
 * widths that the PDF states, so that no line changes its length.
 */
final class PdfFonts {

  private static final int SYMBOLIC = 4;
  private static final int NONSYMBOLIC = 32;
  private static final int GRID = 1000;
  private static final double WIDEST = 1.25;
  private static final int SPARE_CID = 0xFFFE;
  private static final String CMAP =
      """
      /CIDInit /ProcSet findresource begin 12 dict begin begincmap
      /CIDSystemInfo 3 dict dup begin /Registry (Adobe) def /Ordering (Identity) def /Supplement 0 def end def
      /CMapName /Defined-H def /CMapType 1 def
      1 begincodespacerange <0000> <FFFF> endcodespacerange
      %sendcmap CMapName currentdict /CMap defineresource pop end end
      """;

  private final PDDocument document;
  private final UsedGlyphs.Use use;
  private final PDFont font;
  private final InstalledFonts standIns;

  private PdfFonts(PDDocument document, UsedGlyphs.Use use) {
    this.document = document;
    this.use = use;
    font = use.font();
    standIns = new InstalledFonts(font);
  }

  /** Returns the names of the fonts for which an installed one stands in. */
  static List<String> repair(PDDocument document, PdfObjects objects, boolean embeddedToo)
      throws IOException {
    for (COSDictionary each : objects.dictionaries()) {
      if (each.containsKey(COSName.FONT_NAME)) {
        // These list a subset's glyphs. They are optional, and often wrong.
        PdfObjects.remove(each, "CharSet", "CIDSet");
      }
      // A font's name must be UTF-8, and is often in a code page.
      Stream.of(COSName.BASE_FONT, COSName.FONT_NAME)
          .filter(key -> each.getCOSName(key) != null)
          .forEach(key -> each.setName(key, each.getNameAsString(key).replaceAll("[^ -~]", "_")));
      if (PdfObjects.text(each, "Subtype").equals("CIDFontType2")
          && !each.containsKey(COSName.CID_TO_GID_MAP)) {
        each.setName(COSName.CID_TO_GID_MAP, "Identity");
      }
    }
    List<String> replaced = new ArrayList<>();
    for (UsedGlyphs.Use use :
        UsedGlyphs.in(
            document,
            objects,
            font ->
                !PdfObjects.text(font, "Subtype").equals("Type3")
                    && (embeddedToo || !PdfObjects.isEmbedded(font)))) {
      if (!use.font().isEmbedded() && !use.visible().isEmpty()) {
        replaced.add(String.valueOf(use.font().getName()));
      }
      new PdfFonts(document, use).embed();
    }
    return replaced;
  }

  private void embed() throws IOException {
    String name = requireNonNullElse(font.getName(), "").replaceAll("[^\\w+,-]", "");
    name = name.isEmpty() ? "Unnamed" : name;
    if (font instanceof PDType0Font composite) {
      embedComposite(composite, name);
    } else if (font instanceof PDSimpleFont simple && !use.codes().isEmpty()) {
      embedSimple(simple, name);
    }
  }

  private void embedComposite(PDType0Font composite, String name) throws IOException {
    SortedMap<Integer, CffWriter.Glyph> glyphs = new TreeMap<>();
    for (int code : use.codes()) {
      glyphs.put(composite.codeToCID(code), glyph(code, ""));
    }
    // Fonts can share a descendant, and each needs its own glyphs.
    COSDictionary descendant = new COSDictionary(composite.getDescendantFont().getCOSObject());
    if (glyphs.containsKey(0)
        && PdfObjects.text(font.getCOSObject(), "Encoding").equals("Identity-H")
        && !glyphs.containsKey(SPARE_CID)) {
      moveUndefinedGlyph(glyphs, descendant);
    }
    descendant.setName("Subtype", "CIDFontType0");
    PdfObjects.remove(descendant, "CIDToGIDMap");
    attach(descendant, name, CffWriter.byCid(name, glyphs), "CIDFontType0C");
    font.getCOSObject().setItem(COSName.DESCENDANT_FONTS, new COSArray(List.of(descendant)));
  }

  /** PDF/A may not show glyph 0, the sign for a missing letter, so another takes its shape. */
  private void moveUndefinedGlyph(
      SortedMap<Integer, CffWriter.Glyph> glyphs, COSDictionary descendant) throws IOException {
    CffWriter.Glyph undefined = requireNonNull(glyphs.get(0));
    glyphs.put(SPARE_CID, undefined);
    COSArray widths = new COSArray();
    Optional.ofNullable(descendant.getCOSArray(COSName.W)).ifPresent(widths::addAll);
    widths.add(COSInteger.get(SPARE_CID));
    widths.add(new COSArray(List.of(new COSFloat(undefined.width()))));
    descendant.setItem(COSName.W, widths);
    COSDictionary system = new COSDictionary();
    system.setString("Registry", "Adobe");
    system.setString("Ordering", "Identity");
    system.setInt("Supplement", 0);
    descendant.setItem(COSName.CIDSYSTEMINFO, system);
    String rows =
        glyphs.keySet().stream()
            .filter(cid -> cid != SPARE_CID)
            .map(
                cid ->
                    "1 begincidchar <%04X> %d endcidchar\n"
                        .formatted(cid, cid == 0 ? SPARE_CID : cid))
            .collect(joining());
    COSStream map =
        PdfObjects.stream(document, CMAP.formatted(rows).getBytes(UTF_8), COSName.FLATE_DECODE);
    map.setName("Type", "CMap");
    map.setName("CMapName", "Defined-H");
    map.setItem(COSName.CIDSYSTEMINFO, system);
    font.getCOSObject().setItem(COSName.ENCODING, map);
  }

  private void embedSimple(PDSimpleFont simple, String name) throws IOException {
    Map<String, CffWriter.Glyph> glyphs = new LinkedHashMap<>();
    COSArray differences = new COSArray();
    COSArray widths = new COSArray();
    for (int code = use.codes().first(); code <= use.codes().last(); code++) {
      if (!use.codes().contains(code)) {
        widths.add(COSInteger.ZERO);
        continue;
      }
      String own = simple.getEncoding() == null ? ".notdef" : simple.getEncoding().getName(code);
      CffWriter.Glyph glyph = glyph(code, own.equals(".notdef") ? "" : own);
      // A suffix keeps a name's meaning, and makes it the only one of its kind.
      String unique =
          own.equals(".notdef")
              ? "space." + code
              : glyphs.containsKey(own) ? own + "." + code : own;
      glyphs.put(unique, glyph);
      widths.add(new COSFloat(glyph.width()));
      differences.add(COSInteger.get(code));
      differences.add(COSName.getPDFName(unique));
    }
    COSDictionary entries = font.getCOSObject();
    attach(entries, name, CffWriter.byName(name, glyphs), "Type1C");
    COSDictionary encoding = new COSDictionary();
    encoding.setItem(COSName.DIFFERENCES, differences);
    entries.setItem(COSName.ENCODING, encoding);
    entries.setName("Subtype", "Type1");
    entries.setInt(COSName.FIRST_CHAR, use.codes().first());
    entries.setInt(COSName.LAST_CHAR, use.codes().last());
    entries.setItem(COSName.WIDTHS, widths);
  }

  private CffWriter.Glyph glyph(int code, String name) throws IOException {
    float width = font.getWidth(code);
    if (font.isEmbedded() && font instanceof PDVectorFont outlines) {
      AffineTransform toGrid = AffineTransform.getScaleInstance(GRID, GRID);
      toGrid.concatenate(font.getFontMatrix().createAffineTransform());
      return new CffWriter.Glyph(
          toGrid.createTransformedShape(outlines.getNormalizedPath(code)), width);
    }
    String text = requireNonNullElse(font.toUnicode(code), "");
    Optional<CffWriter.Glyph> found = standIns.find(name, text);
    if (found.isPresent()) {
      float natural = found.get().width();
      double squeeze = width > 0 && natural > 0 ? Math.min(width / natural, WIDEST) : 1;
      return new CffWriter.Glyph(
          AffineTransform.getScaleInstance(squeeze, 1)
              .createTransformedShape(found.get().outline()),
          width);
    }
    if (use.visible().contains(code) && text.codePoints().anyMatch(Character::isLetterOrDigit)) {
      throw new InvalidInput("cannot: " + FontAdvice.forMissing(text.codePointAt(0)));
    }
    if (use.visible().contains(code) && text.isEmpty() && font instanceof PDType0Font) {
      throw new InvalidInput(
          "cannot: it neither holds the font "
              + font.getName()
              + " nor says which letters it shows");
    }
    return CffWriter.Glyph.blank(width);
  }

  private void attach(COSDictionary owner, String name, byte[] program, String subtype)
      throws IOException {
    PDFontDescriptor known = font.getFontDescriptor();
    COSDictionary descriptor =
        known == null ? new COSDictionary() : new COSDictionary(known.getCOSObject());
    PdfObjects.remove(descriptor, PdfObjects.FONT_PROGRAMS.toArray(String[]::new));
    descriptor.setName("Type", "FontDescriptor");
    descriptor.setName("FontName", name);
    descriptor.setInt(
        COSName.FLAGS, (descriptor.getInt(COSName.FLAGS, 0) | SYMBOLIC) & ~NONSYMBOLIC);
    Stream.of("ItalicAngle", "Ascent", "Descent", "CapHeight", "StemV")
        .filter(key -> !descriptor.containsKey(key))
        .forEach(key -> descriptor.setInt(key, 0));
    if (!descriptor.containsKey(COSName.FONT_BBOX)) {
      descriptor.setItem(COSName.FONT_BBOX, new PDRectangle(GRID, GRID));
    }
    COSStream file = PdfObjects.stream(document, program, COSName.FLATE_DECODE);
    file.setName("Subtype", subtype);
    descriptor.setItem(COSName.FONT_FILE3, file);
    owner.setName(COSName.BASE_FONT, name);
    owner.setItem(COSName.FONT_DESC, descriptor);
  }
}
