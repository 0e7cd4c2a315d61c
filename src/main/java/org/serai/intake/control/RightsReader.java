package org.serai.intake.control;

import java.io.IOException;
import java.util.function.Predicate;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.job.TransferView;
import org.serai.rights.Inheritance;
import org.serai.rights.RightsCsv;
import org.serai.rights.RightsStatement;
import org.serai.transfer.SetMembership;

/** Attaches the statements of rights.csv to the originals that they cover. */
final class RightsReader {
  private RightsReader() {}

  static void read(ControlFile control) throws IOException {
    TransferView job = control.job();
    RightsCsv csv =
        RightsCsv.read(
            control.text(), job.settings().rights().dateOrder(), control.paths()::exists);
    csv.findings().forEach(control.batch()::addFinding);
    Inheritance inheritance =
        new Inheritance(
            job.entries(),
            part ->
                job.facts(part.uuid(), SetMembership.FACT).stream()
                    .flatMap(set -> job.entries().find(set.lead()).stream())
                    .findFirst()
                    .orElse(part));
    Predicate<RightsStatement> closes = job.rulings().gate()::closes;
    Inheritance.Recipient journal =
        (original, fact) -> control.batch().changes().state(original.uuid(), fact);
    for (RightsCsv.Line line : csv.lines()) {
      try {
        TypedPaths.Match target =
            control
                .paths()
                .match(line.file(), false)
                .orElseThrow(() -> new InvalidInput(control.paths().missing(line.file())));
        inheritance.attach(target.entry(), target.guessed(), line, closes, journal);
        if (ControlFiles.wasAdded(control.entry())) {
          inheritance.settle(target.entry(), line.statement(), journal);
        }
      } catch (InvalidInput e) {
        control.refuse("rights-invalid", "row " + line.row(), Fault.describe(e));
      }
    }
  }
}
