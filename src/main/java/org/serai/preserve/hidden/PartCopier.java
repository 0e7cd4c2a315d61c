package org.serai.preserve.hidden;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.serai.support.disk.Names;
import org.serai.support.disk.ZipRewriter;

/** Writes the parts of a workbook's ZIP file into its clean copy. */
record PartCopier(ZipFile from, ZipArchiveOutputStream to) {
  /** As it is, but for the position in a photograph. */
  void copy(ZipArchiveEntry part) throws IOException {
    if (Names.extension(part.getName()).matches("jpe?g|jfif|tiff?|webp|heic")) {
      change(
          part,
          (in, out) -> {
            byte[] picture = in.readAllBytes();
            Positions.erase(picture);
            out.write(picture);
          });
      return;
    }
    try (InputStream packed = from.getRawInputStream(part)) {
      to.addRawArchiveEntry(part, packed);
    }
  }

  void edit(ZipArchiveEntry part, XmlFilter.Editor editor) throws IOException {
    change(part, (in, out) -> XmlFilter.rewrite(in, out, editor));
  }

  void change(ZipArchiveEntry part, ZipRewriter.Change change) throws IOException {
    ZipArchiveEntry entry = new ZipArchiveEntry(part.getName());
    entry.setTime(part.getTime());
    to.putArchiveEntry(entry);
    try (InputStream in = from.getInputStream(part)) {
      change.apply(in, to);
    }
    to.closeArchiveEntry();
  }
}
