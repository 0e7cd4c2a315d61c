package org.serai.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;

/** What travels inside the program: routes, policies, schemas and signatures. */
public final class Shipped {
  public static final String VERSION = text("serai-version.txt").strip();

  private Shipped() {}

  /** The jar, or the class folder of a build. */
  public static Path codeSource() {
    return Path.of(
        URI.create(Shipped.class.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  public static URL url(String name) {
    return requireNonNull(Shipped.class.getResource("/" + name), name);
  }

  public static byte[] bytes(String name) {
    try (InputStream in = url(name).openStream()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String text(String name) {
    return new String(bytes(name), UTF_8);
  }

  /** The full names of the files directly in a folder, sorted. */
  public static List<String> list(String folder) {
    Path source = codeSource();
    try {
      if (Files.isDirectory(source)) {
        return Trees.children(source.resolve(folder)).stream()
            .filter(Files::isRegularFile)
            .map(file -> folder + "/" + file.getFileName())
            .toList();
      }
      try (ZipFile jar = new ZipFile(source.toFile())) {
        return jar.stream()
            .map(ZipEntry::getName)
            .filter(name -> !name.endsWith("/") && Names.folder(name).equals(folder))
            .sorted()
            .toList();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
