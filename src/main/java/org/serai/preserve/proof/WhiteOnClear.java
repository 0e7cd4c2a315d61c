package org.serai.preserve.proof;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.serai.preserve.image.ImageSource;

/**
 * Finds the white shapes on a transparent ground, which vanish when a copy puts white behind them.
 */
final class WhiteOnClear {
  private static final String KEY = "white-on-clear";
  private static final String LETTERS = "letters";
  private static final int SIDE = 500;
  private static final int NEAR = 2;
  private static final int FEWEST_EDGES = 20;

  /** A card or a disc has two edges in a row, and a word has many. */
  private static final int EDGES_OF_A_WORD = 6;

  private WhiteOnClear() {}

  static void measure(ImageSource image, Measurement found) throws IOException {
    List<String> words = new ArrayList<>(List.of("convert", "-quiet"));
    words.addAll(image.reading(false));
    words.addAll(
        List.of(
            "-colorspace",
            "sRGB",
            "-scale",
            SIDE + "x" + SIDE + "!",
            "-depth",
            "8",
            "rgba:clear.rgba"));
    if (!image.run(words).ok()) {
      return;
    }
    byte[] pixels = Files.readAllBytes(image.folder().resolve("clear.rgba"));
    int all = 0;
    int most = 0;
    for (int y = 0; y < SIDE; y++) {
      int inRow = 0;
      for (int x = 1; x < SIDE; x++) {
        inRow +=
            isOpaque(pixels, x, y) != isOpaque(pixels, x - 1, y) && !hasInkNear(pixels, x, y)
                ? 1
                : 0;
      }
      all += inRow;
      most = Math.max(most, inRow);
    }
    if (all >= FEWEST_EDGES) {
      found.set(KEY, most >= EDGES_OF_A_WORD ? LETTERS : "shapes");
    }
  }

  static void compare(Measurement source, Measurement copy, CopyAccount account) {
    if (!source.get(KEY).isEmpty() && copy.get(KEY).isEmpty()) {
      boolean letters = source.get(KEY).equals(LETTERS);
      account.lacks(
          (letters ? "the white letters or lines" : "the outline of what is white")
              + " on a transparent ground, since its own ground is white",
          "",
          letters);
    }
  }

  private static boolean isOpaque(byte[] pixels, int x, int y) {
    return sample(pixels, x, y, 3) > 127;
  }

  private static boolean hasInkNear(byte[] pixels, int x, int y) {
    for (int row = Math.max(0, y - NEAR); row <= Math.min(SIDE - 1, y + NEAR); row++) {
      for (int column = Math.max(0, x - NEAR); column <= Math.min(SIDE - 1, x + NEAR); column++) {
        for (int colour = 0; colour < 3; colour++) {
          if ((255 - sample(pixels, column, row, colour)) * sample(pixels, column, row, 3) / 255
              > 12) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static int sample(byte[] pixels, int x, int y, int channel) {
    return pixels[(y * SIDE + x) * 4 + channel] & 0xFF;
  }
}
