package org.serai.rights;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;

/** From rights.csv to PREMIS, and to the decision to publish. */
class RightsTest extends SiteTest {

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
    assertThat(result.published())
        .containsExactlyInAnyOrder("open.txt", "b.txt", "free.zip", "free.txt");
    assertThat(result.of("deeper.txt", "//p:rightsStatement")).hasSize(3);
    assertThat(Ingested.notes(result.record("a.txt"), "accessrestrict"))
        .containsExactly("First", "Second");
  }

  @Test
  void datesReachPremisAndWhatTimeChangesIsAFinding() throws Exception {
    String rows =
        "now,policy,Disseminate,Allow,3 March 2020,open,\nended,policy,Disseminate,Disallow,2001,2002,\n";
    Ingested result = withRights(rows);
    assertThat(result.published()).containsExactly("now");
    assertThat(result.of("now", "//p:startDate")).containsExactly("2020-03-03");
    assertThat(result.findings("rights-in-time")).singleElement().asString().contains("ended");
    settings("rights:\n  restrictions-lapse: yes");
    assertThat(withRights(rows).published()).containsExactlyInAnyOrder("now", "ended");
  }
}
