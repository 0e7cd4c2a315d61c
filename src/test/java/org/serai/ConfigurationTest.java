package org.serai;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.mets.PointerFile;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.support.xml.SafeXml;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.LocalServer;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.ProcessingMcp;
import org.w3c.dom.Element;

/** Each key of a processing configuration does its job. */
class ConfigurationTest extends SiteTest {
  private static final String MARKER = "a harmless line that stands in for a virus";

  @Test
  void digitizedIdentifiesByExtensionKeepsSuppliedCopiesAndAsksForApproval() throws Exception {
    Path sample = Fixtures.SAMPLES.resolve("digitized");
    Ingested waiting = ingest("digitized", sample, "");
    assertThat(waiting.question()).isEqualTo("approve-normalization");
    Ingested result = decide(waiting, "yes").holds(sample);
    assertThat(result.aip().toString()).endsWith(".7z");
    assertThat(result.events("ledger-001.tif", "format identification").get(0))
        .contains("program=\"Serai\"", "extension only", "fmt/353");
    assertThat(result.accessCopy("ledger-001.tif"))
        .hasSameBinaryContentAs(sample.resolve("objects/access/ledger-001.jpg"));
    assertThat(result.paths("preservation")).isEmpty();
    assertThat(result.select("//m:structMap")).hasSize(1);
  }

  @Test
  void legacyBornDigitalNormalizesLeavesPackagesClosedAndAsksBeforeStoring() throws Exception {
    Path sample = Fixtures.SAMPLES.resolve("legacy-born-digital");
    Ingested aip = ingest("legacy-born-digital", sample, "");
    Ingested dip = decide(aip, "yes");
    assertThat(List.of(aip.question(), dip.question())).containsExactly("store-aip", "store-dip");
    Ingested result = decide(dip, "yes").holds(sample);
    assertThat(result.originals()).hasSize(4);
    assertThat(result.paths("preservation")).hasSize(2);
    assertThat(result.findings("tool-fallback"))
        .anySatisfy(finding -> assertThat(finding).contains("Siegfried is not installed, so DROID"))
        .anySatisfy(finding -> assertThat(finding).contains("Fido"));
    assertThat(result.events("GATE.PCX", "format identification"))
        .hasSize(2)
        .allSatisfy(event -> assertThat(event).contains("program=\"DROID\""));
    assertThat(result.events("rights.csv", "format identification").get(0))
        .contains("extension only");
  }

  @Test
  void bornDigitalAsksAboutPackagesDeletesThemAndMakesNoDip() throws Exception {
    Ingested extract = ingest("born-digital", Fixtures.SAMPLES.resolve("born-digital"), "");
    assertThat(extract.question()).isEqualTo("extract-packages");
    Ingested result = decide(decide(extract, "yes"), "yes").isSound();
    assertThat(result.originals())
        .containsExactlyInAnyOrder(
            "data/objects/minutes.pdf",
            "data/objects/budget.csv",
            "data/objects/attachments.zip/survey.txt");
    assertThat(result.events("attachments.zip", "deletion")).hasSize(1);
    assertThat(result.json().path("dip").isNull()).isTrue();
    assertThat(result.paths("preservation")).hasSize(1);
  }

  @Test
  void directoriesGetUuidsEmptyOnesAreRecordedAndTheStructureIsReported() throws Exception {
    Path source = made("mkdir -p 'a b/void' ; echo x > 'a b/x.txt'");
    Ingested result =
        ingest(source, NO_COPIES + " directory-uuids=yes structure-report=yes").holds(source);
    assertThat(result.select("//m:dmdSec//p:originalName"))
        .contains("%transferDirectory%objects/a b/", "%transferDirectory%objects/a b/void/");
    assertThat(result.select("//m:structMap[m:div//m:div/@LABEL = 'void']/@LABEL"))
        .containsExactly("Normative Directory Structure");
    assertThat(result.data().resolve("logs/directory_tree.txt"))
        .hasContent("objects/\nobjects/a b/\nobjects/a b/void/\nobjects/a b/x.txt\t2\n");
    Ingested plain = ingest(source, NO_COPIES + " empty-directories=no");
    assertThat(plain.select("//m:dmdSec | //m:div[@LABEL = 'void']")).hasSize(1);
    assertThat(plain.data().resolve("logs/directory_tree.txt")).doesNotExist();
  }

