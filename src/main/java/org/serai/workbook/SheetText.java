package org.serai.workbook;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.support.text.SavedText;

/** A workbook as the text of a CSV file, so that one reader serves however a table was saved. */
public final class SheetText implements WorkbookParts {
  private final List<String> names = new ArrayList<>();
  private final List<StringBuilder> sheets = new ArrayList<>();
  private long length;
  private int row;
  private int column;

  /** One sheet that holds anything. */
  public record Sheet(String name, String text) {}

  private SheetText() {}

  public static boolean isWorkbook(Path file) throws IOException {
    FileMagic magic = Files.size(file) == 0 ? FileMagic.UNKNOWN : FileMagic.valueOf(file.toFile());
    return magic == FileMagic.OOXML || magic == FileMagic.OLE2;
  }

  /**
   * Reads an XLSX, XLS or ODS file.
   *
   * @throws InvalidInput if it is none, or is damaged or too large
   */
  public static List<Sheet> read(Path file) {
    SheetText text = new SheetText();
    try {
      if (!ExcelReader.read(file, text) && !OdsContent.read(file, text)) {
        throw new InvalidInput(
            "it is no workbook that can be read without a password; save it as XLSX or as CSV");
      }
    } catch (InvalidInput e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InvalidInput(
          "it cannot be read as a workbook ("
              + Fault.describe(e)
              + "); save it again, as XLSX or as CSV");
    }
    return IntStream.range(0, text.sheets.size())
        .filter(i -> !text.sheets.get(i).isEmpty())
        .mapToObj(i -> new Sheet(text.names.get(i), "sep=," + text.sheets.get(i)))
        .toList();
  }

  @Override
  public void sheet(String name, boolean hidden) {
    names.add(name);
    sheets.add(new StringBuilder());
    row = -1;
  }

  @Override
  public void cell(StoredCell cell) {
    StringBuilder text = sheets.get(sheets.size() - 1);
    int before = text.length();
    if (cell.row() > row) {
      text.append("\n".repeat(cell.row() - row));
      row = cell.row();
      column = 0;
    }
    String value =
        cell.kind() == StoredCell.Kind.TEXT
            ? cell.value()
            : new BigDecimal(cell.value()).stripTrailingZeros().toPlainString();
    text.append(",".repeat(Math.max(0, cell.column() - column)))
        .append('"')
        .append(value.replace("\"", "\"\""))
        .append('"');
    column = cell.column();
    length += text.length() - before;
    if (length > SavedText.MAX_BYTES) {
      throw new InvalidInput(
          "its cells hold more than the limit of " + SavedText.MAX_BYTES / 1_000_000 + " MB");
    }
  }
}
