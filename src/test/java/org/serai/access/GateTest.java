package org.serai.access;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.rights.Approval;
import org.serai.rights.DateOrder;
import org.serai.rights.FlagOverride;
import org.serai.rights.Hold;
import org.serai.rights.Publication;
import org.serai.rights.PublicationRules;
import org.serai.rights.Receipt;
import org.serai.rights.RightsChange;
import org.serai.rights.RightsCsv;
import org.serai.rights.RightsStatement;
import org.serai.testing.Fixtures;
import org.serai.testing.Rights;
import org.serai.transfer.Fact;
import org.serai.transfer.Facts;

class GateTest {
  private static final PublicationRules RULES = Rights.BY_THE_RIGHTS;
  private static final Publication OPEN =
      new Publication(true, false, "", Publication.DecidedBy.RULES);
  private static final Facts RECEIVED =
      new Facts(
          List.of(
              Receipt.FACT.of(new Receipt("2020-01-01", "")), PublicationRules.ACCEPTED.of(RULES)));

  private static List<RightsStatement> statements(String rows) {
    return RightsCsv.read(
            Fixtures.RIGHTS_HEADER + rows.replaceAll("([^;]+);?", "a,donor,Disseminate,$1,\n"),
            DateOrder.UNKNOWN)
        .lines()
        .stream()
        .map(RightsCsv.Line::statement)
        .toList();
  }

  private static FileRights rights(String rows, Fact... more) {
    return FileRights.of(
        RECEIVED,
        new Facts(statements(rows).stream().map(RightsStatement.FACT::of).toList())
            .and(List.of(more)));
  }

  private static Case file(String rows, Fact... more) {
    return Case.of(rights(rows, more));
  }

  private static Gate on(String day) {
    return new Gate(RULES, false, LocalDate.parse(day));
  }

  private static Fact approval(String day) {
    return Approval.FACT.of(new Approval("me", day, OPEN));
  }

