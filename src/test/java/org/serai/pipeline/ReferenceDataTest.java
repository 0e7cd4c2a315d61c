package org.serai.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.policy.Policy;
import org.serai.policy.Purpose;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Service;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;
import org.serai.transfer.ProcessingConfig;

/** Other people's real transfers, bags and registry, where they lie beside the checkout. */
@EnabledIf("isPresent")
class ReferenceDataTest extends SiteTest {
  private static final Path DATA = Fixtures.REFERENCE.resolve("data");
  private static final Path TRANSFERS = DATA.resolve("transfers");
  private static final List<String> MAIN =
      List.of("Images", "OfficeDocs", "Multimedia", "OCRImage", "Matroska", "CSVmultiLevel");

  static boolean isPresent() {
    return Files.isDirectory(TRANSFERS);
  }

  private static void assertPuids(String name, Ingested result) throws IOException {
    Map<String, String> expected = new TreeMap<>();
    Map<String, String> found = new TreeMap<>();
    for (String line : Files.readAllLines(TRANSFERS.resolve("siegfried-puids.tsv"))) {
      String[] cells = line.split("\t", 2);
      if (cells[1].startsWith(name + "/")) {
        expected.put(cells[1], cells[0]);
        found.put(cells[1], result.puid(Names.base(cells[1])));
      }
    }
    assertThat(found).isEqualTo(expected);
    assertThat(found.isEmpty())
        .as("Siegfried's list leaves out only this one")
        .isEqualTo(name.equals("CSVmultiLevel"));
  }

  /** Their copies take minutes, so only the next test makes them. */
  @ParameterizedTest
  @FieldSource("MAIN")
  void aRealTransferIsIngestedWithSiegfriedsFormats(String name) throws Exception {
    assertPuids(name, ingest(TRANSFERS.resolve(name), NO_COPIES).holds(TRANSFERS.resolve(name)));
  }

