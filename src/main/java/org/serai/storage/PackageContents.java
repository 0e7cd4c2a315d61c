package org.serai.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.serai.container.Unpacker;
import org.serai.support.disk.Trees;

/** Reads the files of a stored package, folder or archive, without unpacking it. */
public final class PackageContents {
  private PackageContents() {}

  @FunctionalInterface
  public interface Reader {
    /**
     * Takes one file.
     *
     * @param path relative to the top of the bag
     * @param content must not be closed
     */
    void read(String path, InputStream content) throws IOException;
  }

  public static void each(Path aip, Reader reader) throws IOException {
    if (Files.isDirectory(aip)) {
      Path root = aip.toRealPath();
      Trees.eachFile(
          root,
          (file, attributes) -> {
            try (InputStream in =
                attributes.isRegularFile()
                    ? Files.newInputStream(file)
                    : new ByteArrayInputStream("not a file".getBytes(UTF_8))) {
              reader.read(root.relativize(file).toString(), in);
            }
          });
    } else if (aip.toString().endsWith(".7z")) {
      eachIn7z(aip, reader);
    } else {
      try (InputStream in =
          Unpacker.decompress(new BufferedInputStream(Files.newInputStream(aip), 1 << 16))) {
        TarArchiveInputStream tar = new TarArchiveInputStream(in, UTF_8.name());
        for (TarArchiveEntry entry = tar.getNextEntry();
            entry != null;
            entry = tar.getNextEntry()) {
          if (!entry.isDirectory()) {
            reader.read(inBag(entry.getName()), tar);
          }
        }
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  private static void eachIn7z(Path aip, Reader reader) throws IOException {
    try (SevenZFile archive = SevenZFile.builder().setPath(aip).get()) {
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

  /** Hands the METS of a package to the reader. */
  public static void mets(Path aip, Reader reader) throws IOException {
    if (!Files.isDirectory(aip)) {
      each(
          aip,
          (path, content) -> {
            if (path.matches("data/METS\\.[^/]*\\.xml")) {
              reader.read(path, content);
            }
          });
      return;
    }
    for (Path file : Trees.children(aip.resolve("data"))) {
      if (String.valueOf(file.getFileName()).matches("METS\\..*\\.xml")) {
        try (InputStream in = Files.newInputStream(file)) {
          reader.read("data/" + file.getFileName(), in);
        }
      }
    }
  }
}
