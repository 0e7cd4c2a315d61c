package org.serai.preserve.office;

import static java.util.Objects.requireNonNullElse;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.pdfbox.contentstream.PDFStreamEngine;
import org.apache.pdfbox.contentstream.operator.DrawObject;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.state.Concatenate;
import org.apache.pdfbox.contentstream.operator.state.Restore;
import org.apache.pdfbox.contentstream.operator.state.Save;
import org.apache.pdfbox.contentstream.operator.state.SetMatrix;
import org.apache.pdfbox.contentstream.operator.text.BeginText;
import org.apache.pdfbox.contentstream.operator.text.EndText;
import org.apache.pdfbox.contentstream.operator.text.MoveText;
import org.apache.pdfbox.contentstream.operator.text.MoveTextSetLeading;
import org.apache.pdfbox.contentstream.operator.text.NextLine;
import org.apache.pdfbox.contentstream.operator.text.SetCharSpacing;
import org.apache.pdfbox.contentstream.operator.text.SetFontAndSize;
import org.apache.pdfbox.contentstream.operator.text.SetTextHorizontalScaling;
import org.apache.pdfbox.contentstream.operator.text.SetTextLeading;
import org.apache.pdfbox.contentstream.operator.text.SetTextRise;
import org.apache.pdfbox.contentstream.operator.text.SetWordSpacing;
import org.apache.pdfbox.contentstream.operator.text.ShowText;
import org.apache.pdfbox.contentstream.operator.text.ShowTextAdjusted;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;

/** Finds text that a PDF holds but that nobody can read: printed over other text, or cut off. */
final class PageFaults extends PDFStreamEngine {
  /** Fewer are a formula, an ornament or the edge of a frame. */
  private static final int LETTERS_THAT_MATTER = 15;

  private static final double COVERED = 0.5;
  private static final float CELL_POINTS = 16;

  /** Larger letters are a watermark or an ornament. */
  private static final float LARGEST_POINTS = 60;

  private static final int MOST_NAMED = 3;

  private record Letter(String text, Rectangle2D box) {}

  private record Cell(int column, int row) {}

  private final Map<Cell, List<Letter>> drawn = new HashMap<>();
  private final Deque<Rectangle2D> savedClips = new ArrayDeque<>();
  private Rectangle2D clip;
  private @Nullable Rectangle2D path;
  private boolean clips;
  private int overprinted;
  private int cutOff;

  private PageFaults(PDPage page) {
    clip = page.getCropBox().toGeneralPath().getBounds2D();
    Stream.of(
            new BeginText(this),
            new EndText(this),
            new Concatenate(this),
            new DrawObject(this),
            new Save(this),
            new Restore(this),
            new SetMatrix(this),
            new SetFontAndSize(this),
            new MoveText(this),
            new MoveTextSetLeading(this),
            new NextLine(this),
            new SetCharSpacing(this),
            new SetWordSpacing(this),
            new SetTextHorizontalScaling(this),
            new SetTextLeading(this),
            new SetTextRise(this),
            new ShowText(this),
            new ShowTextAdjusted(this))
        .forEach(this::addOperator);
  }

  /** In the form of a measurement. */
  static String in(PDDocument document) throws IOException {
    List<String> overprinted = new ArrayList<>();
    List<String> cutOff = new ArrayList<>();
    int number = 0;
    for (PDPage page : document.getPages()) {
      number++;
      PageFaults faults = new PageFaults(page);
      faults.processPage(page);
      if (faults.overprinted >= LETTERS_THAT_MATTER) {
        overprinted.add("" + number);
      }
      if (faults.cutOff >= LETTERS_THAT_MATTER) {
        cutOff.add("" + number);
      }
    }
    return lacks("a legible form of the text that is overprinted on ", overprinted)
        + lacks("the part of the text that is cut off on ", cutOff);
  }

  private static String lacks(String what, List<String> pages) {
    String where =
        pages.size() > MOST_NAMED
            ? pages.size() + " pages"
            : (pages.size() == 1 ? "page " : "pages ") + String.join(", ", pages);
    return pages.isEmpty() ? "" : "lacks+=" + what + where + "\tlook\n";
  }

  /** Follows the clip by its bounds alone, which is many times quicker than by its shape. */
  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    switch (operator.getName()) {
      case "q" -> savedClips.push(clip);
      case "Q" -> clip = savedClips.isEmpty() ? clip : savedClips.pop();
      case "m", "l", "c", "v", "y", "re" ->
          extendPath(new COSArray(operands).toFloatArray(), operator.getName().equals("re"));
      case "W", "W*" -> clips = true;
      case "n", "f", "f*", "F", "S", "s", "B", "B*", "b", "b*" -> {
        clip = clips && path != null ? clip.createIntersection(path) : clip;
        clips = false;
        path = null;
      }
      default -> {}
    }
    super.processOperator(operator, operands);
  }

  private void extendPath(float[] numbers, boolean isRectangle) {
    for (int i = 0; i + 1 < numbers.length; i += 2) {
      boolean isSize = isRectangle && i > 0;
      Point2D point =
          transformedPoint(
              numbers[i] + (isSize ? numbers[0] : 0), numbers[i + 1] + (isSize ? numbers[1] : 0));
      if (path == null) {
        path = new Rectangle2D.Double(point.getX(), point.getY(), 0, 0);
      }
      path.add(point);
    }
  }

  @Override
  protected void showGlyph(Matrix place, PDFont font, int code, Vector advance) {
    String text = requireNonNullElse(font.toUnicode(code), "");
    if (text.isEmpty() || !Character.isLetterOrDigit(text.codePointAt(0)) || advance.getX() <= 0) {
      return;
    }
    // The body of a small letter, which no well-set neighbour touches.
    Rectangle2D box =
        place
            .createAffineTransform()
            .createTransformedShape(new Rectangle2D.Float(0, 0, advance.getX(), 0.5f))
            .getBounds2D();
    if (!clip.contains(box.getCenterX(), box.getCenterY())) {
      cutOff++;
    } else if (place.getScalingFactorY() < LARGEST_POINTS
        && place.getScaleX() * place.getShearY() == 0) {
      add(new Letter(text, box));
    }
  }

  private void add(Letter letter) {
    Rectangle2D box = letter.box();
    boolean covers = false;
    for (int column = cell(box.getMinX()); column <= cell(box.getMaxX()); column++) {
      for (int row = cell(box.getMinY()); row <= cell(box.getMaxY()); row++) {
        List<Letter> near =
            drawn.computeIfAbsent(new Cell(column, row), unused -> new ArrayList<>());
        // A letter on its like is a shadow, or makes it bold.
        covers |=
            near.stream().anyMatch(other -> overlap(other, letter))
                && near.stream()
                    .noneMatch(
                        other -> other.text().equals(letter.text()) && other.box().intersects(box));
        near.add(letter);
      }
    }
    overprinted += covers ? 1 : 0;
  }

  private static int cell(double points) {
    return (int) (points / CELL_POINTS);
  }

  private static boolean overlap(Letter one, Letter other) {
    return one.box().intersects(other.box())
        && area(one.box().createIntersection(other.box()))
            > COVERED * Math.min(area(one.box()), area(other.box()));
  }

  private static double area(Rectangle2D box) {
    return box.getWidth() * box.getHeight();
  }
}
