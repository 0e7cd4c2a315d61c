package org.serai.container.set;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.serai.container.FileStart;
import org.serai.container.Rar;
import org.serai.container.Zip;
import org.serai.container.disk.DiskImage;
import org.serai.container.disk.Ewf;
import org.serai.job.TransferContents;
import org.serai.support.disk.Names;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/**
 * Finds the other parts of a set among a file's neighbours. Names alone never decide: old disks are
 * full of letters called LETTER.001 and LETTER.002.
 */
final class SetFinder {
  private static final Pattern ZIP = Pattern.compile("(?i)zip|z\\d{2,4}");
  private static final Pattern RAR = Pattern.compile("(?i)rar|[r-z]\\d\\d");
  private static final Pattern RAR_OR_EWF = Pattern.compile("(?i)rar|[e-z]\\w\\w");
  private static final Pattern RAR_PART = Pattern.compile("(?is)(.+\\.part)(\\d{1,5})(\\.rar)");
  private static final Pattern NUMBER = Pattern.compile("\\d{2,5}");
  private static final Pattern LETTERS = Pattern.compile("(?!bz)[a-f][a-z]");
  private static final Pattern WHOLE =
      Pattern.compile("(?is).+\\.(7z|zip|rar|tar|gz|tgz|bz2|xz|zst|dd|img|raw|iso)");
  private static final int MAX_NAMED = 20;

  private final TransferContents job;
  private final FileSet.Part self;
  private final String stem;
  private final String extension;

  SetFinder(TransferContents job, Entry entry) {
    this.job = job;
    this.self = part(job, entry);
    this.stem = Names.stem(entry.name());
    this.extension = Names.suffix(entry.name()).replace(".", "");
  }

  /** A dry run copies nothing, so there a neighbour is still at its source. */
  private static FileSet.Part part(TransferContents job, Entry entry) {
    return new FileSet.Part(entry, job.area().readable(entry));
  }

  Optional<FileSet> find() throws IOException {
    Optional<FileSet> set = Optional.empty();
    if (NUMBER.matcher(extension).matches()
        || (LETTERS.matcher(extension).matches() && WHOLE.matcher(stem).matches())) {
      set = pieces();
    } else if (ZIP.matcher(extension).matches()) {
      set = zipVolumes();
    }
    if (set.isEmpty() && RAR_OR_EWF.matcher(extension).matches()) {
      String head = FileStart.of(self.file());
      if (Ewf.segmentNumber(head) > 0) {
        set = Optional.of(segments());
      } else if (RAR.matcher(extension).matches() && Rar.isVolume(head)) {
        set = Optional.of(rarVolumes());
      }
    }
    return set.filter(
            found ->
                found.entries().stream().anyMatch(each -> each.uuid().equals(self.entry().uuid())))
        .filter(
            found ->
                found.parts().size() > 1 || !found.missing().isEmpty() || !found.next().isEmpty());
  }

  private interface Numbering {
    /** Negative for a file that is no part. */
    int of(FileSet.Part part) throws IOException;
  }

  private NavigableMap<Integer, FileSet.Part> neighbours(String start, Numbering numbering)
      throws IOException {
    String folder = Names.folder(self.entry().name());
    NavigableMap<Integer, FileSet.Part> parts = new TreeMap<>();
    for (Entry entry : job.entries().startingWith(folder + "/" + start)) {
      if (entry.use() == Use.ORIGINAL && Names.folder(entry.name()).equals(folder)) {
        FileSet.Part part = part(job, entry);
        int number = numbering.of(part);
        if (number >= 0) {
          parts.putIfAbsent(number, part);
        }
      }
    }
    return parts;
  }

  private NavigableMap<Integer, FileSet.Part> sameStem(Numbering numbering) throws IOException {
    return neighbours(
        stem + ".", part -> Names.stem(part.name()).equals(stem) ? numbering.of(part) : -1);
  }

  private static List<String> gaps(
      Map<Integer, FileSet.Part> parts, int first, int last, IntFunction<String> name) {
    return IntStream.rangeClosed(first, last)
        .filter(number -> !parts.containsKey(number))
        .limit(MAX_NAMED)
        .mapToObj(name)
        .toList();
  }

  /** In the case that the file's own extension has. */
  private String withExtension(String other) {
    return stem
        + "."
        + (extension.equals(extension.toLowerCase(Locale.ROOT))
            ? other.toLowerCase(Locale.ROOT)
            : other.toUpperCase(Locale.ROOT));
  }

  private FileSet segments() throws IOException {
    NavigableMap<Integer, FileSet.Part> parts =
        sameStem(
            part -> {
              int number = Ewf.segmentNumber(FileStart.of(part.file()));
              return number > 0 ? number : -1;
            });
    int last = parts.lastKey() + (Ewf.continues(parts.lastEntry().getValue().file()) ? 1 : 0);
    return new FileSet(
        FileSet.Style.EWF_SEGMENTS,
        ContainerKind.DISK,
        stem,
        List.copyOf(parts.values()),
        gaps(parts, 1, last, number -> withExtension(Ewf.extension(number))),
        "");
  }

