package org.serai.preserve.item;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.serai.finding.Finding;
import org.serai.finding.Topic;
import org.serai.job.FileJob;
import org.serai.job.WorkArea;
import org.serai.preserve.identify.FormatIdentifier;
import org.serai.support.disk.Names;
import org.serai.support.disk.StoredNames;
import org.serai.transfer.Bundles;
import org.serai.transfer.Entry;
import org.serai.transfer.Identification;
import org.serai.transfer.Nature;
import org.serai.transfer.Use;

/**
 * A whole item as one temporary file, from which its copies are made: a ZIP file under the names
 * that its files came with, or for a TextEdit document an RTF file with the pictures in it.
 *
 * @param entry its path is absolute
 * @param lacking the names of the files that are not in it
 */
public record ItemFile(Entry entry, List<String> lacking) {
  private static final String ZIP = "x-fmt/263";

  /** Nothing if the file in hand is not the main file of an item. */
  public static Optional<ItemFile> of(FileJob file, FormatIdentifier identifier)
      throws IOException {
    Entry main = file.entry();
    if (main.nature() != Nature.ITEM) {
      return Optional.empty();
    }
    List<Entry> parts =
        StreamSupport.stream(file.contents().entries().members(main.uuid()).spliterator(), false)
            .filter(part -> part.nature() == Nature.PART && part.isPresent())
            .toList();
    String name = Names.base(Bundles.recordName(main));
    String kind = Bundles.isMainFile(main.name()) ? Names.extension(name) : "";
    Path folder = file.newFolder();
    if (kind.equals("rtfd") && main.size() <= Rtfd.MAX_BYTES) {
      Path flat = folder.resolve(StoredNames.clean(Names.stem(name) + ".rtf"));
      List<String> lacking = Rtfd.flatten(file.contents().area(), main, parts, flat);
      return Optional.of(new ItemFile(entryOf(main, flat), lacking));
    }
    // Pages, Numbers and Keynote open their bundle as a ZIP file too, if that has no folder around
    // it.
    boolean isDocument = kind.matches("pages|numbers|key");
    Path zip =
        folder.resolve(
            StoredNames.clean(
                isDocument ? name : (kind.isEmpty() ? Names.stem(name) : name) + ".zip"));
    List<Entry> files = Stream.concat(Stream.of(main), parts.stream()).toList();
    String top =
        kind.isEmpty()
            ? commonFolder(files)
            : Bundles.around(main.originalName())
                .map(bundle -> isDocument ? bundle : Names.folder(bundle))
                .orElse("");
    write(file.contents().area(), files, top, zip);
    Entry entry = entryOf(main, zip);
    Identification plain = file.setup().policy().formats().get(ZIP).identifiedBy("made by Serai");
    return Optional.of(
        new ItemFile(
            entry.withFormat(
                isDocument ? identifier.ofDerivative(file, entry, zip).orElse(plain) : plain),
            List.of()));
  }

  private static Entry entryOf(Entry main, Path file) throws IOException {
    return new Entry(
        main.uuid(),
        Use.ORIGINAL,
        file.toString(),
        Names.folder(main.name()) + "/" + file.getFileName(),
        main.originalName(),
        main.parent(),
        null,
        Entry.Content.of(file),
        main.format(),
        false);
  }

  private static String commonFolder(List<Entry> files) {
    String top = Names.folder(files.get(0).originalName());
    for (Entry file : files) {
      while (!top.isEmpty() && !file.originalName().startsWith(top + "/")) {
        top = Names.folder(top);
      }
    }
    return top;
  }

  private static void write(WorkArea area, List<Entry> files, String top, Path target)
      throws IOException {
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(target)) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (Entry file : files) {
        ZipArchiveEntry entry =
            new ZipArchiveEntry(
                file.originalName().startsWith(top + "/")
                    ? file.originalName().substring(top.length() + 1)
                    : file.originalName().replaceFirst("^%\\w+%", ""));
        entry.setTime(FileTime.from(file.content().modified()));
        entry.setUnixMode(UnixStat.FILE_FLAG | UnixStat.DEFAULT_FILE_PERM);
        zip.putArchiveEntry(entry);
        Files.copy(area.file(file), zip);
        zip.closeArchiveEntry();
      }
    }
  }

  /** Says what the copies that were made of it lack. */
  public void report(FileJob file) {
    if (!lacking.isEmpty()) {
      file.changes()
          .addFinding(
              Finding.warning(
                      "copy-partial",
                      file.entry().name(),
                      "the copies of its document lack the attached " + String.join(", ", lacking))
                  .about(Set.of(Topic.PRESERVATION_COPY, Topic.ACCESS_COPY)));
    }
  }
}
