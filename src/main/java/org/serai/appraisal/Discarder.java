package org.serai.appraisal;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.serai.container.mail.Maildir;
import org.serai.finding.Finding;
import org.serai.job.Containers;
import org.serai.job.TransferContents;
import org.serai.journal.TransferJournal;
import org.serai.rights.Hold;
import org.serai.storage.location.PackageName;
import org.serai.support.disk.TextSet;
import org.serai.support.disk.Trees;
import org.serai.support.text.Spool;
import org.serai.transfer.Appraisal;
import org.serai.transfer.Changes;
import org.serai.transfer.Characterization;
import org.serai.transfer.Derivation;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Nature;
import org.serai.transfer.Pass;
import org.serai.transfer.SensitiveHit;
import org.serai.transfer.Use;

/**
 * Takes a file out of a transfer with all that was made of it or read from it. Its name, size and
 * digest stay on record.
 */
record Discarder(
    TransferJournal record,
    TransferContents job,
    String by,
    Spool.Writer<PathChanges.Change> changes) {

  void discard(Entry file, String reason) throws IOException {
    Changes update = new Changes();
    for (Entry each :
        Stream.concat(
                Stream.of(file),
                record.entries().copies(file.uuid()).stream().filter(Entry::isPresent))
            .toList()) {
      Stream.of(Characterization.FACT, SensitiveHit.FACT, Description.FACT)
          .forEach(type -> record.dropFacts(each.uuid(), type));
      record.findings().about(each.name()).forEach(record.findings()::drop);
      changes.add(new PathChanges.Change(each.path(), ""));
      if (each.equals(file) || each.source() != null) {
        Event decision = Appraisal.DISCARD.event(job.now(), each, "", by, reason);
        update
            .update(each.asRemoved())
            .event(each, decision)
            .event(
                each,
                Event.at(job.now(), "deletion", Event.BY_SERAI, "", decision.note()).byUser(by));
      } else {
        record.entries().drop(each.uuid());
      }
      for (Derivation link :
          each.equals(file) ? List.<Derivation>of() : record.facts(file.uuid(), Derivation.FACT)) {
        record.dropFact(file.uuid(), Derivation.FACT.of(link));
      }
    }
    for (Derivation link :
        file.use() == Use.ORIGINAL
            ? List.<Derivation>of()
            : record.facts(file.uuid(), Derivation.FACT)) {
      record.dropFact(
          link.other(), Derivation.FACT.of(new Derivation(true, file.uuid(), link.event())));
    }
    // A validator's words can quote the file.
    record.facts(file.uuid(), Event.FACT).stream()
        .filter(event -> event.type().equals("validation"))
        .forEach(event -> record.dropFact(file.uuid(), Event.FACT.of(event)));
    for (Entry part :
        file.nature() == Nature.ITEM ? record.entries().members(file.uuid()) : List.<Entry>of()) {
      if (part.nature() == Nature.PART) {
        Entry released = part.withRole(Use.ORIGINAL, file.parent(), part.path()).withNature(null);
        update
            .update(released)
            .event(
                released,
                Nature.event(job.now(), released, "The main file of its item was discarded."));
        remakeCopies(released);
      }
    }
    record.commit(
        AppraisalRun.TAG,
        update.addFinding(
            Finding.info(
                "discarded",
                file.name(),
                "it was discarded by " + by + (reason.isEmpty() ? "" : ": " + reason))));
  }

  /**
   * Holds the containers that stay and still have the file in them, and returns those that were not
   * held yet.
   */
  List<Entry> holdContainersOf(Entry file) throws IOException {
    List<Entry> held = new ArrayList<>();
    for (Entry container :
        file.use() == Use.ORIGINAL ? Containers.around(record, file) : List.<Entry>of()) {
      if (container.nature() == Nature.ITEM
          || container.formatId().equals(Maildir.MAILBOX_FORMAT)) {
        // Only its copies have the file in them.
        remakeCopies(container);
      } else if (container.isPresent()
          && !AppraisalRun.isHeld(record, container, Hold.DELETED_MEMBER)) {
        record.commit(
            AppraisalRun.TAG,
            new Changes()
                .state(container.uuid(), Hold.FACT, Hold.DELETED_MEMBER)
                .addFinding(
                    Finding.warning(
                        "holds-deleted-file",
                        container.name(),
                        "it still holds files that were discarded, so it is held. Discard it too, or lift the hold with serai rights clear")));
        held.add(container);
      }
    }
    return held;
  }

  /** If it has been normalized, it is again when the transfer goes on. */
  void remakeCopies(Entry original) throws IOException {
    if (record.entries().hasPassed(original.uuid(), Pass.NORMALIZE)) {
      for (Entry copy : record.undo(Pass.NORMALIZE, original)) {
        changes.add(new PathChanges.Change(copy.path(), ""));
      }
    }
  }

  /** The logs of tools are named after the file that they are about. */
  void discardLogs(TextSet discarded) throws IOException {
    if (discarded.size() > 0 && Files.isDirectory(job.area().logs())) {
      Trees.eachFile(
          job.area().logs(),
          (log, attributes) -> {
            String path = job.area().sip().relativize(log).toString();
            if (PackageName.uuidsIn(path).anyMatch(uuid -> discarded.contains(uuid.toString()))) {
              changes.add(new PathChanges.Change(path, ""));
            }
          });
    }
  }
}
