package org.serai.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFComment;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.serai.support.disk.ZipRewriter;
import org.serai.testing.FolderTest;

class XlsxReaderTest extends FolderTest {
  private final List<String> found = new ArrayList<>();

  private void read(Path file) throws IOException {
    assertThat(
            ExcelReader.read(
                file,
                new WorkbookParts() {
                  @Override
                  public void cell(StoredCell cell) {
                    found.add(
                        cell.place()
                            + (cell.formula() ? " = " : " ")
                            + cell.kind()
                            + " "
                            + cell.value());
                  }

                  @Override
                  public void sheet(String name, boolean hidden) {
                    found.add(name + (hidden ? " hidden" : " shown"));
                  }

                  @Override
                  public void comment(String text) {
                    found.add("comment " + text);
                  }

                  @Override
                  public void unread(String what) {
                    found.add("unread " + what);
                  }
                }))
        .isTrue();
  }

  /** A workbook whose second sheet is hidden, and holds these rows. */
  private Path workbook(String rows) throws IOException {
    Path plain = tmp.resolve("plain.xlsx");
    try (XSSFWorkbook book = new XSSFWorkbook();
        OutputStream out = Files.newOutputStream(plain)) {
      Sheet first = book.createSheet("First");
      Cell cell = first.createRow(0).createCell(0);
      cell.setCellValue("Shared & kept");
      XSSFComment comment =
          (XSSFComment)
              first
                  .createDrawingPatriarch()
                  .createCellComment(book.getCreationHelper().createClientAnchor());
      comment.setString("Checked");
      cell.setCellComment(comment);
      book.createSheet("Second");
      book.setSheetHidden(1, true);
      book.write(out);
    }
    Path filled = tmp.resolve("filled.xlsx");
    ZipRewriter.rewrite(
        plain,
        filled,
        "xl/worksheets/sheet2.xml"::equals,
        (in, out) ->
            out.write(
                new String(in.readAllBytes(), UTF_8)
                    .replace("<sheetData/>", "<sheetData>" + rows + "</sheetData>")
                    .getBytes(UTF_8)));
    return filled;
  }

  @Test
  void everyKindOfCellIsReadWithItsStoredValue() throws IOException {
    read(
        workbook(
            """
        <row r="3"><c r="B3"><v>1.5E3</v></c><c t="b"><v>1</v></c><c s="0"/><c t="s"><v>0</v></c></row>
        <row><c t="e"><f>1/0</f><v>#DIV/0!</v></c><c t="str"><f>A1</f><v>a_x0009_b</v></c>
        <c t="inlineStr"><is><r><t>Ga</t></r><r><t>te</t></r><rPh sb="0" eb="1"><t>mon</t></rPh></is></c>
        <c><f t="shared" si="0"/><v>7</v></c></row>
        """));
    assertThat(found)
        .containsExactly(
            "First shown",
            "A1 of sheet 1 TEXT Shared & kept",
            "comment Checked",
            "Second hidden",
            "B3 of sheet 2 NUMBER 1500.0",
            "C3 of sheet 2 NUMBER 1",
            "E3 of sheet 2 TEXT Shared & kept",
            "A4 of sheet 2 = TEXT #DIV/0!",
            "B4 of sheet 2 = TEXT a\tb",
            "C4 of sheet 2 TEXT Gate",
            "D4 of sheet 2 = NUMBER 7.0");
  }

  @Test
  void aFormulaThatWasNeverWorkedOutIsNamedAndNotTakenForZero() throws IOException {
    read(workbook("<row><c><f>1+1</f><v></v></c><c t='d'><v>1997-04-02</v></c></row>"));
    assertThat(found)
        .noneMatch(each -> each.contains("sheet 2"))
        .contains(
            "unread the formulas that have no stored value",
            "unread the dates that it stores as text");
  }
}
