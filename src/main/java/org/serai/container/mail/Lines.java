package org.serai.container.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;

/** Reads lines with their ends, one character for each byte. A very long line comes in pieces. */
final class Lines {
  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private final char end;
  private int start;
  private int limit;

  Lines(InputStream in) {
    this(in, '\n');
  }

  Lines(InputStream in, char end) {
    this.in = in;
    this.end = end;
  }

  /** An empty string when there are no more. */
  String next() throws IOException {
    int at = find(start);
    if (at == limit) {
      System.arraycopy(buffer, start, buffer, 0, limit - start);
      int kept = limit - start;
      start = 0;
      limit = kept + in.readNBytes(buffer, kept, buffer.length - kept);
      at = find(kept);
    }
    String line = new String(buffer, start, Math.min(at + 1, limit) - start, ISO_8859_1);
    start += line.length();
    return end == '\n' ? line : line.replace(end, '\n');
  }

  private int find(int from) {
    int at = from;
    while (at < limit && buffer[at] != end) {
      at++;
    }
    return at;
  }
}
