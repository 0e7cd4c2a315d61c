package org.serai.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.serai.container.Unpacker;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.TrueNames;

/** A package that is a 7z or tar file on a disk. It is read without being unpacked. */
record ArchivePackage(Path file) implements StoredPackage {
  @Override
  public String name() {
    return TrueNames.of(file);
  }

  @Override
  public String address() {
    return file.toString();
  }

  @Override
  public boolean exists() {
    return Files.exists(file);
  }

  @Override
  public Instant modified() throws IOException {
    return Files.getLastModifiedTime(file).toInstant();
  }

  @Override
  public boolean isArchive() {
    return true;
  }

  @Override
  public boolean isDip() {
    return false;
  }

  @Override
  public Optional<String> archiveDigest() throws IOException {
    return Optional.of(Digests.sha256(file));
  }

  @Override
  public String fingerprint() throws IOException {
    return TreeState.of(file).fingerprint();
  }

  @Override
  public void eachFile(Reader reader) throws IOException {
    if (name().endsWith(".7z")) {
      eachIn7z(reader);
    } else {
      eachInTar(reader);
    }
  }

  @Override
  public void readFrom(String folder, Predicate<String> wanted, Reader reader) throws IOException {
    eachFile(
        (path, content) -> {
          if (Names.folder(path).equals(folder) && wanted.test(path)) {
            reader.read(path, content);
          }
        });
  }

  @Override
  public Optional<Path> localFile(String path) {
    return Optional.empty();
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    Files.copy(file, out);
  }

  private void eachInTar(Reader reader) throws IOException {
    try (InputStream in =
        Unpacker.decompress(new BufferedInputStream(Files.newInputStream(file), 1 << 16))) {
      TarArchiveInputStream tar = new TarArchiveInputStream(in, UTF_8.name());
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (!entry.isDirectory()) {
          reader.read(inBag(entry.getName()), tar);
        }
      }
      in.transferTo(OutputStream.nullOutputStream());
    }
  }

  private void eachIn7z(Reader reader) throws IOException {
    try (SevenZFile archive = SevenZFile.builder().setPath(file).get()) {
      InputStream content =
          new InputStream() {
            @Override
            public int read() throws IOException {
              return archive.read();
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
              return archive.read(buffer, offset, length);
            }
          };
      for (SevenZArchiveEntry entry = archive.getNextEntry();
          entry != null;
          entry = archive.getNextEntry()) {
        if (!entry.isDirectory()) {
          reader.read(inBag(entry.getName()), content);
        }
      }
    }
  }

  private static String inBag(String name) {
    return name.substring(name.indexOf('/') + 1);
  }
}
