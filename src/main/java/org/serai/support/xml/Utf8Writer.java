package org.serai.support.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;

/**
 * A buffered writer for one thread. XML comes in many short strings, on each of which the JDK's
 * would take a lock, and make characters before it makes bytes. A string must hold whole
 * characters.
 */
public final class Utf8Writer extends Writer {
  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;

  public Utf8Writer(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    if (size + bytes.length > buffer.length) {
      flush();
    }
    if (bytes.length > buffer.length) {
      out.write(bytes);
    } else {
      System.arraycopy(bytes, 0, buffer, size, bytes.length);
      size += bytes.length;
    }
  }

  @Override
  public void write(char[] text, int start, int length) throws IOException {
    write(new String(text, start, length));
  }

  @Override
  public void flush() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }
}