  private void installSignature() throws IOException {
    settings(
        "clamav: {database: "
            + Files.writeString(
                tmp.resolve("test.ndb"),
                "Serai.Test:0:*:" + HexFormat.of().formatHex(MARKER.getBytes(UTF_8)) + "\n")
            + "}");
  }

  @Test
  void quarantineHoldsATransferUntilItsTimeOrAReleaseAndThenScansIt() throws Exception {
    installSignature();
    Ingested held =
        ingest(
                transfer("a.txt", "clean", "empty", ""),
                NO_COPIES + " quarantine=yes quarantine-days=28")
            .is("waiting");
    Instant until = Instant.parse(held.json().path("question").path("until").asText());
    assertThat(until)
        .isBetween(
            Instant.now().plus(Duration.ofDays(27)), Instant.now().plus(Duration.ofDays(28)));
    assertThat(SITE.journal().transfers().due(until.minusSeconds(1)))
        .noneMatch(due -> due.uuid().equals(held.uuid()));
    assertThat(SITE.journal().transfers().due(until))
        .anyMatch(due -> due.uuid().equals(held.uuid()));
    Ingested result = decide(run(held.uuid()), "release").isSound();
    assertThat(result.events("a.txt", "virus check"))
        .singleElement()
        .asString()
        .contains("ClamAV (clamscan)", "test.ndb", "| Pass |");
    assertThat(result.select("//p:event[p:eventType = 'virus check']//p:eventOutcome"))
        .containsExactly("Pass", "Pass");
    ingest(transfer("a.txt", "clean"), NO_COPIES + " quarantine=yes quarantine-days=0")
        .is("stored");
  }

  @Test
  void anInfectedTransferIsRejected() throws Exception {
    installSignature();
    Ingested result =
        ingest(transfer("a.txt", "clean", "dir/bad one.txt", MARKER), "virus-scan=yes")
            .is("rejected");
    assertThat(result.findings("virus-found"))
        .singleElement()
        .asString()
        .contains("objects/dir/bad one.txt", "Serai.Test");
  }

  @Test
  void aScanThatCannotRunIsNeverAPass() throws Exception {
    settings("clamav: {database: " + tmp.resolve("none.ndb") + "}");
    Ingested failed = ingest(transfer("a.txt", "a"), NO_COPIES + " virus-scan=yes").is("error");
    assertThat(failed.problems().get(0)).contains("the virus scan could not run");
    Ingested lenient =
        ingest(transfer("a.txt", "a"), NO_COPIES + " virus-scan=if-available").is("stored");
    assertThat(lenient.findings("virus-scan-skipped")).hasSize(1);
    assertThat(lenient.events("a.txt", "virus check")).isEmpty();
    installSignature();
    assertThat(run(failed.uuid()).is("stored").events("a.txt", "virus check")).hasSize(1);
  }

  @Test
  void policyChecksRunOnOriginalsAndOnBothKindsOfCopy() throws Exception {
    Fixtures.files(
        SITE.home().policies(),
        "mediaconch/stereo.xml",
        "<policy type='and' name='Stereo'><rule name='two channels' value='Channels' tracktype='Audio' occurrence='*' operator='='>2</rule></policy>");
    policy(
        """
        commands: [{id: stereo, tool: mediaconch, usage: validation, script-type: builtin, script: mediaconch stereo.xml}]
        rules: [{purpose: policy-check, formats: [fmt/414], command: stereo}]
        """);
    Path source = made("cp \"$1\" .", Fixtures.SAMPLES.resolve("letters/objects/bell.aiff"));
    Ingested result =
        ingest(
                source,
                "policy-check-originals=yes policy-check-preservation=yes policy-check-access=yes")
            .holds(source);
    assertThat(result.findings("policy-check-failed"))
        .singleElement()
        .asString()
        .contains("stereo.xml", "two channels");
    assertThat(result.events("bell.aiff", "validation"))
        .anyMatch(
            event -> event.contains("policy-check=\"original\" | pass | policy=\"playable.xml\""))
        .anyMatch(event -> event.contains("policy-check=\"access\" | pass"));
    assertThat(result.copyEvents("bell.aiff", "validation"))
        .anyMatch(event -> event.contains("policy-check=\"preservation\" | pass"));
    assertThat(result.data().resolve("logs/policyChecks/stereo/policy.xml")).exists();
    assertThat(ingest(source).select("//p:eventDetail[contains(., 'policy-check')]")).isEmpty();
  }

