package org.serai.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

/** The main job: a transfer becomes an AIP, a DIP and digital objects. */
class IngestTest extends SiteTest {
  private static final Path SAMPLE = Fixtures.SAMPLES.resolve("letters");

  private static Ingested letters;
  private static Map<String, String> before;

  @BeforeAll
  static void ingestTheSample() throws IOException {
    before = Fixtures.snapshot(SAMPLE);
    letters = ingest(SAMPLE);
  }

  @Test
  void storesEveryFileAndLeavesTheSourceAlone() throws Exception {
    assertThat(letters.holds(SAMPLE).problems()).isEmpty();
    assertThat(letters.json().path("files").asInt()).isEqualTo(5);
    assertThat(letters.aip().getFileName()).hasToString("letters-" + letters.uuid());
    assertThat(letters.aip().resolve("bagit.txt")).content().startsWith("BagIt-Version: 1.0\n");
    assertThat(Fixtures.snapshot(SAMPLE)).isEqualTo(before);
    assertThat(SITE.home().work().resolve(letters.uuid().toString())).doesNotExist();
  }

  @Test
  void laysOutDocumentationAndMetadataAsArchivematicaDoes() throws Exception {
    String name = "letters-" + letters.uuid();
    assertThat(letters.paths("submissionDocumentation"))
        .containsExactly("objects/submissionDocumentation/transfer-" + name + "/deed-of-gift.txt");
    assertThat(letters.paths("metadata"))
        .containsExactly(
            "objects/metadata/transfers/" + name + "/metadata.csv",
            "objects/metadata/transfers/" + name + "/rights.csv");
  }

  @Test
  void recordsTheFormatItsBasisAndTheToolThatFoundIt() throws Exception {
    assertThat(letters.puid("tariff.pdf")).isEqualTo("fmt/18");
    assertThat(letters.puid("Letter to the keeper.txt")).isEqualTo("x-fmt/111");
    assertThat(letters.events("gate.bmp", "format identification"))
        .singleElement()
        .asString()
        .contains(
            "program=\"DROID\"; version=\"6.8.0 (PRONOM V111",
            "basis=\"byte signature\"",
            "| Positive | fmt/116");
  }

  @Test
  void embedsTheXmlOfEachToolThatTheRulesName() throws Exception {
    assertThat(letters.of("bell.aiff", "//p:objectCharacteristicsExtension/*")).hasSize(3);
    assertThat(letters.of("bell.aiff", "//*[local-name() = 'ffprobe']//@sample_rate"))
        .containsExactly("11025");
    assertThat(
            letters.of(
                "bell.aiff", "//*[local-name() = 'MediaInfo']//*[local-name() = 'SamplingRate']"))
        .containsExactly("11025");
    assertThat(letters.of("gate.bmp", "//*[local-name() = 'RDF']//*[local-name() = 'ImageWidth']"))
        .containsExactly("240");
    assertThat(letters.of("tariff.pdf", "//*[local-name() = 'tika']/*[@name = 'xmpTPg:NPages']"))
        .containsExactly("1");
  }

  @Test
  void linksEachPreservationCopyToItsOriginalAndEvent() throws Exception {
    String copy =
        letters
            .of(
                "gate.bmp",
                "//p:relationship[p:relationshipSubType = 'is source of']//p:relatedObjectIdentifierValue")
            .get(0);
    assertThat(letters.preservationCopy("gate.bmp").getFileName())
        .hasToString("gate-" + copy + ".tif");
    assertThat(letters.of("gate.bmp", "//p:relatedEventIdentifierValue"))
        .isEqualTo(
            letters.of(
                "gate.bmp", "//p:event[p:eventType = 'normalization']//p:eventIdentifierValue"));
    assertThat(letters.events("gate.bmp", "normalization").get(0))
        .contains(
            "program=\"ImageMagick\"; version=\""
                + Shell.sh(tmp, "convert -version | awk 'NR == 1 { print $3 }'"));
    assertThat(letters.paths("preservation")).hasSize(3);
  }

