package org.serai.service.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.serai.container.bag.ManifestLine;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.storage.location.PackageName;
import org.serai.support.disk.Checksums;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Space;

/**
 * A backup is a ZIP file with the home's files under their paths, and a list of their checksums.
 */
final class BackupFile {
  static final String JOURNAL = "journal.db";
  private static final String LIST = "serai-backup.sha256";

  private BackupFile() {}

  /** Adds files one by one. The backup is whole only after {@link #finish}. */
  static final class Writing implements Closeable {
    private final ZipArchiveOutputStream zip;
    private final Path list;
    private final Writer lines;

    Writing(Path target, Path list) throws IOException {
      this.zip = new ZipArchiveOutputStream(target);
      this.zip.setLevel(Deflater.BEST_SPEED);
      this.list = list;
      this.lines = Files.newBufferedWriter(list);
    }

    void add(String path, Path file) throws IOException {
      lines.write(ManifestLine.of(put(path, file), path).text());
    }

    private String put(String path, Path file) throws IOException {
      try (InputStream in = Files.newInputStream(file)) {
        ZipArchiveEntry entry = new ZipArchiveEntry(path);
        entry.setUnixMode((Integer) Files.getAttribute(file, "unix:mode"));
        entry.setLastModifiedTime(Files.getLastModifiedTime(file));
        zip.putArchiveEntry(entry);
        MessageDigest digest = Digests.start(Digests.SHA256);
        Digests.copy(in, zip, List.of(digest));
        zip.closeArchiveEntry();
        return Digests.hex(digest);
      }
    }

    void finish() throws IOException {
      lines.flush();
      put(LIST, list);
      zip.finish();
    }

    @Override
    public void close() throws IOException {
      try (zip;
          lines) {
        lines.flush();
      }
    }
  }

  static boolean isOne(Path file) {
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      return zip.getEntry(LIST) != null;
    } catch (IOException other) {
      return false;
    }
  }

  /** Reads every file against the list, and with a folder unpacks them there. */
  static void read(Path backup, Optional<Path> folder) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(backup).get()) {
      if (zip.getEntry(LIST) == null || zip.getEntry(JOURNAL) == null) {
        throw new InvalidInput(backup + " is no backup that serai backup has made");
      }
      int listed = 1;
      try (BufferedReader lines =
          new BufferedReader(
              new InputStreamReader(zip.getInputStream(zip.getEntry(LIST)), UTF_8))) {
        for (String text = lines.readLine(); text != null; text = lines.readLine(), listed++) {
          ManifestLine line =
              ManifestLine.parse(text)
                  .filter(each -> zip.getEntry(each.path()) != null)
                  .orElseThrow(() -> new IOException("its list of files is not as it was written"));
          take(zip, line, folder);
        }
      }
      if (listed != Collections.list(zip.getEntries()).size()) {
        throw new IOException("it has files that its list lacks");
      }
    } catch (NoSuchFileException | AccessDeniedException e) {
      throw e;
    } catch (IOException e) {
      Space.blameIfSaid(folder.orElse(backup), e);
      throw new Fault(backup + " is damaged, or is no backup: " + Fault.describe(e), e);
    }
  }

  private static void take(ZipFile zip, ManifestLine line, Optional<Path> folder)
      throws IOException {
    ZipArchiveEntry entry = zip.getEntry(line.path());
    Optional<Path> file = folder.map(top -> top.resolve(PackageName.inside(line.path())));
    try (InputStream in = zip.getInputStream(entry)) {
      if (!line.digest()
          .equals(
              file.isPresent()
                  ? Checksums.save(in, file.get(), Digests.SHA256)
                  : Digests.of(in, Digests.SHA256))) {
        throw new IOException(line.path() + " has changed");
      }
    }
    if (file.isPresent()) {
      Files.setAttribute(file.get(), "unix:mode", (entry.getUnixMode() & 0777) | 0600);
    }
  }
}
