package org.serai.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.common.usermodel.HyperlinkType;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Hyperlink;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.testing.FolderTest;

class WorkbookObjectsTest extends FolderTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatLiesBesideTheCellsIsListed(boolean xml) throws IOException {
    Path file = tmp.resolve("book");
    try (Workbook book = xml ? new XSSFWorkbook() : new HSSFWorkbook();
        OutputStream out = Files.newOutputStream(file)) {
      Sheet sheet = book.createSheet("Fees");
      sheet.getHeader().setLeft("&BHarbour&B &P");
      Hyperlink link = book.getCreationHelper().createHyperlink(HyperlinkType.URL);
      link.setAddress("https://example.org/fees");
      sheet.createRow(0).createCell(0).setHyperlink(link);
      Name name = book.createName();
      name.setNameName("Total");
      name.setRefersToFormula("Fees!$A$1");
      book.write(out);
    }

    assertThat(WorkbookObjects.in(file))
        .containsExactlyInAnyOrder(
            new WorkbookObjects.Found(WorkbookObjects.Kind.WORD, "Harbour"),
            new WorkbookObjects.Found(WorkbookObjects.Kind.LINK, "https://example.org/fees"),
            new WorkbookObjects.Found(WorkbookObjects.Kind.NAME, "Total"));
  }
}
