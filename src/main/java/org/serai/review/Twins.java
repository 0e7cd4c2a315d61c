package org.serai.review;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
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
    HeldFiles files = jobs.journal().heldFiles();
    for (Optional<Group> group :
        jobs.journal()
            .of(transfer)
            .entries()
            .readAhead(
                files.sharedDigests(transfer),
                digest -> judge.toUpdate(files.withDigest(digest, transfer)))) {
      group.ifPresent(each -> update(each, judge));
    }
  }

  /** Files with the same bytes, and the first of them that is open and the first that is not. */
  private record Group(Iterable<HeldFiles.Twin> twins, Map<Boolean, HeldFiles.Twin> firstByOpen) {}

  private void update(Group group, Judge judge) {
    boolean differ = group.firstByOpen().size() > 1;
    for (HeldFiles.Twin twin : group.twins()) {
      if (judge.counts(twin)) {
        boolean open = differ && judge.isOpen(twin);
        keep(
            twin,
            Optional.ofNullable(differ ? group.firstByOpen().get(!open) : null)
                .flatMap(other -> note(twin, open, other)));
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

  /** For several threads. */
  private final class Judge {
    private static final int MAX_REMEMBERED = 1000;

    private final UUID own;
    private final Rulings ownRulings;
    private final boolean ownIsDeleted;
    private final Map<UUID, Rulings> others = new ConcurrentHashMap<>();

    Judge(UUID own, Rulings rulings) {
      this.own = own;
      this.ownRulings = rulings;
      this.ownIsDeleted = jobs.journal().transfers().get(own).status() == Status.DELETED;
    }

    /** Nothing in the usual case, where all are alike and none has a warning. */
    Optional<Group> toUpdate(Iterable<HeldFiles.Twin> twins) {
      Map<Boolean, HeldFiles.Twin> firstByOpen = new HashMap<>();
      boolean anyNote = false;
      for (HeldFiles.Twin twin : twins) {
        if (counts(twin)) {
          firstByOpen.putIfAbsent(isOpen(twin), twin);
          anyNote =
              anyNote
                  || jobs.journal().of(twin.aip()).last(twin.original().uuid(), NOTE).isPresent();
        }
      }
      return anyNote || firstByOpen.size() > 1
          ? Optional.of(new Group(twins, firstByOpen))
          : Optional.empty();
    }

    boolean counts(HeldFiles.Twin twin) {
      return (twin.original().isRecord() || twin.original().nature() == Nature.PART)
          && !(ownIsDeleted && twin.aip().equals(own));
    }

    boolean isOpen(HeldFiles.Twin twin) {
      if (others.size() > MAX_REMEMBERED) {
        others.clear();
      }
      return (twin.aip().equals(own)
              ? ownRulings
              : others.computeIfAbsent(twin.aip(), jobs::rulings))
          .rulingOn(twin.original())
          .isOpen();
    }
  }
}
