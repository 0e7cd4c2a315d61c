package org.serai.support.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.Checksum;

/** Message digests. Algorithms are named as in BagIt: md5, sha1, sha256. */
public final class Digests {
  public static final String SHA256 = "sha256";

  /** Only for the lists that people bring. It is none of the {@link #ALGORITHMS} of a bag. */
  public static final String CRC32 = "crc32";

  public static final List<String> ALGORITHMS =
      List.of("md5", "sha1", "sha224", SHA256, "sha384", "sha512");

  private static final ThreadLocal<byte[]> BUFFER =
      ThreadLocal.withInitial(() -> new byte[1 << 18]);

  private Digests() {}

  public static MessageDigest start(String algorithm) {
    if (algorithm.equals(CRC32)) {
      return new Crc();
    }
    try {
      return MessageDigest.getInstance(algorithm.replace("sha", "SHA-"));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalArgumentException(algorithm, e);
    }
  }

  public static String hex(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest());
  }

  public static String sha256(String text) {
    return HexFormat.of().formatHex(start(SHA256).digest(text.getBytes(UTF_8)));
  }

  public static String sha256(Path file) throws IOException {
    return of(file, SHA256);
  }

  public static String of(Path file, String algorithm) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return of(in, algorithm);
    }
  }

  public static String of(InputStream in, String algorithm) throws IOException {
    MessageDigest digest = start(algorithm);
    copy(in, OutputStream.nullOutputStream(), List.of(digest));
    return hex(digest);
  }

  /** Copies a stream, feeding every digest on the way, and returns its length. */
  public static long copy(InputStream in, OutputStream out, Collection<MessageDigest> digests)
      throws IOException {
    byte[] buffer = BUFFER.get();
    long total = 0;
    for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
      for (MessageDigest digest : digests) {
        digest.update(buffer, 0, n);
      }
      out.write(buffer, 0, n);
      total += n;
    }
    return total;
  }

  /** A version 4 UUID that follows from another, so that a repeated step names the same things. */
  public static UUID derive(UUID base, String purpose) {
    ByteBuffer hash = ByteBuffer.wrap(start(SHA256).digest((base + purpose).getBytes(UTF_8)));
    return new UUID((hash.getLong() & ~0xF000L) | 0x4000L, (hash.getLong() >>> 2) | Long.MIN_VALUE);
  }

  private static final class Crc extends MessageDigest {
    private final Checksum crc = new java.util.zip.CRC32();

    Crc() {
      super(CRC32);
    }

    @Override
    protected void engineUpdate(byte input) {
      crc.update(input);
    }

    @Override
    protected void engineUpdate(byte[] input, int offset, int length) {
      crc.update(input, offset, length);
    }

    @Override
    protected byte[] engineDigest() {
      return ByteBuffer.allocate(4).putInt((int) crc.getValue()).array();
    }

    @Override
    protected void engineReset() {
      crc.reset();
    }
  }

  /** The algorithm that a name such as SHA-256 stands for. */
  public static Optional<String> named(String name) {
    return Optional.of(name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", ""))
        .filter(ALGORITHMS::contains);
  }
}
