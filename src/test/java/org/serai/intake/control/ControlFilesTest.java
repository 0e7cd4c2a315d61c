package org.serai.intake.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;

/** The files in metadata/, as people really save them. */
class ControlFilesTest extends SiteTest {

  private static final String MD5_OF_A = "0cc175b9c0f1b6a831c399e269772661";

  @Test
  void aRowThatMatchesNothingIsAFindingAndAnOddHeaderIsKept() throws Exception {
    Path source =
        transfer(
            "a.tif.txt",
            "a",
            "metadata/metadata.csv",
            "filename,Box No.,2nd <title>,DCTERMS.ISPARTOF,日付\nobjects/a.tif.txt,7,x,Series 1,today\nobjects/a.tiff.txt,8,,,\n");
    Ingested result = ingest(source, NO_COPIES).holds(source);
    assertThat(result.findings("metadata-unmatched"))
        .containsExactly(
            "metadata/metadata.csv: metadata.csv row 3: no file \"objects/a.tiff.txt\" in this transfer (did you mean \"objects/a.tif.txt\"?)");
    assertThat(result.select("//box_no | //_2nd_title | //_2nd_title/@label | //日付"))
        .containsExactly("7", "x", "2nd <title>", "today");
    assertThat(result.select("//*[name() = 'dcterms:isPartOf']")).containsExactly("Series 1");
  }

  @Test
  void gnuEscapesAndSeveralAlgorithmsAreVerifiedAndAnUnlistedFileIsAFinding() throws Exception {
    Path source =
        made(
            "mkdir objects metadata; cd objects; echo a > \"$(printf 'a\\nb\\\\c')\"; sha1sum -- * > ../metadata/checksum.sha1; echo b > b; sha512sum -- * > ../metadata/checksum.sha512");
    Ingested result = ingest(source, NO_COPIES).holds(source);
    assertThat(result.select("//p:event[p:eventType = 'fixity check']")).hasSize(3);
    assertThat(result.findings("checksum-unlisted"))
        .containsExactly("objects/b: checksum.sha1 does not list it, so it could not be verified");
  }

  @Test
  void everyProblemIsNamedAtOnceAndTheSourceIsUntouched() throws Exception {
    Path source =
        transfer(
            "a.txt",
            "changed",
            "Thumbs.db",
            "changed too",
            "metadata/checksum.md5",
            MD5_OF_A
                + "  a.txt\nnot a checksum\n"
                + MD5_OF_A
                + "  gone.txt\n"
                + MD5_OF_A
                + "  Thumbs.db\n",
            "metadata/rights.csv",
            Fixtures.RIGHTS_HEADER + "a.txt,whim,Disseminate,Maybe,,,\n",
            "metadata/metadata.csv",
            "filename,dc.title\na.txt,\"never closed\n");
    Map<String, String> before = Fixtures.snapshot(source);
    Ingested result = ingest(source).is("rejected");
    assertThat(SITE.home().rejected().resolve("transfer-" + result.uuid()).resolve("REASON.txt"))
        .content()
        .contains(
            "objects/a.txt: checksum.md5 line 1 gives md5",
            "checksum.md5 line 2: expected a digest",
            "checksum.md5 line 3: no file \"gone.txt\"",
            "objects/Thumbs.db: checksum.md5 line 4",
            "rights.csv row 2: basis \"whim\"",
            "rights.csv row 2: grant_restriction \"Maybe\"",
            "metadata.csv: row 2: a quotation mark is opened and never closed");
    assertThat(Fixtures.snapshot(source)).isEqualTo(before);
    assertThat(result.json().path("aip").isNull()).isTrue();
  }

