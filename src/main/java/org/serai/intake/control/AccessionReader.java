package org.serai.intake.control;

import java.io.IOException;
import java.util.List;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.job.TransferWork;
import org.serai.support.text.SavedText;

/** Reads accession.txt, by which a transfer brings its own accession number. */
final class AccessionReader {
  static final String NAME = "accession.txt";

  private static final int LONGEST = 200;

  private AccessionReader() {}

  /**
   * One that was given when the transfer was handed in wins. A file that is no number is only kept.
   */
  static void read(ControlFile control, TransferWork job) throws IOException {
    List<String> lines;
    try {
      lines = control.text().lines().map(SavedText::trim).filter(line -> !line.isEmpty()).toList();
    } catch (InvalidInput e) {
      control.warn("accession-not-read", "", Fault.describe(e));
      return;
    }
    String given = job.transfer().accession();
    if (lines.size() != 1 || lines.get(0).length() > LONGEST) {
      control.warn(
          "accession-not-read", "", "it should have one line, with the accession number alone");
    } else if (given.isEmpty()
        && !ControlFiles.wasAdded(control.entry())
        && job.reingest().isEmpty()) {
      job.setAccession(lines.get(0));
    } else if (!given.equals(lines.get(0))) {
      control.warn(
          "accession-not-read",
          "",
          given.isEmpty()
              ? "an accession number must come with the transfer, and cannot be added later"
              : "it gives "
                  + lines.get(0)
                  + ", but the transfer was handed in as "
                  + given
                  + ", which counts");
    }
  }
}
