package org.serai.preserve.proof;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.policy.Trait;

/** Compares the renderings of a source and its copy, page by page. */
final class LookComparison {
  /** Names the renderer. Between the pages of one renderer, even a small change is real. */
  static final String RENDERER = "renderer";

  /** Areas that each viewer draws in its own way: a page, then left, top, width and height. */
  static final String LEFT_TO_VIEWER = "left-to-viewer";

  /** Set if the renderer had to choose fonts, so that its letters prove little. */
  static final String LACKS_FONTS = "lacks-fonts";

  /** The path of the picture of its first page that a document holds. */
  static final String PREVIEW = "preview";

  /** Set if that picture is the only proof of a drawing, as a second reader drew it. */
  static final String PREVIEW_IS_DRAWN = "preview-is-drawn";

  /** The numbers of a copy's pages that show nothing. */
  static final String BLANK_PAGES = "blank-pages";

  /** How many pages of a document may rightly show nothing. */
  static final String MAY_BE_BLANK = "may-be-blank";

  /** How many pages a document had in the program that saved it. */
  static final String STATED_PAGES = "stated-pages";

  static final String DIFFERS = "the copy does not look like its source";

  private static final double CHANGED = 0.001;
  private static final double WRONG = 0.04;
  private static final double WRONG_WITH_OTHER_FONTS = 0.15;
  private static final double WRONG_WITH_ROUGH_READER = 0.6;
  private static final double UNLIKE_PREVIEW = 0.01;
  private static final int MOST_NAMED = 3;

  private LookComparison() {}

  static void compare(Measurement source, Measurement copy, CopyAccount account)
      throws IOException {
    Map<String, String> ofCopy = new HashMap<>();
    copy.list(Trait.LOOK).forEach(page -> ofCopy.put(page.label(), page.identity()));
    boolean strict =
        !source.get(RENDERER).isEmpty() && source.get(RENDERER).equals(copy.get(RENDERER));
    List<String> changed = new ArrayList<>();
    int compared = 0;
    for (Measurement.Listed page : source.list(Trait.LOOK)) {
      String counterpart = ofCopy.get(page.label());
      if (counterpart == null) {
        continue;
      }
      compared++;
      Path before = Path.of(page.identity());
      if (Files.mismatch(before, Path.of(counterpart)) < 0) {
        continue;
      }
      Picture was = Picture.read(before);
      Picture is = Picture.read(Path.of(counterpart));
      double share =
          strict && !was.hasShapeOf(is)
              ? 1
              : was.differenceFrom(is, strict, leftToViewer(source, page.label()));
      if (share > tolerance(source) || (share > CHANGED && is.isBlank())) {
        account.wrong(
            DIFFERS,
            String.format(Locale.ROOT, "%.0f%% of page %s differs", share * 100, page.label()));
        return;
      }
      if (strict && share > CHANGED) {
        changed.add(page.label());
      }
    }
    if (!changed.isEmpty()) {
      account.lacks("the exact look of " + pages(changed), "", false);
    } else if (compared > 0) {
      account.agrees("look of " + compared + (compared == 1 ? " page" : " pages"));
    } else if (!source.list(Trait.LOOK).isEmpty()) {
      account.unchecked("its look");
    }
  }

  /** For a document, which nothing but its converter can draw. */
  static void compareWithPreview(Measurement source, Measurement copy, CopyAccount account)
      throws IOException {
    List<String> blank = copy.list(BLANK_PAGES).stream().map(Measurement.Listed::label).toList();
    if (!source.get(MAY_BE_BLANK).isEmpty()
        && blank.size() > number(source, MAY_BE_BLANK)
        && number(copy, Trait.PAGES) > number(source, STATED_PAGES)) {
      account.lacks("anything to see on " + pages(blank), "", false);
    }
    Optional<Measurement.Listed> first = copy.list(Trait.LOOK).stream().findFirst();
    if (source.get(PREVIEW).isEmpty() || first.isEmpty()) {
      return;
    }
    Picture preview = Picture.read(Path.of(source.get(PREVIEW)));
    Picture page = Picture.read(Path.of(first.get().identity()));
    boolean isDrawn = !source.get(PREVIEW_IS_DRAWN).isEmpty();
    // Some programs save a blank preview, or one of part of the page.
    if (!isDrawn && (preview.isBlank() || !preview.hasProportionsOf(page))) {
      return;
    }
    String model = isDrawn ? "a second program's drawing" : "the file's own preview";
    // Programs disagree on the margins of a drawing.
    double share =
        isDrawn
            ? preview.trimmed().roughDifferenceFrom(page.trimmed())
            : preview.roughDifferenceFrom(page);
    String evidence =
        String.format(Locale.ROOT, "%.1f%% of page 1 differs from %s", share * 100, model);
    if (share > (isDrawn ? WRONG : UNLIKE_PREVIEW)) {
      account.lacks(
          "the look that " + model + " gives to page 1, so a drawing or a line may be missing",
          evidence,
          false);
    } else {
      account.agrees(evidence);
    }
  }

  private static long number(Measurement measurement, Object name) {
    return measurement.get(name).matches("\\d{1,9}") ? Long.parseLong(measurement.get(name)) : 0;
  }

  private static String pages(List<String> numbers) {
    return numbers.size() > MOST_NAMED
        ? numbers.size() + " pages"
        : (numbers.size() == 1 ? "page " : "pages ") + String.join(", ", numbers);
  }

  private static double tolerance(Measurement source) {
    return !source.get(Measurement.ROUGH).isEmpty()
        ? WRONG_WITH_ROUGH_READER
        : source.get(LACKS_FONTS).isEmpty() ? WRONG : WRONG_WITH_OTHER_FONTS;
  }

  private static List<Rectangle2D> leftToViewer(Measurement source, String page) {
    return source.list(LEFT_TO_VIEWER).stream()
        .filter(area -> area.label().equals(page))
        .map(
            area ->
                Stream.of(area.identity().split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .<Rectangle2D>map(box -> new Rectangle2D.Double(box[0], box[1], box[2], box[3]))
        .toList();
  }
}
