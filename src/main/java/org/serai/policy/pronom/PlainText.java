package org.serai.policy.pronom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.StandardCharsets;

/** Tells text from binary data, which no signature can. */
public final class PlainText {
  public static final String PUID = "x-fmt/111";

  private PlainText() {}

  /**
   * True for any ASCII-compatible encoding, and for UTF-16 with its byte-order mark.
   *
   * @param start the first bytes of a file, one character for each
   */
  public static boolean isText(String start) {
    boolean wide =
        start.length() > 2
            && (start.startsWith("\u00FF\u00FE") || start.startsWith("\u00FE\u00FF"));
    String text = wide ? new String(start.getBytes(ISO_8859_1), StandardCharsets.UTF_16) : start;
    return !text.isEmpty()
        && text.chars().noneMatch(c -> c < 7 || (c > 13 && c < 32 && c != 26 && c != 27));
  }
}
