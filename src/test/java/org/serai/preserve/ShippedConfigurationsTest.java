package org.serai.preserve;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;

/** The shipped configurations, each on its sample. */
class ShippedConfigurationsTest extends SiteTest {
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
}
