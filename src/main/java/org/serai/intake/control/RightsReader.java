package org.serai.intake.control;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.job.TransferJob;
import org.serai.rights.Dissemination;
import org.serai.rights.RightsCsv;
import org.serai.rights.RightsStatement;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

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
        if (target.use() != Use.ORIGINAL
            && target.use() != Use.DIRECTORY
            && target.parent() == null) {
          throw new InvalidInput(
              "\"" + target.name() + "\" is not an original, and only originals have rights");
        }
        control
            .paths()
            .eachOriginal(
                target,
                original -> control.state(original, RightsStatement.FACT, line.statement()));
        restrictContainers(control, target, line.statement());
      } catch (InvalidInput e) {
        control.refuse("rights-invalid", "row " + line.row(), Fault.describe(e));
      }
    }
  }

  /** A package or mailbox would disclose the files in it, so it takes on their restrictions. */
  private static void restrictContainers(
      ControlFile control, Entry target, RightsStatement statement) {
    TransferJob job = control.job();
    if (Dissemination.of(List.of(statement), job.today(), false).open()
        || !(statement.grant().is("disseminate") || statement.grant().nearlyDisseminates())) {
      return;
    }
    Set<UUID> containers = new HashSet<>();
    control
        .paths()
        .eachOriginal(
            target,
            original -> {
              UUID parent = original.parent();
              while (parent != null && containers.add(parent)) {
                Entry container = job.entries().find(parent).orElseThrow();
                control.state(container, RightsStatement.FACT, statement);
                parent = container.parent();
              }
            });
  }
}
