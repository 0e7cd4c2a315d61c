package org.serai.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import org.serai.finding.Fault;
import org.serai.finding.Notices;
import org.serai.job.Site;
import org.serai.job.Summary;
import org.serai.journal.Deliveries;
import org.serai.journal.TransferState;
import org.serai.storage.Holdings;
import org.serai.support.disk.Locks;
import org.serai.tool.Processes;
import org.serai.transfer.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts whatever is due in a running service: transfers, deliveries and audits. */
public final class Scheduler {
  private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);
  private static final int TRANSFERS_PER_SIZE_CLASS = 3;
  private static final Duration PAUSE_AFTER_TROUBLE = Duration.ofSeconds(10);

  private final Site site;
  private final Pipeline pipeline;
  private final Processes processes;
  private final Notices notices;
  private final Map<UUID, FileThreads.SizeClass> running = new ConcurrentHashMap<>();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(task -> FileThreads.daemon("transfer", task));

  Scheduler(Site site, Pipeline pipeline, Processes processes, Notices notices) {
    this.site = site;
    this.pipeline = pipeline;
    this.processes = processes;
    this.notices = notices;
  }

  /** New ones, answered ones, and those that a dead process left unfinished. */
  public synchronized void startTransfers() throws IOException {
    for (TransferState due :
        processes.isStopping()
            ? List.<TransferState>of()
            : site.journal().transfers().due(Instant.now())) {
      FileThreads.SizeClass size = FileThreads.SizeClass.of(due);
      if (!running.containsKey(due.uuid())
          && Collections.frequency(running.values(), size) < TRANSFERS_PER_SIZE_CLASS) {
        site.home()
            .locks()
            .tryLock(Site.lockName(due.uuid()))
            .ifPresent(
                lock -> {
                  running.put(due.uuid(), size);
                  threads.execute(() -> run(due.uuid(), lock));
                });
      }
    }
  }

  private void run(UUID uuid, Locks.Held lock) {
    try {
      try (lock) {
        // It may have ended elsewhere between the query and the lock.
        if (site.journal().transfers().due(Instant.now()).stream()
            .anyMatch(due -> due.uuid().equals(uuid))) {
          pipeline.run(uuid);
          announce(uuid);
        }
      } catch (IOException | RuntimeException e) {
        LOG.error("Cannot run {}", uuid, e);
        if (!processes.isStopping()) {
          notices.tell("Cannot run " + uuid + " now: " + Fault.describe(e));
          LockSupport.parkNanos(PAUSE_AFTER_TROUBLE.toNanos());
        }
      } finally {
        running.remove(uuid);
      }
      startTransfers();
    } catch (IOException | RuntimeException e) {
      LOG.warn("The next tick will try again", e);
    }
  }

  private void announce(UUID uuid) {
    Summary summary = Summary.of(site, uuid);
    if (!summary.status().isRunnable()) {
      long findings = site.journal().findings().count(uuid);
      notices.tell(
          summary.name()
              + " ("
              + uuid
              + "): "
              + summary.status()
              + (summary.question() != null
                  ? ". " + summary.question().text()
                  : (summary.aip() == null ? "" : " at " + summary.aip())
                      + (findings == 0
                          ? ""
                          : "; findings (" + findings + ") in " + summary.report())));
    }
  }

  public void deliver() throws IOException {
    for (Deliveries.Delivery delivery : site.journal().deliveries().unfinished()) {
      if (delivery.state() == Deliveries.State.PENDING
          && !delivery.due().isAfter(Instant.now())
          && site.journal().transfers().get(delivery.transfer()).status() == Status.STORED) {
        pipeline.deliver(delivery.transfer(), false);
      }
    }
  }

  public void audit() throws IOException {
    Duration interval = site.settings().current().auditInterval();
    Optional<Locks.Held> lock =
        interval.isZero() ? Optional.empty() : site.home().locks().tryLock("audit");
    if (lock.isPresent()) {
      try (Locks.Held unused = lock.get()) {
        Holdings holdings = new Holdings(site);
        for (Path aip : holdings.overdue(interval)) {
          processes.checkRunning();
          holdings
              .audit(aip)
              .faults()
              .forEach(fault -> notices.tell("AUDIT FAILED " + aip + ": " + fault));
        }
      }
    }
  }
}
