package org.serai.preserve.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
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

  /** Puts a script before the real clamscan, which it has as $real. */
  private static void clamscanAs(String script) throws Exception {
    Shell.sh(
        PROGRAMS,
        "printf '#!/bin/bash\\nreal=%s\\n%s\\n' \"$(command -v clamscan)\" \"$1\" >clamscan; chmod +x clamscan",
        "[[ $* == *--version* ]] && exec $real \"$@\"; set -o pipefail; " + script);
  }

  @Test
  void aVirusIsFoundWhenRealPathsArePrintedAndTheWorkFolderIsALink() throws Exception {
    // As ClamAV 1.4.3 prints them.
    clamscanAs("$real \"$@\" | sed \"s|^|$(pwd -P)/|\"");
    installSignature();
    Path home =
        Fixtures.files(tmp.resolve("home"), "serai.yaml", Files.readString(SITE.home().settings()));
    Files.createSymbolicLink(home.resolve("work"), Files.createDirectory(tmp.resolve("fast disk")));
    Ingested result =
        new Ingested(
            Shell.serai(
                    home,
                    ENVIRONMENT,
                    null,
                    "ingest",
                    transfer("bad.txt", MARKER),
                    "--set",
                    "virus-scan=yes",
                    "--json")
                .json());
    assertThat(result.is("rejected").findings("virus-found"))
        .singleElement()
        .asString()
        .startsWith("objects/bad.txt: ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$real \"$@\" | sed 's|^|/else/where/|'",
        "$real \"$@\" >/dev/null",
        "$real \"$@\"; exit 2"
      })
  void aVirusRejectsHoweverItIsReported(String script) throws Exception {
    installSignature();
    clamscanAs(script);
    assertThat(
            ingest(transfer("bad.txt", MARKER), "virus-scan=if-available")
                .is("rejected")
                .findings("virus-found"))
        .hasSize(1);
  }

  @Test
  void aFileWithNoVerdictIsNeverAPass() throws Exception {
    installSignature();
    clamscanAs("$real \"$@\" | grep -v b.txt");
    Path source = transfer("a.txt", "a", "b.txt", "b");
    assertThat(ingest(source, "virus-scan=yes").is("error").problems().get(0))
        .contains("b.txt: ClamAV gave no verdict");
    assertThat(
            ingest(source, NO_COPIES + " virus-scan=if-available").events("b.txt", "virus check"))
        .singleElement()
        .asString()
        .contains("| Not scanned |");
  }

  @Test
  void anEncryptedFileIsNotScannedAndHidesNoVirusBesideIt() throws Exception {
    installSignature();
    Path source =
        made(
            "echo \"$1\" >../bad.txt; echo a >../a.txt; 7z a -psecret shut.zip ../bad.txt; 7z a -psecret shut.7z ../bad.txt",
            MARKER);
    Ingested result =
        ingest(source, NO_COPIES + " virus-scan=yes extract-packages=no").holds(source);
    assertThat(result.findings("virus-scan-skipped"))
        .hasSize(2)
        .allMatch(finding -> finding.contains("it is encrypted"));
    assertThat(result.select("//p:event[p:eventType = 'virus check']//p:eventOutcome"))
        .containsExactly("Not scanned", "Not scanned");
    Shell.sh(source, "7z a -psecret mixed.zip ../a.txt; 7z a mixed.zip ../bad.txt");
    assertThat(
            ingest(source, "virus-scan=yes extract-packages=no")
                .is("rejected")
                .findings("virus-found"))
        .singleElement()
        .asString()
        .contains("mixed.zip", "Serai.Test");
  }
}
