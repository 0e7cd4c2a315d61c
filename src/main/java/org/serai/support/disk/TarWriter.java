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

  public TarWriter(OutputStream out) {
    this.out = out;
    tar = new TarArchiveOutputStream(out, UTF_8.name());
    tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
    tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
    tar.setAddPaxHeadersForNonAsciiNames(true);
  }

  public void add(String name, Path file) throws IOException {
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
