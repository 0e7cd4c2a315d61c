package org.serai.preserve.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;

/** The real ClamAV, with a signature of our own. */
class VirusScanTest extends SiteTest {
  private static final String MARKER = "a harmless line that stands in for a virus";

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
}
