package org.serai.support.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Writes a tar file that GNU tar reads without a warning. */
public final class TarWriter {
  private final OutputStream out;
  private final TarArchiveOutputStream tar;
  private final TextSet folders = new TextSet();

  public TarWriter(OutputStream out) {
    this.out = out;
    tar = new TarArchiveOutputStream(out, UTF_8.name());
    tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
    tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
    tar.setAddPaxHeadersForNonAsciiNames(true);
  }

  /**
   * Its folders get entries before it, since some readers take the first entry for the top folder.
   */
  public void add(String name, Path file) throws IOException {
    for (int end = name.indexOf('/'); end > 0; end = name.indexOf('/', end + 1)) {
      String folder = name.substring(0, end + 1);
      if (!folders.contains(folder)) {
        folders.add(folder);
        TarArchiveEntry entry = new TarArchiveEntry(folder);
        entry.setLastModifiedTime(Files.getLastModifiedTime(file));
        tar.putArchiveEntry(entry);
        tar.closeArchiveEntry();
      }
    }
    TarArchiveEntry entry = tar.createArchiveEntry(file, name);
    // It would be written under a keyword that only libarchive knows.
    entry.setCreationTime(null);
    tar.putArchiveEntry(entry);
    Files.copy(file, tar);
    tar.closeArchiveEntry();
  }

  /** Leaves the stream open. */
  public void finish() throws IOException {
    tar.finish();
    out.flush();
  }
}