  @Test
  void ocrTextGoesToOcrFilesInTheLanguageAsked() throws Exception {
    Path source = made("cp \"$1\" .", Fixtures.SAMPLES.resolve("digitized/objects/ledger-001.tif"));
    Ingested result = ingest(source, "transcribe=yes").holds(source);
    String name = "ledger-001-" + result.uuidOf("ledger-001.tif") + ".txt";
    assertThat(result.paths("text/ocr")).containsExactly("objects/metadata/OCRfiles/" + name);
    assertThat(result.dip().resolve("OCRfiles/" + name))
        .content()
        .contains("Forty camels were watered");
    assertThat(result.events("ledger-001.tif", "transcription").get(0))
        .contains("Tesseract", "| transcribed |");
    assertThat(
            ingest(source, NO_COPIES + " transcribe=yes ocr-language=eng+zzz")
                .findings("transcription-failed"))
        .singleElement()
        .asString()
        .contains("zzz");
  }

  @Test
  void examiningContentsReportsSensitiveDataMasked() throws Exception {
    Path source = transfer("plain.txt", "Nothing here but 1234 5678 9012 3456.");
    Files.write(
        source.resolve("files.zip"),
        Fixtures.zip(
            "pay.txt",
            "Card 4111 1111 1111 1111, number 078-05-1120, write to keeper@example.org."));
    Ingested result = ingest(source, NO_COPIES + " examine-contents=yes").holds(source);
    assertThat(result.findings("sensitive-data"))
        .noneMatch(finding -> finding.contains("plain.txt"))
        .anyMatch(
            finding ->
                finding.contains("files.zip/pay.txt")
                    && finding.contains(
                        "card number: 1, e-mail address: 1, social security number: 1"));
    assertThat(
            result.data().resolve("logs/bulk-" + result.uuidOf("pay.txt") + "/sensitive-data.txt"))
        .content()
        .contains("************1111", "***-**-1120", "k***@***.org")
        .doesNotContain("4111", "078", "keeper");
  }

  @Test
  void aTransferCanGoToTheBacklogAndOnOrBeRejected() throws Exception {
    Ingested backlog =
        decide(ingest(transfer("a.txt", "a"), NO_COPIES + " create-sip=ask"), "backlog");
    assertThat(backlog.json().path("question").path("hold").asBoolean()).isTrue();
    decide(backlog, "yes").isSound();
    for (String choice :
        List.of(
            "approve-transfer=no",
            "create-sip=reject",
            "normalize=reject",
            "approve-normalization=reject",
            "store-aip=no")) {
      assertThat(
              ingest(transfer("a.txt", "a"), choice)
                  .is("rejected")
                  .findings("rejected-by-decision"))
          .hasSize(1);
    }
  }

  @Test
  void redoDropsTheCopiesAndUsesThePolicyAsItIsNow() throws Exception {
    Path source = made("convert rose: a.bmp; convert rose: b.png");
    Ingested first = ingest(source, "approve-normalization=ask");
    policy("rules: [{id: images-to-tiff, enabled: no}, {id: png-to-tiff, enabled: yes}]");
    Ingested again = decide(first, "redo");
    assertThat(again.question()).isEqualTo("normalize");
    Ingested result = decide(decide(again, "preservation"), "approve").holds(source);
    assertThat(result.paths("preservation")).singleElement().asString().startsWith("objects/b-");
    assertThat(result.events("a.bmp", "normalization")).isEmpty();
    assertThat(result.json().path("dip").isNull()).isTrue();
    assertThat(result.problems()).isEmpty();
  }

