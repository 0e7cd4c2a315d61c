package org.serai.service;

import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.home.Home;
import org.serai.job.TransferContents;
import org.serai.journal.Deletions;
import org.serai.journal.Journal;
import org.serai.pipeline.DeletionRunner;
import org.serai.storage.holdings.Holdings;
import org.serai.support.disk.Locks;
import org.serai.transfer.Event;
import org.serai.transfer.HookMessage;
import org.serai.transfer.Status;
import org.serai.transfer.Tombstone;
import org.serai.transfer.Use;

/** Deletes AIPs. Once decided, a deletion cannot be taken back. */
public record Deaccession(Journal journal, Holdings holdings, DeletionRunner removal, Clock clock) {
  /** For the dashboard and the API, where a second administrator must agree. */
  public void request(UUID uuid, String reason, String by) {
    Tombstone tombstone = tombstone(uuid, reason, by, "");
    journal.atomically(
        () -> {
          if (journal.deletions().find(uuid).isPresent()) {
            throw new Conflict("the deletion of this AIP has been asked for already");
          }
          journal.deletions().save(Deletions.State.REQUESTED, tombstone);
        });
  }

  public List<Deletions.Deletion> waiting() {
    return journal.deletions().in(Deletions.State.REQUESTED);
  }

  public void withdraw(UUID uuid) {
    requested(uuid);
    journal.deletions().withdraw(uuid);
  }

  /** Returns why something may be left. */
  public List<String> approve(UUID uuid, String by) throws IOException {
    Tombstone asked = requested(uuid);
    if (asked.requestedBy().equals(by)) {
      throw new Conflict("you asked for this deletion, so another administrator must approve it");
    }
    return carryOut(tombstone(uuid, asked.reason(), asked.requestedBy(), by));
  }

  /** For whoever has the home's files at hand. For a deleted AIP it finishes what is left. */
  public List<String> delete(UUID uuid, String reason, String by) throws IOException {
    Optional<Deletions.Deletion> decided =
        journal
            .deletions()
            .find(uuid)
            .filter(deletion -> deletion.state() != Deletions.State.REQUESTED);
    return decided.isPresent()
        ? removal.finish(decided.get().tombstone())
        : carryOut(tombstone(uuid, reason, by, ""));
  }

  private Tombstone requested(UUID uuid) {
    return journal
        .deletions()
        .find(uuid)
        .filter(deletion -> deletion.state() == Deletions.State.REQUESTED)
        .orElseThrow(() -> new Conflict("no deletion of this AIP waits for approval"))
        .tombstone();
  }

  private Tombstone tombstone(UUID uuid, String reason, String by, String approver) {
    if (reason.isBlank()) {
      throw new BadRequest("a deletion needs a reason");
    }
    return new Tombstone(
        uuid,
        journal.transfers().get(uuid).transfer().name(),
        holdings.aip(uuid).address(),
        reason.strip(),
        by,
        approver,
        clock.instant());
  }

  private List<String> carryOut(Tombstone tombstone) throws IOException {
    UUID uuid = tombstone.uuid();
    try (Locks.Held unused =
        holdings
            .locations()
            .home()
            .locks()
            .tryLock(Home.lockName(uuid))
            .orElseThrow(
                () -> new Conflict("this AIP is being worked on; try again when that has ended"))) {
      journal.atomically(
          () -> {
            journal.reingests().takeBack(uuid);
            TransferContents job = removal.jobs().loadUnchecked(uuid);
            removal
                .jobs()
                .hooks()
                .accessChanged(job, HookMessage.CLOSED, job.entries().of(Use.ORIGINAL));
            journal.deletions().save(Deletions.State.UNFINISHED, tombstone);
            journal.transfers().setStatus(uuid, Status.DELETED, null);
            journal
                .versions()
                .addEvent(
                    uuid,
                    Event.at(
                        tombstone.time(), "deaccession", Event.BY_SERAI, "", tombstone.account()));
          });
      journal.flush();
    }
    return removal.finish(tombstone);
  }
}
