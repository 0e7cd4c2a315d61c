package org.serai.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The first bytes of a file, by which its kind is told. */
public final class FileStart {
  private static final int BYTES = 512;

  private FileStart() {}

  /** One character for each byte. */
  public static String of(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(BYTES), ISO_8859_1);
    }
  }
}
