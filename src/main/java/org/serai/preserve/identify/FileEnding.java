package org.serai.preserve.identify;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells whether a file ends before its own structure says that it does. Anything after that end is
 * no concern of its.
 */
final class FileEnding {
  private static final int TAIL = 70_000;
  private static final int MAX_STEPS = 100_000;
  private static final Pattern LINEARIZED = Pattern.compile("/Linearized[^>]*?/L\\s+(\\d{1,15})");

  private final FileChannel file;
  private final long size;

  FileEnding(FileChannel file) throws IOException {
    this.file = file;
    this.size = file.size();
  }

  /** What it begins as, if it is cut short. */
  Optional<String> cutShort(String start) throws IOException {
    if (start.startsWith("\377\330\377")) {
      return named("a JPEG image", isCutJpeg());
    } else if (start.startsWith("%PDF-")) {
      return named("a PDF document", isCutPdf(start));
    } else if (start.startsWith("\211PNG\r\n")) {
      return named("a PNG image", isCutPng());
    } else if (start.matches("(?s)GIF8[79]a.*")) {
      return named("a GIF image", !tail(TAIL).contains("\0;"));
    } else if (start.startsWith("PK\3\4")) {
      return named("a ZIP file or an office document", !tail(TAIL).contains("PK\5\6"));
    } else if (start.startsWith("II*\0") || start.startsWith("MM\0*")) {
      return named("a TIFF image", isCutTiff(start.startsWith("II") ? LITTLE_ENDIAN : BIG_ENDIAN));
    } else if (start.matches("(?s)RIFF....(WAVE|AVI |WEBP).*")) {
      return named(
          start.startsWith("WEBP", 8) ? "a WebP image" : "a recording",
          exceeds(at(4, 4, LITTLE_ENDIAN).getInt()));
    } else if (start.matches("(?s)FORM....AIF[FC].*")) {
      return named("a recording", exceeds(at(4, 4, BIG_ENDIAN).getInt()));
    } else if (start.startsWith("ftyp", 4)) {
      return named("an MP4, QuickTime or HEIF file", isCutMovie());
    } else if (start.startsWith("jP  ", 4) || start.startsWith("\377O\377Q")) {
      return named(
          "a JPEG 2000 image", !hasEndOfImage(Math.max(0, size - TAIL)) && !hasEndOfImage(0));
    } else if (start.startsWith("fLaC") && size >= 42) {
      return named("a recording", isCutFlac());
    } else if (start.startsWith("OggS")) {
      return named("a recording", isCutOgg());
    } else if (start.startsWith("\32E\337\243")) {
      return named("a recording", isCutMatroska(start));
    } else if (start.startsWith("\320\317\21\340") && size >= 512) {
      return named("an office document", isCutOle());
    } else if (start.startsWith("7z\274\257") && size >= 32) {
      ByteBuffer header = at(12, 16, LITTLE_ENDIAN);
      return named("a 7z file", 32 + header.getLong() + header.getLong() > size);
    }
    return named("an RTF document", start.startsWith("{\\rtf") && isCutRtf());
  }

  private static Optional<String> named(String kind, boolean isCut) {
    return isCut ? Optional.of(kind) : Optional.empty();
  }

