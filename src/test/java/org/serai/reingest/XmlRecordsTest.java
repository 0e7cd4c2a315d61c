package org.serai.reingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.transfer.Reingest;

/** Embedded XML through reingests, by Archivematica's meaning and by Serai's own. */
class XmlRecordsTest extends AipTest {
  private static final String ROWS = "filename,metadata,type\n";
  private static final Reingest.Metadata CLIENT = Reingest.Metadata.AS_ARCHIVEMATICA;

  private Ingested described() throws IOException {
    return ingest(
        transfer(
            "a.txt",
            "a",
            "metadata/source-metadata.csv",
            ROWS + "objects,one.xml,one\nobjects,two.xml,two",
            "metadata/one.xml",
            "<one>first</one>",
            "metadata/two.xml",
            "<two>second</two>",
            "metadata/metadata.csv",
            "filename,dc.title,shelf\nobjects/a.txt,Old title,B4"),
        NO_COPIES);
  }

  /** The words of the sections that have this status. */
  private static List<String> with(Ingested aip, String status) throws IOException {
    return aip.select(
        "//m:dmdSec[@STATUS = '" + status + "']/m:mdWrap[@MDTYPE != 'PREMIS:OBJECT']//*[not(*)]");
  }

  @Test
  void aClientAddsUpdatesAndWithdrawsByTypeAndANewHomeReadsItBack() throws Exception {
    Ingested aip = described();
    List<String> created = aip.select("//m:metsHdr/@CREATEDATE");
    assertThat(aip.select("//m:metsHdr/@LASTMODDATE")).isEmpty();
    aip =
        reingest(
                aip,
                CLIENT,
                "source-metadata.csv",
                ROWS + "objects,three.xml,three",
                "three.xml",
                "<three>third</three>")
            .isSound();
    assertThat(with(aip, "original")).contains("first", "second");
    assertThat(with(aip, "update")).containsExactly("third");
    assertThat(aip.problems()).isEmpty();

    aip =
        reingest(
                aip,
                CLIENT,
                "source-metadata.csv",
                ROWS + "objects,three.xml,three\nobjects,one.xml,one\nobjects,,two",
                "three.xml",
                "<three>3rd</three>",
                "one.xml",
                "<one>1st</one>",
                "metadata.csv",
                "filename,dc.title\nobjects/a.txt,New title")
            .isSound();
    assertThat(aip.data().resolve("objects/metadata/three.xml")).content().contains("3rd");
    assertThat(aip.data().resolve("objects/metadata/superseded/version-2/three.xml"))
        .content()
        .contains("third");
    Trees.copy(aip.aip(), tmp.resolve("home/aips").resolve(aip.aip().getFileName()));
    Shell.Result again =
        Shell.serai(
            tmp.resolve("home"),
            "reingest",
            aip.uuid(),
            "--metadata",
            transfer("rights.csv", rights("objects/,donor,Disseminate,Allow,,,")),
            "--yes",
            "--json");
    for (Ingested each : List.of(aip, new Ingested(Json.MAPPER.readTree(again.out())))) {
      assertThat(with(each, "original")).containsExactly("B4");
      assertThat(with(each, "update")).containsExactlyInAnyOrder("3rd", "1st", "New title");
      assertThat(with(each, "original-superseded")).containsExactlyInAnyOrder("first", "Old title");
      assertThat(with(each, "update-superseded")).containsExactly("third");
      assertThat(with(each, "deleted")).containsExactly("second");
      assertThat(each.select("//m:dmdSec[@GROUPID = //m:dmdSec[.//one = 'first']/@GROUPID]//one"))
          .containsExactlyInAnyOrder("first", "1st");
      assertThat(each.select("//m:metsHdr[@LASTMODDATE]/@CREATEDATE")).isEqualTo(created);
    }
  }

  @Test
  void deletingAFileWhosePlaceAnotherHasTakenSparesThatOther() throws Exception {
    Ingested aip = reingest(described(), CLIENT, "note.txt", "a secret");
    UUID secret =
        SITE.journal()
            .of(aip.uuid())
            .entries()
            .storedAt("objects/metadata/note.txt")
            .orElseThrow()
            .uuid();
    aip = reingest(aip, CLIENT, "note.txt", "harmless");
    succeeds("delete", aip.uuid(), "--file", secret, "--reason", "it is private", "--yes");
    assertThat(Fixtures.snapshot(earlier(aip.aip(), 2)).keySet())
        .noneMatch(path -> path.endsWith("note.txt"));
    assertThat(Fixtures.snapshot(aip.aip()).keySet())
        .filteredOn(path -> path.endsWith("note.txt"))
        .containsExactly("data/objects/metadata/note.txt");
    assertThat(aip.data().resolve("objects/metadata/note.txt")).hasContent("harmless");
    succeeds("verify", aip.uuid());
  }

