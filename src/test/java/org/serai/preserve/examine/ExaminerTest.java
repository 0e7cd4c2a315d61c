package org.serai.preserve.examine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;

/** Looking for sensitive data, inside packages too. */
class ExaminerTest extends SiteTest {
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
  void aNumberInAFileItsOcrTextOrItsSuppliedCopyHoldsIt() throws Exception {
    Path source =
        made(
            """
            mkdir -p objects/access metadata
            printf 'file,basis,grant_act,grant_restriction\\nobjects/,donor,Disseminate,Allow\\n' >metadata/rights.csv
            cd objects
            echo 'SSN 219-09-9999' | tee staff.txt >access/list.md
            echo 'Write to keeper@example.org' | tee letter.txt >list.txt
            convert -size 600x100 xc:white -font DejaVu-Sans -pointsize 40 -annotate +30+60 "$(cat staff.txt)" -depth 8 scan.png
            """);
    Ingested held = ingest(source, NO_COPIES + " examine-contents=yes transcribe=yes").is("stored");
    assertThat(held.published()).containsExactly("letter.txt");
    assertThat(held.findings("sensitive-data"))
        .anyMatch(finding -> finding.matches(".*scan.png: its OCR text.*SSN \\*+-\\*+-9999.*"));
    assertThat(held.json() + Files.readString(held.path("report")) + held.select("/*"))
        .doesNotContain("219-09");

    Ingested reported = ingest(source, NO_COPIES + " examine-contents=yes on-personal-data=report");
    assertThat(reported.published()).hasSize(4);
  }
}