  /** Zeros stand for what lies beyond the end. */
  ByteBuffer at(long position, int length, ByteOrder order) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length).order(order);
    for (int read = 0; read >= 0 && bytes.hasRemaining() && position >= 0; ) {
      read = file.read(bytes, position + bytes.position());
    }
    return bytes.clear();
  }

  /** One character for each byte. */
  String tail(int most) throws IOException {
    int length = (int) Math.min(size, most);
    return new String(at(size - length, length, BIG_ENDIAN).array(), ISO_8859_1);
  }

  /** A recorder that streams writes no true length, and some count the header or a padding byte. */
  private boolean exceeds(int stated) {
    long length = Integer.toUnsignedLong(stated);
    return length < 0x7FFF_0000L && length > size + 1;
  }

  /** A thumbnail has an end of its own, so the segments are stepped over, up to the picture. */
  private boolean isCutJpeg() throws IOException {
    long at = 2;
    for (int steps = 0; steps < MAX_STEPS && at + 4 <= size; steps++) {
      ByteBuffer segment = at(at, 4, BIG_ENDIAN);
      int marker = Short.toUnsignedInt(segment.getShort());
      if (marker == 0xFFDA) {
        return !hasEndOfImage(Math.max(at, size - TAIL)) && !hasEndOfImage(at);
      } else if (marker < 0xFF00 || marker == 0xFFD9) {
        return false;
      }
      at += marker == 0xFFFF ? 1 : 2 + Short.toUnsignedInt(segment.getShort());
    }
    return at + 4 > size;
  }

  private boolean hasEndOfImage(long from) throws IOException {
    for (long at = from; at < size; at += TAIL - 1) {
      if (new String(at(at, TAIL, BIG_ENDIAN).array(), ISO_8859_1).contains("\377\331")) {
        return true;
      }
    }
    return false;
  }

  /** An earlier revision has an end of its own, after which further objects begin. */
  private boolean isCutPdf(String start) throws IOException {
    Matcher stated = LINEARIZED.matcher(start.substring(0, Math.min(start.length(), 1024)));
    String tail = tail(TAIL);
    int end = Math.max(tail.lastIndexOf("%%EOF"), tail.lastIndexOf("startxref"));
    return end < 0
        ? tail.chars().anyMatch(c -> c != 0)
        : Pattern.compile("\\d+ \\d+ obj\\b").matcher(tail.substring(end)).find()
            && (!stated.find() || Long.parseLong(stated.group(1)) != size);
  }

  private boolean isCutPng() throws IOException {
    long at = 8;
    for (int steps = 0; steps < MAX_STEPS && at + 8 <= size; steps++) {
      ByteBuffer chunk = at(at, 8, BIG_ENDIAN);
      at += 12 + Integer.toUnsignedLong(chunk.getInt());
      if (chunk.getInt() == 0x49454E44) {
        return false;
      }
    }
    return at + 8 > size && !tail(TAIL).contains("IEND");
  }

  private boolean isCutMovie() throws IOException {
    long at = 0;
    for (int steps = 0; steps < MAX_STEPS && at + 8 <= size; steps++) {
      ByteBuffer box = at(at, 16, BIG_ENDIAN);
      long length = box.getInt(0) == 1 ? box.getLong(8) : Integer.toUnsignedLong(box.getInt(0));
      if (length < 8
          || !ISO_8859_1.decode(box.slice(4, 4)).toString().matches("[a-z][a-z0-9]{3}")) {
        return false;
      }
      at += length;
    }
    return at > size;
  }

  /** Whether no frame near the end is the last one that its header promises. */
  private boolean isCutFlac() throws IOException {
    ByteBuffer info = at(8, 18, BIG_ENDIAN);
    int block = Short.toUnsignedInt(info.getShort(2));
    long samples = info.getLong(10) & 0xF_FFFF_FFFFL;
    String tail = tail(16 * TAIL);
    for (int at = tail.lastIndexOf(0xFF, tail.length() - 12);
        at >= 0 && samples > 0;
        at = tail.lastIndexOf(0xFF, at - 1)) {
      // The number of the frame, or of its first sample, is coded as a character of UTF-8 is.
      int length = Integer.numberOfLeadingZeros(~(tail.charAt(at + 4) << 24));
      long number = tail.charAt(at + 4) & (0x7F >> length);
      for (int i = 1; i < length && i < 7; i++) {
        number = (number << 6) | (tail.charAt(at + 4 + i) & 0x3F);
      }
      boolean isLast =
          tail.charAt(at + 1) == 0xF8
              ? block > 0 && number == (samples - 1) / block
              : tail.charAt(at + 1) == 0xF9 && number < samples && number + block >= samples;
      if (isLast && hasFlacChecksum(tail, at, 4 + Math.max(1, length))) {
        return false;
      }
    }
    return samples > 0;
  }

  /** Up to four bytes may lie between the number of a frame and the CRC-8 of its header. */
  private static boolean hasFlacChecksum(String bytes, int from, int shortest) {
    int crc = 0;
    for (int i = 0; i <= shortest + 4 && from + i < bytes.length(); i++) {
      crc ^= bytes.charAt(from + i);
      for (int bit = 0; bit < 8; bit++) {
        crc = ((crc << 1) ^ ((crc & 0x80) == 0 ? 0 : 7)) & 0xFF;
      }
      if (i >= shortest && crc == 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether its last page is unfinished. A recording of a stream has no page that is marked as the
   * last.
   */
  private boolean isCutOgg() throws IOException {
    String tail = tail(TAIL);
    int page = tail.lastIndexOf("OggS\0");
    if (page < 0
        || page + 27 > tail.length()
        || page + 27 + tail.charAt(page + 26) > tail.length()) {
      return page >= 0;
    }
    int parts = tail.charAt(page + 26);
    return page + 27 + parts + tail.substring(page + 27, page + 27 + parts).chars().sum()
        > tail.length();
  }

  /** By the size of its segment, which a live recording leaves unknown. */
  private boolean isCutMatroska(String start) throws IOException {
    int segment = start.indexOf("\30S\200g") + 4;
    long field = at(segment, 8, BIG_ENDIAN).getLong();
    int length = Long.numberOfLeadingZeros(field) + 1;
    if (segment < 4 || segment > 200 || length > 8) {
      return false;
    }
    long unknown = (1L << (7 * length)) - 1;
    long stated = (field >>> (64 - 8 * length)) & unknown;
    return stated != unknown && segment + length + stated > size;
  }

  /** Whether a directory, or the last strip or tile of a picture, lies beyond the end. */
  private boolean isCutTiff(ByteOrder order) throws IOException {
    long directory = Integer.toUnsignedLong(at(4, 4, order).getInt());
    for (int pages = 0; directory != 0 && pages < 1000; pages++) {
      int count = Short.toUnsignedInt(at(directory, 2, order).getShort());
      if (directory + 2 + 12L * count > size) {
        return true;
      }
      ByteBuffer tags = at(directory + 2, 12 * count + 4, order);
      long end = 0;
      for (int i = 0; i < count; i++) {
        int tag = Short.toUnsignedInt(tags.getShort(12 * i));
        if (tag == 273 || tag == 279 || tag == 324 || tag == 325) {
          int width = tags.getShort(12 * i + 2) == 3 ? 2 : 4;
          long values = Integer.toUnsignedLong(tags.getInt(12 * i + 4));
          long place =
              values * width <= 4
                  ? directory + 2 + 12L * i + 8
                  : Integer.toUnsignedLong(tags.getInt(12 * i + 8));
          ByteBuffer last = at(place + (values - 1) * width, width, order);
          end +=
              place + values * width > size
                  ? size + 1
                  : width == 2
                      ? Short.toUnsignedInt(last.getShort())
                      : Integer.toUnsignedLong(last.getInt());
        }
      }
      if (end > size) {
        return true;
      }
      directory = Integer.toUnsignedLong(tags.getInt(12 * count));
    }
    return false;
  }

  /** Whether its table of sectors, or a sector that is in use, lies beyond the end. */
  private boolean isCutOle() throws IOException {
    ByteBuffer header = at(0, 512, LITTLE_ENDIAN);
    int sector = header.getShort(30) == 12 ? 4096 : 512;
    long sectors = (size - 1) / sector;
    int tables = Math.min(109, header.getInt(44));
    for (int i = tables - 1; i >= 0; i--) {
      long place = header.getInt(76 + 4 * i);
      if (place >= sectors) {
        return true;
      }
      long first = (long) i * sector / 4;
      ByteBuffer table =
          at(
              (place + 1) * sector,
              first + sector / 4 > sectors && place >= 0 ? sector : 0,
              LITTLE_ENDIAN);
      for (long each = first; table.remaining() >= 4; each++) {
        // Writers fill the rest of a table with anything but the number of the sector that follows.
        if (table.getInt() == each + 1 && each >= sectors - 1) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isCutRtf() throws IOException {
    String tail = tail(1024).replaceFirst("[\\s\\x00\\x1a]+\\z", "");
    return !tail.isEmpty()
        && !tail.endsWith("}")
        && !tail.contains("}\0")
        && !tail.contains("}\r\n\0");
  }
}
