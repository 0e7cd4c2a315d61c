package org.serai.preserve.hidden;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A TIFF structure somewhere in a file, which is how every format stores Exif. */
final class ExifBlock {
  private static final int GPS_DIRECTORY = 0x8825;
  private static final int LATITUDE = 2;
  private static final int LONGITUDE = 4;
  private static final int RATIONAL = 5;
  private static final int SIGNED_RATIONAL = 10;
  private static final int BIG_TIFF = 43;
  private static final int MOST_PAGES = 10_000;
  private static final int MOST_FIELDS = 1000;
  private static final int LONGEST_GPS_VALUE = 1024;

  private record Field(int tag, int type, long count, long value) {
    long bytes() {
      return count
          * (type == RATIONAL || type == SIGNED_RATIONAL ? 8 : type == 3 ? 2 : type == 4 ? 4 : 1);
    }
  }

  private record Directory(Span place, List<Field> fields, long next) {}

  private final SeekableByteChannel file;
  private final long start;
  private final ByteOrder order;

  /** The bytes of an offset: 4, or 8 in a BigTIFF. */
  private final int width;

  ExifBlock(SeekableByteChannel file, long start) throws IOException {
    this.file = file;
    this.start = start;
    ByteBuffer header = new Span(start, 4).read(file);
    order = header.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    width = header.order(order).getShort(2) == BIG_TIFF ? 8 : 4;
  }

  /** The GPS directories that have a position, with their values. Empty if there is none. */
  List<Span> positions() throws IOException {
    List<Span> found = new ArrayList<>();
    ByteBuffer first = read(width, width);
    long next = first.remaining() < width ? 0 : offset(first);
    Set<Long> seen = new HashSet<>();
    while (next > 0 && seen.size() < MOST_PAGES && seen.add(next)) {
      Directory page = directory(next);
      // Canon's CR3 has the GPS directory as a structure of its own.
      addIfPosition(page, found);
      for (Field field : page.fields()) {
        if (field.tag() == GPS_DIRECTORY) {
          addIfPosition(directory(field.value()), found);
        }
      }
      next = page.next();
    }
    return found;
  }

  /** A camera without a fix writes the directory all the same, with zeros or no coordinates. */
  private void addIfPosition(Directory directory, List<Span> found) throws IOException {
    boolean hasPosition = false;
    for (Field field : directory.fields()) {
      if ((field.tag() == LATITUDE || field.tag() == LONGITUDE)
          && (field.type() == RATIONAL || field.type() == SIGNED_RATIONAL)
          && field.count() > 0
          && field.count() <= 3) {
        for (ByteBuffer parts = read(field.value(), (int) field.bytes());
            parts.remaining() >= 8; ) {
          int numerator = parts.getInt();
          int denominator = parts.getInt();
          hasPosition |= numerator != 0 && denominator != 0;
        }
      }
    }
    if (hasPosition) {
      found.add(directory.place());
      directory.fields().stream()
          .filter(field -> field.bytes() > width && field.bytes() <= LONGEST_GPS_VALUE)
          .forEach(field -> found.add(new Span(start + field.value(), (int) field.bytes())));
    }
  }

  private Directory directory(long at) throws IOException {
    int countBytes = width == 8 ? 8 : 2;
    int fieldBytes = 4 + 2 * width;
    ByteBuffer head = read(at, countBytes);
    long count =
        head.remaining() < countBytes
            ? 0
            : width == 8 ? head.getLong() : Short.toUnsignedInt(head.getShort());
    int wanted = count < 0 || count > MOST_FIELDS ? 0 : (int) count;
    ByteBuffer body = read(at + countBytes, wanted * fieldBytes + width);
    List<Field> fields = new ArrayList<>();
    while (fields.size() < wanted && body.remaining() >= fieldBytes) {
      fields.add(
          new Field(
              Short.toUnsignedInt(body.getShort()), body.getShort(), offset(body), offset(body)));
    }
    return new Directory(
        new Span(start + at, countBytes + wanted * fieldBytes),
        fields,
        wanted == 0 || body.remaining() < width ? 0 : offset(body));
  }

  private long offset(ByteBuffer bytes) {
    return width == 8 ? bytes.getLong() : Integer.toUnsignedLong(bytes.getInt());
  }

  private ByteBuffer read(long at, int length) throws IOException {
    return new Span(start + at, length).read(file).order(order);
  }
}
