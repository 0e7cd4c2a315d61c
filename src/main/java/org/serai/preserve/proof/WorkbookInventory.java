package org.serai.preserve.proof;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.serai.policy.Trait;
import org.serai.tool.helper.HostedParser;
import org.serai.workbook.ExcelReader;
import org.serai.workbook.OdsContent;
import org.serai.workbook.StoredCell;
import org.serai.workbook.WorkbookParts;

/**
 * Lists the sheets and comments of an Excel or OpenDocument workbook, and writes its cells to the
 * file that the argument names. Of any other kind it prints nothing.
 */
public final class WorkbookInventory implements HostedParser {
  @Override
  public String parse(Path file, String argument) throws IOException {
    Measurement found = new Measurement().set(Trait.CELLS, argument);
    try (Writer cells = Files.newBufferedWriter(Path.of(argument))) {
      WorkbookParts parts =
          new WorkbookParts() {
            @Override
            public void cell(StoredCell cell) throws IOException {
              if (cell.formula() || !cell.value().isBlank()) {
                cell.writeTo(cells);
              }
            }

            @Override
            public void sheet(String name, boolean hidden) {
              found.add(
                  Trait.SHEETS,
                  "\"" + name + "\"",
                  name.replaceAll("[^\\p{L}\\p{N}]", "") + (hidden ? " hidden" : " shown"));
            }

            @Override
            public void comment(String text) {
              found.add(Trait.COMMENTS, text, text.replaceAll("[\\p{Cc}\\p{Z}]", ""));
            }

            @Override
            public void picture() {
              found.add(Trait.FEATURES, "the pictures");
            }

            @Override
            public void unread(String what) {
              found.add(Measurement.UNCHECKED, what, Trait.FEATURES);
            }
          };
      return OdsContent.read(file, parts) || ExcelReader.read(file, parts) ? found.print() : "";
    }
  }
}