  @Test
  void jsonLabelsIdentifiersAndSourceMetadataReachTheMets() throws Exception {
    Path source =
        transfer(
            "dir/a.txt",
            "a",
            "metadata/metadata.json",
            "[{\"filename\": \"objects/dir/a.txt\", \"dc.subject\": [\"x\", \"y\"], \"dc.date\": 1.50}]",
            "metadata/file_labels.csv",
            "dir/a.txt;Page one, recto\n",
            "metadata/identifiers.json",
            """
        [{"file": "objects/dir/a.txt", "identifiers": [{"identifier": "ark:/1/f", "identifierType": "ARK"}]},
         {"file": "objects/dir", "identifiers": [{"identifier": "ark:/1/d", "identifierType": "ARK"}]},
         {"file": "", "identifiers": [{"identifier": "ark:/1/p", "identifierType": "ARK"}]}]
        """,
            "metadata/source-metadata.csv",
            "filename,metadata,type\nobjects,mods.xml,MODS\ndir/a.txt,broken.xml,TEI\n",
            "metadata/broken.xml",
            "<a>",
            "metadata/mods.xml",
            "<mods xmlns='http://www.loc.gov/mods/v3'><title>Inn</title></mods>");
    Ingested result = ingest(source, NO_COPIES).holds(source);
    assertThat(result.select("//dc:*")).containsExactly("x", "y", "1.50");
    assertThat(
            result.select(
                "//m:structMap[1]//m:div[@TYPE = 'Item'][m:fptr/@FILEID = 'file-"
                    + result.uuidOf("a.txt")
                    + "']/@LABEL"))
        .containsExactly("Page one, recto");
    assertThat(
            result.select(
                "//p:objectIdentifier[p:objectIdentifierType = 'ARK']/p:objectIdentifierValue"))
        .containsExactly("ark:/1/p", "ark:/1/d", "ark:/1/f");
    assertThat(result.select("//m:mdWrap[@OTHERMDTYPE = 'MODS']")).containsExactly("Inn");
    assertThat(result.findings("metadata-not-embedded"))
        .singleElement()
        .asString()
        .contains("broken.xml");
  }

  @Test
  void aSuppliedStructMapPointsToTheStoredFiles() throws Exception {
    String map =
        "<mets xmlns='http://www.loc.gov/METS/'><structMap ID='structMap_1' LABEL='Book'><div TYPE='page'><fptr CONTENTIDS='objects/%s'/></div></structMap></mets>";
    Path source =
        transfer(
            "page one.txt", "a", "metadata/mets_structmap.xml", map.replace("%s", "page one.txt"));
    Ingested result = ingest(source, NO_COPIES).holds(source);
    assertThat(result.select("//m:structMap[@LABEL = 'Book'][@TYPE = 'logical']//@FILEID"))
        .containsExactly("file-" + result.uuidOf("page one.txt"));
    Fixtures.files(source, "metadata/mets_structmap.xml", map.replace("%s", "page two.txt"));
    assertThat(ingest(source).is("rejected").problems().get(0))
        .contains("mets_structmap.xml", "page two.txt");
  }

  @Test
  void earlierEventsAreImportedWithTheirOwnAgents() throws Exception {
    Path source =
        transfer(
            "a.txt",
            "a",
            "metadata/premis.xml",
            """
        <premis xmlns="http://www.loc.gov/premis/v3">
          <object><objectIdentifier><objectIdentifierValue>o1</objectIdentifierValue></objectIdentifier><originalName>objects/a.txt</originalName>
            <linkingEventIdentifier><linkingEventIdentifierValue>e1</linkingEventIdentifierValue></linkingEventIdentifier></object>
          <event><eventIdentifier><eventIdentifierValue>e1</eventIdentifierValue></eventIdentifier><eventType>capture</eventType><eventDateTime>2019-07-04</eventDateTime>
            <eventDetailInformation><eventDetail>scanned</eventDetail></eventDetailInformation>
            <linkingAgentIdentifier><linkingAgentIdentifierValue>s1</linkingAgentIdentifierValue></linkingAgentIdentifier></event>
          <event><eventIdentifier><eventIdentifierValue>e2</eventIdentifierValue></eventIdentifier><eventType>orphan</eventType></event>
          <event><eventType>migration</eventType><eventDateTime>2019-07-05</eventDateTime>
            <linkingObjectIdentifier><linkingObjectIdentifierValue>o1</linkingObjectIdentifierValue></linkingObjectIdentifier></event>
          <agent><agentIdentifier><agentIdentifierType>local</agentIdentifierType><agentIdentifierValue>s1</agentIdentifierValue></agentIdentifier>
            <agentName>Flatbed</agentName><agentType>hardware</agentType></agent>
        </premis>
        """);
    Ingested result = ingest(source, NO_COPIES).holds(source);
    assertThat(
            result.of(
                "a.txt",
                "//p:event[p:eventType = 'capture']//*[self::p:eventDateTime or self::p:eventDetail or self::p:linkingAgentIdentifierValue]"))
        .containsExactly("2019-07-04", "scanned", "s1");
    assertThat(
            result.of(
                "a.txt", "//p:event[p:eventType = 'migration']//p:linkingAgentIdentifierValue"))
        .containsExactly("unknown");
    assertThat(result.of("a.txt", "//p:agentName")).contains("Flatbed");
    assertThat(result.findings("premis-not-imported")).singleElement().asString().contains("e2");
  }
}