  private Optional<FileSet> zipVolumes() throws IOException {
    NavigableMap<Integer, FileSet.Part> parts =
        sameStem(
            part -> {
              String own = Names.extension(part.name());
              return own.equals("zip")
                  ? 0
                  : ZIP.matcher(own).matches() ? Integer.parseInt(own.substring(1)) : -1;
            });
    FileSet.Part end = parts.remove(0);
    FileSet.Part first = parts.get(1);
    boolean begun = first != null && FileStart.of(first.file()).startsWith("PK\7\10");
    int count = end == null ? 0 : Zip.volumeCount(end.file());
    // The last volume may hold a ZIP file of its own, so its count is believed only with a witness.
    if (!begun
        && (count < 2
            || count > 9999
            || (end != null && FileStart.of(end.file()).startsWith("PK\3\4") && parts.isEmpty()))) {
      return Optional.empty();
    }
    if (count == 1) {
      end = null;
    }
    int last = count > 1 ? count - 1 : parts.lastKey();
    List<String> missing =
        new ArrayList<>(
            gaps(
                parts,
                1,
                last,
                number -> withExtension(String.format(Locale.ROOT, "z%02d", number))));
    List<FileSet.Part> all = new ArrayList<>(parts.headMap(last, true).values());
    if (end == null) {
      missing.add(withExtension("zip"));
    } else {
      all.add(end);
    }
    return Optional.of(
        new FileSet(
            FileSet.Style.ZIP_VOLUMES, ContainerKind.ZIP_OR_TAR, stem + ".zip", all, missing, ""));
  }

  /** A missing last volume is left for the reader to name. */
  private FileSet rarVolumes() throws IOException {
    Matcher own = RAR_PART.matcher(self.name());
    NavigableMap<Integer, FileSet.Part> parts;
    IntFunction<String> name;
    if (own.matches()) {
      parts =
          neighbours(
              own.group(1),
              part -> {
                Matcher other = RAR_PART.matcher(part.name());
                return other.matches() && other.group(1).equals(own.group(1))
                    ? Integer.parseInt(other.group(2))
                    : -1;
              });
      name = number -> own.group(1) + padded(number, own.group(2).length()) + own.group(3);
    } else {
      parts =
          sameStem(
              part -> {
                String other = Names.extension(part.name());
                return other.equals("rar")
                    ? 1
                    : RAR.matcher(other).matches() && Rar.isVolume(FileStart.of(part.file()))
                        ? 2 + (other.charAt(0) - 'r') * 100 + Integer.parseInt(other.substring(1))
                        : -1;
              });
      name =
          number ->
              withExtension(
                  number == 1
                      ? "rar"
                      : (char) ('r' + (number - 2) / 100) + padded((number - 2) % 100, 2));
    }
    return new FileSet(
        FileSet.Style.RAR_VOLUMES,
        ContainerKind.RAR,
        stem,
        List.copyOf(parts.values()),
        gaps(parts, 1, parts.lastKey(), name),
        "");
  }

  private static String padded(int number, int width) {
    String digits = Integer.toString(number);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }

  private Optional<FileSet> pieces() throws IOException {
    boolean numbered = NUMBER.matcher(extension).matches();
    IntFunction<String> name =
        number ->
            stem
                + "."
                + (numbered
                    ? padded(number, extension.length())
                    : "" + (char) ('a' + number / 26) + (char) ('a' + number % 26));
    // The first is looked at before any neighbours are listed, as a folder may have thousands.
    int start = named(name.apply(0)).isPresent() || !numbered ? 0 : 1;
    Optional<FileSet.Part> first = named(name.apply(start));
    Optional<ContainerKind> kind =
        first.isPresent() ? ContainerKind.of(first.get().file()) : Optional.empty();
    if (kind.isEmpty()
        && (first.isPresent()
            || !WHOLE.matcher(stem).matches()
            || extension.length() > 3
            || ContainerKind.of(self.file()).isPresent())) {
      return Optional.empty();
    }
    NavigableMap<Integer, FileSet.Part> parts =
        sameStem(
            part -> {
              String own = Names.extension(part.name());
              return own.length() != extension.length()
                      || !(numbered ? NUMBER : LETTERS).matcher(own).matches()
                  ? -1
                  : numbered
                      ? Integer.parseInt(own)
                      : (own.charAt(0) - 'a') * 26 + own.charAt(1) - 'a';
            });
    if (kind.isPresent()
        && parts.size() > 1
        && areEachWhole(
            first.get(), requireNonNull(parts.higherEntry(start)).getValue(), kind.get())) {
      return Optional.empty();
    }
    return Optional.of(
        new FileSet(
            FileSet.Style.PIECES,
            kind.orElse(ContainerKind.SEVEN_ZIP),
            stem,
            List.copyOf(parts.values()),
            gaps(parts, start, parts.lastKey(), name),
            name.apply(parts.lastKey() + 1)));
  }

  /** As in a box of floppies that were imaged to disk.001, disk.002 and so on. */
  private static boolean areEachWhole(FileSet.Part first, FileSet.Part second, ContainerKind kind)
      throws IOException {
    if (kind == ContainerKind.DISK) {
      return DiskImage.statedSize(first.file()) <= first.entry().size()
          && DiskImage.isRaw(second.file());
    }
    // A tar file is often cut at one of its headers, so there the end of the first must tell.
    if (FileStart.of(first.file()).startsWith("ustar", 257) && !endsInZeros(first.file())) {
      return false;
    }
    return ContainerKind.of(second.file()).equals(Optional.of(kind));
  }

  private static boolean endsInZeros(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - 1024));
      return Arrays.equals(in.readAllBytes(), new byte[1024]);
    }
  }

  private Optional<FileSet.Part> named(String name) {
    return job.entries().named(Names.folder(self.entry().name()) + "/" + name).stream()
        .filter(entry -> entry.use() == Use.ORIGINAL)
        .findFirst()
        .map(entry -> part(job, entry));
  }
}
