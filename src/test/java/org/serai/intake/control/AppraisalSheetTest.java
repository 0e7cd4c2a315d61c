package org.serai.intake.control;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Listed;
import org.serai.testing.ListingTest;
import org.serai.transfer.Entry;

/** What intake makes of an appraisal, however it was saved. */
class AppraisalSheetTest extends ListingTest {
  private Path with(String... more) throws IOException {
    return Fixtures.files(
        transfer(
            "café.txt",
            "a",
            "box/b.txt",
            "b",
            "metadata/rights.csv",
            AipTest.rights("objects/,donor,Disseminate,Allow,,,")),
        more);
  }

  private static List<String> read(Listed listed, Path sheet) throws IOException {
    List<String> seen = new ArrayList<>();
    AppraisalSheet.read(
        listed.job(),
        sheet,
        new AppraisalSheet.Listener() {
          @Override
          public void decide(Entry target, AppraisalSheet.Row row) {
            seen.add(
                String.join(
                    "|",
                    target.name(),
                    String.valueOf(row.decision()),
                    row.reason(),
                    row.moveTo()));
          }

          @Override
          public void within(Entry container, int row, String missing) {
            seen.add("within " + container.name());
          }

          @Override
          public void refuse(String where, String cause) {
            seen.add(where + ": " + cause);
          }
        });
    return seen;
  }

  @Test
  void itIsReadHoweverItWasSaved() throws Exception {
    Listed listed = list(with());
    List<List<String>> rows =
        List.of(
            List.of("size", "File", "Decision ", "Reason", "Move to"),
            List.of("1", "objects/café.txt", "Discard", "Année", ""),
            List.of("1", "box\\b.txt", "", "", "1950"),
            List.of("1", "metadata/rights.csv", "", "", ""));
    List<Path> sheets = new ArrayList<>();
    for (String charset : List.of("UTF-8", "UTF-16", "windows-1252", "x-MacRoman")) {
      for (String delimiter : List.of(",", ";", "\t")) {
        sheets.add(
            Files.write(
                tmp.resolve("sheet" + sheets.size()),
                ("Appraisal of a gift\r\n"
                        + rows.stream()
                            .map(row -> String.join(delimiter, row))
                            .collect(joining("\r\n")))
                    .getBytes(Charset.forName(charset))));
      }
    }
    for (Workbook book : List.of(new XSSFWorkbook(), new HSSFWorkbook())) {
      book.createSheet("Notes").createRow(0).createCell(0).setCellValue("Read me");
      Sheet sheet = book.createSheet();
      for (List<String> cells : rows) {
        Row row = sheet.createRow(sheet.getLastRowNum() + 1);
        for (int i = 0; i < cells.size(); i++) {
          if (!cells.get(i).isEmpty()) {
            row.createCell(i).setCellValue(cells.get(i));
          }
        }
      }
      sheet.getRow(2).getCell(4).setCellValue(1950);
      sheets.add(tmp.resolve("sheet" + sheets.size()));
      try (book;
          OutputStream out = Files.newOutputStream(sheets.get(sheets.size() - 1))) {
        book.write(out);
      }
    }
    assertThat(sheets)
        .allSatisfy(
            sheet ->
                assertThat(read(listed, sheet))
                    .containsExactly(
                        "objects/café.txt|discard|Année|", "objects/box/b.txt|null||objects/1950"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "file,decision\\nobjects/cafe.txt,|row 2: no file \"objects/cafe.txt\"",
        "file,decision\\n,discard|row 2: it names no file",
        "file,decision\\nbox,discrad|did you mean \"discard\"",
        "file,decision,move_to\\nbox,discard,old|cannot be moved",
        "file,decision,move_to\\nbox,,../out|within the transfer",
        "file,decision,moveto\\nbox,,old|did you mean \"move_to\"",
        "file,decision,reason\\nbox,,restrict|not in the column decision",
        "file,decision,decision\\nbox,keep,restrict|is there twice",
        "file,decision,archivesspace_parent\\nbox,,Box 1|neither a ref_id",
        "file,decision\\nmetadata/rights.csv,discard|not an original",
        "file,reason\\nbox,discard|no header row",
        "file,decision,reason\\nbox,keep,\"open\\nobjects/café.txt,restrict,x|never closed"
      })
  void aSheetWithAFaultRejectsAndNamesIt(String sheet, String cause) throws Exception {
    assertThat(list(with("metadata/appraisal.csv", sheet.replace("\\n", "\n"))).errors())
        .anyMatch(error -> error.startsWith("appraisal.csv") && error.contains(cause));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "metadata/appraisal (1).csv",
        "metadata/decisions.csv",
        "appraisal.csv",
        "metadata/submissionDocumentation/appraisal.csv"
      })
  void oneThatIsNotReadKeepsEverythingUnpublished(String path) throws Exception {
    Listed listed = list(with(path, "file,decision,reason\nbox/b.txt,restrict,Medical\n"));
    assertThat(listed.published()).isEmpty();
    assertThat(listed.findings("control-file-ignored"))
        .singleElement()
        .asString()
        .contains("looks like an appraisal");
    assertThat(
            list(with(
                    "metadata/appraisal notes.txt",
                    "The decision on each file was to keep it, and not to restrict it.\n"))
                .problems())
        .isEmpty();
  }
}
