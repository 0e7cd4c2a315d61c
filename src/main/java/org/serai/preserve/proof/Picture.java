package org.serai.preserve.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.serai.job.StepFailure;

/** A small rendering of a page or image, as red, green and blue from 0 to 255. */
final class Picture {
  private static final Pattern HEADER =
      Pattern.compile("P([56])(?:\\s|#.*\\n)+(\\d+)\\s+(\\d+)\\s+(\\d+)\\s");
  private static final int HEADER_BYTES = 300;

  /** Less than this is rounding, compression or the smoothing of edges. */
  private static final int VISIBLE = 40;

  private static final int COARSE_GRID = 64;

  private final int width;
  private final int height;
  private final float[] samples;

  private Picture(int width, int height) {
    this.width = width;
    this.height = height;
    samples = new float[width * height * 3];
  }

  /** Reads a binary PPM or PGM. */
  static Picture read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    Matcher header =
        HEADER.matcher(new String(bytes, 0, Math.min(bytes.length, HEADER_BYTES), ISO_8859_1));
    if (!header.lookingAt()) {
      throw new StepFailure("a measurement gave a picture that is no binary PPM or PGM");
    }
    Picture picture =
        new Picture(Integer.parseInt(header.group(2)), Integer.parseInt(header.group(3)));
    int most = Integer.parseInt(header.group(4));
    int step = most > 255 ? 2 : 1;
    int shared = header.group(1).equals("5") ? 3 : 1;
    if (bytes.length < header.end() + picture.samples.length / shared * step) {
      throw new StepFailure("a measurement gave a picture that is cut short");
    }
    for (int i = 0; i < picture.samples.length; i++) {
      int at = header.end() + i / shared * step;
      int value = step == 1 ? bytes[at] & 0xFF : (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
      picture.samples[i] = value * 255f / most;
    }
    return picture;
  }

  boolean isBlank() {
    for (float sample : samples) {
      if (sample < 250) {
        return false;
      }
    }
    return true;
  }

  boolean hasShapeOf(Picture other) {
    return Math.abs(width - other.width) <= 2 && Math.abs(height - other.height) <= 2;
  }

  /**
   * The share of this picture in which the other looks different.
   *
   * @param fine whether both come from one renderer, so that their pixels line up
   * @param ignored areas in fractions of the width and height, from the top left
   */
  double differenceFrom(Picture other, boolean fine, List<Rectangle2D> ignored) {
    int columns = grid(Math.min(width, other.width), fine);
    int rows = grid(Math.min(height, other.height), fine);
    Picture one = softened(columns, rows);
    Picture two = other.softened(columns, rows);
    int differing = 0;
    for (int pixel = 0; pixel < columns * rows; pixel++) {
      float most = 0;
      for (int i = pixel * 3; i < pixel * 3 + 3; i++) {
        most = Math.max(most, Math.abs(one.samples[i] - two.samples[i]));
      }
      if (most > VISIBLE) {
        int row = pixel / columns;
        Rectangle2D near =
            new Rectangle2D.Double(
                (pixel % columns - 2.0) / columns, (row - 2.0) / rows, 5.0 / columns, 5.0 / rows);
        differing += ignored.stream().anyMatch(area -> area.intersects(near)) ? 0 : 1;
      }
    }
    return (double) differing / (columns * rows);
  }

  private static int grid(int pixels, boolean fine) {
    return fine ? pixels : Math.max(1, Math.min(COARSE_GRID, pixels / 2));
  }

  /** At another size, each pixel being the mean of its neighbourhood. */
  private Picture softened(int columns, int rows) {
    Picture soft = new Picture(columns, rows);
    for (int y = 0; y < rows; y++) {
      int top = Math.max(0, (y - 1) * height / rows);
      int bottom = Math.min(height, (y + 2) * height / rows);
      for (int x = 0; x < columns; x++) {
        int left = Math.max(0, (x - 1) * width / columns);
        int right = Math.min(width, (x + 2) * width / columns);
        float weight = 1f / ((bottom - top) * (right - left));
        for (int row = top; row < bottom; row++) {
          for (int i = (row * width + left) * 3; i < (row * width + right) * 3; i++) {
            soft.samples[(y * columns + x) * 3 + i % 3] += samples[i] * weight;
          }
        }
      }
    }
    return soft;
  }
}
