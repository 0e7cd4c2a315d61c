package org.serai.preserve.proof;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.serai.policy.Trait;
import org.serai.tool.helper.HostedParser;
import org.serai.workbook.ExcelReader;
import org.serai.workbook.OdsContent;
import org.serai.workbook.StoredCell;
import org.serai.workbook.WorkbookObjects;
import org.serai.workbook.WorkbookParts;

/**
 * Lists the sheets, comments, objects and properties of an Excel or OpenDocument workbook, and
 * writes its cells to the file that the argument names. Of any other kind it prints nothing.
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
      if (!OdsContent.read(file, parts) && !ExcelReader.read(file, parts)) {
        return "";
      }
    }
    WorkbookObjects.in(file).forEach(each -> list(each, found));
    DocumentInventory.listProperties(file, found);
    return found.print();
  }

  private static void list(WorkbookObjects.Found thing, Measurement found) {
    String text = thing.text();
    switch (thing.kind()) {
      case CHART -> found.add(Trait.OBJECTS, "a chart");
      case EMBEDDED_OBJECT -> found.add(Trait.OBJECTS, "an embedded object");
      case PIVOT_TABLE -> found.add(Trait.FEATURES, "a pivot table");
      case VALIDATION -> found.add(Trait.FEATURES, "the rules for what may be typed in");
      case CONDITIONAL_FORMAT -> found.add(Trait.FEATURES, "the conditional formats");
      case DATA_CONNECTION -> found.add(Trait.FEATURES, "the connections to other data");
      case MACRO -> found.add(Trait.FEATURES, "some macros", text);
      case NAME ->
          found.add(
              Trait.FEATURES,
              "the names of some ranges",
              text.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT));
      case LINK -> found.add(Trait.LINKS, text, Links.identity(text));
      case WORD -> found.add(Trait.OBJECTS, "words of a text box, header or footer", text);
    }
  }
}
