package org.serai.service;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.serai.finding.Conflict;
import org.serai.home.Scratch;
import org.serai.storage.OpenCopies;
import org.serai.storage.location.RestrictedCopies;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Trees;
import org.serai.support.text.SheetCsv;

/** Hands out the access copies of a stored AIP under their originals' names, with a list. */
public record Export(OpenCopies copies) {
  private static final String LIST = "list.csv";
  private static final List<String> COLUMNS =
      List.of("file", "uuid", "access", "reason", "copy", "sha256", "remark");

  /** Takes the files of an export, one after another. */
  @FunctionalInterface
  private interface Sink {
    void add(String path, long size, Downloads.Body content) throws IOException;
  }

  /** What became of an original. */
  public enum Fate {
    OPEN,
    RESTRICTED,
    LEFT_OUT,
    NO_COPY,
    UNSOUND
  }

  /** The folder of an export, and how many files met each fate. */
  public record Result(Path folder, Map<Fate, Long> files) {
    public long count(Fate fate) {
      return files.getOrDefault(fate, 0L);
    }
  }

  /** The folder gets its name only when it is whole. Nothing there is overwritten. */
  public Result toFolder(UUID aip, OpenCopies.Audience audience, Path parent) throws IOException {
    Path target = parent.resolve(nameOf(aip));
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new Conflict(target + " is already there, and was left as it is");
    }
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    Path draft = Files.createDirectory(parent.resolve(".incoming-" + UUID.randomUUID()));
    try {
      Map<Fate, Long> files =
          write(
              aip,
              audience,
              (path, size, content) -> {
                try (OutputStream out =
                    Files.newOutputStream(
                        Trees.prepare(draft.resolve(path)), StandardOpenOption.CREATE_NEW)) {
                  content.writeTo(out);
                }
              });
      RestrictedCopies.shut(draft.resolve(RestrictedCopies.FOLDER));
      Durable.syncTree(draft);
      Durable.publish(draft, target);
      return new Result(target, files);
    } finally {
      Trees.delete(draft);
    }
  }

  /** The open files alone. */
  public Downloads.Download zip(UUID aip) throws IOException {
    String name = nameOf(aip);
    return new Downloads.Download(
        name + "-open.zip",
        "application/zip",
        false,
        out -> {
          ZipArchiveOutputStream zip = new ZipArchiveOutputStream(out);
          zip.setLevel(Deflater.BEST_SPEED);
          write(
              aip,
              OpenCopies.Audience.ANYONE,
              (path, size, content) -> {
                ZipArchiveEntry entry = new ZipArchiveEntry(name + "/" + path);
                // A stream must know beforehand of a file over 4 GB.
                entry.setSize(size);
                // Without a mode, unzip reads the name in a code page of DOS.
                entry.setUnixMode(UnixStat.FILE_FLAG | UnixStat.DEFAULT_FILE_PERM);
                zip.putArchiveEntry(entry);
                content.writeTo(zip);
                zip.closeArchiveEntry();
              });
          zip.finish();
        });
  }

  private String nameOf(UUID aip) throws IOException {
    copies.requireStored(aip);
    return copies.jobs().journal().transfers().get(aip).transfer().packageName();
  }

  private Map<Fate, Long> write(UUID aip, OpenCopies.Audience audience, Sink sink)
      throws IOException {
    Map<Fate, Long> files = new EnumMap<>(Fate.class);
    ExportNames names = new ExportNames(copies.jobs().journal().of(aip).entries());
    try (Scratch scratch = new Scratch(copies.jobs().home())) {
      Path list = scratch.next();
      try (OutputStream rows = Files.newOutputStream(list)) {
        SheetCsv csv = new SheetCsv(rows);
        csv.row(COLUMNS);
        for (OpenCopies.Item item : copies.all(aip, audience)) {
          // Even the name of a closed file may be confidential.
          boolean leftOut = !item.ruling().isOpen() && audience == OpenCopies.Audience.ANYONE;
          files.merge(leftOut ? Fate.LEFT_OUT : add(item, names, sink, csv), 1L, Long::sum);
        }
        csv.finish();
      }
      sink.add(LIST, Files.size(list), out -> Files.copy(list, out));
    }
    return files;
  }

  private static Fate add(OpenCopies.Item item, ExportNames names, Sink sink, SheetCsv csv)
      throws IOException {
    boolean open = item.ruling().isOpen();
    Fate fate = open ? Fate.OPEN : Fate.RESTRICTED;
    if (item.copies().isEmpty()) {
      csv.row(row(item, "", "", "It has no stored access copy."));
      return Fate.NO_COPY;
    }
    for (OpenCopies.Copy copy : item.copies()) {
      if (copy.isSound()) {
        String path =
            (open ? "" : RestrictedCopies.FOLDER) + names.pathOf(item.original(), copy.name());
        sink.add(path, copy.size(), copy::writeTo);
        csv.row(row(item, path, copy.sha256(), ""));
      } else {
        csv.row(row(item, "", "", "Its access copy is missing or has changed."));
        fate = Fate.UNSOUND;
      }
    }
    return fate;
  }

  /** The reason of an open file can name staff, and the list goes to readers. */
  private static List<String> row(OpenCopies.Item item, String copy, String sha256, String remark) {
    boolean open = item.ruling().isOpen();
    return List.of(
        item.original().name(),
        item.original().uuid().toString(),
        open ? "open" : "closed",
        open ? "" : item.ruling().reason(),
        copy,
        sha256,
        remark);
  }
}
