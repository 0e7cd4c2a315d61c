package org.serai.intake.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

class ExportsTest extends AipTest {
  private static final String PUBLIC =
      "<r:Context CONTEXTCLASS='GENERAL PUBLIC' %s><r:Permissions DISPLAY='true'/></r:Context>";
  private static final String STAFF =
      "<r:Context CONTEXTCLASS='MANAGED GRP'><r:Permissions DISPLAY='true'/></r:Context>";
  private static final String OPEN = rights("objects/,donor,Disseminate,Allow,,,");

  private static String md5(String text) throws IOException {
    return Digests.of(new ByteArrayInputStream(text.getBytes(UTF_8)), "md5");
  }

  private static String mets(String policy) throws IOException {
    return """
        <mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:dim="http://www.dspace.org/xmlns/dspace/dim"
            xmlns:r="http://cosimo.stanford.edu/sdr/metsrights/" OBJID="hdl:99/7" TYPE="DSpace ITEM">
          <dmdSec ID="d1"><mdWrap MDTYPE="OTHER"><xmlData><dim:dim>
            <dim:field element="title">Tides &amp; mills</dim:field><dim:field element="title" qualifier="alternative">Other</dim:field>
          </dim:dim></xmlData></mdWrap></dmdSec>
          <amdSec ID="item"><sourceMD ID="s1"><mdWrap MDTYPE="OTHER"><xmlData><dim:dim>
            <dim:field element="identifier" qualifier="uri">hdl:99/7</dim:field><dim:field element="relation" qualifier="isPartOf">hdl:99/1</dim:field>
          </dim:dim></xmlData></mdWrap></sourceMD></amdSec>
          <amdSec ID="paper"><rightsMD ID="r1"><mdWrap MDTYPE="OTHER"><xmlData><r:RightsDeclarationMD>%s</r:RightsDeclarationMD></xmlData></mdWrap></rightsMD></amdSec>
          <fileSec>
            <fileGrp USE="ORIGINAL"><file ID="f1" CHECKSUM="%s" CHECKSUMTYPE="MD5" ADMID="paper"><FLocat xlink:href="bitstream_1.txt"/></file></fileGrp>
            <fileGrp USE="LICENSE"><file ID="f2" CHECKSUM="%s" CHECKSUMTYPE="MD5"><FLocat xlink:href="bitstream_2"/></file></fileGrp>
          </fileSec>
          <structMap><div ADMID="item"/></structMap>
        </mets>"""
        .formatted(policy, md5("the paper"), md5("a licence"));
  }

  private Path dspace(String policy, String paper) throws IOException {
    Path folder = transfer("metadata/rights.csv", OPEN);
    Files.write(
        folder.resolve("ITEM@99-7.zip"),
        Fixtures.zip(
            UTF_8,
            Map.of(
                "mets.xml",
                mets(policy).getBytes(UTF_8),
                "bitstream_1.txt",
                paper.getBytes(UTF_8),
                "bitstream_2",
                "a licence".getBytes(UTF_8))));
    return folder;
  }

  @Test
  void aDspaceItemIsVerifiedAndDescribedAndStaysSoInANewHome() throws Exception {
    Ingested aip =
        ingest(dspace(PUBLIC.formatted(""), "the paper"), NO_COPIES + " delete-packages=yes")
            .isSound();
    String paper = "ITEM@99-7.zip/bitstream_1.txt";
    assertThat(aip.problems()).isEmpty();
    assertThat(aip.originals()).containsExactly("objects/" + paper);
    assertThat(aip.paths("submissionDocumentation")).hasSize(2);
    assertThat(aip.events(paper, "fixity check")).hasSize(1);
    assertThat(aip.published()).hasSize(1);
    Trees.copy(aip.aip(), tmp.resolve("home/aips").resolve(aip.aip().getFileName()));
    Shell.Result again =
        Shell.serai(
            tmp.resolve("home"),
            "reingest",
            aip.uuid(),
            "--metadata",
            transfer("metadata.csv", "filename,dc.title\nobjects,All"),
            "--only-named",
            "--json");
    for (Ingested each : List.of(aip, new Ingested(Json.MAPPER.readTree(again.out())))) {
      assertThat(each.select("//m:dmdSec/m:mdRef/@XPTR | //m:rightsMD/m:mdRef/@XPTR"))
          .containsExactly("xpointer(id('d1'))", "xpointer(id('r1'))");
      assertThat(each.select("//m:dmdSec[m:mdRef]/following-sibling::*[1]//*[not(*)]"))
          .containsExactly("hdl:99/7", "hdl:99/1", "Tides & mills");
      assertThat(
              each.data()
                  .resolve(
                      URLDecoder.decode(
                          each.select("//m:dmdSec/m:mdRef/@*[local-name() = 'href']").get(0),
                          UTF_8)))
          .hasContent(mets(PUBLIC.formatted("")));
      assertThat(each.published()).hasSize(1);
    }
  }

