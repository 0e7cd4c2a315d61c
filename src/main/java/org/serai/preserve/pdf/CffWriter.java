package org.serai.preserve.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.Shape;
import java.awt.geom.GeneralPath;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes outlines as a font program in the Compact Font Format, on a grid of 1000 units. */
final class CffWriter {
  /** The first id of a string of the font's own. */
  private static final int OWN_STRINGS = 391;

  private static final int CHARSET = 15;
  private static final int CHAR_STRINGS = 17;
  private static final int PRIVATE = 18;
  private static final int FONT_BOX = 5;
  private static final int ESCAPE = 12;
  private static final int ROS = 30;
  private static final int CID_COUNT = 34;
  private static final int FD_ARRAY = 36;
  private static final int FD_SELECT = 37;
  private static final int LINE = 5;
  private static final int CURVE = 8;
  private static final int END = 14;
  private static final int MOVE = 21;

  /** The default and the nominal width are both zero. */
  private static final byte[] PRIVATE_DICTIONARY = {(byte) 139, 20, (byte) 139, 21};

  record Glyph(Shape outline, float width) {
    static Glyph blank(float width) {
      return new Glyph(new GeneralPath(), width);
    }
  }

  private CffWriter() {}

  static byte[] byName(String name, Map<String, Glyph> glyphs) {
    return font(
        name,
        List.copyOf(glyphs.keySet()),
        IntStream.range(0, glyphs.size()).mapToObj(i -> OWN_STRINGS + i).toList(),
        Stream.concat(Stream.of(Glyph.blank(0)), glyphs.values().stream()).toList(),
        false);
  }

  static byte[] byCid(String name, SortedMap<Integer, Glyph> glyphs) {
    SortedMap<Integer, Glyph> proper = glyphs.tailMap(1);
    return font(
        name,
        List.of("Adobe", "Identity"),
        List.copyOf(proper.keySet()),
        Stream.concat(Stream.of(glyphs.getOrDefault(0, Glyph.blank(0))), proper.values().stream())
            .toList(),
        true);
  }

  private static byte[] font(
      String name, List<String> strings, List<Integer> ids, List<Glyph> glyphs, boolean cid) {
    Bytes charset = new Bytes().put(0);
    ids.forEach(charset::word);
    byte[] outlines = index(glyphs.stream().map(CffWriter::charString).toList());
    byte[] select = new Bytes().put(3).word(1).word(0).put(0).word(glyphs.size()).toByteArray();
    Rectangle2D box = new Rectangle2D.Double();
    glyphs.forEach(glyph -> box.add(glyph.outline().getBounds2D()));
    // Numbers have a fixed width, so a first pass finds where the head ends.
    byte[] font = {};
    int start = 0;
    for (int pass = 0; pass < 2; pass++) {
      int outlinesAt = start + charset.size();
      int privateAt = outlinesAt + outlines.length;
      int selectAt = privateAt + PRIVATE_DICTIONARY.length;
      byte[] ownPrivate =
          new Bytes().numbers(PRIVATE_DICTIONARY.length, privateAt).put(PRIVATE).toByteArray();
      Bytes top = new Bytes();
      if (cid) {
        top.numbers(OWN_STRINGS, OWN_STRINGS + 1, 0)
            .put(ESCAPE)
            .put(ROS)
            .numbers(1 << 16)
            .put(ESCAPE)
            .put(CID_COUNT)
            .numbers(selectAt)
            .put(ESCAPE)
            .put(FD_SELECT)
            .numbers(selectAt + select.length)
            .put(ESCAPE)
            .put(FD_ARRAY);
      } else {
        top.put(ownPrivate);
      }
      top.numbers(
              (int) box.getMinX(), (int) box.getMinY(), (int) box.getMaxX(), (int) box.getMaxY())
          .put(FONT_BOX)
          .numbers(start)
          .put(CHARSET)
          .numbers(outlinesAt)
          .put(CHAR_STRINGS);
      Bytes all =
          new Bytes()
              .put(new byte[] {1, 0, 4, 4})
              .put(index(List.of(name.getBytes(ISO_8859_1))))
              .put(index(List.of(top.toByteArray())))
              .put(index(strings.stream().map(each -> each.getBytes(ISO_8859_1)).toList()))
              .put(index(List.of()));
      start = all.size();
      all.put(charset.toByteArray()).put(outlines).put(PRIVATE_DICTIONARY);
      font = (cid ? all.put(select).put(index(List.of(ownPrivate))) : all).toByteArray();
    }
    return font;
  }

  private static byte[] index(List<byte[]> items) {
    Bytes index = new Bytes().word(items.size());
    if (!items.isEmpty()) {
      int offset = 1;
      index.put(4).word(0).word(offset);
      for (byte[] item : items) {
        offset += item.length;
        index.word(offset >> 16).word(offset);
      }
      items.forEach(index::put);
    }
    return index.toByteArray();
  }

  private static byte[] charString(Glyph glyph) {
    Pen pen = new Pen();
    pen.out.put(28).word(Math.round(glyph.width()));
    double[] at = new double[6];
    for (PathIterator path = glyph.outline().getPathIterator(null); !path.isDone(); path.next()) {
      switch (path.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> pen.to(at[0], at[1]).out.put(MOVE);
        case PathIterator.SEG_LINETO -> pen.to(at[0], at[1]).out.put(LINE);
        case PathIterator.SEG_QUADTO ->
            pen.to((pen.x + 2 * at[0]) / 3, (pen.y + 2 * at[1]) / 3)
                .to((at[2] + 2 * at[0]) / 3, (at[3] + 2 * at[1]) / 3)
                .to(at[2], at[3])
                .out
                .put(CURVE);
        case PathIterator.SEG_CUBICTO ->
            pen.to(at[0], at[1]).to(at[2], at[3]).to(at[4], at[5]).out.put(CURVE);
        default -> {}
      }
    }
    return pen.out.put(END).toByteArray();
  }

  /** Writes each point as a step from the last. */
  private static final class Pen {
    private final Bytes out = new Bytes();
    private int x;
    private int y;

    Pen to(double newX, double newY) {
      int across = (int) Math.round(newX) - x;
      int up = (int) Math.round(newY) - y;
      out.put(28).word(across).put(28).word(up);
      x += across;
      y += up;
      return this;
    }
  }

  private static final class Bytes extends ByteArrayOutputStream {
    Bytes put(int value) {
      write(value);
      return this;
    }

    Bytes put(byte[] values) {
      writeBytes(values);
      return this;
    }

    Bytes word(int value) {
      return put(value >> 8).put(value);
    }

    /** The operands of a dictionary. */
    Bytes numbers(int... values) {
      IntStream.of(values).forEach(value -> put(29).word(value >> 16).word(value));
      return this;
    }
  }
}
