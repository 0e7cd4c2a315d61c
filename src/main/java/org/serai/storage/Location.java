package org.serai.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A place that keeps packages. A package gets its name there only after it is safely written and
 * has passed a check; after a failure nothing of it is left, and the call can be repeated.
 */
public interface Location {
  /** Reads a package back, and throws if it must not be kept. */
  @FunctionalInterface
  interface Check {
    void run(StoredPackage written) throws IOException;
  }

  /** Writes an archive as a local file. */
  @FunctionalInterface
  interface Packer {
    void pack(Path file) throws IOException;
  }

  /** Everything at its top; nothing if the location is away. */
  List<StoredPackage> list() throws IOException;

  /** It need not exist. */
  StoredPackage get(String name);

  /** A location within this one. */
  Location below(String folder);

  /** Stores a built folder, and may use it up. */
  void putFolder(String name, Path built, Check check) throws IOException;

  void putArchive(String name, Packer packer, Check check) throws IOException;
}