  @Test
  void anAlteredOrMissingBitstreamRejectsTheTransfer() throws Exception {
    assertThat(ingest(dspace("", "altered"), NO_COPIES).is("rejected").findings("fixity-mismatch"))
        .singleElement()
        .asString()
        .contains("mets.xml gives md5 " + md5("the paper"));
    assertThat(
            ingest(transfer("mets.xml", mets(""), "bitstream_1.txt", "the paper"), NO_COPIES)
                .is("rejected")
                .findings("checksum-file-missing"))
        .singleElement()
        .asString()
        .contains("bitstream_2");
  }

  @Test
  void anExportDeepInADonorsFoldersOnlyWarns() throws Exception {
    String deep = "home/old/work/item/";
    assertThat(
            ingest(
                    transfer(
                        deep + "mets.xml",
                        mets(""),
                        deep + "bitstream_1.txt",
                        "edited",
                        deep + "bitstream_2",
                        "a licence"),
                    NO_COPIES)
                .isSound()
                .findings("fixity-mismatch"))
        .hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {STAFF, "", "embargo"})
  void whatDspaceDoesNotShowIsHeldWithItsPackage(String policy) throws Exception {
    Ingested aip =
        ingest(
                dspace(
                    policy.equals("embargo") ? PUBLIC.formatted("start-date='2999-01-01'") : policy,
                    "the paper"),
                NO_COPIES)
            .isSound();
    assertThat(aip.findings("restricted-at-source")).hasSize(1);
    assertThat(aip.published()).isEmpty();
  }

  @Test
  void anExportThatIsNotOpenedAndAnotherMetsAreToldApart() throws Exception {
    Ingested packed = ingest(dspace("", "altered"), NO_COPIES + " extract-packages=no");
    assertThat(packed.findings("export-not-read")).hasSize(1);
    assertThat(packed.published()).isEmpty();
    Ingested other =
        ingest(
            transfer(
                "mets.xml", mets("").replace("DSpace ITEM", "book"), "bitstream_1.txt", "altered"),
            NO_COPIES);
    assertThat(other.problems()).isEmpty();
    assertThat(other.originals()).hasSize(2);
  }

  private Path dataverse(String deposited) throws IOException {
    Path folder =
        transfer(
            "notes/a.txt",
            "notes",
            "a.txt",
            "secret",
            "metadata/rights.csv",
            OPEN,
            "metadata/dataset.json",
            """
        {"protocol": "doi", "persistentUrl": "https://example.org/10.5/X", "publisher": "A <Dataverse>", "latestVersion": {
          "versionNumber": 2, "versionMinorNumber": 1, "versionState": "RELEASED",
          "metadataBlocks": {"citation": {"fields": [{"typeName": "title", "value": "Rainfall"},
            {"typeName": "author", "value": [{"authorName": {"value": "Weather office"}}]}]}},
          "files": [
            {"label": "a.txt", "directoryLabel": "notes", "dataFile": {"filename": "a.txt", "checksum": {"type": "SHA-256", "value": "%s"}}},
            {"label": "a.txt", "restricted": true, "dataFile": {"filename": "a.txt", "md5": "%s"}},
            {"label": "gone.txt", "dataFile": {"filename": "gone.txt", "md5": "%2$s"}},
            {"label": "rain.tab", "dataFile": {"filename": "rain.tab", "originalFileFormat": "text/csv", "md5": "%s"}}]}}
        """
                .formatted(Digests.sha256("notes"), md5("secret"), md5("day,mm\n1,4\n")));
    Files.write(
        folder.resolve("rain.zip"),
        Fixtures.zip(
            UTF_8,
            Map.of(
                "rain.csv",
                deposited.getBytes(UTF_8),
                "rain.tab",
                "day\tmm\n1\t4\n".getBytes(UTF_8))));
    return folder;
  }

