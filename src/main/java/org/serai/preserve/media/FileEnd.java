package org.serai.preserve.media;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tags often lie behind the sound. */
final class FileEnd {
  private FileEnd() {}

  static byte[] read(Path file, int mostBytes) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - mostBytes));
      return in.readAllBytes();
    }
  }
}
