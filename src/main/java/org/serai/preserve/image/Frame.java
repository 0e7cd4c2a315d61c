package org.serai.preserve.image;

import java.util.List;

/** One picture in a file, as ImageMagick lists it. */
public record Frame(
    int index,
    int width,
    int height,
    int depth,
    boolean alpha,
    String orientation,
    String type,
    String compression,
    String colourSpace,
    double xResolution,
    double yResolution,
    String role) {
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

  static Frame read(int index, String line) {
    List<String> field = List.of(line.split("\\|", -1));
    // A frame of an animation is a patch on a larger canvas.
    int size = field.get(6).matches("GIF.*|WEBP") ? 1 : 12;
    return new Frame(
        index,
        Integer.parseInt(field.get(size)),
        Integer.parseInt(field.get(size + 1)),
        Integer.parseInt(field.get(3)),
        !field.get(4).matches("False|Undefined"),
        field.get(5),
        field.get(6),
        field.get(7),
        field.get(8),
        number(field.get(9)),
        number(field.get(10)),
        field.get(11));
  }

  private static double number(String text) {
    return Double.parseDouble(text.split(" ", 2)[0]);
  }

  Frame at(ImageTags.Resolution resolution) {
    return new Frame(
        index,
        width,
        height,
        depth,
        alpha,
        orientation,
        type,
        compression,
        colourSpace,
        resolution.x(),
        resolution.y(),
        role);
  }

  /** With the orientation that EXIF gives as a number from 1 to 8. */
  Frame turnedBy(int exif) {
    return new Frame(
        index,
        width,
        height,
        depth,
        alpha,
        ORIENTATIONS.get(exif - 1),
        type,
        compression,
        colourSpace,
        xResolution,
        yResolution,
        role);
  }

  boolean hasSquarePixels() {
    return xResolution <= 0
        || yResolution <= 0
        || Math.abs(xResolution / yResolution - 1) < SQUARE_ENOUGH;
  }

  /** Its size when turned upright, and at this resolution if that is above zero. */
  public String uprightSize(double resolution) {
    long across =
        resolution > 0 && xResolution > 0 ? Math.round(width * resolution / xResolution) : width;
    long down =
        resolution > 0 && yResolution > 0 ? Math.round(height * resolution / yResolution) : height;
    return TURNED.contains(orientation) ? down + "x" + across : across + "x" + down;
  }
}
