package org.serai.storage.holdings;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.serai.finding.Fault;
import org.serai.storage.location.LocationUnreachable;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Checksums;
import org.serai.support.disk.Digests;
import org.slf4j.LoggerFactory;

/** A stored file that has been read with the right digest. */
public record SoundFile(StoredPackage from, String path, String digest) {
  /** Nothing if it is missing, changed, or out of reach. */
  public static Optional<SoundFile> in(StoredPackage from, String path, String digest) {
    AtomicBoolean sound = new AtomicBoolean();
    try {
      from.read(path, (name, content) -> sound.set(Checksums.matches(content, digest)));
    } catch (IOException | UncheckedIOException | LocationUnreachable e) {
      LoggerFactory.getLogger(SoundFile.class)
          .info("Passing over {} in {}: {}", path, from.address(), Fault.describe(e));
      return Optional.empty();
    }
    return Optional.of(new SoundFile(from, path, digest)).filter(unused -> sound.get());
  }

  /** Reads it again, and throws at the end if it has changed since. */
  public void read(StoredPackage.Reader reader) throws IOException {
    List<String> found = new ArrayList<>();
    from.read(
        path,
        (name, content) ->
            found.add(readDigest(name, content, Checksums.algorithmOf(digest), reader)));
    if (!found.equals(List.of(digest))) {
      throw readsDifferently(path);
    }
  }

  public void writeTo(OutputStream out) throws IOException {
    read((name, content) -> content.transferTo(out));
  }

  /** It is not verified again. Whoever reads it closes it. */
  public InputStream open() throws IOException {
    if (!from.isArchive()) {
      return from.location()
          .open(from.name() + "/" + path)
          .orElseThrow(() -> readsDifferently(path));
    }
    Path unpacked = Files.createTempFile("serai", "");
    try {
      read(
          (name, content) -> {
            try (OutputStream out = Files.newOutputStream(unpacked)) {
              content.transferTo(out);
            }
          });
      return Files.newInputStream(unpacked);
    } finally {
      Files.delete(unpacked);
    }
  }

  static String readDigest(
      String path, InputStream content, String algorithm, StoredPackage.Reader reader)
      throws IOException {
    MessageDigest read = Digests.start(algorithm);
    InputStream watched = new DigestInputStream(content, read);
    reader.read(path, CloseShieldInputStream.wrap(watched));
    watched.transferTo(OutputStream.nullOutputStream());
    return Digests.hex(read);
  }

  static Fault readsDifferently(String path) {
    return new Fault(path + " read differently the first and the second time");
  }
}
