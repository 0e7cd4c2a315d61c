package org.serai.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.serai.support.disk.Trees;
import org.serai.testing.AipTest;
import org.serai.testing.Ingested;
import org.serai.transfer.Reingest;

/** "serai report" and "serai activity". The shared site's other AIPs are of other years. */
class HoldingsReportTest extends AipTest {
  private static JsonNode report(String year) {
    return succeeds("report", "--from", year, "--to", year, "--json").json();
  }

  @Test
  void aYearsFiguresAreThoseOfItsFiles() throws Exception {
    settings("locations: {second: \"" + tmp.resolve("second") + "\"}\nreplicas: [second]");
    CLOCK.fixOn("1991-12-31");
    ingest(transfer("objects/early.txt", "early"), NO_COPIES).is("stored");
    CLOCK.fixOn("1992-01-01");
    Ingested gift =
        ingest(
                transfer(
                    "objects/a.txt",
                    "12345",
                    "objects/b.csv",
                    "a,b\n1,2\n",
                    "metadata/accession.txt",
                    "=1992.1",
                    "metadata/rights.csv",
                    rights("objects/a.txt,policy,Disseminate,Allow,1990-01-01,,")),
                NO_COPIES)
            .is("stored");
    ingest(transfer("objects/c.txt", "abc"), NO_COPIES).is("stored");
    CLOCK.fixOn("1993-03-01");
    reingest(gift, Reingest.Metadata.NAMED, "metadata.csv", "filename,dc.title\nobjects,A gift\n")
        .is("stored");

    succeeds("replicate", gift.uuid());

    JsonNode year = report("1992");
    assertThat(year.path("received").toString())
        .isEqualTo("{\"transfers\":2,\"files\":3,\"bytes\":16,\"open\":1,\"closed\":2}");
    assertThat(year.path("accessions").findValuesAsText("label"))
        .containsExactly("=1992.1", "(none)");
    assertThat(year.path("locations").findValuesAsText("label"))
        .containsExactly("default", "second");
    for (String filter : List.of("accession", "format", "location")) {
      for (JsonNode share : year.path(filter + "s")) {
        assertThat(
                succeeds(
                        "search",
                        "--from",
                        "1992",
                        "--to",
                        "1992",
                        "--" + filter,
                        share.path("value").asText(),
                        "--json")
                    .out()
                    .lines())
            .as("%s", share)
            .hasSize(share.path("files").asInt());
      }
    }
    assertThat(report("1993").at("/received/transfers").asInt())
        .as("a reingest is no accession")
        .isZero();
    assertThat(succeeds("report", "--from", "1992", "--to", "1992", "--csv").out())
        .contains("accession,'=1992.1,'=1992.1,1,2,13");
    assertThat(serai("report", "--from", "1993", "--to", "1992").err())
        .contains("before it begins");
  }

  @Test
  void repairsDeletionsAndAuditsAreReportedAndLogged() throws Exception {
    settings("locations: {second: \"" + tmp.resolve("second") + "\"}\nreplicas: [second]");
    Ingested aip =
        ingest(transfer("objects/kept.txt", "kept", "objects/returned.txt", "returned"), NO_COPIES)
            .is("stored");
    succeeds("replicate", aip.uuid());
    Files.writeString(aip.data().resolve("objects/kept.txt"), "kapt");
    succeeds("verify", aip.uuid(), "--repair");
    succeeds("get", aip.uuid(), "objects/returned.txt", "--to", tmp.resolve("out"));
    assertThat(succeeds("activity", aip.uuid(), "--action", "fetch").out())
        .contains("objects/returned.txt");
    succeeds(
        "delete",
        aip.uuid(),
        "--file",
        "objects/returned.txt",
        "--reason",
        "The donor asked",
        "--yes");

    JsonNode report = succeeds("report", "--json").json();
    Function<String, JsonNode> ours =
        part ->
            report
                .path(part)
                .valueStream()
                .filter(row -> row.path("aip").asText().equals(aip.uuid().toString()))
                .findFirst()
                .orElseThrow();
    assertThat(ours.apply("repairs").path("what").asText()).contains("kept.txt");
    assertThat(ours.apply("deletions").path("what").asText()).contains("The donor asked");
    assertThat(ours.apply("aips").path("files").asInt()).isOne();
    assertThat(ours.apply("aips").path("intact").asBoolean()).isTrue();
    assertThat(succeeds("activity", aip.uuid(), "--csv").out()).contains(",deletion,", ",fetch,");
    assertThat(Trees.children(SITE.home().activity()))
        .allSatisfy(month -> assertThat(month).content().doesNotContain("returned.txt"));
  }

  @Test
  void anAccessionNumberThatCannotCountIsAFinding() throws Exception {
    assertThat(
            ingest(
                    transfer("objects/a.txt", "a", "metadata/accession.txt", "one\ntwo\n"),
                    NO_COPIES)
                .findings("accession-not-read"))
        .hasSize(1);
    assertThat(
            ingest(
                    transfer(
                        "objects/a.txt",
                        "a",
                        "metadata/accession.txt.txt",
                        "7",
                        "metadata/accession register.csv",
                        "a,b"),
                    NO_COPIES)
                .findings("control-file-ignored"))
        .singleElement()
        .asString()
        .contains("accession.txt.txt");
    Ingested aip =
        ingest(
                transfer("objects/a.txt", "a", "metadata/Accession.TXT", "\ufeff 2024.5 \r\n\r\n"),
                NO_COPIES)
            .isSound();
    assertThat(aip.events("a.txt", "registration"))
        .singleElement()
        .asString()
        .contains("accession#2024.5");
    assertThat(
            reingest(
                    aip,
                    Reingest.Metadata.NAMED,
                    "metadata.csv",
                    "filename,dc.title\nobjects,A gift\n")
                .problems())
        .isEmpty();
  }
}
