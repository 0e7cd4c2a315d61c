package org.serai.rights;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.finding.Finding;
import org.serai.testing.Fixtures;

class RightsCsvTest {
  private static RightsCsv read(String rows) {
    return RightsCsv.read(Fixtures.RIGHTS_HEADER + rows, DateOrder.UNKNOWN);
  }

  private static String start(RightsCsv csv) {
    return csv.lines().get(0).statement().grant().term().start().text();
  }

  @Test
  void anAmbiguousDateIsSettledByTheOthersOrKeptAsTyped() {
    String row = "a,policy,Disseminate,Allow,01/02/2020,,\n";
    assertThat(start(read(row + "b,policy,Use,Allow,31/12/2020,,\n"))).isEqualTo("2020-02-01");
    assertThat(start(read(row))).isEqualTo("01/02/2020");
    assertThat(read(row).findings())
        .singleElement()
        .asString()
        .contains("rights-date-doubtful", "row 2", "2020-01-02 or 2020-02-01");
  }

  @Test
  void aNearMissOfDisseminateIsAFinding() {
    assertThat(read("a,policy,Diseminate,Allow,,,\nb,donor,Dissemination,Disallow,,,\n").findings())
        .map(Finding::code)
        .containsExactly("rights-act-doubtful", "rights-act-doubtful");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Remarks", "Box", "Title", "Name", "Checked by", "Date", "notes", "Action taken"})
  void anExtraColumnIsKeptInTheNoteWithAFinding(String column) {
    RightsCsv csv =
        RightsCsv.read(
            "file,basis,note,grant_act,grant_restriction,"
                + column
                + "\na,policy,Ours,Disseminate,Allow,Ask Jo\n",
            DateOrder.UNKNOWN);
    assertThat(csv.findings())
        .singleElement()
        .asString()
        .contains("warning", "rights-column-unknown", column);
    assertThat(csv.lines().get(0).statement().note()).isEqualTo("Ours\n" + column + ": Ask Jo");
  }

  @ParameterizedTest
  @CsvSource({
    "grant_restricton, grant_restriction",
    "Restriction, grant_restriction",
    "GrantEndDate, grant_end_date",
    "grant_end, grant_end_date",
    "Embargo until, grant_end_date",
    "end_dtae, end_date",
    "ntoe, note",
    "grant_act2, grant_act",
    "Expires, grant_end_date"
  })
  void aColumnThatMayBeARealOneIsRefused(String column, String meant) {
    assertThat(
            RightsCsv.read(
                    "file,basis,grant_act," + column + "\na,policy,Disseminate,\n",
                    DateOrder.UNKNOWN)
                .errors())
        .singleElement()
        .asString()
        .contains("row 1", column, "\"" + meant + "\"");
  }

  @Test
  void rowsWithoutTheirLastCommasAreReadAndOnlyUnevenOnesAreAFinding() {
    assertThat(read("a,policy,Disseminate,Allow\nb,policy,Disseminate,Allow\n").findings())
        .isEmpty();
    assertThat(read("a,policy,Disseminate,Allow,,,\nb,policy,Disseminate,Disallow\n").findings())
        .isEmpty();
    assertThat(read("a,policy,Disseminate,Allow,,,\nb,donor\n").findings())
        .singleElement()
        .asString()
        .contains("rights-row-uneven", "row 3");
  }

  @Provide
  Arbitrary<LocalDate> days() {
    return Arbitraries.longs()
        .between(LocalDate.of(1500, 1, 1).toEpochDay(), LocalDate.of(2999, 12, 31).toEpochDay())
        .map(LocalDate::ofEpochDay);
  }

  @Provide
  Arbitrary<String> patterns() {
    return Arbitraries.of(
        "uuuu-MM-dd",
        "uuuu/M/d",
        "uuuuMMdd",
        "uuuu-MM-dd'T10:30:00Z'",
        "d MMMM uuuu",
        "MMM d, uuuu",
        "EEEE, d MMM uuuu",
        "dd-MMM-uuuu",
        "dd/MM/uuuu",
        "d.M.uuuu",
        "M/d/uuuu",
        "M/d/uuuu '0:00'");
  }

  @Property(seed = "5", tries = 2000)
  void aDateComesBackAsItselfOrAsADoubtThatCoversIt(
      @ForAll("days") LocalDate day, @ForAll("patterns") String pattern) {
    String typed = DateTimeFormatter.ofPattern(pattern, Locale.US).format(day);
    DateOrder order = pattern.startsWith("M/") ? DateOrder.MONTH_DAY : DateOrder.DAY_MONTH;
    assertThat(new TypedDates(Stream.of(typed), order).read(typed))
        .isEqualTo(new TypedDates.Reading(RightsDate.between(day.toString(), day, day), ""));
    TypedDates.Reading unaided = new TypedDates(Stream.of(typed), DateOrder.UNKNOWN).read(typed);
    assertThat(day.toString()).isBetween(unaided.date().earliest(), unaided.date().latest());
    assertThat(unaided.doubt().isEmpty()).isEqualTo(unaided.date().text().equals(day.toString()));
  }
}
