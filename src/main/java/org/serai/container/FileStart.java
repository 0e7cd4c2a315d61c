package org.serai.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.serai.job.FileJob;

/** The first bytes of a file, by which its kind is told. */
public final class FileStart {
  private static final int BYTES = 512;
  private static final int SAMPLE_BYTES = 16_384;

  private FileStart() {}

  /** One character for each byte. */
  public static String of(Path file) throws IOException {
    return read(file, BYTES);
  }

  /** A longer start of the file in hand or of a copy, read once for all who identify it. */
  public static String sample(FileJob job, Path file) throws IOException {
    return job.remembered("start", file, () -> read(file, SAMPLE_BYTES));
  }

  private static String read(Path file, int bytes) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(bytes), ISO_8859_1);
    }
  }
}
