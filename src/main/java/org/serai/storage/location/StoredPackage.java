package org.serai.storage.location;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.serai.storage.holdings.Locations;

/** An AIP or DIP in a {@link Location}. Nothing outside this package knows how or where it lies. */
public interface StoredPackage {
  @FunctionalInterface
  interface Reader {
    /**
     * Takes one file.
     *
     * @param path relative to the top of the package
     * @param content must not be closed
     */
    void read(String path, InputStream content) throws IOException;
  }

  /** Its name in its location, with the suffix of its compression. */
  String name();

  /** Where it lies, for people and the journal. {@link Locations#open} takes it back. */
  String address();

  /** The location at whose top it lies. */
  Location location();

  boolean exists();

  Instant modified() throws IOException;

  /** Whether it is stored as one file. */
  boolean isArchive();

  /** A DIP has its objects at the top, and a bag has them under {@code data/}. */
  boolean isDip();

  /** The SHA-256 of the archive itself, if it is one. */
  Optional<String> archiveDigest() throws IOException;

  /** A text that is cheap to get, and differs whenever the package has been written to. */
  String fingerprint() throws IOException;

  void eachFile(Reader reader) throws IOException;

  /** Reads the files directly in one folder whose paths pass the test. */
  void readFrom(String folder, Predicate<String> wanted, Reader reader) throws IOException;

  /** Reads one file, and returns whether it is there. The empty path is an archive itself. */
  boolean read(String path, Reader reader) throws IOException;

  /** One of its files, if a tool can read that where it lies. */
  Optional<Path> localFile(String path);

  /** Whether {@link #localFile} finds all that it holds. */
  default boolean isOnDisk() {
    return this instanceof FolderPackage;
  }

  static boolean isMets(String path) {
    return path.matches("data/METS\\.[^/]*\\.xml");
  }

  /** As it lies there, unverified. */
  default void readMets(Reader reader) throws IOException {
    readFrom("data", StoredPackage::isMets, reader);
  }
}
