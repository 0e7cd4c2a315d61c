package org.serai.rights;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

  @Test
  void theCountsAndTheirReasonsAreToldBeforeAndAfterStoring() throws Exception {
    Path folder =
        transfer(
            "a.txt",
            "1",
            "b.txt",
            "2",
            "diaries/c.txt",
            "3",
            "metadata/rights.csv",
            Fixtures.RIGHTS_HEADER
                + "objects/,policy,Disseminate,Allow,,,\ndiaries,donor,Disseminate,Disallow,,,\n");
    Ingested waiting = ingest(folder, NO_COPIES + " approve-transfer=ask").is("waiting");
    assertThat(serai("status", waiting.uuid()).out()).contains("2 to be open, 1 restricted");
    Ingested stored = decide(waiting, "yes").holds(folder);
    assertThat(stored.published()).hasSize(2);
    assertThat(List.of(waiting, stored))
        .allSatisfy(
            each ->
                assertThat(each.json().toString())
                    .contains(
                        "\"published\":2,\"restricted\":1,\"reasons\":[{\"files\":2,\"published\":true,\"restricted\":false,\"reason\":\"Disseminate is Allow\"},"));
    assertThat(
            List.of(
                serai("status", stored.uuid()).out(),
                Files.readString(stored.path("report")),
                Files.readString(stored.data().resolve("logs/report.txt"))))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains(
                        "2 open, 1 restricted",
                        "2 open: Disseminate is Allow",
                        "1 restricted: Disseminate is Disallow"));
  }

  @Test
  void whatComesOutOfAStrayCopyIsClosedToo() throws Exception {
    Path folder =
        transfer(
            "a.txt",
            "1",
            "access/b.txt",
            "2",
            "metadata/rights.csv",
            Fixtures.RIGHTS_HEADER + "objects/,policy,Disseminate,Allow,,,\n");
    Files.write(folder.resolve("access/pages.zip"), Fixtures.zip("p1.txt", "3"));
    Ingested result = ingest(folder, NO_COPIES).holds(folder);
    assertThat(result.published()).containsExactly("a.txt");
    assertThat(result.json().path("reasons").get(0).toString())
        .contains("\"files\":3", "seems to be a copy");
  }
}