  @Test
  void seraisOwnCommandSupersedesAllTypesAndSaysSoBeforehand() throws Exception {
    Ingested aip = described();
    Path metadata =
        transfer(
            "source-metadata.csv",
            ROWS + "objects,three.xml,three",
            "three.xml",
            "<three>third</three>");
    assertThat(
            succeeds("reingest", aip.uuid(), "--metadata", metadata, "--only-named", "--dry-run")
                .out())
        .contains("superseded the XML records one (1), two (1)", "no XML of the type one, two");
    succeeds("reingest", aip.uuid(), "--metadata", metadata, "--only-named");
    assertThat(with(result(aip.uuid()), "original-superseded")).containsExactly("first", "second");
  }

  @Test
  void aRowWithNoFileIsASlipInATransferAndWarnsIfThereIsNothingToWithdraw() throws Exception {
    ingest(transfer("a.txt", "a", "metadata/source-metadata.csv", ROWS + "objects,,one"))
        .is("rejected");
    assertThat(
            reingest(described(), CLIENT, "source-metadata.csv", ROWS + "objects,,none")
                .findings("metadata-unmatched"))
        .singleElement()
        .asString()
        .contains("type none");
  }

  @Test
  void xmlIsHeldAgainstTheSitesSchemaAndWhatThatImportsFromItsFolder() throws Exception {
    Path schemas =
        Fixtures.files(
            SITE.home().schemas(),
            "year.xsd",
            """
        <schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:types" targetNamespace="urn:year">
          <import namespace="urn:types" schemaLocation="https://example.org/types.xsd"/><element name="year" type="t:year"/></schema>""");
    try {
      Path source =
          transfer(
              "a.txt",
              "a",
              "metadata/source-metadata.csv",
              ROWS
                  + "objects,good.xml,good\nobjects/a.txt,good.xml,good\nobjects,bad.xml,bad\nobjects,other.xml,other",
              "metadata/good.xml",
              "<year xmlns='urn:year'>1901</year>",
              "metadata/bad.xml",
              "<year xmlns='urn:year'>soon</year>",
              "metadata/other.xml",
              "<other>free</other>");
      assertThat(ingest(source, NO_COPIES).is("error").findings("system-error"))
          .singleElement()
          .asString()
          .contains("year.xsd", "needs https://example.org/types.xsd");
      Fixtures.files(
          schemas,
          "parts/types.xsd",
          "<schema xmlns='http://www.w3.org/2001/XMLSchema' targetNamespace='urn:types'><simpleType name='year'><restriction base='gYear'/></simpleType></schema>");
      Ingested aip = ingest(source, NO_COPIES).isSound();
      assertThat(with(aip, "original")).containsExactlyInAnyOrder("1901", "1901", "free");
      assertThat(
              aip.select(
                  "//p:event[contains(.//p:eventDetail, 'validation-source=\"schemas/year.xsd')]//p:eventOutcome"))
          .containsExactlyInAnyOrder("pass", "fail");
      assertThat(aip.findings("metadata-not-embedded"))
          .singleElement()
          .asString()
          .contains("bad.xml", "soon");
      assertThat(aip.findings("metadata-not-validated")).hasSize(1);
    } finally {
      Trees.delete(schemas);
    }
  }

  @Test
  void aRowMayUseTheStoredNameOfAFileAndIsToldIfItsXmlIsAnOldOne() throws Exception {
    Ingested aip =
        reingest(
            ingest(transfer("a b.txt", "a"), NO_COPIES),
            CLIENT,
            "source-metadata.csv",
            ROWS + "objects/a_b.txt,r.xml,r",
            "r.xml",
            "<r>once</r>");
    assertThat(aip.problems()).isEmpty();
    aip = reingest(aip, CLIENT, "source-metadata.csv", ROWS + "objects,r.xml,r");
    assertThat(with(aip, "update")).containsExactly("once", "once");
    assertThat(aip.findings("metadata-reused")).hasSize(1);
  }
}
