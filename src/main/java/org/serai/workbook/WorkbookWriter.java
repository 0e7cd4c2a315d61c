package org.serai.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.util.DefaultTempFileCreationStrategy;
import org.apache.poi.util.TempFile;
import org.apache.poi.util.TempFileCreationStrategy;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;

/**
 * Writes an XLSX file row by row. Text stays text, so no name is taken for a formula, a number or a
 * date.
 */
public final class WorkbookWriter implements Closeable {
  public static final int MAX_CELL_LENGTH = SpreadsheetVersion.EXCEL2007.getMaxTextLength();
  public static final int MAX_ROWS = SpreadsheetVersion.EXCEL2007.getMaxRows();

  /** Excel reads _x0041_ as the letter A unless its underscore is escaped. */
  private static final Pattern LIKE_AN_ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  private static final Pattern NOT_IN_XML =
      Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]");

  private final TempFileCreationStrategy spool;
  private final SXSSFWorkbook workbook =
      new SXSSFWorkbook(1) {
        @Override
        protected ZipArchiveOutputStream createArchiveOutputStream(OutputStream out) {
          ZipArchiveOutputStream zip = new ZipArchiveOutputStream(out);
          zip.setLevel(Deflater.BEST_SPEED);
          return zip;
        }
      };

  /** Rows wait in a folder until {@link #write}, so that memory stays flat. */
  public WorkbookWriter(Path folder) {
    spool = new DefaultTempFileCreationStrategy(folder.toFile());
  }

  public Sheet addSheet(String name) {
    return TempFile.withStrategy(spool, () -> workbook.createSheet(name));
  }

  /**
   * Adds a row of text.
   *
   * @param cut is told the column of each text that is too long for a cell
   */
  public static Row append(Sheet to, List<String> cells, IntConsumer cut) {
    Row row = to.createRow(to.getLastRowNum() + 1);
    for (int i = 0; i < cells.size(); i++) {
      String text =
          cells.get(i).contains("_x")
              ? LIKE_AN_ESCAPE.matcher(cells.get(i)).replaceAll("_x005F_")
              : cells.get(i);
      text =
          NOT_IN_XML
              .matcher(text)
              .replaceAll(control -> String.format("_x%04X_", (int) control.group().charAt(0)));
      if (text.length() > MAX_CELL_LENGTH) {
        text = text.substring(0, text.offsetByCodePoints(MAX_CELL_LENGTH, -1));
        cut.accept(i);
      }
      if (!text.isEmpty()) {
        row.createCell(i).setCellValue(text);
      }
    }
    return row;
  }

  public void write(OutputStream out) throws IOException {
    TempFile.setThreadLocalTempFileCreationStrategy(spool);
    try {
      workbook.write(out);
    } finally {
      TempFile.setThreadLocalTempFileCreationStrategy(null);
    }
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
