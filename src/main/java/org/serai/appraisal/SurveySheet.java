package org.serai.appraisal;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.intake.control.AppraisalSheet;
import org.serai.support.text.SheetCsv;
import org.serai.workbook.WorkbookWriter;

/**
 * A survey as a sheet with a row for each file. Its first columns are those of an appraisal, and
 * are left empty.
 */
public final class SurveySheet {
  private static final List<String> COLUMNS =
      Stream.concat(
              AppraisalSheet.COLUMNS.stream(),
              Stream.of(
                  "remarks",
                  "size",
                  "modified",
                  "format",
                  "puid",
                  "use",
                  "duplicate_of",
                  "in_holdings",
                  "personal_data",
                  "sha256"))
          .toList();
  private static final int SIZE = COLUMNS.indexOf("size");
  private static final List<Integer> WIDTHS =
      List.of(55, 11, 24, 16, 21, 24, 12, 11, 28, 10, 10, 32, 32, 22, 16);

  private SurveySheet() {}

  private static List<String> row(SurveyedFile file) {
    return List.of(
        file.file(),
        "",
        "",
        "",
        "",
        file.flags().stream().sorted().map(Flag::ofOne).collect(joining("; ")),
        Long.toString(file.size()),
        file.modified(),
        file.format(),
        file.puid(),
        file.use(),
        file.duplicateOf(),
        file.inHoldings(),
        file.personalData(),
        file.sha256());
  }

  public static void writeCsv(Survey survey, OutputStream out) throws IOException {
    SheetCsv csv = new SheetCsv(out);
    csv.row(COLUMNS);
    for (SurveyedFile file : survey.files()) {
      csv.row(row(file));
    }
    csv.finish();
  }

  /** With a filter on each column, and the decisions to pick from. */
  public static void writeXlsx(Survey survey, OutputStream out) throws IOException {
    long files = survey.totals().total().files();
    if (files >= WorkbookWriter.MAX_ROWS) {
      throw new InvalidInput(
          "a workbook holds "
              + (WorkbookWriter.MAX_ROWS - 1)
              + " files, and there are "
              + files
              + "; ask for CSV");
    }
    try (WorkbookWriter workbook = new WorkbookWriter(out)) {
      workbook.startSheet(
          "Appraisal", IntStream.range(0, COLUMNS.size()).mapToObj(SurveySheet::column).toList());
      workbook.append(COLUMNS, column -> {});
      for (SurveyedFile file : survey.files()) {
        workbook.append(row(file), column -> {});
      }
      workbook.finish();
    }
  }

  private static WorkbookWriter.Column column(int index) {
    return new WorkbookWriter.Column(
        WIDTHS.get(index),
        index < AppraisalSheet.COLUMNS.size()
            ? WorkbookWriter.Content.TYPED_TEXT
            : index == SIZE ? WorkbookWriter.Content.NUMBERS : WorkbookWriter.Content.TEXT,
        COLUMNS.get(index).equals("decision") ? List.of("keep", "discard", "restrict") : List.of());
  }
}