  @Test
  void aDatasetIsVerifiedByItsDepositedFormsAndDescribed() throws Exception {
    Ingested aip = ingest(dataverse("day,mm\n1,4\n"), NO_COPIES).isSound();
    assertThat(aip.select("//p:event[p:eventType = 'fixity check']//p:eventOutcomeDetailNote"))
        .containsExactlyInAnyOrder(Digests.sha256("notes"), md5("secret"), md5("day,mm\n1,4\n"));
    assertThat(aip.findings("checksum-file-missing"))
        .singleElement()
        .asString()
        .contains("gone.txt");
    assertThat(aip.findings("restricted-at-source")).hasSize(1);
    assertThat(aip.published()).hasSize(4);
    assertThat(
            aip.select(
                "//m:dmdSec[contains(//m:div[@LABEL = 'objects']/@DMDID, @ID)]/m:mdWrap[@MDTYPE = 'DDI']//*[not(*)]"))
        .contains("Rainfall", "Weather office", "A <Dataverse>", "2.1");
    assertThat(aip.select("//dc:title")).containsExactly("Rainfall");
    assertThat(
            ingest(dataverse("day,mm\n1,5\n"), NO_COPIES)
                .is("rejected")
                .findings("fixity-mismatch"))
        .singleElement()
        .asString()
        .contains("rain.csv");
  }

  @Test
  void aListThatCannotBeReadRejectsAnExportAndNothingElse() throws Exception {
    ingest(transfer("a.txt", "a", "metadata/dataset.json", "{\"metadataBlocks\": "), NO_COPIES)
        .is("rejected");
    ingest(transfer("ITEM@1-2/a.txt", "a", "ITEM@1-2/mets.xml", "<mets"), NO_COPIES).is("rejected");
    assertThat(
            ingest(transfer("book/mets.xml", "<mets", "metadata/dataset.json", "{"), NO_COPIES)
                .is("stored")
                .findings("export-not-read"))
        .isEmpty();
  }

  @Test
  void aWithdrawnItemATextOfAClosedFileAndWhatDataverseNoLongerShowsAreHeld() throws Exception {
    String withdrawn =
        mets(PUBLIC.formatted(""))
            .replace(
                "<dim:field element=\"identifier\"",
                "<dim:field element='rights' qualifier='accessRights'>WITHDRAWN</dim:field><dim:field element=\"identifier\"");
    for (String mets : List.of(withdrawn, mets(STAFF).replace("LICENSE", "TEXT"))) {
      assertThat(
              ingest(
                      transfer(
                          "mets.xml",
                          mets,
                          "bitstream_1.txt",
                          "the paper",
                          "bitstream_2",
                          "a licence",
                          "metadata/rights.csv",
                          OPEN),
                      NO_COPIES)
                  .published())
          .isEmpty();
    }
    String dataset =
        """
      {"versionState": "%s", "metadataBlocks": {}, "files": [{"label": "t.tab", "restricted": true, "dataFile": {"originalFileFormat": "text/csv", "md5": "%s"}},
        {"label": "old.txt", "dataFile": {"retention": {"dateUnavailable": "2020-01-01"}, "md5": "%2$s"}}]}""";
    for (String state : List.of("RELEASED", "DEACCESSIONED")) {
      Path source =
          transfer(
              "t/t.csv",
              "a",
              "t/t-ddi.xml",
              "<a/>",
              "old.txt",
              "a",
              "dataset.json",
              dataset.formatted(state, md5("a")),
              "metadata/rights.csv",
              OPEN);
      assertThat(ingest(source, NO_COPIES).published())
          .isEqualTo(state.equals("RELEASED") ? List.of("dataset.json") : List.of());
    }
  }
}
