package org.serai.preserve.office;

import static java.util.Objects.requireNonNullElse;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDVectorFont;
import org.serai.finding.InvalidInput;
import org.serai.preserve.pdf.PdfObjects;
import org.serai.preserve.pdf.UsedGlyphs;
import org.serai.tool.FontAdvice;

/** Finds the characters that LibreOffice drew as empty boxes, for want of a font. */
final class MissingGlyphs {
  private static final Pattern VISIBLE = Pattern.compile("[^\\p{Z}\\p{Cc}\\p{Cf}]");

  private MissingGlyphs() {}

  /**
   * Whether a symbol is missing.
   *
   * @throws InvalidInput if a letter is
   */
  static boolean in(PDDocument document) throws IOException {
    boolean symbols = false;
    for (UsedGlyphs.Use use : UsedGlyphs.in(document, new PdfObjects(document), font -> true)) {
      for (int code : use.visible()) {
        String text = requireNonNullElse(use.font().toUnicode(code), "");
        if (VISIBLE.matcher(text).find() && isBox(use.font(), code)) {
          if (Character.isLetterOrDigit(text.codePointAt(0))) {
            throw new InvalidInput("cannot: " + FontAdvice.forMissing(text.codePointAt(0)));
          }
          symbols = true;
        }
      }
    }
    return symbols;
  }

  /** LibreOffice keeps code 0 for a font's box, and repeats its shape for a missing character. */
  private static boolean isBox(PDFont font, int code) throws IOException {
    return font instanceof PDVectorFont glyphs
        && points(glyphs.getPath(code)).equals(points(glyphs.getPath(0)));
  }

  private static List<String> points(Shape outline) {
    List<String> points = new ArrayList<>();
    for (PathIterator path = outline.getPathIterator(null); !path.isDone(); path.next()) {
      float[] at = new float[6];
      path.currentSegment(at);
      points.add(Arrays.toString(at));
    }
    return points;
  }
}
