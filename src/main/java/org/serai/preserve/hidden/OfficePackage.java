package org.serai.preserve.hidden;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.xssf.binary.XSSFBParser;
import org.apache.poi.xssf.binary.XSSFBRecordType;
import org.serai.support.disk.Names;

/** Reads every part of an Office Open XML or OpenDocument file, whether or not another names it. */
final class OfficePackage {
  private static final Pattern OF_NO_READER =
      Pattern.compile("(?i)(customXml|Configurations2|META-INF)/.*|.*\\.rels");
  private static final Pattern BINARY_COMMENTS = Pattern.compile("xl/comments\\d*\\.bin");

  private OfficePackage() {}

  static void read(Path file, DocumentContents contents) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      // A style can hide the text that has it.
      entries.sort(Comparator.comparing(entry -> !entry.getName().endsWith("styles.xml")));
      OfficeXml xml = new OfficeXml(contents);
      for (ZipArchiveEntry entry : entries) {
        String name = entry.getName();
        if (entry.isDirectory() || entry.getSize() == 0 || OF_NO_READER.matcher(name).matches()) {
          continue;
        }
        contents.addIf(
            name.startsWith("Versions/") || name.startsWith("xl/revisions/revisionLog"),
            Hidden.DELETIONS);
        contents.addIf(BINARY_COMMENTS.matcher(name).matches(), Hidden.COMMENTS);
        try (InputStream in = zip.getInputStream(entry)) {
          if (Names.extension(name).equals("xml")) {
            xml.read(in);
          } else if (name.equals("xl/workbook.bin")) {
            new BinarySheets(in, contents).parse();
          } else {
            contents.embed(name, in);
          }
        }
      }
    }
  }

  /** The list of sheets in an XLSB. Each begins with its state, which is 0 if it is shown. */
  private static final class BinarySheets extends XSSFBParser {
    private final DocumentContents contents;

    BinarySheets(InputStream in, DocumentContents contents) {
      super(in);
      this.contents = contents;
    }

    @Override
    public void handleRecord(int type, byte[] data) {
      contents.addIf(
          type == XSSFBRecordType.BrtBundleSh.getId() && data.length > 0 && data[0] != 0,
          Hidden.SHEETS);
    }
  }
}
