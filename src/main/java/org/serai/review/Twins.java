package org.serai.review;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.Finding;
import org.serai.job.Rulings;
import org.serai.job.TransferJobs;
import org.serai.journal.HeldFiles;
import org.serai.journal.TransferJournal;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.Nature;
import org.serai.transfer.Status;

/** Warns of an open file that is byte for byte a closed one, in whichever AIPs they lie. */
public record Twins(TransferJobs jobs) {
  private static final String TAG = "twins";

  /** The finding that a file has, so that it can be taken back without a search. */
  record Note(String code, String message) {
    Finding about(Entry original) {
      return Finding.warning(code, original.name(), message);
    }
  }

  static final FactType<Note> NOTE = new FactType<>("twin-note", Note.class);

  /** Brings up to date the warnings on the files of one transfer, and on all their twins. */
  public void check(UUID transfer, Rulings rulings) {
    Judge judge = new Judge(transfer, rulings);
    for (String digest : jobs.journal().heldFiles().sharedDigests(transfer)) {
      Iterable<HeldFiles.Twin> twins = jobs.journal().heldFiles().withDigest(digest, transfer);
      Map<Boolean, HeldFiles.Twin> firstByOpen = new HashMap<>();
      for (HeldFiles.Twin twin : twins) {
        if (judge.counts(twin)) {
          firstByOpen.putIfAbsent(judge.isOpen(twin), twin);
        }
      }
      for (HeldFiles.Twin twin : twins) {
        if (judge.counts(twin)) {
          boolean open = firstByOpen.size() > 1 && judge.isOpen(twin);
          keep(
              twin,
              Optional.ofNullable(firstByOpen.size() > 1 ? firstByOpen.get(!open) : null)
                  .flatMap(other -> note(twin, open, other)));
        }
      }
    }
  }

  /** Within one AIP, the warning on the open file says it all. */
  private Optional<Note> note(HeldFiles.Twin twin, boolean open, HeldFiles.Twin other) {
    boolean near = other.aip().equals(twin.aip());
    String name = other.original().name() + (near ? "" : " in the AIP " + other.aip());
    return open
        ? Optional.of(
            new Note(
                "closed-twin",
                "it is open, but is byte for byte the same as " + name + ", which is closed"))
        : Optional.of(
                new Note(
                    "open-twin",
                    "it is closed, but is byte for byte the same as " + name + ", which is open"))
            .filter(unused -> !near);
  }

  private void keep(HeldFiles.Twin twin, Optional<Note> wanted) {
    TransferJournal record = jobs.journal().of(twin.aip());
    Entry file = twin.original();
    Optional<Note> present = record.last(file.uuid(), NOTE);
    if (!present.equals(wanted)) {
      record.atomically(
          () -> {
            present.ifPresent(note -> record.findings().drop(note.about(file)));
            record.dropFacts(file.uuid(), NOTE);
            wanted.ifPresent(
                note ->
                    record.commit(
                        TAG,
                        new Changes().state(file.uuid(), NOTE, note).addFinding(note.about(file))));
          });
    }
  }

  /** Twins come by transfer, so it keeps the rulings of the last one only. */
  private final class Judge {
    private final UUID own;
    private final Rulings ownRulings;
    private final boolean ownIsDeleted;
    private UUID last;
    private Rulings lastRulings;

    Judge(UUID own, Rulings rulings) {
      this.own = own;
      this.ownRulings = rulings;
      this.ownIsDeleted = jobs.journal().transfers().get(own).status() == Status.DELETED;
      this.last = own;
      this.lastRulings = rulings;
    }

    boolean counts(HeldFiles.Twin twin) {
      return (twin.original().isRecord() || twin.original().nature() == Nature.PART)
          && !(ownIsDeleted && twin.aip().equals(own));
    }

    boolean isOpen(HeldFiles.Twin twin) {
      if (!twin.aip().equals(last)) {
        last = twin.aip();
        lastRulings = last.equals(own) ? ownRulings : jobs.rulings(last);
      }
      return lastRulings.rulingOn(twin.original()).isOpen();
    }
  }
}
