package org.serai.preserve.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
  private static final int ROUGH_GRID = 32;

  private final int width;
  private final int height;
  private final byte[] samples;

  private Picture(int width, int height, byte[] samples) {
    this.width = width;
    this.height = height;
    this.samples = samples;
  }

  /** Reads a binary PPM or PGM. */
  static Picture read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    Matcher header =
        HEADER.matcher(new String(bytes, 0, Math.min(bytes.length, HEADER_BYTES), ISO_8859_1));
    if (!header.lookingAt()) {
      throw new StepFailure("a measurement gave a picture that is no binary PPM or PGM");
    }
    int width = Integer.parseInt(header.group(2));
    int height = Integer.parseInt(header.group(3));
    int count = width * height * 3;
    int most = Integer.parseInt(header.group(4));
    int step = most > 255 ? 2 : 1;
    int shared = header.group(1).equals("5") ? 3 : 1;
    if (bytes.length < header.end() + count / shared * step) {
      throw new StepFailure("a measurement gave a picture that is cut short");
    }
    if (most == 255 && shared == 1) {
      return new Picture(
          width, height, Arrays.copyOfRange(bytes, header.end(), header.end() + count));
    }
    byte[] samples = new byte[count];
    for (int i = 0; i < count; i++) {
      int at = header.end() + i / shared * step;
      int value = step == 1 ? bytes[at] & 0xFF : (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
      samples[i] = (byte) Math.round(value * 255f / most);
    }
    return new Picture(width, height, samples);
  }

  boolean isBlank() {
    for (byte sample : samples) {
      if ((sample & 0xFF) < 250) {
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
    return differenceFrom(other, columns, rows, ignored);
  }

  /** Without its white margins. */
  Picture trimmed() {
    Rectangle ink = new Rectangle(0, 0, -1, -1);
    for (int i = 0; i < samples.length; i++) {
      if (255 - (samples[i] & 0xFF) > VISIBLE) {
        ink.add(new Rectangle(i / 3 % width, i / 3 / width, 1, 1));
      }
    }
    if (ink.isEmpty()) {
      return this;
    }
    byte[] kept = new byte[ink.width * ink.height * 3];
    for (int row = 0; row < ink.height; row++) {
      System.arraycopy(
          samples, ((ink.y + row) * width + ink.x) * 3, kept, row * ink.width * 3, ink.width * 3);
    }
    return new Picture(ink.width, ink.height, kept);
  }

  boolean hasProportionsOf(Picture other) {
    return Math.abs((double) width * other.height / height / other.width - 1) < 0.05;
  }

  /** On so wide a grid that other fonts and line breaks do not count. */
  double roughDifferenceFrom(Picture other) {
    int cells =
        Math.min(
            ROUGH_GRID, Math.min(Math.min(width, height), Math.min(other.width, other.height)));
    return differenceFrom(other, cells, cells, List.of());
  }

  private double differenceFrom(Picture other, int columns, int rows, List<Rectangle2D> ignored) {
    int differing = 0;
    for (int row = 0; row < rows; row++) {
      if (width == other.width
          && height == other.height
          && Arrays.equals(
              samples,
              top(row, rows) * width * 3,
              bottom(row, rows) * width * 3,
              other.samples,
              top(row, rows) * width * 3,
              bottom(row, rows) * width * 3)) {
        continue;
      }
      float[] one = softened(row, columns, rows);
      float[] two = other.softened(row, columns, rows);
      for (int column = 0; column < columns; column++) {
        float most = 0;
        for (int i = column * 3; i < column * 3 + 3; i++) {
          most = Math.max(most, Math.abs(one[i] - two[i]));
        }
        if (most > VISIBLE) {
          Rectangle2D near =
              new Rectangle2D.Double(
                  (column - 2.0) / columns, (row - 2.0) / rows, 5.0 / columns, 5.0 / rows);
          differing += ignored.stream().anyMatch(area -> area.intersects(near)) ? 0 : 1;
        }
      }
    }
    return (double) differing / (columns * rows);
  }

  private static int grid(int pixels, boolean fine) {
    return fine ? pixels : Math.max(1, Math.min(COARSE_GRID, pixels / 2));
  }

  private int top(int row, int rows) {
    return Math.max(0, (row - 1) * height / rows);
  }

  private int bottom(int row, int rows) {
    return Math.min(height, (row + 2) * height / rows);
  }

  /** One row of it at another size, each pixel being the mean of its neighbourhood. */
  private float[] softened(int row, int columns, int rows) {
    int top = top(row, rows);
    int bottom = bottom(row, rows);
    int[] sums = new int[width * 3];
    for (int start = top * sums.length; start < bottom * sums.length; start += sums.length) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += samples[start + i] & 0xFF;
      }
    }
    float[] soft = new float[columns * 3];
    for (int x = 0; x < columns; x++) {
      int left = Math.max(0, (x - 1) * width / columns);
      int right = Math.min(width, (x + 2) * width / columns);
      for (int colour = 0; colour < 3; colour++) {
        int sum = 0;
        for (int i = left * 3 + colour; i < right * 3; i += 3) {
          sum += sums[i];
        }
        soft[x * 3 + colour] = (float) sum / ((bottom - top) * (right - left));
      }
    }
    return soft;
  }
}
