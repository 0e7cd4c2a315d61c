package org.serai.storage.location;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.serai.support.ReadAhead;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;

/** A package that is a folder on a disk. */
public record FolderPackage(Path root) implements StoredPackage {
  /** Reading these takes about as long as opening one more file. */
  private static final long BYTES_LIKE_A_FILE = 20_000;

  @Override
  public String name() {
    return TrueNames.of(root);
  }

  @Override
  public String address() {
    return root.toString();
  }

  @Override
  public Location location() {
    return new FolderLocation(Trees.parent(root));
  }

  @Override
  public boolean read(String path, Reader reader) throws IOException {
    Optional<Path> file = localFile(path);
    if (file.isPresent()) {
      try (InputStream in = Files.newInputStream(file.get())) {
        reader.read(path, in);
      }
    }
    return file.isPresent();
  }

  @Override
  public boolean exists() {
    return Files.exists(root);
  }

  @Override
  public Instant modified() throws IOException {
    return Files.getLastModifiedTime(root).toInstant();
  }

  @Override
  public boolean isArchive() {
    return false;
  }

  @Override
  public boolean isDip() {
    return Stream.of("objects", RestrictedCopies.FOLDER)
            .map(root::resolve)
            .anyMatch(Files::isDirectory)
        && !Files.exists(root.resolve("data"));
  }

  @Override
  public Optional<String> archiveDigest() {
    return Optional.empty();
  }

  @Override
  public String fingerprint() throws IOException {
    return TreeState.of(root).fingerprint();
  }

  @Override
  public void eachFile(Reader reader) throws IOException {
    Path real = root.toRealPath();
    Trees.eachFile(
        real, (file, attributes) -> read(real, file, attributes.isRegularFile(), reader));
  }

  /** In no order, and on several threads. */
  public void eachFileInParallel(Reader reader) throws IOException {
    Path real = root.toRealPath();
    try (Stream<Path> files =
        Files.find(real, Integer.MAX_VALUE, (file, attributes) -> !attributes.isDirectory())) {
      ReadAhead.over(
              files,
              (Path file) -> {
                try {
                  read(real, file, Files.isRegularFile(file, NOFOLLOW_LINKS), reader);
                  return file;
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              },
              file -> file.toFile().length() / BYTES_LIKE_A_FILE)
          .forEachRemaining(unused -> {});
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static void read(Path top, Path file, boolean isRegular, Reader reader)
      throws IOException {
    try (InputStream in =
        isRegular
            ? Files.newInputStream(file)
            : new ByteArrayInputStream("not a file".getBytes(UTF_8))) {
      reader.read(top.relativize(file).toString(), in);
    }
  }

  @Override
  public void readFrom(String folder, Predicate<String> wanted, Reader reader) throws IOException {
    for (Path file : Trees.children(root.resolve(folder))) {
      String path = root.relativize(file).toString();
      if (wanted.test(path) && Files.isRegularFile(file)) {
        try (InputStream in = Files.newInputStream(file)) {
          reader.read(path, in);
        }
      }
    }
  }

  @Override
  public Optional<Path> localFile(String path) {
    return Optional.of(root.resolve(path))
        .filter(file -> Files.isRegularFile(file, NOFOLLOW_LINKS));
  }
}
