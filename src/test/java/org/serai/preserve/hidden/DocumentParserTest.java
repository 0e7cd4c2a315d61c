package org.serai.preserve.hidden;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.serai.preserve.hidden.Specimens.docx;
import static org.serai.preserve.hidden.Specimens.hiddenIn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.apache.poi.hssf.usermodel.HSSFClientAnchor;
import org.apache.poi.hssf.usermodel.HSSFRichTextString;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.testing.FolderTest;

/** What is found in office documents. */
class DocumentParserTest extends FolderTest {
  private Path file() {
    return tmp.resolve("file");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <w:ins><w:r><w:t>new</w:t></w:r></w:ins>                            | []
          <w:pPr><w:rPr><w:del/><w:vanish/></w:rPr></w:pPr>                   | []
          <w:r><w:rPr><w:vanish w:val="0"/></w:rPr><w:t>shown</w:t></w:r>     | []
          <w:r><w:rPr><w:vanish/></w:rPr><w:instrText>XE a</w:instrText></w:r> | []
          <w:del><w:r><w:delText>old</w:delText></w:r></w:del>                | [DELETIONS]
          <w:moveFrom><w:r><w:t>old</w:t></w:r></w:moveFrom>                  | [DELETIONS]
          <w:comment><w:p><w:r><w:t>why?</w:t></w:r></w:p></w:comment>        | [COMMENTS]
          <w:r><w:rPr><w:vanish/></w:rPr><w:t>unseen</w:t></w:r>              | [TEXT]
          """)
  void inADocx(String paragraph, String found) throws IOException {
    assertThat(hiddenIn(Files.write(file(), docx(paragraph)))).hasToString(found);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {\\revised new} {\\deleted0 kept} \\\\deleted  | []
          {\\stylesheet{\\v Hidden;}}{\\v{\\xe entry}}   | []
          {\\deleted old}                                | [DELETIONS]
          {\\mvf old}                                    | [DELETIONS]
          {\\*\\annotation why?}                         | [COMMENTS]
          {\\v \\u1234?}                                 | [TEXT]
          """)
  void inRtf(String body, String found) throws IOException {
    assertThat(hiddenIn(Files.writeString(file(), "{\\rtf1 text " + body + "}")))
        .hasToString(found);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          minutes.fodt | [DELETIONS, COMMENTS, TEXT]
          budget.fods  | [COMMENTS, SHEETS]
          talk.fodp    | [SLIDES, NOTES]
          """)
  void inOpenDocument(String name, String found) throws IOException {
    assertThat(hiddenIn(Files.copy(Specimens.flat(name), file()))).hasToString(found);
  }

  @ParameterizedTest
  @CsvSource({"false, false, []", "true, false, [SHEETS]", "false, true, [COMMENTS]"})
  void inAnXls(boolean hides, boolean comments, String found) throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      book.createSheet();
      book.createSheet();
      book.setSheetHidden(1, hides);
      if (comments) {
        book.getSheetAt(0)
            .createDrawingPatriarch()
            .createCellComment(new HSSFClientAnchor())
            .setString(new HSSFRichTextString("why?"));
      }
      book.write(file().toFile());
    }
    assertThat(hiddenIn(file())).hasToString(found);
  }

  @Test
  void aPictureIsHandedOnToBeSearched() throws IOException {
    byte[] picture = Specimens.photograph(48).getBytes(ISO_8859_1);
    hiddenIn(
        Files.writeString(
            file(), "{\\rtf1{\\pict\\jpegblip " + HexFormat.of().formatHex(picture) + "}}"));
    assertThat(tmp.resolve("file-embedded/0")).hasBinaryContent(picture);
  }

  @Test
  void aDamagedDocumentDoesNotPassAsClean() throws IOException {
    Files.write(file(), docx("<w:r>"));
    assertThatIOException().isThrownBy(() -> hiddenIn(file()));
  }
}
