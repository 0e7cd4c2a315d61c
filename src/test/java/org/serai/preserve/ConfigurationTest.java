package org.serai.preserve;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.serai.support.disk.Trees;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.ProcessingMcp;

/** The keys of a processing configuration that steer a whole transfer. */
class ConfigurationTest extends SiteTest {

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
  void thumbnailsCanGoWithoutPlaceholders() throws Exception {
    Ingested result =
        ingest(
            made("convert rose: a.png; echo b > b.txt"),
            "normalize=none thumbnails=no-placeholder");
    assertThat(Trees.children(result.data().resolve("thumbnails")))
        .containsExactly(result.thumbnail("a.png"));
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
}