  @Test
  void theSameTransfersAreTakenFromTheWatchedFolderAndNormalized() throws Exception {
    String settings =
        "watch: {quiet-period: 1s}\narchivesspace: {uri-prefix: 'https://media.example.org/'}";
    try (Service service = new Service(tmp.resolve("home"), settings)) {
      for (String name : MAIN) {
        Trees.copy(TRANSFERS.resolve(name), tmp.resolve(name));
        Trees.move(tmp.resolve(name), service.watch("default").resolve(name));
      }
      for (String name : MAIN) {
        Ingested result = service.awaitRest(name).holds(TRANSFERS.resolve(name));
        assertPuids(name, result);
        assertThat(result.findings("normalization-failed")).as(name).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"badNames.tar.gz", "BagTransfer", "ZippedBag.zip", "ManualNormalization"})
  void otherKindsOfTransferAreStored(String name) throws Exception {
    ingest(TRANSFERS.resolve(name)).holds(TRANSFERS.resolve(name));
  }

  @Test
  void badFixityIsRejectedAndLeftUntouched() throws Exception {
    Path source = TRANSFERS.resolve("fixityCheckShouldFail");
    Map<String, String> before = Fixtures.snapshot(source);
    ingest(source).is("rejected");
    assertThat(Fixtures.snapshot(source)).isEqualTo(before);
  }

  @Test
  void jhovePassesAndFailsWhatItShould() throws Exception {
    Ingested result = ingest(TRANSFERS.resolve("JHOVEModulesValidation"), NO_COPIES).isSound();
    List<String> named =
        result.originals().stream()
            .filter(path -> Names.base(path).matches("(pass|fail)\\..*"))
            .toList();
    assertThat(named).hasSizeGreaterThan(10);
    for (String path : named) {
      assertThat(
              result.events(path.substring("objects/".length()), "validation").stream()
                  .anyMatch(event -> event.contains("JHOVE") && event.contains("| pass |")))
          .as(path)
          .isEqualTo(Names.base(path).startsWith("pass"));
    }
  }

  @TestFactory
  Stream<DynamicTest> theBagItConformanceCasesGetTheirVerdicts() throws Exception {
    return Shell.sh(
            tmp, "tar xf \"$1\"; ls -d v0.97/*/*/", DATA.resolve("bagit-conformance-v0.97.tar.gz"))
        .lines()
        .map(
            bag ->
                DynamicTest.dynamicTest(
                    bag,
                    () -> {
                      Ingested result = ingest(tmp.resolve(bag), NO_COPIES);
                      // This bag is sound, but all that it holds is a Thumbs.db.
                      boolean hollow = bag.contains("special-system-files");
                      result.is(
                          bag.matches("v0.97/(valid|warning)/.*") && !hollow
                              ? "stored"
                              : "rejected");
                      assertThat(
                              !hollow
                                  || result.problems().stream()
                                      .filter(problem -> problem.contains("\"error\""))
                                      .allMatch(problem -> problem.contains("empty-transfer")))
                          .isTrue();
                    }));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rights-demo.csv", "rights-as-typed.csv"})
  void realRightsFilesAreRead(String name) throws Exception {
    String text = Files.readString(DATA.resolve("archivematica").resolve(name));
    Path source = transfer("metadata/rights.csv", text);
    List<String> files =
        text.lines()
            .skip(1)
            .filter(line -> !line.isBlank())
            .map(line -> line.substring(0, line.indexOf(',')).strip())
            .toList();
    for (String file : files) {
      Fixtures.files(source, file, "text\n");
    }
    assertThat(ingest(source, NO_COPIES).holds(source).select("//p:rightsStatement"))
        .hasSameSizeAs(files);
  }

  @Test
  void anAipIsListedFromArchivematicasOwnMets() throws Exception {
    UUID uuid = UUID.randomUUID();
    Path home = tmp.resolve("home");
    Trees.copy(
        DATA.resolve("archivematica/METS-1.15.xml"),
        home.resolve("aips/old-" + uuid + "/data/METS." + uuid + ".xml"));
    Shell.Result rebuilt = Shell.serai(home, "rebuild");
    assertThat(rebuilt.code()).as(rebuilt.all()).isZero();
    assertThat(Shell.serai(home, "status", "--json").json().path("files").asText())
        .isEqualTo(
            Shell.sh(
                tmp,
                "xmllint --xpath \"count(//*[@USE = 'original']/*)\" \"$1\"",
                DATA.resolve("archivematica/METS-1.15.xml")));
  }

  @Test
  void aRealProcessingMcpIsHonoured() throws Exception {
    ProcessingConfig config =
        SITE.configurations()
            .namedOrFile(DATA.resolve("archivematica/processingMCP-rac.xml").toString());
    assertThat(config.values())
        .doesNotContainValue("ask")
        .containsEntry("compression", "7z-bzip2")
        .containsEntry("identify", "siegfried")
        .containsEntry("directory-uuids", "yes")
        .containsEntry("thumbnails", "no");
    Path source = transfer("a.txt", "words\n");
    Files.copy(
        DATA.resolve("archivematica/processingMCP-rac.xml"), source.resolve("processingMCP.xml"));
    assertThat(ingest(source).holds(source).aip()).hasExtension("7z");
  }

  @Test
  void theShippedPolicyCoversTheReferenceRules() throws Exception {
    policy("rules: [{id: jpeg-to-tiff, enabled: yes}, {id: tiff-to-tiff, enabled: yes}]");
    Policy policy = SITE.policies().current();
    List<String> uncovered =
        Files.readAllLines(DATA.resolve("reference-rules.csv")).stream()
            .skip(1)
            .map(line -> line.replace("archivematica-fmt/4", "raw-disk-image").split(",", -1))
            .filter(rule -> !rule[0].startsWith("default_") && !rule[1].isEmpty())
            .filter(
                rule ->
                    policy.rulesFor(rule[1]).specific().stream()
                        .noneMatch(step -> step.rule().purpose() == Purpose.of(rule[0])))
            .map(rule -> rule[0] + " " + rule[1])
            .distinct()
            .toList();
    // Those tools cannot read ESRI world files, Gerber, Movie Maker projects or, for JHOVE, JPEG
    // XL.
    assertThat(uncovered)
        .containsExactlyInAnyOrder(
            "access fmt/367",
            "characterization fmt/367",
            "preservation fmt/367",
            "thumbnail fmt/367",
            "characterization fmt/664",
            "characterization fmt/971",
            "validation fmt/1485");
  }

  @Test
  void theRealRegistryAndNewerSignaturesAreInstalledAndUsed() throws Exception {
    Path home = tmp.resolve("home");
    assertThat(
            Shell.serai(
                    home,
                    "signatures",
                    "update",
                    DATA.resolve("pronom/DROID_SignatureFile_V122.xml"),
                    DATA.resolve("pronom/container-signature-20260119.xml"))
                .out())
        .contains("V122", "Installed container signatures");
    Shell.Result imported =
        Shell.serai(home, "policy", "import", DATA.resolve("archivematica/fpr-dump.json.gz"));
    assertThat(imported.out()).as(imported.err()).containsPattern("\\d{3,} rules imported");
    assertThat(Shell.serai(home, "policy", "check").code()).isZero();
    Path sample = Fixtures.SAMPLES.resolve("letters");
    Ingested result =
        new Ingested(Shell.serai(home, "ingest", sample, "--json").json()).holds(sample);
    // The dump's scripts are blank, so the shipped commands carry on.
    assertThat(imported.out()).contains("commands were disabled because their script is empty");
    assertThat(result.events("gate.bmp", "normalization"))
        .singleElement()
        .asString()
        .contains("image-to-tiff");
    assertThat(result.events("gate.bmp", "format identification"))
        .singleElement()
        .asString()
        .contains("V122");
  }

  @Test
  void realDocumentsGetACopyAndWhatItLacksIsNamed() throws Exception {
    Path source = transfer();
    for (String name :
        List.of("sound.ppt", "testWORKSWordProcessor3.0.wps", "testPagesLayout.pages")) {
      Files.copy(DATA.resolve("corpus-2/" + name), source.resolve(name));
    }

    Ingested result = ingest(source, "normalize=preservation thumbnails=no");

    assertThat(Shell.sh(tmp, "pdfdetach -list \"$1\"", result.preservationCopy("sound.ppt")))
        .contains("ringin.wav");
    assertThat(result.copyEvents("testWORKSWordProcessor3.0.wps", "verification"))
        .singleElement()
        .asString()
        .contains("| not compared | not compared: ");
    assertThat(result.findings("copy-partial"))
        .anyMatch(each -> each.contains("testPagesLayout") && each.contains("own preview"));
  }
}
