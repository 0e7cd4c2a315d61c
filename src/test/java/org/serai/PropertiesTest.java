package org.serai;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.serai.rights.DateOrder;
import org.serai.rights.Dissemination;
import org.serai.rights.RightsCsv;
import org.serai.support.disk.StoredNames;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.SavedText;
import org.serai.support.text.ShellWords;
import org.serai.support.text.Table;
import org.serai.testing.Fixtures;
import org.serai.testing.Shell;
import org.serai.tool.command.Substitution;

/** What must hold for any input. The seeds are fixed, so a failure can be repeated. */
class PropertiesTest {
  private static final LocalDate TODAY = LocalDate.of(2020, 6, 15);

  private static Arbitrary<String> madeOf(int most, String... pieces) {
    return Arbitraries.of(pieces)
        .list()
        .ofMinSize(1)
        .ofMaxSize(most)
        .map(list -> String.join("", list));
  }

  @Provide
  Arbitrary<List<String>> names() {
    return madeOf(
            5,
            "a",
            "A",
            "_1",
            ".",
            "-",
            "^",
            " ",
            "\n",
            "é",
            "e\u0301",
            "É",
            "ß",
            "SS",
            "😀",
            ".txt",
            "文".repeat(40),
            "x".repeat(170))
        .list()
        .ofMaxSize(40);
  }

  @Property(seed = "1")
  void storedNamesAreSafeShortAndDistinctWhateverTheCase(@ForAll("names") List<String> names) {
    StoredNames folder = new StoredNames();
    List<String> stored = names.stream().map(folder::claim).toList();
    assertThat(stored.stream().map(name -> TrueNames.nfc(name.toUpperCase(Locale.ROOT))))
        .doesNotHaveDuplicates();
    assertThat(stored)
        .doesNotContain(".", "..")
        .allMatch(
            name ->
                name.matches("(?!-)[\\p{L}\\p{M}\\p{Nd}._-]+")
                    && name.getBytes(UTF_8).length <= StoredNames.MAX_BYTES);
  }

  @Provide
  Arbitrary<List<List<String>>> rows() {
    return madeOf(6, "a", "ét", "€5", ",", ";", "\t", "\"", " \"", "\n", " ", "=", "'")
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
                row -> Table.key(row.cell(0)).equals("filename"))
            .orElseThrow();
    assertThat(table.rows().stream().map(Table.Row::cells).toList()).isEqualTo(rows);
  }

  @Provide
  Arbitrary<String> values() {
    return madeOf(
            8,
            "a",
            " ",
            "'",
            "\"",
            "\\",
            "$(echo x)",
            "`echo x`",
            "$HOME",
            "*",
            "\n",
            ";",
            "&",
            "-n",
            "%value%",
            "{a,b}",
            "é",
            "!",
            "~")
        .map(value -> value + ".");
  }

  @Property(seed = "3", tries = 300)
  void aValueIsOneLiteralArgumentWhereverAScriptPutsIt(@ForAll("values") String value)
      throws Exception {
    String script =
        "printf '[%s]' %value% \"%value%\" '%value%' $'%value%' \"$(printf %s %value%)\" \"`printf %s \"%value%\"`\" # it's %value%\ncat <<'END'\n[%value%]$x\nEND\n";
    Shell.Result result =
        Shell.run(
            Fixtures.ROOT,
            Map.of(Substitution.environmentName("value"), value),
            List.of("bash", "-c", Substitution.bash(script, Set.of("value"))));
    assertThat(result.all()).isEqualTo(("[" + value + "]").repeat(7) + "$x\n");
    assertThat(
            ShellWords.split("%value% \"%value%\" '%value%'").stream()
                .map(word -> Substitution.plain(word, Map.of("value", value))))
        .containsExactly(value, value, value);
  }

  @Provide
  Arbitrary<List<List<String>>> grants() {
    Arbitrary<String> dates = Arbitraries.of("", "", "", "2019-01-01", "2021-01-01", "whenever");
    return Combinators.combine(
            Arbitraries.of("Disseminate", " DISSEMINATE ", "Ｄisseminate", "Publish", "Use"),
            Arbitraries.of("Allow", "allow ", "Conditional", "Disallow", ""),
            dates,
            dates)
        .as((act, restriction, start, end) -> List.of(act, restriction, start, end))
        .list()
        .ofMaxSize(3);
  }

  @Property(seed = "4", tries = 3000)
  void aFileIsOpenExactlyWhenEveryDisseminateAllowsItTodayAndThereIsOne(
      @ForAll("grants") List<List<String>> grants) {
    RightsCsv csv =
        RightsCsv.read(
            Fixtures.RIGHTS_HEADER
                + grants.stream()
                    .map(grant -> "a,policy," + String.join(",", grant) + ",\n")
                    .collect(joining()),
            DateOrder.UNKNOWN);
    List<String> deciding =
        grants.stream()
            .map(
                grant ->
                    String.join(",", grant)
                        .toLowerCase(Locale.ROOT)
                        .replace(" ", "")
                        .replace('ｄ', 'd'))
            .filter(grant -> grant.startsWith("disseminate"))
            .toList();
    assertThat(
            Dissemination.of(
                    csv.lines().stream().map(RightsCsv.Line::statement).toList(), TODAY, false)
                .open())
        .isEqualTo(
            !deciding.isEmpty()
                && deciding.stream()
                    .allMatch(
                        grant -> grant.matches("disseminate,allow,(2019-01-01)?,(2021-01-01)?")));
  }
}
