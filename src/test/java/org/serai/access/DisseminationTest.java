package org.serai.access;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.rights.DateOrder;
import org.serai.rights.RightsCsv;
import org.serai.testing.Fixtures;

class DisseminationTest {
  private static final LocalDate TODAY = LocalDate.of(2020, 6, 15);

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

  private static Dissemination of(String rows, boolean lapse) {
    RightsCsv csv =
        RightsCsv.read(
            Fixtures.RIGHTS_HEADER
                + rows.lines().map(row -> "a,policy," + row + "\n").collect(joining()),
            DateOrder.UNKNOWN);
    assertThat(csv.errors()).isEmpty();
    return Dissemination.of(
        csv.lines().stream().map(RightsCsv.Line::statement).toList(), TODAY, lapse);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Allow,3 March 2020,open|true|true|0",
        "Allow,2190-01-01,|false|false|1",
        "Allow,2001,2002|false|false|1",
        "Allow,soon,|false|false|1",
        "Allow,,2020|false|false|1",
        "Allow,,2020-06-15|true|true|0",
        "Disallow,2001,2002|false|true|1",
        "Disallow,2001,2020|false|false|0"
      })
  void timeIsReadInTheStricterSense(
      String grant, boolean open, boolean openIfRestrictionsLapse, int remarks) {
    assertThat(of("Disseminate," + grant, false).open()).isEqualTo(open);
    assertThat(of("Disseminate," + grant, false).remarks()).hasSize(remarks);
    assertThat(of("Disseminate," + grant, true).open()).isEqualTo(openIfRestrictionsLapse);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Diseminate,Allow", "Disseminate,Allow\nDissemination,Disallow"})
  void aNearMissOfDisseminateNeverPublishes(String rows) {
    assertThat(of(rows, false).open()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "license,,2015,,|false",
        "copyright,,2015,,|false",
        "license,,2015,2001,open|false",
        "donor,,2015,2016,|false",
        "license,2190,,2001,|false",
        "license,2001,2190,,|true",
        "license,2001,open,,|true",
        "copyright,,2015,2016,|true",
        "statute,1950,2015,,open|true"
      })
  void aGrantEndsWithItsBasisUnlessThatEndIsWhatFreesTheFile(String cells, boolean open) {
    RightsCsv csv =
        RightsCsv.read(
            "basis,start_date,end_date,grant_start_date,grant_end_date,file,grant_act,grant_restriction\n"
                + cells
                + ",a,Disseminate,Allow\n",
            DateOrder.UNKNOWN);
    Dissemination rights = Dissemination.of(List.of(csv.lines().get(0).statement()), TODAY, false);
    assertThat(rights.open()).isEqualTo(open);
    assertThat(rights.remarks())
        .hasSize(open ? 0 : 1)
        .allMatch(remark -> remark.contains("its basis"));
  }

  @Test
  void aRestrictionOnAnActThatIsNotUnderstoodIsRemarkedOn() {
    assertThat(of("Disseminate,Allow\nAccess,Disallow", false).remarks())
        .singleElement()
        .asString()
        .contains("\"Access\"");
    assertThat(of("Disseminate,Allow\nDelete,Disallow", false).remarks()).isEmpty();
  }
}
