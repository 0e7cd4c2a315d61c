package org.serai.intake.control;

import java.io.IOException;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.rights.Inheritance;
import org.serai.rights.RightsCsv;
import org.serai.rights.RightsStatement;
import org.serai.transfer.Entry;

/** Attaches the statements of rights.csv to the originals that they cover. */
final class RightsReader {
  private RightsReader() {}

  static void read(ControlFile control) throws IOException {
    RightsCsv csv = RightsCsv.read(control.text(), control.job().settings().rights().dateOrder());
    csv.findings().forEach(control.batch()::find);
    for (RightsCsv.Line line : csv.lines()) {
      try {
        Entry target =
            control
                .paths()
                .find(line.file(), false)
                .orElseThrow(() -> new InvalidInput(control.paths().missing(line.file())));
        new Inheritance(control.job().entries())
            .attach(
                target,
                line.statement(),
                control.job().today(),
                (original, statement) -> control.state(original, RightsStatement.FACT, statement));
      } catch (InvalidInput e) {
        control.refuse("rights-invalid", "row " + line.row(), Fault.describe(e));
      }
    }
  }
}