  @Test
  void thePauseTakesMetadataAndAsksAgainIfItIsAtFault() throws Exception {
    Path source = transfer("a.txt", "a");
    Files.write(source.resolve("box.zip"), Fixtures.zip("closed.txt", "b"));
    Ingested paused = ingest(source, NO_COPIES + " add-metadata=ask").is("waiting");
    Path inbox = SITE.home().work().resolve(paused.uuid() + "/add-metadata");
    Fixtures.files(
        inbox,
        "rights.csv",
        Fixtures.RIGHTS_HEADER + "b.txt,policy,Disseminate,Allow,,,\n",
        "metadata.csv",
        "filename,dc.title\na.txt,Added\n");
    Ingested again = decide(paused, "continue").is("waiting");
    assertThat(again.json().path("question").path("text").asText())
        .contains("rights.csv row 2: no file \"b.txt\"");
    Fixtures.files(
        inbox,
        "rights.csv",
        Fixtures.RIGHTS_HEADER
            + "objects,policy,Disseminate,Allow,,,\nbox.zip/closed.txt,donor,Disseminate,Disallow,,,\n");
    Ingested result = decide(again, "continue").holds(source);
    assertThat(result.select("//dc:title")).containsExactly("Added");
    assertThat(result.paths("metadata"))
        .containsExactly(
            "objects/metadata/added/metadata.csv", "objects/metadata/added/rights.csv");
    assertThat(Stream.of("a.txt", "box.zip", "closed.txt").map(title -> published(result, title)))
        .containsExactly(true, false, false);
  }

