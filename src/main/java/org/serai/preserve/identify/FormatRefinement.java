package org.serai.preserve.identify;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.serai.container.FileStart;
import org.serai.container.WholeFormats;
import org.serai.container.disk.CueSheet;
import org.serai.container.disk.DiskImage;
import org.serai.container.set.ContainerKind;
import org.serai.container.set.FileSet;
import org.serai.job.FileJob;
import org.serai.policy.Formats;
import org.serai.support.disk.Names;
import org.serai.transfer.Identification;
import org.serai.transfer.MacFiles;

/** What Serai knows of a file that an identification tool, looking at it alone, does not. */
final class FormatRefinement {
  private static final String RAW_DISK = "raw-disk-image";
  private static final String AUDIO_CD = "audio-cd-image";
  private static final String MBOX = "fmt/720";
  private static final String FAT = "fmt/1087";
  private static final String OLE2 = "fmt/111";
  private static final Pattern TIFF = Pattern.compile("fmt/(353|154)|x-fmt/(387|388|399)");
  private static final Pattern OF_CAMERAS =
      Pattern.compile(
          "3fr|arw|cr2|dcr|dcs|dng|erf|fff|iiq|k25|kdc|mef|mos|nef|nrw|pef|rwl|sr2|srf|srw");
  private static final String DISK_IMAGES = "Disk Image";
  private static final String AS_PART = "its place in a set of files";
  private static final String AS_SIDECAR = "its name and AppleDouble signature";
  private static final Set<String> CONTAINERS = Set.of("Package", DISK_IMAGES);

  private static final Pattern WEAK_BASIS = Pattern.compile("(?i)extension|text (content|match)");
  private static final Pattern STRONG_BASIS =
      Pattern.compile("(?i)signature|byte match|container|xml match");

  private FormatRefinement() {}

  /** The format of a Mac's {@code ._} file, which has the extension of the file it belongs to. */
  static Optional<Identification> ofSidecar(FileJob file) throws IOException {
    String head = MacFiles.isNamedSo(file.entry().name()) ? FileStart.of(file.path()) : "";
    return Optional.of(head.startsWith("\0\1", 4) ? MacFiles.OLD_FORMAT : MacFiles.FORMAT)
        .filter(unused -> head.startsWith(MacFiles.MAGIC))
        .map(id -> file.setup().policy().formats().get(id).identifiedBy(AS_SIDECAR));
  }

  /**
   * A better answer than the tool's, if there is one.
   *
   * @param byContent the tool looks at content, so Serai may too
   */
  static Optional<Identification> improve(
      FileJob file, Optional<Identification> found, boolean byContent) throws IOException {
    Formats formats = file.setup().policy().formats();
    Optional<Identification> sure = found.filter(each -> !isGuess(each));
    String group = sure.map(each -> formats.get(each.id()).group()).orElse("");
    Optional<FileSet> set =
        FileSet.of(file.contents(), file.entry())
            .filter(each -> each.parts().size() > 1 || !each.missing().isEmpty());
    boolean isLead = set.isEmpty() || set.get().lead().uuid().equals(file.entry().uuid());
    if (set.isPresent()
        && !(isLead
            && set.get().style() == FileSet.Style.PIECES
            && set.get().kind() == ContainerKind.DISK)) {
      // A piece from the middle can start with anything, a whole file of the archive included.
      boolean hasOwnHeader =
          Set.of(FileSet.Style.RAR_VOLUMES, FileSet.Style.EWF_SEGMENTS).contains(set.get().style())
              || (isLead
                  && set.get().style() == FileSet.Style.PIECES
                  && set.get().missing().isEmpty());
      if (hasOwnHeader
          && CONTAINERS.contains(group)
          && !sure.orElseThrow().id().equals(WholeFormats.UNLISTED_ZIP)) {
        return Optional.empty();
      }
      return Optional.of(formats.get(FileSet.PART_FORMAT).identifiedBy(AS_PART));
    }
    if (Names.extension(file.entry().name()).matches("bin|img|raw|cdr")
        && CueSheet.of(file.contents(), file.entry())
            .filter(CueSheet.Source::isAudioImage)
            .isPresent()
        && formats.knows(AUDIO_CD)) {
      return Optional.of(formats.get(AUDIO_CD).identifiedBy("its cue sheet"));
    }
    if (!byContent) {
      return Optional.empty();
    }
    String extension = Names.extension(file.entry().name());
    Optional<String> ofOle =
        sure.filter(each -> each.id().equals(OLE2))
            .flatMap(unused -> OleKinds.formatOf(file.path(), extension));
    if (ofOle.isPresent()) {
      return Optional.of(
          formats.get(ofOle.get()).identifiedBy("OLE2 signature, streams and extension"));
    }
    // A camera's raw file is built as a TIFF whose first picture is only a preview.
    if (sure.filter(each -> TIFF.matcher(each.id()).matches()).isPresent()
        && formats
            .byLocalSignature(FileStart.sample(file, file.path()), List.of(sure.get().id()))
            .isEmpty()
        && OF_CAMERAS.matcher(extension).matches()) {
      return Optional.of(
          formats
              .get(extension.equals("dng") ? "generic-dng" : "camera-raw")
              .identifiedBy("TIFF signature and extension"));
    }
    // A signature that may lie anywhere finds the files on a disk, and takes the disk for one.
    // PRONOM's FAT fits any boot sector.
    boolean isOtherDisk =
        sure.filter(each -> each.id().equals(FAT)).isPresent() && !DiskImage.isFat(file.path());
    if ((isOtherDisk || !group.equals(DISK_IMAGES)) && DiskImage.isRaw(file.path())) {
      return Optional.of(
          formats.get(RAW_DISK).identifiedBy("the signature of a partition table or file system"));
    }
    // So may anything in a mailbox's messages, which no list of outranked formats can foresee.
    String start = FileStart.sample(file, file.path());
    Optional<String> alone = formats.byLocalSignature(start, List.of());
    return (sure.isEmpty() || alone.isEmpty() || alone.get().equals(MBOX)
            ? alone
            : formats.byLocalSignature(start, List.of(sure.get().id())))
        .filter(id -> !id.equals(found.map(Identification::id).orElse("")))
        .map(id -> formats.get(id).identifiedBy("the policy's signature"));
  }

  /** Whether it rests on no more than the file's name, or on its being text. */
  static boolean isGuess(Identification format) {
    return WEAK_BASIS.matcher(format.basis()).find()
        && !STRONG_BASIS.matcher(format.basis()).find();
  }

  /**
   * Whether an extension that PRONOM does not list for the format is as it should be all the same.
   */
  static boolean explainsExtension(FileJob file, Identification format) throws IOException {
    Formats formats = file.setup().policy().formats();
    String name = file.entry().name();
    if (formats.get(format.id()).group().equals(DISK_IMAGES)
        && formats.withExtension(Names.extension(name)).stream()
            .anyMatch(other -> other.group().equals(DISK_IMAGES))) {
      return true;
    }
    // A ZIP file named like a PDF is still news.
    boolean isOwnFormat =
        WholeFormats.judge(name, format.id(), file.path()) == WholeFormats.Nature.WHOLE
            && formats.withExtension(Names.extension(name)).stream()
                .noneMatch(
                    other ->
                        other.treatment().access()
                            || other.treatment().preservation()
                            || !other.treatment().treatAs().isEmpty());
    return isOwnFormat || FileSet.of(file.contents(), file.entry()).isPresent();
  }
}
