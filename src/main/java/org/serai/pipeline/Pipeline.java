package org.serai.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.serai.aip.Readme;
import org.serai.archivesspace.delivery.DeliverySteps;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.job.TransferJob;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.journal.TransferState;
import org.serai.mets.MetsSchema;
import org.serai.mets.PremisMarshaller;
import org.serai.pipeline.loader.RouteLoader;
import org.serai.policy.PolicyStore;
import org.serai.policy.pronom.Signatures;
import org.serai.preserve.HelperStarter;
import org.serai.review.RightsReview;
import org.serai.storage.location.PackageName;
import org.serai.support.Daemons;
import org.serai.support.disk.Trees;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import org.slf4j.LoggerFactory;

/** Runs transfers and deliveries through the routes, for every command alike. */
public final class Pipeline {
  private final Home home;
  private final Journal journal;
  private final TransferJobs jobs;
  private final Routes routes;
  private final RouteLoader loader;
  private final RunOutcome outcome;
  private final DeliveryRunner deliveries;
  private final RightsReview review;
  private final HelperStarter helpers;

  private final AtomicInteger running = new AtomicInteger();

  Pipeline(
      TransferJobs jobs,
      Routes routes,
      RouteLoader loader,
      RunOutcome outcome,
      DeliverySteps delivery,
      RightsReview review,
      HelperStarter helpers) {
    this.helpers = helpers;
    this.review = review;
    this.home = jobs.home();
    this.journal = jobs.journal();
    this.deliveries = new DeliveryRunner(jobs, delivery, routes, review.sync());
    this.jobs = jobs;
    this.routes = routes;
    this.loader = loader;
    this.outcome = outcome;
  }

  /** Takes a transfer as far as it can go now. The caller holds its lock. */
  public void run(UUID uuid) throws IOException {
    catchUp(uuid);
    TransferState state = journal.transfers().get(uuid);
    if (state.status().isFinal()) {
      return;
    }
    running.incrementAndGet();
    try {
      FileThreads.SizeClass.of(state).enter();
      List<String> brokenRoutes = loader.refresh();
      TransferJob job = jobs.load(uuid);
      closeWhatIsDue(job);
      try (DiskReserve reserve = new DiskReserve(home.work().resolve(uuid + ".reserve"))) {
        run(job, brokenRoutes, reserve);
      }
      closeWhatIsDue(job);
      review.sync().trySave(uuid);
    } finally {
      running.decrementAndGet();
    }
  }

  /** A journal that was put back may ask for work that has been done since. */
  private void catchUp(UUID uuid) throws IOException {
    TransferState state = journal.transfers().get(uuid);
    if (state.status().isFinal()) {
      return;
    }
    if (journal.transfers().isHeld(uuid)) {
      review.sync().catchUp(uuid);
    } else if (state.status() == Status.ERROR
        || !state.progress().stage().isEmpty()
        || state.transfer().origin() == Transfer.Origin.STORE) {
      review.sync().catchUpUnstored(PackageName.of(state.transfer().packageName()).orElseThrow());
    }
  }

  /** A reingest may fail or wait for days, and no closing waits with it. */
  private void closeWhatIsDue(TransferJob job) {
    if (job.reingest().isPresent() && !outcome.processes().isStopping()) {
      try {
        review.reviewAroundRun(job.uuid());
      } catch (IOException | RuntimeException e) {
        LoggerFactory.getLogger(Pipeline.class).warn("The daily review will try {} again", job, e);
      }
      try {
        if (journal.reingests().find(job.uuid()).isPresent()) {
          deliver(job.uuid(), true);
        }
      } catch (IOException | RuntimeException e) {
        LoggerFactory.getLogger(Pipeline.class).warn("The closings of {} stay due", job, e);
      }
    }
  }

  private void run(TransferJob job, List<String> brokenRoutes, DiskReserve reserve)
      throws IOException {
    try {
      job.claim().take();
      brokenRoutes.forEach(
          problem ->
              job.addFinding(TransferWork.KEPT, Finding.warning("route-broken", null, problem)));
      if (outcome.begin(job)) {
        outcome.processes().guard(outcome.cancellations().guardOf(job));
        String route = job.reingest().isPresent() ? "reingest" : "transfer";
        if (job.reingest().isEmpty()
            && !job.settings().cluster().broker().isSet()
            && !journal.transfers().finishedStages(job.uuid()).contains("inspect")) {
          helpers.startFor(job);
        }
        routes.send("direct:" + route, job);
        if (journal.transfers().get(job.uuid()).status() == Status.PROCESSING) {
          outcome.processes().checkRunning();
          throw new Fault("the route " + route + " ended without calling the bean outcome");
        }
      }
    } catch (IOException | RuntimeException e) {
      reserve.close();
      outcome.stopped(job, e);
    } finally {
      outcome.processes().unguard();
    }
  }

  /** Disk space that is given back on a failure, so that a full disk can still be recorded. */
  private static final class DiskReserve implements AutoCloseable {
    private static final int BYTES = 1 << 18;

    private final Path file;

    DiskReserve(Path file) {
      this.file = file;
      try {
        Files.write(Trees.prepare(file), new byte[BYTES]);
      } catch (IOException e) {
        LoggerFactory.getLogger(Pipeline.class).debug("The first step will meet the same fault", e);
      }
    }

    @Override
    public void close() throws IOException {
      if (Files.exists(file)) {
        Files.delete(file);
      }
    }
  }

  /** Makes one attempt at a pending delivery, unless another process is at it. */
  public void deliver(UUID uuid, boolean wait) throws IOException {
    deliveries.deliver(uuid, wait);
  }

  /** Loads the slow parts in the background, in the order in which a transfer needs them. */
  public static void warmUp(PolicyStore policies, Signatures signatures) {
    Daemons.named(
            "warm-up",
            () -> {
              try {
                policies.current();
                signatures.current().droid().warmUp();
              } catch (IOException | RuntimeException e) {
                LoggerFactory.getLogger(Pipeline.class)
                    .debug("The first transfer will meet the same fault", e);
              }
              MetsSchema.warmUp();
              PremisMarshaller.warmUp();
              Readme.warmUp();
            })
        .start();
  }

  public void awaitIdle(Duration limit) {
    long start = System.nanoTime();
    while (running.get() > 0 && System.nanoTime() - start < limit.toNanos()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
  }
}
