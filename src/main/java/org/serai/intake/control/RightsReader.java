package org.serai.intake.control;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.job.TransferView;
import org.serai.rights.Inheritance;
import org.serai.rights.RightsCsv;
import org.serai.rights.RightsStatement;
import org.serai.support.disk.Names;
import org.serai.transfer.Entry;
import org.serai.transfer.SetMembership;
import org.serai.transfer.Use;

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
    Map<String, List<RightsStatement>> limiting = new HashMap<>();
    for (RightsCsv.Line line : csv.lines()) {
      try {
        TypedPaths.Match target =
            control
                .paths()
                .match(line.file(), false)
                .orElseThrow(() -> new InvalidInput(control.paths().missing(line.file())));
        inheritance.attach(target.entry(), target.guessed(), line, closes, journal);
        boolean limits =
            line.statement().bearsOnAccess()
                && !(line.statement().grant().allows()
                    && line.statement().grant().term().isEmpty()
                    && line.statement().applicable().isEmpty());
        if (limits && target.entry().use() == Use.DIRECTORY && job.reingest().isEmpty()) {
          control.state(target.entry(), Inheritance.FOLDER_LIMIT, line.statement());
        }
        if (ControlFiles.wasAdded(control.entry())) {
          if (limits) {
            limiting
                .computeIfAbsent(target.entry().name(), unused -> new ArrayList<>())
                .add(line.statement());
          }
          inheritance.settle(target.entry(), line.statement(), journal);
        }
      } catch (InvalidInput e) {
        control.refuse("rights-invalid", "row " + line.row(), Fault.describe(e));
      }
    }
    // Whoever closes a folder may mean all that came in it, some of which an appraisal has moved.
    for (Entry original : limiting.isEmpty() ? List.<Entry>of() : job.entries().of(Use.ORIGINAL)) {
      Stream.iterate(
              Names.folder(original.formerName()),
              folder -> original.wasMoved() && !folder.isEmpty(),
              Names::folder)
          .filter(folder -> !original.name().startsWith(folder + "/"))
          .flatMap(folder -> limiting.getOrDefault(folder, List.of()).stream())
          .forEach(statement -> journal.give(original, RightsStatement.FACT.of(statement)));
    }
  }
}
