package org.serai.storage.rebuild;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportMigrationTest {
  /** As 0.2.0 wrote it. Its finding quotes a hold, which does not count. */
  private static final String REPORT =
      """
      Transfer:      letters
      UUID:          0b1f0a52-3c52-4a0c-9d57-0f6f3b1c7e11
      Written:       when the AIP was made
      Received:      2026-12-24T10:00:00Z
      Configuration: default
      Policy:        revision 1

      Rights:        0 published, 2 restricted
        2 restricted: REASON

      Findings: 1
        warning: a file that looks like rights was not read: it is empty [empty-file]
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ANY_FILE | a file that looks like rights was not read
      STRAY_COPIES | it seems to be a copy of another file, and no row of rights.csv names it
      ANY_FILE | its row in rights.csv has cells in the wrong columns
      ANY_FILE | its row in rights.csv has cells in the wrong columns; the setting archivesspace.publish is no
      NONE | Disseminate is Disallow
      NONE | there is no Disseminate statement
      """)
  void aHoldIsFoundAmongTheReasons(ReportMigration.Doubt doubt, String reason) throws IOException {
    byte[] report = REPORT.replace("REASON", reason).getBytes(UTF_8);
    assertThat(ReportMigration.doubtIn(new ByteArrayInputStream(report))).isEqualTo(doubt);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ANY_FILE     | 2 | metadata/rights (2).csv: it looks like rights but was not read as such, so nothing in this transfer is published: its name [control-file-ignored]
      ANY_FILE     | 2 | metadata/rights.csv: row 3: cells seem to have slipped [rights-row-garbled]
      STRAY_COPIES | 2 | 3 files: there is no original [copy-unmatched]
      NONE         | 0 | 3 files: there is no original [copy-unmatched]
      NONE         | 2 | metadata/checksum.md5: it was kept but not read [control-file-ignored]
      """)
  void aHoldBehindOtherReasonsIsFoundAmongTheFindings(
      ReportMigration.Doubt doubt, int restricted, String finding) throws IOException {
    String report =
        REPORT
                .replace("REASON", "other reasons, which each file's page gives")
                .replace("published, 2", "published, " + restricted)
            + "  warning: objects/f: not identified [not-identified]\n".repeat(300)
            + "  warning: "
            + finding
            + "\n";
    assertThat(ReportMigration.doubtIn(new ByteArrayInputStream(report.getBytes(UTF_8))))
        .isEqualTo(doubt);
  }
}
