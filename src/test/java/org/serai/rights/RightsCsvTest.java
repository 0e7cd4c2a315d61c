package org.serai.rights;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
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
}
