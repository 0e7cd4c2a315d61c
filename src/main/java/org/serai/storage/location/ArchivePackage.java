package org.serai.storage.location;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.serai.container.Unpacker;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;

/** A package that is a 7z or tar file. It is read without being unpacked. */
public record ArchivePackage(ArchiveFile file) implements StoredPackage {
  public ArchivePackage(Path file) {
    this(new ArchiveFile.OnDisk(file));
  }

  @Override
  public Location location() {
    return file.location();
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public String address() {
    return file.address();
  }

  @Override
  public boolean exists() {
    return file.exists();
  }

  @Override
  public Instant modified() throws IOException {
    return file.modified();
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
    try (InputStream in = bytes()) {
      return Optional.of(Digests.of(in, Digests.SHA256));
    }
  }

  @Override
  public String fingerprint() throws IOException {
    return file.fingerprint();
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
  public boolean read(String path, Reader reader) throws IOException {
    AtomicBoolean found = new AtomicBoolean();
    Reader noting =
        (each, content) -> {
          found.set(true);
          reader.read(each, content);
        };
    if (exists() && path.isEmpty()) {
      try (InputStream in = bytes()) {
        noting.read(path, in);
      }
    } else if (exists()) {
      readFrom(Names.folder(path), path::equals, noting);
    }
    return found.get();
  }

  private InputStream bytes() throws IOException {
    return Channels.newInputStream(file.open());
  }

  private void eachInTar(Reader reader) throws IOException {
    try (InputStream in = Unpacker.decompress(new BufferedInputStream(bytes(), 1 << 16))) {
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
    try (SeekableByteChannel channel = file.open();
        SevenZFile archive = SevenZFile.builder().setSeekableByteChannel(channel).get()) {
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
    return name.substring(name.indexOf('/', name.startsWith("./") ? 2 : 0) + 1);
  }
}