  private static boolean published(Ingested result, String title) {
    try {
      return result.record(title).path("publish").asBoolean();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void thumbnailsCanGoWithoutPlaceholders() throws Exception {
    Ingested result =
        ingest(
            made("convert rose: a.png; echo b > b.txt"),
            "normalize=none thumbnails=no-placeholder");
    assertThat(Trees.children(result.data().resolve("thumbnails")))
        .containsExactly(result.thumbnail("a.png"));
  }

  @Test
  void packagesGoToNamedLocationsAlsoOnAnotherDisk() throws Exception {
    Path other = Files.createTempDirectory(Path.of("/dev/shm"), "serai");
    try {
      settings("locations: {vault: " + other + ", web: " + tmp.resolve("web") + "}");
      Path source = transfer("a.txt", "a");
      Ingested result =
          decide(ingest(source, "aip-location=vault dip-location=ask"), "web").holds(source);
      assertThat(Trees.children(other)).containsExactly(result.aip());
      assertThat(result.dip()).hasParent(tmp.resolve("web"));
    } finally {
      Trees.delete(other);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "7z-bzip2, .7z, BZip2, bzip2",
    "7z-lzma, .7z, LZMA, lzma",
    "7z-copy, .7z, Copy, copy",
    "tar-gzip, .tar.gz, gzip, gzip tar",
    "tar-bzip2, .tar.bz2, bzip2, bzip2 tar"
  })
  void aCompressedAipHasAPointerFile(String choice, String suffix, String method, String layers)
      throws Exception {
    Path source = transfer("Montréal.txt", "a".repeat(5000), "empty", "");
    Ingested result = ingest(source, "compression=" + choice).holds(source);
    assertThat(result.aip().toString()).endsWith(suffix);
    assertThat(
            Shell.sh(tmp, "cp \"$1\" aip" + suffix + "; 7z t aip*; 7z l -slt aip*", result.aip()))
        .contains("Everything is Ok")
        .containsPattern("(Method|Type) = " + method);
    Path file = PointerFile.of(SITE.home(), result.uuid());
    Element pointer = SafeXml.parse(Files.readString(file));
    assertThat(SafeXml.text(pointer, "messageDigest")).isEqualTo(Digests.sha256(result.aip()));
    assertThat(
            SafeXml.all(pointer, "transformFile").stream()
                .map(each -> each.getAttribute("TRANSFORMALGORITHM"))
                .collect(joining(" ")))
        .isEqualTo(layers);
    assertThat(SafeXml.all(pointer, "eventType"))
        .map(Element::getTextContent)
        .containsExactly("compression", "fixity check");
  }

  @Test
  void aHigherLevelCompressesMore() throws Exception {
    Path source =
        made(
            "seq 200000 > numbers.txt; seq 200000 | rev >> numbers.txt; yes 'the caravan arrives' | head -c 3000000 >> numbers.txt || true");
    assertThat(
            Files.size(
                ingest(source, NO_COPIES + " compression=tar-gzip compression-level=9").aip()))
        .isLessThan(
            Files.size(
                ingest(source, NO_COPIES + " compression=tar-gzip compression-level=1").aip()));
  }

  @Test
  void handlesAreBoundForThePackageAndEachOriginalAndAFailureCanBeRetried() throws Exception {
    Map<String, String> bound = new ConcurrentHashMap<>();
    try (LocalServer server = new LocalServer()) {
      // As the Handle.Net manual has it: the colon in the user name is percent-encoded.
      String login =
          "Basic "
              + Base64.getEncoder().encodeToString("300%3A20.500.1/ADMIN:right".getBytes(UTF_8));
      server.answerWith(
          (exchange, body) -> {
            if (!login.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
              return new LocalServer.Reply(401, "{\"responseCode\":402}");
            }
            JsonNode values = Json.MAPPER.readTree(body).path("values");
            if (!exchange.getRequestMethod().equals("PUT")
                || !values.findValuesAsText("type").contains("HS_ADMIN")) {
              return new LocalServer.Reply(400, "{\"responseCode\":202}");
            }
            bound.put(
                exchange.getRequestURI().getPath().replace("/api/handles/", ""),
                values.at("/0/data/value").asText());
            return new LocalServer.Reply(201, "{\"responseCode\":1}");
          });
      String yaml =
          "handles: {url: '"
              + server.url()
              + "', user: '300:20.500.1/ADMIN', prefix: 20.500.1, target: 'https://example.org/{uuid}', password: ";
      settings(yaml + "wrong}");
      Ingested failed = ingest(transfer("a.txt", "a"), NO_COPIES + " bind-pids=yes").is("error");
      assertThat(failed.problems().get(0)).contains("HTTP 401").doesNotContain("wrong");
      settings(yaml + "right}");
      Ingested result = run(failed.uuid()).isSound();
      assertThat(
              result.select(
                  "//p:objectIdentifier[p:objectIdentifierType = 'hdl']/p:objectIdentifierValue"))
          .containsExactlyInAnyOrderElementsOf(bound.keySet())
          .hasSize(2);
      assertThat(bound)
          .containsEntry(
              "20.500.1/" + result.uuidOf("a.txt"),
              "https://example.org/" + result.uuidOf("a.txt"));
    }
  }

  @Test
  void aProcessingMcpInTheTransferReplacesTheConfigurationWithOldAndNewIds() throws Exception {
    String mcp =
        ProcessingMcp.write(
                ProcessingConfig.DEFAULT.with(
                    Map.of("compression", "tar-gzip", "identify", "extension")))
            .replace("82ee9ad2-2c74-4c7c-853e-e4eaf68fc8b6", "7079be6d-3a25-41e6-a481-cee5f352fe6e")
            .replace("0a24787c-00e3-4710-b324-90e792bfb484", "1170e555-cd4e-4b2f-a3d6-bfb09e8fcc53")
            .replace(
                "2d32235c-02d4-4686-88a6-96f4d6c7b1c3", "00000000-0000-0000-0000-000000000000");
    Path source = transfer("a.txt", "a", "processingMCP.xml", mcp);
    Ingested waiting = ingest(source, "thumbnails=no");
    assertThat(waiting.question())
        .as("the one decision that it has no entry for")
        .isEqualTo("store-aip");
    Ingested result = decide(waiting, "yes").holds(source);
    assertThat(result.aip().toString()).endsWith(".tar.gz");
    assertThat(result.events("a.txt", "format identification").get(0)).contains("extension only");
    assertThat(result.dip().resolve("processingMCP.xml")).hasContent(mcp);
    assertThat(result.dip().resolve("thumbnails")).doesNotExist();
  }

  @Test
  void theDelayOfAnOldProcessingMcpIsTheDaysOfQuarantine() {
    assertThat(
            ProcessingMcp.read(
                    """
        <processingMCP><preconfiguredChoices><preconfiguredChoice><appliesTo> 19adb668-b19a-4fcb-8938-f49d7485eaf3 </appliesTo>
        <goToChain>333643b7-122a-4019-8bef-996443f3ecc5</goToChain><delay unitCtime="yes">1209600.0</delay></preconfiguredChoice></preconfiguredChoices></processingMCP>
        """)
                .get(Option.QUARANTINE_DAYS))
        .isEqualTo("14");
  }
}
