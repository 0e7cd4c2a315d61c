package org.serai.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.home.Home;
import org.serai.job.HookQueue;
import org.serai.job.Report;
import org.serai.job.RouteBean;
import org.serai.job.StartOver;
import org.serai.job.Step;
import org.serai.job.TransferJob;
import org.serai.job.TransferWork;
import org.serai.job.Waiting;
import org.serai.journal.StageMarks;
import org.serai.journal.Transfers;
import org.serai.reingest.NothingChanged;
import org.serai.reingest.VersionOutcome;
import org.serai.support.disk.Space;
import org.serai.support.disk.Trees;
import org.serai.tool.Processes;
import org.serai.transfer.Changes;
import org.serai.transfer.Option;
import org.serai.transfer.Question;
import org.serai.transfer.Status;
import org.serai.watch.SourceRelease;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives a transfer its status when a run of the routes ends, one way or another. */
@RouteBean("outcome")
public record RunOutcome(
    Transfers transfers,
    SourceRelease source,
    Processes processes,
    Home home,
    VersionOutcome versions,
    HookQueue hooks,
    HookRunner hookRunner,
    Cancellations cancellations) {
  private static final Logger LOG = LoggerFactory.getLogger(RunOutcome.class);

  /** Returns whether the routes should run. */
  boolean begin(TransferJob job) throws IOException {

    Set<String> stages = transfers.finishedStages(job.uuid());
    job.forget(TransferWork.FAILURE);
    transfers.setStatus(job.uuid(), Status.PROCESSING, null);
    if (stages.contains(StageMarks.REJECTED)) {
      reject(job);
      return false;
    }
    cancellations.check(job);
    if (job.reingest().isPresent()) {
      if (stages.contains(StageMarks.START_OVER)) {
        versions.startOver(job);
      }
      return true;
    }
    // Without its source, the working copy may be all there is.
    if (stages.contains(StageMarks.START_OVER) && Files.exists(job.transfer().sourcePath())) {
      job.forgetWork();
    }
    return true;
  }

  @Step("Gives the transfer the status stored.")
  public void stored(TransferJob job) throws IOException {
    job.claim().require();
    cancellations.check(job);
    if (job.aip().isEmpty()) {
      throw source.notStored(job, "no AIP was stored");
    }
    if (versions.lacksVersion(job)) {
      List.of("store", "publish").forEach(stage -> transfers.reopenStage(job.uuid(), stage));
      throw new Fault("the new version was not stored; check the routes in " + home.routes());
    }
    Trees.delete(job.area().root());
    job.shrink();
    end(job, Status.STORED, null);
  }

  /** The AIP is safe by then, so a site's own step can only add a finding. */
  @Step(value = "Records a failure of after-store as a finding.", anywhere = true)
  public void afterStoreFailed(TransferJob job, Exception cause) {
    hookRunner.afterStoreFailed(job, cause);
  }

  @Step(
      value = "Gives the status waiting, rejected or error, by the kind of failure.",
      anywhere = true)
  public void stopped(TransferJob job, Exception cause) throws IOException {
    if (job.claim().isLost()) {
      LOG.warn("Another process has taken {} over", job);
      return;
    }
    processes.unguard();
    Optional<Rejection> rejection =
        Fault.find(cause, Rejection.class).or(() -> cancellations.of(job));
    Optional<Waiting> waiting =
        Fault.find(cause, Waiting.class).filter(unused -> rejection.isEmpty());
    if (waiting.isPresent()) {
      Question question = waiting.get().question();
      end(job, Status.WAITING, question);
      // An approval can arrive through the API before the transfer gets to the question.
      job.reloadConfig();
      if (!question.hold() && !Option.ASK.equals(job.config().values().get(question.key()))) {
        transfers.setStatus(job.uuid(), Status.QUEUED, null);
      }
    } else if (rejection.isEmpty() && Fault.find(cause, NothingChanged.class).isPresent()) {
      versions.endUnchanged(job.uuid());
    } else if (rejection.isPresent() && versions.lacksVersion(job)) {
      transfers.setCancelledBy(job.uuid(), null);
      hooks.rejected(job, rejection.get().reasons());
      versions.takeBack(job.uuid(), rejection.get().reasons());
    } else if (rejection.isPresent() && job.reingest().isEmpty()) {
      Changes reasons = new Changes();
      rejection.get().reasons().forEach(reasons::addFinding);
      job.atomically(
          () -> {
            job.forget(TransferWork.FAILURE);
            job.commit(StageMarks.REJECTED, reasons);
            transfers.finishStage(job.uuid(), StageMarks.REJECTED);
            // From here a failure is an error, and its retry goes on with the rejection.
            transfers.setCancelledBy(job.uuid(), null);
          });
      reject(job);
    } else if (!processes.isStopping()) {
      fail(job, cause);
    }
  }

  private void reject(TransferJob job) throws IOException {
    source.reject(job);
    Trees.delete(job.area().root());
    job.shrink();
    end(job, Status.REJECTED, null);
  }

  void fail(TransferJob job, Exception failure) throws IOException {
    LOG.error("{} failed", job, failure);
    Exception cause =
        Space.isUnnamed(failure) && Space.isFull(home.work()) ? Space.full(home.work()) : failure;
    boolean startOver = Fault.find(cause, StartOver.class).isPresent();
    job.atomically(
        () -> {
          if (startOver) {
            transfers.finishStage(job.uuid(), StageMarks.START_OVER);
          }
          job.forget(TransferWork.FAILURE);
          job.addFinding(
              TransferWork.FAILURE, Finding.error("system-error", null, Fault.describe(cause)));
          transfers.setStatus(job.uuid(), Status.ERROR, null);
          hooks.error(job, Fault.describe(cause));
        });
    try {
      Report.save(home, job, Status.ERROR);
    } catch (IOException e) {
      LOG.warn("No report for {}", job, e);
    }
  }

  private void end(TransferJob job, Status status, @Nullable Question question) throws IOException {
    Report.save(home, job, status);
    job.atomically(
        () -> {
          if (status == Status.STORED) {
            versions.stored(job);
            hooks.stored(job);
          } else if (question != null) {
            hooks.waiting(job, question);
          } else {
            hooks.rejected(job, job.findings().errors());
          }
          transfers.setStatus(job.uuid(), status, question);
        });
    job.flush();
  }
}
