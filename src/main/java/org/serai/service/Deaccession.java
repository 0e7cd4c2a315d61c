package org.serai.service;

import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.home.Act;
import org.serai.home.ActivityLog;
import org.serai.home.Home;
import org.serai.journal.Deletions;
import org.serai.journal.Journal;
import org.serai.pipeline.DeletionRunner;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.rebuild.JournalRebuilder;
import org.serai.support.disk.Locks;
import org.serai.transfer.Tombstone;

/**
 * Deletes AIPs, or decides to delete files from one. Once decided, a deletion cannot be taken back.
 */
public record Deaccession(
    Journal journal,
    Holdings holdings,
    DeletionRunner removal,
    JournalRebuilder rebuilder,
    FileDeletions files,
    Clock clock) {
  /** For the dashboard and the API, where a second administrator must agree. */
  public void request(UUID uuid, String reason, String by) throws IOException {
    request(uuid, List.of(), reason, by);
  }

  /** The same for some files, by their paths or UUIDs. With none, it is for the whole AIP. */
  public void request(UUID uuid, List<String> typed, String reason, String by) throws IOException {
    files.sync().catchUp(uuid);
    Tombstone tombstone =
        tombstone(uuid, typed.isEmpty() ? List.of() : files.named(uuid, typed), reason, by, "");
    journal.atomically(
        () -> {
          if (journal.deletions().find(uuid).isPresent()) {
            throw new Conflict(
                "the deletion of this AIP, or of files in it, has been asked for already");
          }
          journal.deletions().save(Deletions.State.REQUESTED, tombstone);
        });
    note(tombstone, by, "asked for");
  }

  public List<Deletions.Deletion> waiting() {
    return journal.deletions().in(Deletions.State.REQUESTED);
  }

  /**
   * What a request for some files would take, and what would stay; nothing for any other request.
   */
  public List<String> doomed(UUID uuid) {
    return journal.deletions().find(uuid).stream()
        .flatMap(request -> request.tombstone().files().stream())
        .map(
            file ->
                files.plan(uuid, List.of(file)).stream()
                    .flatMap(each -> each.lines().stream())
                    .reduce((first, next) -> first + "\n" + next)
                    .orElse(file.name()))
        .toList();
  }

  public void withdraw(UUID uuid, String by) {
    Tombstone asked = requested(uuid);
    journal.deletions().withdraw(uuid);
    note(asked, by, "called off");
  }

  /**
   * Returns why something of a whole AIP may be left. Files are left to {@link FileDeletionRunner}.
   */
  public List<String> approve(UUID uuid, String by) throws IOException {
    // The request may have been withdrawn since the journal's backup.
    files.sync().requireCurrent(uuid);
    Tombstone asked = requested(uuid);
    if (asked.requestedBy().equals(by)) {
      throw new Conflict("you asked for this deletion, so another administrator must approve it");
    }
    Tombstone decision = tombstone(uuid, asked.files(), asked.reason(), asked.requestedBy(), by);
    if (asked.files().isEmpty()) {
      return carryOut(decision);
    }
    decideFiles(decision);
    return List.of();
  }

  /** For whoever has the home's files at hand. For a deleted AIP it finishes what is left. */
  public List<String> delete(UUID uuid, String reason, String by) throws IOException {
    files.sync().catchUp(uuid);
    Optional<Deletions.Deletion> decided =
        journal
            .deletions()
            .find(uuid)
            .filter(deletion -> deletion.state() != Deletions.State.REQUESTED);
    return decided.isPresent()
        ? removal.finish(decided.get().tombstone())
        : carryOut(tombstone(uuid, List.of(), reason, by, ""));
  }

  /**
   * The same person's decision about some files, which {@link FileDeletionRunner} then carries out.
   */
  public void deleteFiles(UUID uuid, List<Tombstone.File> named, String reason, String by)
      throws IOException {
    files.sync().catchUp(uuid);
    decideFiles(tombstone(uuid, named, reason, by, ""));
  }

  private void decideFiles(Tombstone decision) throws IOException {
    files.decide(decision);
    noteDecision(decision);
  }

  private void noteDecision(Tombstone decision) {
    boolean alone = decision.approvedBy().isEmpty();
    note(
        decision,
        alone ? decision.requestedBy() : decision.approvedBy(),
        alone ? "decided on" : "approved");
  }

  private void note(Tombstone deletion, String by, String verb) {
    ActivityLog log = removal.jobs().activity();
    if (deletion.files().isEmpty()) {
      log.add(
          by,
          Act.Action.DELETION,
          deletion.uuid(),
          verb + " the deletion of the AIP: " + deletion.reason());
    }
    deletion
        .files()
        .forEach(
            file ->
                log.add(
                    by,
                    Act.Action.DELETION,
                    deletion.uuid(),
                    file.uuid(),
                    verb + " its deletion: " + deletion.reason()));
  }

  Tombstone requested(UUID uuid) {
    return journal
        .deletions()
        .find(uuid)
        .filter(deletion -> deletion.state() == Deletions.State.REQUESTED)
        .orElseThrow(() -> new Conflict("no deletion of this AIP waits for approval"))
        .tombstone();
  }

  private Tombstone tombstone(
      UUID uuid, List<Tombstone.File> named, String reason, String by, String approver) {
    if (reason.isBlank()) {
      throw new BadRequest("reason", "a deletion needs a reason");
    }
    return new Tombstone(
        uuid,
        journal.transfers().get(uuid).transfer().name(),
        holdings.aip(uuid).address(),
        reason.strip(),
        by,
        approver,
        clock.instant(),
        named);
  }

  private List<String> carryOut(Tombstone tombstone) throws IOException {
    try (Locks.Held unused =
        holdings
            .locations()
            .home()
            .locks()
            .tryLock(Home.lockName(tombstone.uuid()))
            .orElseThrow(
                () -> new Conflict("this AIP is being worked on; try again when that has ended"))) {
      rebuilder.enter(tombstone, true);
      noteDecision(tombstone);
    }
    return removal.finish(tombstone);
  }
}
