package org.serai.preserve.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The APEv2 tag at the end of a file. Of an item with several values, the tools read only one. */
final class ApeTag {
  private static final int LONGEST = 8 << 20;
  private static final int FOOTER = 32;
  private static final int NOT_TEXT = 6;

  private ApeTag() {}

  /** The text items that have several values, by their keys in lower case. */
  static Map<String, String> listsIn(Path file) throws IOException {
    byte[] end = FileEnd.read(file, LONGEST);
    String text = new String(end, ISO_8859_1);
    ByteBuffer numbers = ByteBuffer.wrap(end).order(ByteOrder.LITTLE_ENDIAN);
    int footer = text.lastIndexOf("APETAGEX", end.length - FOOTER);
    Map<String, String> lists = new LinkedHashMap<>();
    // An item is its value's length, flags, a key that ends in a zero, and the value.
    for (int at = footer < 0 ? -1 : footer + FOOTER - numbers.getInt(footer + 12);
        at >= 0 && at + 8 < footer; ) {
      int length = numbers.getInt(at);
      int value = text.indexOf(0, at + 8) + 1;
      if (value == 0 || length < 0 || length > footer - value) {
        break;
      }
      String values = new String(end, value, length, UTF_8);
      if ((numbers.getInt(at + 4) & NOT_TEXT) == 0 && values.indexOf(0) >= 0) {
        lists.put(
            text.substring(at + 8, value - 1).toLowerCase(Locale.ROOT),
            values.replace("\0", " / "));
      }
      at = value + length;
    }
    return lists;
  }
}
