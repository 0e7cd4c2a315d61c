package org.serai.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.binary.XSSFBSharedStringsTable;
import org.apache.poi.xssf.binary.XSSFBSheetHandler;
import org.apache.poi.xssf.eventusermodel.XSSFBReader;
import org.apache.poi.xssf.eventusermodel.XSSFSheetXMLHandler;
import org.apache.poi.xssf.usermodel.XSSFComment;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/** Reads the stored values of a workbook of Excel 97 or later, with Apache POI. */
public final class ExcelReader {
  private static final String NUMBER_MARK = "\0";

  private ExcelReader() {}

  /** Returns false, having read nothing, if it is some other kind of file. */
  public static boolean read(Path file, WorkbookParts parts) throws IOException {
    FileMagic magic = FileMagic.valueOf(file.toFile());
    if (magic == FileMagic.OOXML) {
      try (ZipFile zip = new ZipFile(file.toFile())) {
        if (zip.getEntry("xl/workbook.bin") != null) {
          readBinary(file, parts);
          return true;
        }
        if (zip.getEntry("xl/workbook.xml") == null) {
          return false;
        }
      }
      XlsxReader.read(file, parts);
      return true;
    }
    if (magic != FileMagic.OLE2) {
      return false;
    }
    try (POIFSFileSystem storage = new POIFSFileSystem(file.toFile())) {
      if (!storage.getRoot().hasEntryCaseInsensitive("Workbook")) {
        return false;
      }
      read(new HSSFWorkbook(storage), parts);
      return true;
    } catch (OldExcelFormatException older) {
      return false;
    }
  }

  private static void read(HSSFWorkbook workbook, WorkbookParts parts) throws IOException {
    for (int index = 0; index < workbook.getNumberOfSheets(); index++) {
      Sheet sheet = workbook.getSheetAt(index);
      parts.sheet(
          sheet.getSheetName(), workbook.isSheetHidden(index) || workbook.isSheetVeryHidden(index));
      for (Row row : isChart(sheet) ? List.<Row>of() : sheet) {
        for (Cell cell : row) {
          if (cell.getCellType() != CellType.BLANK) {
            parts.cell(stored(index, cell));
          }
        }
      }
      sheet
          .getCellComments()
          .values()
          .forEach(comment -> parts.comment(comment.getString().getString()));
    }
    if (!workbook.getAllPictures().isEmpty()) {
      parts.picture();
    }
  }

  /** What POI takes for the cells of a chart sheet is the chart's cache of other cells. */
  private static boolean isChart(Sheet sheet) {
    return sheet instanceof HSSFSheet old
        && old.getSheet().findFirstRecordBySid(BOFRecord.sid) instanceof BOFRecord start
        && start.getType() == BOFRecord.TYPE_CHART;
  }

  private static StoredCell stored(int sheet, Cell cell) {
    boolean formula = cell.getCellType() == CellType.FORMULA;
    CellType type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
    String value =
        switch (type) {
          case NUMERIC -> Double.toString(cell.getNumericCellValue());
          case BOOLEAN -> cell.getBooleanCellValue() ? "1" : "0";
          case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
          default -> cell.getStringCellValue();
        };
    return new StoredCell(
        sheet,
        cell.getRowIndex(),
        cell.getColumnIndex(),
        formula,
        type == CellType.NUMERIC || type == CellType.BOOLEAN
            ? StoredCell.Kind.NUMBER
            : StoredCell.Kind.TEXT,
        value);
  }

  private static void readBinary(Path file, WorkbookParts parts) throws IOException {
    parts.unread("its formulas and pictures");
    DataFormatter unformatted =
        new DataFormatter() {
          @Override
          public String formatRawCellContents(double value, int index, String format) {
            return NUMBER_MARK + value;
          }
        };
    try (OPCPackage opened = OPCPackage.open(file.toFile(), PackageAccess.READ)) {
      XSSFBReader reader = new XSSFBReader(opened);
      XSSFBSharedStringsTable strings = new XSSFBSharedStringsTable(opened);
      XSSFBReader.SheetIterator sheets = reader.getSheetIterator();
      for (int index = 0; sheets.hasNext(); index++) {
        try (InputStream sheet = sheets.next()) {
          new XSSFBSheetHandler(
                  sheet,
                  reader.getXSSFBStylesTable(),
                  sheets.getXSSFBSheetComments(),
                  strings,
                  new BinaryCells(index, parts),
                  unformatted,
                  false)
              .parse();
        }
      }
    } catch (OpenXML4JException | SAXException e) {
      throw new IOException(e);
    }
  }

  private record BinaryCells(int sheet, WorkbookParts parts)
      implements XSSFSheetXMLHandler.SheetContentsHandler {
    @Override
    public void startRow(int row) {}

    @Override
    public void endRow(int row) {}

    @Override
    public void cell(String address, @Nullable String shown, @Nullable XSSFComment comment) {
      if (comment != null) {
        parts.comment(comment.getString().getString());
      }
      // POI names no error, so there is nothing to compare it with.
      if (shown == null || shown.equals("ERROR")) {
        return;
      }
      CellReference place = new CellReference(address);
      String value =
          shown.equals("TRUE") ? NUMBER_MARK + 1 : shown.equals("FALSE") ? NUMBER_MARK + 0 : shown;
      try {
        parts.cell(
            new StoredCell(
                sheet,
                place.getRow(),
                place.getCol(),
                false,
                value.startsWith(NUMBER_MARK) ? StoredCell.Kind.NUMBER : StoredCell.Kind.TEXT,
                value.replace(NUMBER_MARK, "")));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
