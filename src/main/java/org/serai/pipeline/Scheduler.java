package org.serai.pipeline;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import org.serai.archivesspace.delivery.DeliverySteps;
import org.serai.finding.Fault;
import org.serai.finding.Notices;
import org.serai.home.Home;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.journal.Deliveries;
import org.serai.journal.Journal;
import org.serai.journal.TransferJournal;
import org.serai.journal.TransferState;
import org.serai.storage.audit.ScheduledAudit;
import org.serai.support.Daemons;
import org.serai.support.disk.Locks;
import org.serai.tool.Processes;
import org.serai.transfer.Product;
import org.serai.transfer.Question;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts whatever is due in a running service: transfers, deliveries and audits. */
@RouteBean("scheduler")
public final class Scheduler {
  private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);
  private static final int TRANSFERS_PER_SIZE_CLASS = 3;
  private static final Duration PAUSE_AFTER_TROUBLE = Duration.ofSeconds(10);

  private final Home home;
  private final Journal journal;
  private final Clock clock;
  private final ScheduledAudit audits;
  private final Pipeline pipeline;
  private final Processes processes;
  private final Notices notices;
  private final Map<UUID, FileThreads.SizeClass> running = new ConcurrentHashMap<>();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(task -> Daemons.named("transfer", task));

  Scheduler(
      Home home,
      Journal journal,
      Clock clock,
      ScheduledAudit audits,
      Pipeline pipeline,
      Processes processes,
      Notices notices) {
    this.home = home;
    this.journal = journal;
    this.clock = clock;
    this.audits = audits;
    this.pipeline = pipeline;
    this.processes = processes;
    this.notices = notices;
  }

  /** New ones, answered ones, and those that a dead process left unfinished. */
  @Step("Starts the transfers that are queued.")
  public synchronized void startTransfers() throws IOException {
    Set<UUID> cancelled = journal.transfers().cancelling().keySet();
    for (TransferState due :
        processes.isStopping()
            ? List.<TransferState>of()
            : journal.transfers().due(clock.instant())) {
      FileThreads.SizeClass size = FileThreads.SizeClass.of(due);
      if (!running.containsKey(due.uuid())
          && (cancelled.contains(due.uuid())
              || Collections.frequency(running.values(), size) < TRANSFERS_PER_SIZE_CLASS)) {
        home.locks()
            .tryLock(Home.lockName(due.uuid()))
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
        if (journal.transfers().due(clock.instant()).stream()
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
    TransferState state = journal.transfers().get(uuid);
    if (!state.status().isRunnable()) {
      Question question = state.progress().question();
      notices.tell(
          state.transfer().name()
              + " ("
              + uuid
              + "): "
              + state.status()
              + (question != null ? ". " + question.text() : results(journal.of(uuid))));
    }
  }

  private static String results(TransferJournal record) {
    long findings = record.findings().count();
    return record.products().address(Product.AIP).map(aip -> " at " + aip).orElse("")
        + (findings == 0
            ? ""
            : "; findings ("
                + findings
                + ") in "
                + record.products().address(Product.REPORT).orElse("the journal"));
  }

  @Step("Starts the deliveries that are due.")
  public void deliver() throws IOException {
    for (Deliveries.Delivery delivery : journal.deliveries().unfinished()) {
      if (delivery.state() == Deliveries.State.PENDING
          && !delivery.due().isAfter(clock.instant())) {
        UUID uuid = delivery.transfer();
        pipeline.deliver(uuid, false);
        long stillPublic = journal.sentRecords().countToClose(uuid);
        journal
            .deliveries()
            .find(uuid)
            .filter(after -> stillPublic > 0 && after.attempts() > delivery.attempts())
            .ifPresent(
                after ->
                    notices.tell(
                        "STILL PUBLIC "
                            + uuid
                            + ": "
                            + DeliverySteps.stillPublic(stillPublic)
                            + ": "
                            + after.message()));
      }
    }
  }

  @Step("Starts the audits that are due.")
  public void audit() throws IOException {
    audits.run(processes::checkRunning, notices);
  }
}
