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

  static final String DIFFERS = "the copy does not look like its source";

  private static final double CHANGED = 0.001;
  private static final double WRONG = 0.04;
  private static final double WRONG_WITH_OTHER_FONTS = 0.15;
  private static final double WRONG_WITH_ROUGH_READER = 0.6;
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
      account.lacks(
          "the exact look of "
              + (changed.size() > MOST_NAMED
                  ? changed.size() + " pages"
                  : (changed.size() == 1 ? "page " : "pages ") + String.join(", ", changed)),
          "");
    } else if (compared > 0) {
      account.agrees("look of " + compared + (compared == 1 ? " page" : " pages"));
    } else if (!source.list(Trait.LOOK).isEmpty()) {
      account.unchecked("its look");
    }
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
