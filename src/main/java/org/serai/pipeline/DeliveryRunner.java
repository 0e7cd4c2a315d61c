package org.serai.pipeline;

import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import org.serai.archivesspace.delivery.DeliverySteps;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.job.Report;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.journal.Deliveries;
import org.serai.journal.Journal;
import org.serai.storage.rebuild.JournalSync;
import org.serai.support.disk.Locks;
import org.serai.transfer.Status;

/** Makes attempts at the deliveries that are pending. */
record DeliveryRunner(TransferJobs jobs, DeliverySteps steps, Routes routes, JournalSync sync) {
  void deliver(UUID uuid, boolean wait) throws IOException {
    Journal journal = jobs.journal();
    Locks locks = jobs.home().locks();
    String name = Home.recordsLockName(uuid);
    Optional<Locks.Held> lock = wait ? Optional.of(locks.lock(name)) : locks.tryLock(name);
    if (lock.isEmpty()) {
      return;
    }
    try (Locks.Held unused = lock.get()) {
      if (!isPending(uuid)) {
        return;
      }
      Optional<String> doubt = sync.catchUp(uuid);
      if (!isPending(uuid)) {
        return;
      }
      // The store hears of an opening before the server does, so that no rebuild forgets to close
      // it.
      sync.trySave(uuid);
      if (doubt.isPresent()) {
        steps.closeAndPostpone(jobs.load(uuid), new Fault(doubt.get()));
      } else if (journal.transfers().get(uuid).status() == Status.STORED) {
        TransferWork job = jobs.load(uuid);
        if (steps.prepare(job)) {
          routes.send("direct:archivesspace-delivery", job);
        }
        Report.save(jobs.home(), job, Status.STORED);
      } else if (journal.transfers().isHeld(uuid) && journal.sentRecords().countToClose(uuid) > 0) {
        steps.closeOnly(jobs.load(uuid));
      }
      sync.trySave(uuid);
    }
  }

  private boolean isPending(UUID uuid) {
    return jobs.journal()
        .deliveries()
        .find(uuid)
        .filter(delivery -> delivery.state() == Deliveries.State.PENDING)
        .isPresent();
  }
}
