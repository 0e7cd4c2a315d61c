package org.serai.preserve.hidden;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.serai.support.text.Json;
import org.serai.tool.helper.HostedParser;
import org.serai.workbook.ExcelReader;
import org.serai.workbook.OdsContent;
import org.serai.workbook.StoredCell;
import org.serai.workbook.WorkbookParts;

/** Cleans an XLSX or ODS, and proves that each cell of the sheets that stay has its value. */
public final class WorkbookCleaner implements HostedParser {
  /**
   * @param source the workbook whose values the copy must have: the file itself, or what that was
   *     made of
   */
  record Order(String source, String output) {}

  @Override
  public String parse(Path file, String argument) throws IOException {
    Order order = Json.read(argument, Order.class);
    Path output = Path.of(order.output());
    BitSet hidden;
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      if (zip.getEntry(XlsxCleaner.BOOK) != null) {
        hidden = new XlsxCleaner(zip).write(output);
      } else if (OdsCleaner.suits(zip)) {
        hidden = new OdsCleaner(zip).write(output);
      } else {
        throw new IOException("only an XLSX or ODS can be cleaned in its own format");
      }
    }
    compare(Path.of(order.source()), hidden, output);
    return "each cell of the sheets that are shown has its stored value";
  }

  private static void compare(Path source, BitSet hidden, Path copy) throws IOException {
    Path listed = copy.resolveSibling("cells");
    try (Writer out = Files.newBufferedWriter(listed)) {
      read(copy, cell -> cell.writeTo(out));
    }
    try (BufferedReader ofCopy = Files.newBufferedReader(listed)) {
      read(
          source,
          new WorkbookParts() {
            private @Nullable StoredCell is = StoredCell.next(ofCopy);

            @Override
            public void cell(StoredCell cell) throws IOException {
              if (hidden.get(cell.sheet()) || cell.value().isBlank()) {
                return;
              }
              StoredCell was =
                  new StoredCell(
                      cell.sheet() - hidden.get(0, cell.sheet()).cardinality(),
                      cell.row(),
                      cell.column(),
                      cell.formula(),
                      cell.kind(),
                      cell.value());
              while (is != null && StoredCell.ORDER.compare(is, was) < 0) {
                is = StoredCell.next(ofCopy);
              }
              if (is == null || StoredCell.ORDER.compare(is, was) > 0 || !was.holdsTheSameAs(is)) {
                throw new IOException("the cell " + cell.place() + " would change");
              }
            }
          });
    }
  }

  private static void read(Path workbook, WorkbookParts parts) throws IOException {
    if (!OdsContent.read(workbook, parts) && !ExcelReader.read(workbook, parts)) {
      throw new IOException("it is no workbook whose values can be compared");
    }
  }
}
