package org.serai.archivesspace.delivery;

import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import org.serai.archivesspace.Backend;
import org.serai.finding.Fault;
import org.serai.finding.Notices;
import org.serai.home.Home;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferJobs;
import org.serai.journal.Deletions;
import org.serai.journal.Journal;
import org.serai.support.disk.Locks;

/** Gives each transfer with hidden records its turn, in a running service. */
@RouteBean("suppressedRecords")
public record SuppressionWatch(TransferJobs jobs, Notices notices) {
  @Step("Looks whether suppressed records have come back, so that the closed ones are unpublished.")
  public void check() throws IOException {
    for (UUID uuid : jobs.journal().sentRecords().transfersToWatch()) {
      // Whoever holds the lock is at these records now.
      Optional<Locks.Held> lock = jobs.home().locks().tryLock(Home.recordsLockName(uuid));
      if (lock.isPresent()) {
        try (Locks.Held unused = lock.get()) {
          check(uuid);
        } catch (Backend.Unavailable e) {
          notices.tell(
              "Cannot see whether the suppressed records of "
                  + uuid
                  + " have come back: "
                  + Fault.describe(e));
        }
      }
    }
  }

  /** An unfinished deletion is tried again as a whole, so it needs no turn here. */
  private void check(UUID uuid) {
    Journal journal = jobs.journal();
    HiddenRecords hidden = new HiddenRecords(journal, jobs.settings().current().archivesSpace());
    if (journal.transfers().isHeld(uuid)) {
      hidden.checkStored(uuid, jobs.clock().instant());
    } else if (journal
        .deletions()
        .find(uuid)
        .filter(deletion -> deletion.state() == Deletions.State.DONE)
        .isPresent()) {
      hidden
          .checkDeleted(uuid)
          .ifPresent(
              why ->
                  notices.tell(
                      "STILL PUBLIC "
                          + uuid
                          + ": "
                          + DeliverySteps.stillPublic(journal.sentRecords().countToClose(uuid))
                          + ": "
                          + why));
    }
  }
}
