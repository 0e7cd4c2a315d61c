package org.serai.storage.rebuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.regex.Pattern;

/**
 * Reads the report in an AIP of 0.2.0, which is its only record of holds. These sentences are that
 * release's, and never change. Its reasons stop at twelve, and omit a hold on a file that was
 * closed anyway, so the findings count too.
 */
final class ReportMigration {
  static final String PATH = "logs/report.txt";

  private static final Pattern REASON_OF_ANY =
      Pattern.compile(
          "  \\d+ [a-z ]+: (a file that looks like rights was not read|its row in rights.csv has cells in the wrong columns).*");
  private static final Pattern REASON_OF_STRAY =
      Pattern.compile(
          "  \\d+ [a-z ]+: it seems to be a copy of another file, and no row of rights.csv names it.*");
  private static final Pattern FINDING_OF_ANY =
      Pattern.compile(
          "  warning: .*(it looks like rights but was not read as such.* \\[control-file-ignored]| \\[(rights-row-garbled|rights-in-doubt)])");

  /** Which files may have been held. */
  enum Doubt {
    NONE,
    STRAY_COPIES,
    ANY_FILE
  }

  private ReportMigration() {}

  static Doubt doubtIn(InputStream report) throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(report, UTF_8));
    Doubt doubt = Doubt.NONE;
    boolean allOpen = false;
    for (String line = lines.readLine();
        line != null && !line.equals("Choices");
        line = lines.readLine()) {
      allOpen |= line.matches("Rights: +\\d+ published, 0 restricted");
      if (REASON_OF_ANY.matcher(line).matches()
          || (!allOpen && FINDING_OF_ANY.matcher(line).matches())) {
        return Doubt.ANY_FILE;
      }
      if (REASON_OF_STRAY.matcher(line).matches()
          || (!allOpen && line.endsWith(" [copy-unmatched]"))) {
        doubt = Doubt.STRAY_COPIES;
      }
    }
    return doubt;
  }
}