  @Test
  void makesADipWithACopyAndAThumbnailOfEachOriginal() throws Exception {
    assertThat(
            Trees.children(letters.dip().resolve("objects")).stream()
                .map(file -> file.getFileName().toString().substring(37)))
        .containsExactlyInAnyOrder(
            "Letter_to_the_keeper.txt", "tariff.pdf", "bell.mp3", "gate.jpg", "gate_at_dusk.jpg");
    assertThat(Trees.children(letters.dip().resolve("thumbnails"))).hasSize(5);
    String mets = "METS." + letters.uuid() + ".xml";
    assertThat(letters.dip().resolve(mets)).hasSameBinaryContentAs(letters.data().resolve(mets));
  }

  @Test
  void attachesDescriptionsToThePackageItsFoldersAndItsFiles() throws Exception {
    for (Map.Entry<String, String> title :
        Map.of(
                "objects",
                "Papers of a roadside inn",
                "photographs",
                "Photographs",
                "Letter_to_the_keeper.txt",
                "Letter to the keeper of the gate")
            .entrySet()) {
      assertThat(
              letters.select(
                  "//m:dmdSec[@ID = //m:structMap[1]//m:div[@LABEL = '"
                      + title.getKey()
                      + "']/@DMDID]//dc:title"))
          .containsExactly(title.getValue());
    }
  }

  @Test
  void writesAReadmeAboutThisPackage() throws Exception {
    assertThat(letters.data().resolve("README.html"))
        .content()
        .contains(
            "letters", letters.uuid().toString(), "Windows Bitmap", "Preservation copies (3)");
    assertThat(
            ingest(Fixtures.files(tmp.resolve("<b>&"), "a.txt", "a"), NO_COPIES)
                .data()
                .resolve("README.html"))
        .content()
        .contains("<h1>&lt;b&gt;&amp;</h1>")
        .doesNotContain("Preservation copies");
  }

  @Test
  void identifiesByContainerAndByExtensionAndNotesAMismatch() throws Exception {
    Path source =
        made(
            "convert rose: png:photo.jpg; printf '# Title\\n' > notes.md; head -c 300 /dev/zero > blob.zzz");
    Files.write(
        source.resolve("report.docx"),
        Fixtures.zip(
            "[Content_Types].xml",
            "<Types><Override PartName=\"/word/document.xml\" ContentType=\"application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml\"/></Types>"));
    Ingested result = ingest(source, NO_COPIES).holds(source);
    assertThat(result.events("report.docx", "format identification").get(0))
        .contains("container signature", "fmt/412");
    assertThat(result.events("notes.md", "format identification").get(0))
        .contains("extension and text content", "fmt/1149");
    assertThat(result.events("photo.jpg", "format identification").get(0))
        .contains("extension-mismatch=\"true\"");
    assertThat(result.findings("extension-mismatch"))
        .singleElement()
        .asString()
        .contains("photo.jpg", "Portable Network Graphics");
    assertThat(result.events("blob.zzz", "format identification").get(0))
        .contains("Not identified");
    assertThat(result.findings("not-identified")).singleElement().asString().contains("blob.zzz");
  }

  @Test
  void aDamagedFileCostsOnlyItself() throws Exception {
    Path source =
        made(
            "convert rose: good.bmp; convert rose: whole.tif; head -c 3000 whole.tif > cut.tif; rm whole.tif");
    Ingested result = ingest(source).holds(source);
    assertThat(result.findings("validation-failed"))
        .singleElement()
        .asString()
        .contains("cut.tif", "Not well-formed");
    assertThat(result.findings("normalization-failed"))
        .anySatisfy(
            finding ->
                assertThat(finding)
                    .contains(
                        "cut.tif",
                        "no access copy",
                        "it seems to be cut short",
                        "the default rule was used"));
    assertThat(result.accessCopy("cut.tif")).hasSameBinaryContentAs(source.resolve("cut.tif"));
    assertThat(result.preservationCopy("good.bmp")).exists();
  }
}
