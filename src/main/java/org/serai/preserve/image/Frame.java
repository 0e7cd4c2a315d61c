package org.serai.preserve.image;

import java.util.List;

/** One picture in a file, as ImageMagick lists it. */
public record Frame(
    int index,
    Size size,
    Samples samples,
    Encoding encoding,
    String orientation,
    ImageTags.Resolution resolution) {
  public record Size(int width, int height) {}

  public record Samples(int depth, boolean alpha, String colourSpace) {}

  /**
   * How the file holds it.
   *
   * @param role in a TIFF, whether it is a page, a reduced image or a mask
   */
  public record Encoding(String type, String compression, String role) {}

  static final String FORMAT =
      "%p|%W|%H|%z|%A|%[orientation]|%m|%C|%[colorspace]|%x|%y|%[tiff:subfiletype]|%w|%h\\n";
  private static final List<String> ORIENTATIONS =
      List.of(
          "TopLeft",
          "TopRight",
          "BottomRight",
          "BottomLeft",
          "LeftTop",
          "RightTop",
          "RightBottom",
          "LeftBottom");
  private static final List<String> TURNED = ORIENTATIONS.subList(4, 8);
  private static final double SQUARE_ENOUGH = 0.02;
  private static final double LONGEST_PIXEL = 10;

  static Frame read(int index, String line) {
    List<String> field = List.of(line.split("\\|", -1));
    // A frame of an animation is a patch on a larger canvas.
    int size = field.get(6).matches("GIF.*|WEBP") ? 1 : 12;
    return new Frame(
        index,
        new Size(Integer.parseInt(field.get(size)), Integer.parseInt(field.get(size + 1))),
        new Samples(
            Integer.parseInt(field.get(3)), !field.get(4).matches("False|Undefined"), field.get(8)),
        new Encoding(field.get(6), field.get(7), field.get(11)),
        field.get(5),
        new ImageTags.Resolution(number(field.get(9)), number(field.get(10))));
  }

  private static double number(String text) {
    return Double.parseDouble(text.split(" ", 2)[0]);
  }

  /** ImageMagick's name for the format. */
  public String type() {
    return encoding.type();
  }

  Frame at(ImageTags.Resolution other) {
    return new Frame(index, size, samples, encoding, orientation, other);
  }

  /** With the orientation that EXIF gives as a number from 1 to 8. */
  Frame turnedBy(int exif) {
    return new Frame(index, size, samples, encoding, ORIENTATIONS.get(exif - 1), resolution);
  }

  boolean hasSquarePixels() {
    return resolution.x() <= 0
        || resolution.y() <= 0
        || Math.abs(resolution.x() / resolution.y() - 1) < SQUARE_ENOUGH
        // No device has such pixels. It comes of a zero that a reader has replaced by 72.
        || Math.max(resolution.x() / resolution.y(), resolution.y() / resolution.x())
            > LONGEST_PIXEL;
  }

  /** Its size when turned upright, and at this resolution if that is above zero. */
  public String uprightSize(double dots) {
    long across =
        dots > 0 && resolution.x() > 0
            ? Math.round(size.width() * dots / resolution.x())
            : size.width();
    long down =
        dots > 0 && resolution.y() > 0
            ? Math.round(size.height() * dots / resolution.y())
            : size.height();
    return TURNED.contains(orientation) ? down + "x" + across : across + "x" + down;
  }
}
