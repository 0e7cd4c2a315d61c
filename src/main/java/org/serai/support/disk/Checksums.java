package org.serai.support.disk;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;

/** Checks content against a digest whose length tells its algorithm. */
public final class Checksums {
  private static final Map<Integer, String> BY_LENGTH =
      Map.of(32, "md5", 40, "sha1", 56, "sha224", 96, "sha384", 128, "sha512");

  private Checksums() {}

  public static String algorithmOf(String digest) {
    return BY_LENGTH.getOrDefault(digest.length(), Digests.SHA256);
  }

  public static boolean matches(InputStream content, String digest) throws IOException {
    return Digests.of(content, algorithmOf(digest)).equals(digest);
  }

  /** Writes a file, and returns its digest. */
  public static String save(InputStream content, Path file, String algorithm) throws IOException {
    MessageDigest digest = Digests.start(algorithm);
    try (OutputStream out = Files.newOutputStream(Trees.prepare(file))) {
      Digests.copy(content, out, List.of(digest));
    }
    return Digests.hex(digest);
  }
}
