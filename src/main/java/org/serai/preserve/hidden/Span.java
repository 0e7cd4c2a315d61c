package org.serai.preserve.hidden;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;

/** Some bytes of a file. */
record Span(long start, int length) {
  /** They are fewer where the file ends first. */
  ByteBuffer read(SeekableByteChannel file) throws IOException {
    if (start < 0 || start >= file.size()) {
      return ByteBuffer.allocate(0);
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(length, file.size() - start));
    file.position(start);
    while (bytes.hasRemaining()) {
      if (file.read(bytes) < 0) {
        break;
      }
    }
    return bytes.flip();
  }

  void fill(SeekableByteChannel file, byte value) throws IOException {
    if (start >= 0 && start < file.size()) {
      byte[] bytes = new byte[(int) Math.min(length, file.size() - start)];
      Arrays.fill(bytes, value);
      file.position(start);
      for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
        file.write(rest);
      }
    }
  }
}
