package org.serai.preserve.hidden;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.serai.preserve.hidden.Specimens.DELETED;
import static org.serai.preserve.hidden.Specimens.hiddenIn;
import static org.serai.preserve.hidden.Specimens.unzipped;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.support.text.Json;
import org.serai.testing.Fixtures;
import org.serai.testing.FolderTest;

/** Taking hidden content out of workbooks, PDFs and what LibreOffice is to print. */
class CleanersTest extends FolderTest {
  private Path source() {
    return tmp.resolve("source");
  }

  private Path clean() {
    return tmp.resolve("clean");
  }

  private String cleanedWorkbook(byte[] workbook) throws IOException {
    new WorkbookCleaner()
        .parse(
            Files.write(source(), workbook),
            Json.write(new WorkbookCleaner.Order(source().toString(), clean().toString())));
    assertThat(hiddenIn(source())).containsExactly(Hidden.COMMENTS, Hidden.SHEETS);
    assertThat(hiddenIn(clean())).isEmpty();
    return unzipped(clean());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2*'SECRET pay'!B1 | false
          Rate*2            | false
          INDIRECT(A1)      | false
          SUM(40,2)         | true
          """)
  void anXlsxKeepsItsValuesAndTheFormulasThatStillWork(String formula, boolean stays)
      throws IOException {
    String all = cleanedWorkbook(Specimens.xlsx("<c r='B1'><f>" + formula + "</f><v>42</v></c>"));
    assertThat(all).contains("<t>Total</t>", "<v>42</v>").doesNotContain("SECRET", "<v>21</v>");
    assertThat(all.contains("<f>")).isEqualTo(stays);
  }

  @Test
  void aFormulaWithNoStoredValueCannotDoWithoutItsHiddenSheet() {
    assertThatIOException()
        .isThrownBy(() -> cleanedWorkbook(Specimens.xlsx("<c r='B1'><f>Rate</f></c>")))
        .withMessageContaining("no stored value");
  }

  @Test
  void anOdsLosesTheHiddenSheetWithItsPageStyle() throws IOException {
    String content =
        Files.readString(Specimens.flat("budget.fods"))
            .replace("office:document", "office:document-content")
            .replace("style:family=", "style:master-page-name='SECRET' style:family=");
    Map<String, byte[]> parts =
        Map.of(
            "mimetype", "application/vnd.oasis.opendocument.spreadsheet".getBytes(UTF_8),
            "META-INF/manifest.xml", "<manifest/>".getBytes(UTF_8),
            "styles.xml",
                "<s><master-page name='Default'/><master-page name='SECRET'/></s>".getBytes(UTF_8),
            "content.xml", content.getBytes(UTF_8));
    assertThat(cleanedWorkbook(Fixtures.zip(UTF_8, parts)))
        .contains("Default", "value=\"42\"", "SUM([.B1:.C1])")
        .doesNotContain("SECRET");
  }

  /** PDFBox finds the objects without a table of them. */
  private Path pdf(String annotation, String picture) throws IOException {
    return Files.writeString(
        source(),
        """
        %%PDF-1.4
        1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
        2 0 obj <</Type/Pages/Count 1/Kids[3 0 R]>> endobj
        3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]/Annots[4 0 R]/Resources<</XObject<</P 5 0 R>>>>>> endobj
        4 0 obj <</Rect[0 0 5 5]/Subtype%s>> endobj
        5 0 obj <</Subtype/Image/Filter/DCTDecode/Length %d>> stream
        %s
        endstream endobj
        trailer <</Root 1 0 R>>
        """
            .formatted(annotation, picture.length(), picture),
        ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /Link/Contents(Home)                          | 0  | []         | []
          /Highlight                                    | 0  | []         | []
          /FreeText/IT/FreeTextTypeWriter/Contents(Ann) | 0  | []         | []
          /Link                                         | 48 | [POSITION] | []
          /Text/Contents(SECRET)                        | 0  | [COMMENTS] | []
          /FreeText/RC(SECRET)                          | 0  | [COMMENTS] | []
          /Highlight/Contents(SECRET)                   | 0  | [COMMENTS] | []
          /FreeText/C[0 0 0]/Contents(x)                | 0  | [COMMENTS] | [COMMENTS]
          /Redact                                       | 0  | [TEXT]     | [TEXT]
          """)
  void aPdfLosesCommentsAndPositionsButNothingThatCoversText(
      String annotation, int degrees, String before, String after) throws IOException {
    assertThat(hiddenIn(pdf(annotation, Specimens.photograph(degrees)))).hasToString(before);
    new PdfCleaner().parse(source(), clean().toString());
    assertThat(hiddenIn(clean())).hasToString(after);
    assertThat(clean()).content(ISO_8859_1).doesNotContain("SECRET", Specimens.exif(48));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DELETED,
        "<w:ins>" + DELETED + "</w:ins>",
        "<w:moveFrom><w:r><w:t>SECRET</w:t></w:r></w:moveFrom>",
        "<w:del><w:r><w:drawing><w:p><w:t>SECRET</w:t></w:p></w:drawing></w:r></w:del>"
      })
  void aDocxLosesWhatWasDeleted(String deletion) throws IOException {
    Files.write(source(), Specimens.docx(deletion + "<w:ins><w:r><w:t>New</w:t></w:r></w:ins>"));
    new DeletionEraser().parse(source(), clean().toString());
    assertThat(unzipped(clean())).contains("The grant", "New").doesNotContain("SECRET");
  }
}
