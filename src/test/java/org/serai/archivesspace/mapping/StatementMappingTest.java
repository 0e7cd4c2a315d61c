package org.serai.archivesspace.mapping;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.archivesspace.DigitalObject;
import org.serai.rights.DateOrder;
import org.serai.rights.RightsCsv;
import org.serai.support.text.Json;

class StatementMappingTest {
  private static final String HEADER =
      "file,basis,status,jurisdiction,terms,citation,start_date,end_date,grant_act,grant_restriction,grant_start_date,grant_end_date,grant_note\n";

  private final List<String> unsent = new ArrayList<>();

  private List<DigitalObject.Statement> map(String... rows) {
    return new StatementMapping(LocalDate.parse("2021-05-05"), unsent::add)
        .of(
            RightsCsv.read(HEADER + String.join("\n", rows), DateOrder.UNKNOWN).lines().stream()
                .map(RightsCsv.Line::statement)
                .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a,copyright,Public Domain,us,,,1990-01-02,open,,,,, | copyright public_domain US 1990-01-02
      a,copyright,orphan work,United Kingdom,,,1990,2060,,,,, | copyright unknown GB 1990-01-01 2060-12-31
      a,statute,,CAN,,Privacy Act,,,Disseminate,Disallow,2001-02-03,, | statute CA Privacy Act 2001-02-03
      a,license,,,,,,,Use,Allow,,, | license Not stated 2021-05-05
      a,donor,,,,,,2000-01-01,Use,Allow,,, | other donor 2000-01-01 2000-01-01
      """)
  void eachBasisGetsWhatArchivesSpaceRequires(String row, String expected) {
    DigitalObject.Statement each = map(row).get(0);
    assertThat(
            Stream.of(
                    each.rightsType(),
                    each.status(),
                    each.jurisdiction(),
                    each.licenseTerms(),
                    each.statuteCitation(),
                    each.otherRightsBasis(),
                    each.startDate(),
                    each.endDate())
                .filter(field -> !field.isEmpty())
                .collect(joining(" ")))
        .isEqualTo(expected);
    assertThat(unsent).isEmpty();
  }

  @Test
  void grantsOfOneBasisAreItsActsAndWhatHasNoFieldIsInANote() {
    String basis = "a,license,,," + "long ".repeat(60) + "end,,2020-01-01,,";
    DigitalObject.Statement statement =
        map(
                basis + "Disseminate,Allow,2021,2030,Free",
                basis + "Migrate,Disallow,2021,2030,",
                basis + "Publish,Conditional,,,Ask <first>")
            .get(0);
    assertThat(statement.acts())
        .map(
            act ->
                act.actType()
                    + " "
                    + act.restriction()
                    + " "
                    + act.startDate()
                    + " "
                    + act.endDate())
        .containsExactly(
            "disseminate allow 2021-12-31 2030-01-01", "migrate disallow 2021-01-01 2030-12-31");
    assertThat(statement.acts().get(0).notes())
        .flatMap(DigitalObject.Note::content)
        .containsExactly("Free", "Start as given: 2021", "End as given: 2030");
    assertThat(statement.licenseTerms()).hasSize(255);
    assertThat(statement.notes().get(0).content())
        .anyMatch(text -> text.endsWith("long end"))
        .contains("Publish, Conditional, Ask &lt;first&gt;");
    assertThat(Json.write(statement)).doesNotContain("true");
  }

  @ParameterizedTest
  @CsvSource({
    "Allow, 2020-03, 2020-03, 2020-03-01, 2020-03-31",
    "Allow, 2020, 2020, 2020-01-01, 2020-12-31",
    "Allow, 2020, 2020-06, 2020-01-01, 2020-06-30",
    "Allow, 2020-03-15, 2020-03, 2020-03-15, 2020-03-31",
    "Allow, 2020-03, 2020-03-15, 2020-03-01, 2020-03-15",
    "Allow, 2020-03, 2020-04, 2020-03-31, 2020-04-01",
    "Allow, 2020-03, open, 2020-03-31, ''",
    "Allow, '', 2020-03, 2020-03-01, 2020-03-01",
    "Allow, 2021, 2020, 2020-12-31, 2020-12-31",
    "Disallow, 2020-03, 2020-03, 2020-03-01, 2020-03-31",
    "Disallow, 2021, 2020, 2020-12-31, 2020-12-31"
  })
  void noStartFallsAfterItsEnd(
      String restriction, String from, String until, String start, String end) {
    DigitalObject.Statement statement =
        map(String.join(",", "a,donor,,,,", from, until, "Use", restriction, from, until, ""))
            .get(0);
    assertThat(statement.acts())
        .map(act -> List.of(act.startDate(), act.endDate()))
        .containsExactly(List.of(start, end));
    assertThat(statement.endDate().isEmpty() ? "9999" : statement.endDate())
        .isGreaterThanOrEqualTo(statement.startDate());
  }

  @Test
  void aStatementThatCannotBeSentIsNamed() {
    assertThat(map("a,copyright,copyrighted,New York,,,,,,,,,", "a,other,,,,,,,Use,Allow,,,"))
        .isEmpty();
    assertThat(unsent)
        .satisfiesExactly(
            each -> assertThat(each).contains("New York"),
            each -> assertThat(each).contains("donor or policy"));
  }
}
