package org.serai.support.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.serai.intake.control.PathRows;
import org.serai.testing.Texts;

class TableTest {
  @Provide
  Arbitrary<List<List<String>>> rows() {
    return Texts.madeOf(6, "a", "ét", "€5", ",", ";", "\t", "\"", " \"", "\n", " ", "=", "'")
        .map(cell -> "x" + cell)
        .list()
        .ofSize(3)
        .list()
        .ofMaxSize(6);
  }

  @Provide
  Arbitrary<List<String>> waysOfSaving() {
    return Combinators.combine(
            Arbitraries.of(",", ";", "\t"),
            Arbitraries.of("\n", "\r\n", "\r"),
            Arbitraries.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252"),
            Arbitraries.of("", "A title"))
        .as((delimiter, end, charset, title) -> List.of(delimiter, end, charset, title));
  }

  @Property(seed = "2")
  void aTableReadsTheSameHoweverItWasSaved(
      @ForAll("rows") List<List<String>> rows, @ForAll("waysOfSaving") List<String> way)
      throws IOException {
    StringBuilder text = new StringBuilder(way.get(3) + way.get(1));
    try (CSVPrinter out =
        new CSVPrinter(
            text,
            CSVFormat.RFC4180
                .builder()
                .setDelimiter(way.get(0))
                .setRecordSeparator(way.get(1))
                .get())) {
      out.printRecord("FileName ", "dc.title", "dc.date");
      out.printRecords(rows);
    }
    Table table =
        Table.withHeader(
                SavedText.decode(text.toString().getBytes(Charset.forName(way.get(2)))).text(),
                PathRows.ofDescriptions(path -> false))
            .orElseThrow();
    assertThat(table.rows().stream().map(Table.Row::cells).toList()).isEqualTo(rows);
  }
}