  private static String outlook(Case file) {
    return on("2020-01-01").outlook(file).changes().stream()
        .map(change -> change.kind() + " " + change.day())
        .collect(joining(", "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Allow,2025-03-01,2026-02-28 | will-open 2025-03-01, will-close 2026-03-01
      Allow,2025,2027 | will-open 2025-12-31, will-close 2027-01-02
      Disallow,2000-01-01,2030-06 | will-open 2030-07-01
      Conditional,,2010-01-01 | will-open 2010-01-02
      Disallow,,2030-01-01;Allow,2031-01-01, | will-open 2031-01-01
      Disallow,,2030-01-01;Disallow,,open | ''
      Disallow,,2030-01-01;Allow,,2029-01-01 | ''
      Disallow,,someday | ''
      Disallow,,9999-12-31 | ''
      Allow,01/02/2030, | will-open 2030-02-01
      """)
  void theOutlookNamesEachDayOnWhichTheRecordTurns(String rows, String expected) {
    assertThat(outlook(file(rows))).isEqualTo(expected);
  }

  @Test
  void anApprovalCoversOnlyAnEmbargoThatHadEnded() {
    String rows = "Disallow,,2030-01-01";
    Gate later = on("2031-01-01");
    assertThat(later.decide(file(rows)).isOpen()).isFalse();
    assertThat(later.decide(file(rows, approval("2029-01-01"))).isOpen()).isFalse();
    assertThat(later.decide(file(rows, approval("2030-01-02"))).isOpen()).isTrue();
    assertThat(later.decide(file(rows + ";Allow,,2030-06-01", approval("2030-01-02"))).isOpen())
        .isFalse();
  }

  @Test
  void anApprovalCoversNoStatementThatCameAfterIt() {
    String rows = "Disallow,,2030-01-01;Conditional,,2025-01-01";
    Fact came = Receipt.FACT.of(Receipt.of(statements(rows).get(1), LocalDate.parse("2031-01-01")));
    assertThat(on("2031-01-01").decide(file(rows, approval("2031-01-01"), came)).isOpen())
        .isFalse();
    assertThat(on("2031-01-01").decide(file(rows, came, approval("2031-01-01"))).isOpen()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Allow,2025-03-01, | Disseminate is Allow only from 2025-03-01
      Disallow,,2030-01-01 | Disseminate is Disallow only until 2030-01-01
      Conditional,,2010-01-01 | Disseminate is Conditional only until 2010-01-01
      Disallow,,2030-01-01;Allow,2031-01-01, | Disseminate is Allow only from 2031-01-01
      """)
  void anOpeningIsToldByWhatStartsOrEnds(String rows, String reason) {
    assertThat(on("2020-01-01").outlook(file(rows)).changes())
        .map(RightsChange::reason)
        .containsExactly(reason);
  }

  @ParameterizedTest
  @CsvSource({"true, 2020-01-01", "false, 2010-01-02"})
  void anOpeningThatASettingBringsWaitsFromToday(boolean lapse, LocalDate since) {
    Gate gate =
        new Gate(
            new PublicationRules(lapse, FlagOverride.PREMIS, FlagOverride.PREMIS),
            false,
            LocalDate.parse("2020-01-01"));
    assertThat(gate.decide(file("Disallow,,2010-01-01")).isOpen()).isFalse();
    assertThat(gate.outlook(file("Disallow,,2010-01-01")).changes())
        .map(RightsChange::day)
        .containsExactly(since);
  }

  @Test
  void aDoubtKeepsAFileOffTheList() {
    assertThat(outlook(file("Disallow,,2010-01-01", Hold.FACT.of(Hold.GARBLED_ROW)))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Allow,,    | Allow,,2024-12-31           | Allow,,           | true  | will-close 2025-01-01
      Allow,,    | Allow,2021-01-01,2030-12-31 | Allow,2022-01-01, | false | will-open 2022-01-01, will-close 2031-01-01
      Allow,,    | Allow,2021-01-01,           | Disallow,,        | false | ''
      Allow,,    | Allow,,2020-12-31           | Allow,2021-01-01, | false | ''
      Disallow,, | Allow,,                     | Allow,,           | false | ''
      """)
  void aContainerIsOpenOnlyWhileAllInItIs(
      String own, String one, String other, boolean open, String changes) {
    Case zip = new Case(rights(own), new HashSet<>(List.of(rights(one), rights(other))));
    assertThat(on("2020-01-01").decide(zip).isOpen()).isEqualTo(open);
    assertThat(outlook(zip)).isEqualTo(changes);
  }

  @ParameterizedTest
  @CsvSource({"PERSONAL_DATA, false", "HIDDEN_CONTENT, false", "STRAY_COPY, true"})
  void aSettingOverrulesADoubtAboutRightsButNoneAboutContent(Hold hold, boolean open) {
    PublicationRules everything = new PublicationRules(false, FlagOverride.YES, FlagOverride.NO);
    FileRights held = rights("Allow,,", Hold.FACT.of(hold)).accepting(everything);
    Gate gate = new Gate(everything, false, LocalDate.parse("2020-01-01"));
    assertThat(gate.decide(Case.of(held)).isOpen()).isEqualTo(open);
    assertThat(
            gate.decide(new Case(rights("Allow,,").accepting(everything), Set.of(held))).isOpen())
        .isEqualTo(open);
  }

  @ParameterizedTest
  @CsvSource({
    "'Allow,2021-01-01,', true, RULES, true",
    "'Allow,2021-01-01,', false, RULES, false",
    "'Allow,,', false, UNAPPROVED_SETTING, false",
    "'Allow,,', false, ARCHIVESSPACE, false",
    "'Disallow,,', true, RULES, false"
  })
  void aFileOfAnEarlierReleaseStaysAsOpenAsItsRecordWas(
      String rows, boolean published, Publication.DecidedBy by, boolean open) {
    Gate gate = on("2022-01-01");
    List<Fact> added =
        StandingMigration.of(
            gate, rights(rows), new Publication(published, !published, "", by), false);
    assertThat(gate.decide(file(rows, added.toArray(Fact[]::new))).isOpen()).isEqualTo(open);
  }
}
