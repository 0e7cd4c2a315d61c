package org.serai.preserve.identify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/** Tells an office file by the names of its streams, where PRONOM says no more than OLE2. */
final class OleKinds {
  private record Kind(String stream, String extensions, String format) {}

  /** The first that fits counts. */
  private static final List<Kind> KINDS =
      List.of(
          new Kind("WordDocument", ".*", "generic-doc"),
          new Kind("PowerPoint Document", ".*", "generic-ppt"),
          new Kind("Workbook", ".*", "generic-xls"),
          new Kind("Book", ".*", "fmt/59"),
          new Kind("VisioDocument", ".*", "fmt/442"),
          new Kind("Quill", ".*", "generic-publisher"),
          new Kind("Contents", "pub", "generic-publisher"),
          new Kind("MN0", "(?!wks|wdb).*", "generic-works"),
          new Kind("CONTENTS", "wps|wpt", "generic-works"),
          new Kind("PerfectOffice_MAIN", "wp\\w?|doc", "fmt/892"),
          new Kind("StarWriterDocument", ".*", "generic-staroffice"),
          new Kind("StarDrawDocument3", ".*", "generic-staroffice"),
          // A damaged message cannot be looked into, but should be reported as a message.
          new Kind("", "msg", "x-fmt/430"));

  private OleKinds() {}

  static Optional<String> formatOf(Path file, String extension) {
    Set<String> streams = streams(file);
    return KINDS.stream()
        .filter(
            kind ->
                (kind.stream().isEmpty() || streams.contains(kind.stream()))
                    && extension.matches(kind.extensions()))
        .map(Kind::format)
        .findFirst();
  }

  private static Set<String> streams(Path file) {
    try (POIFSFileSystem storage = new POIFSFileSystem(file.toFile(), true)) {
      return Set.copyOf(storage.getRoot().getEntryNames());
    } catch (IOException | RuntimeException damaged) {
      return Set.of();
    }
  }
}
