package org.serai;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.rights.RightsCsv;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;

/** From rights.csv to PREMIS, and to the decision to publish. */
class RightsTest extends SiteTest {
  private static List<String> published(Ingested result) throws IOException {
    return result.records().stream()
        .filter(record -> record.path("publish").asBoolean())
        .map(record -> record.path("title").asText())
        .toList();
  }

  /** A transfer of the files that the rows name. */
  private Ingested withRights(String rows) throws Exception {
    Path folder = transfer("metadata/rights.csv", Fixtures.RIGHTS_HEADER + rows);
    for (String row : rows.lines().toList()) {
      Fixtures.files(folder, row.substring(0, row.indexOf(',')), "text\n");
    }
    return ingest(folder, NO_COPIES).holds(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Copyright", "Statute", "License", "Donor", "Policy", "Other"})
  void everyColumnOfEveryBasisReachesPremis(String basis) throws Exception {
    Path folder =
        transfer(
            "a.txt",
            "x\n",
            "metadata/rights.csv",
            String.join(",", RightsCsv.COLUMNS)
                + "\nobjects/a.txt,"
                + basis.toLowerCase(Locale.ROOT)
                + ",copyrighted,2001-01-01,Utopia,2002-02-02,2003-03-03,The terms,The citation,The note,Replicate,conditional,2004-04-04,open,Grant <note>,Deed,No. 7,Proof\n");
    Ingested result = ingest(folder, NO_COPIES).holds(folder);
    assertThat(result.of("a.txt", "//p:rightsStatement").get(0))
        .contains(
            basis,
            "copyrighted",
            "2001-01-01",
            "Utopia",
            "2002-02-02",
            "2003-03-03",
            "The terms",
            "The citation",
            "The note",
            "Replicate",
            "Conditional",
            "2004-04-04",
            "OPEN",
            "Grant <note>",
            "Deed",
            "No. 7",
            "Proof");
  }

  @Test
  void rowsReachFoldersAndExtractedFilesAndTheStrictestWins() throws Exception {
    Path folder =
        transfer(
            "open.txt",
            "1\n",
            "closed/deep/a.txt",
            "2\n",
            "closed-not/b.txt",
            "3\n",
            "metadata/rights.csv",
            Fixtures.RIGHTS_HEADER
                + """
        objects/,policy,Disseminate,Allow,,,
        objects/closed,donor, disseminate ,DISALLOW ,,,First
        objects/closed,donor, disseminate ,DISALLOW ,,,First
        objects/closed,donor,Disseminate,Disallow,,,Second
        shut.zip,donor,Disseminate,Conditional,,,
        """);
    Files.write(folder.resolve("shut.zip"), Fixtures.zip("inner.txt", "4\n"));
    Files.write(folder.resolve("closed/more.zip"), Fixtures.zip("deeper.txt", "5\n"));
    Files.write(folder.resolve("free.zip"), Fixtures.zip("free.txt", "6\n"));
    Ingested result = ingest(folder, NO_COPIES).holds(folder);
    assertThat(published(result))
        .containsExactlyInAnyOrder("open.txt", "b.txt", "free.zip", "free.txt");
    assertThat(result.of("deeper.txt", "//p:rightsStatement")).hasSize(3);
    assertThat(PremisMappingTest.notes(result.record("a.txt"), "accessrestrict"))
        .containsExactly("First", "Second");
  }

  @Test
  void timeIsReadInTheStricterSense() throws Exception {
    String rows =
        """
        now,policy,Disseminate,Allow,3 March 2020,open,
        future,policy,Disseminate,Allow,2190-01-01,,
        expired,policy,Disseminate,Allow,2001,2002,
        unreadable,policy,Disseminate,Allow,soon,,
        ended,policy,Disseminate,Disallow,2001,2002,
        """;
    Ingested result = withRights(rows);
    assertThat(published(result)).containsExactly("now");
    assertThat(result.of("now", "//p:startDate")).containsExactly("2020-03-03");
    assertThat(result.findings("rights-in-time")).hasSize(4);
    settings("rights:\n  restrictions-lapse: yes");
    assertThat(published(withRights(rows))).containsExactlyInAnyOrder("now", "ended");
  }

  @Test
  void anAmbiguousDateIsSettledByTheOthersOrASettingOrKeptAsTyped() throws Exception {
    String row = "a,policy,Disseminate,Allow,01/02/2020,,\n";
    assertThat(withRights(row + "b,policy,Use,Allow,31/12/2020,,\n").of("a", "//p:startDate"))
        .containsExactly("2020-02-01");
    Ingested unsettled = withRights(row);
    assertThat(unsettled.of("a", "//p:startDate")).containsExactly("01/02/2020");
    assertThat(unsettled.findings("rights-date-doubtful"))
        .singleElement()
        .asString()
        .contains("row 2", "2020-01-02 or 2020-02-01");
    settings("rights:\n  date-order: month-day");
    assertThat(withRights(row).of("a", "//p:startDate")).containsExactly("2020-01-02");
  }

  @Test
  void aNearMissOfDisseminateIsAFindingAndNeverPublishes() throws Exception {
    Ingested result =
        withRights(
            "a,policy,Diseminate,Allow,,,\nb,policy,Disseminate,Allow,,,\nb,donor,Dissemination,Disallow,,,\n");
    assertThat(published(result)).isEmpty();
    assertThat(result.findings("rights-act-doubtful")).hasSize(2);
  }

  @Test
  void badRowsRejectTheTransferEachWithRowAndCause() throws Exception {
    Ingested result =
        ingest(
            transfer(
                "a.tif",
                "x",
                "metadata/rights.csv",
                Fixtures.RIGHTS_HEADER
                    + "objects/a.tiff,policy,Use,Allow,,,\na.tif,policy,Use,Maybe,,,\na.tif,custom,Use,Allow,,,\n,policy,Use,Allow,,,\n"));
    assertThat(result.is("rejected").problems())
        .hasSize(4)
        .anyMatch(each -> each.matches(".*row 2.*did you mean.*a.tif.*"))
        .anyMatch(each -> each.matches(".*row 3.*Maybe.*"))
        .anyMatch(each -> each.matches(".*row 4.*custom.*"))
        .anyMatch(each -> each.matches(".*row 5.*names no file.*"));
  }
}
