package org.serai.archivesspace.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.support.text.Json;
import org.serai.support.xml.SafeXml;
import org.serai.testing.FolderTest;
import org.w3c.dom.Element;

class SpreadsheetTest extends FolderTest {
  private final List<String> remarks = new ArrayList<>();

  /** Writes a record with this title, and reads the cell out of the XML with no help from POI. */
  private String titleCell(String title) throws Exception {
    Path file = tmp.resolve("sheet.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Spreadsheet sheet = new Spreadsheet(out, "FA.1", remarks::add)) {
      sheet.add(Json.object().put("title", title), "007");
      sheet.finish();
    }
    try (java.util.zip.ZipFile zip = new java.util.zip.ZipFile(file.toFile())) {
      Element cell =
          SafeXml.all(
                  SafeXml.parse(
                      new String(
                          zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml"))
                              .readAllBytes(),
                          UTF_8)),
                  "c")
              .stream()
              .filter(each -> each.getAttribute("r").equals("G3"))
              .findFirst()
              .orElseThrow();
      assertThat(cell.getAttribute("t")).isEqualTo("inlineStr");
      return cell.getTextContent();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "007", " a <b> & \"c\" ", "😀 𠮷田", "two\nlines"})
  void textStaysText(String title) throws Exception {
    assertThat(titleCell(title)).isEqualTo(title);
    assertThat(remarks).isEmpty();
  }

  @Test
  void whatLooksLikeAnEscapeIsEscaped() throws Exception {
    assertThat(titleCell("a_x0041_")).isEqualTo("a_x005F_x0041_");
  }

  @Test
  void textThatNoCellCanHoldIsCutWithARemark() throws Exception {
    assertThat(titleCell("😀".repeat(20_000))).isEqualTo("😀".repeat(16_383));
    assertThat(remarks).singleElement().asString().contains("digital_object_title");
  }
}
