package org.serai.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.serai.archivesspace.delivery.DeliverySteps;
import org.serai.finding.Conflict;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.job.Report;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.journal.Erasures;
import org.serai.journal.Journal;
import org.serai.review.RightsReview;
import org.serai.search.IndexFolder;
import org.serai.storage.audit.Replicator;
import org.serai.storage.erasure.FileEraser;
import org.serai.storage.history.Standing;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Trees;
import org.serai.transfer.Erasure;
import org.serai.transfer.Status;
import org.serai.watch.RetainedDrops;

/**
 * Carries out the deletion of single files. What cannot be done now stays in the journal, to be
 * tried again.
 */
public record FileDeletionRunner(
    TransferJobs jobs,
    FileEraser eraser,
    Replicator replicator,
    RightsReview review,
    Pipeline pipeline,
    RetainedDrops drops) {
  private static final String TAG = "file-deletion";

  /** Returns why a file or its published record may be left. */
  public List<String> finish(UUID uuid) throws IOException {
    Journal journal = jobs.journal();
    List<String> problems = new ArrayList<>();
    try (Locks.Held unused =
        jobs.home()
            .locks()
            .tryLock(Home.lockName(uuid))
            .orElseThrow(
                () -> new Conflict("this AIP is being worked on; try again when that has ended"))) {
      review.sync().catchUp(uuid);
      if (journal.transfers().isHeld(uuid) && journal.erasures().find(uuid).isPresent()) {
        erase(uuid, problems);
        TransferWork job = jobs.load(uuid);
        job.atomically(
            () -> {
              job.forget(TAG);
              problems.forEach(
                  problem ->
                      job.addFinding(TAG, Finding.warning("deletion-unfinished", null, problem)));
              if (problems.isEmpty()) {
                journal.erasures().finish(uuid);
              }
            });
        if (journal.transfers().get(uuid).status() == Status.STORED) {
          Report.save(jobs.home(), job, Status.STORED);
        }
        journal.flushAndScrub();
      }
    }
    pipeline.deliver(uuid, true);
    review.sync().trySave(uuid);
    long stillPublic = journal.sentRecords().countToClose(uuid);
    if (stillPublic > 0 && jobs.settings().current().archivesSpace().login().isSet()) {
      problems.add(DeliverySteps.stillPublic(stillPublic));
    }
    return problems;
  }

  /** What readers can reach goes first, and no part waits for another that it does not need. */
  private void erase(UUID uuid, List<String> problems) {
    List<StoredPackage> dip = new ArrayList<>();
    attempt(
        problems,
        () -> {
          try (Locks.Held unused = jobs.home().locks().lock(Home.recordsLockName(uuid))) {
            eraser.eraseInDip(uuid).ifPresent(dip::add);
          }
        });
    attempt(problems, () -> new IndexFolder(jobs.home(), jobs.journal().indexStamps()).purge(uuid));
    attempt(problems, () -> review.reviewAroundRun(uuid));
    attempt(
        problems,
        () -> {
          eraseInStore(uuid);
          for (StoredPackage each : dip) {
            attempt(problems, () -> eraser.renewMets(uuid, each));
          }
          problems.addAll(replicator.purge(uuid));
        });
    attempt(
        problems,
        () ->
            drops
                .deleteNow(uuid)
                .ifPresent(folder -> problems.add("its drop is still in " + folder)));
  }

  private void eraseInStore(UUID uuid) throws IOException {
    Erasures erasures = jobs.journal().erasures();
    if (erasures.find(uuid).orElseThrow().primaryIsDone()) {
      return;
    }
    review.sync().requireCurrent(uuid);
    TransferWork job = jobs.load(uuid);
    try {
      eraser.eraseInPrimary(job);
    } finally {
      Trees.delete(job.area().root());
    }
    // Its earlier steps have what was found in the files.
    if (!(review.sync().keeper().restate(uuid) instanceof Standing.Current)) {
      throw new Fault("its history could not be written anew");
    }
    erasures.save(uuid, new Erasure(erasures.find(uuid).orElseThrow().files(), null, true));
  }

  private static void attempt(List<String> problems, Journal.FileWork work) {
    try {
      work.run();
    } catch (IOException | UncheckedIOException | Fault e) {
      if (!problems.contains(Fault.describe(e))) {
        problems.add(Fault.describe(e));
      }
    }
  }
}
