package org.serai.policy.pronom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells text from binary data, which no signature can. */
public final class PlainText {
  public static final String PUID = "x-fmt/111";

  private static final int SAMPLE_BYTES = 16_384;

  private PlainText() {}

  /** True for any ASCII-compatible encoding, and for UTF-16 with its byte-order mark. */
  public static boolean isText(Path file) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(SAMPLE_BYTES);
    }
    boolean wide = head.length > 2 && (head[0] ^ head[1]) == 1 && (head[0] | 1) == -1;
    return head.length > 0
        && new String(head, wide ? StandardCharsets.UTF_16 : ISO_8859_1)
            .chars()
            .noneMatch(c -> c < 7 || (c > 13 && c < 32 && c != 26 && c != 27));
  }
}
