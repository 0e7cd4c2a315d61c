package org.serai.support.disk;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Copies a ZIP file with some of its entries changed. The others stay as they were packed. */
public final class ZipRewriter {
  @FunctionalInterface
  public interface Change {
    void apply(InputStream in, OutputStream out) throws IOException;
  }

  private ZipRewriter() {}

  public static void rewrite(Path from, Path to, Predicate<String> names, Change change)
      throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(from).get();
        ZipArchiveOutputStream out = new ZipArchiveOutputStream(to)) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
        boolean changed = names.test(entry.getName());
        try (InputStream in = changed ? zip.getInputStream(entry) : zip.getRawInputStream(entry)) {
          if (changed) {
            out.putArchiveEntry(new ZipArchiveEntry(entry.getName()));
            change.apply(in, out);
            out.closeArchiveEntry();
          } else {
            out.addRawArchiveEntry(entry, in);
          }
        }
      }
    }
  }
}
