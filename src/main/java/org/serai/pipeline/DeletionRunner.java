package org.serai.pipeline;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.serai.archivesspace.delivery.Withdrawal;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.journal.Deletions;
import org.serai.journal.Journal;
import org.serai.review.Twins;
import org.serai.search.IndexFolder;
import org.serai.storage.AipEraser;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.ReadBack;
import org.serai.storage.location.PackageName;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Trees;
import org.serai.transfer.Product;
import org.serai.transfer.Tombstone;
import org.serai.watch.RetainedDrops;

/**
 * Carries out a deletion that is decided. What cannot be done now stays in the journal, to be tried
 * again.
 */
public record DeletionRunner(TransferJobs jobs, Holdings holdings) {
  private static final String TAG = "deletion";

  public List<Tombstone> unfinished() {
    return jobs.journal().deletions().in(Deletions.State.UNFINISHED).stream()
        .map(Deletions.Deletion::tombstone)
        .toList();
  }

  /**
   * For deletions that the journal has just learnt of. An AIP that someone has put back beside its
   * tombstone is not removed in passing.
   *
   * @param known those that were unfinished before
   */
  public void finishWhereNothingIsLeft(List<Tombstone> known) throws IOException {
    List<Tombstone> learnt = unfinished().stream().filter(each -> !known.contains(each)).toList();
    Set<UUID> left =
        learnt.isEmpty()
            ? Set.of()
            : holdings.survey().aips().stream()
                .map(aip -> PackageName.of(aip).orElseThrow().uuid())
                .collect(toSet());
    for (Tombstone tombstone : learnt) {
      if (!left.contains(tombstone.uuid())) {
        finish(tombstone);
      }
    }
  }

  /** Returns why a replica or a published record may be left. */
  public List<String> finish(Tombstone tombstone) throws IOException {
    Journal journal = jobs.journal();
    Home home = jobs.home();
    UUID uuid = tombstone.uuid();
    // No delivery may create a record behind the withdrawal.
    try (Locks.Held unused = home.locks().lock(Home.recordsLockName(uuid))) {
      if (!unfinished().contains(tombstone)) {
        return List.of();
      }
      journal.deliveries().cancel(uuid);
      TransferWork job = jobs.load(uuid);
      List<String> problems = new ArrayList<>();
      try {
        Withdrawal.of(job, journal);
      } catch (Fault e) {
        problems.add("its records may still be published: " + Fault.describe(e));
      }
      problems.addAll(new AipEraser(holdings).erase(tombstone));
      new IndexFolder(home, journal.indexStamps()).purge(uuid);
      new RetainedDrops(
              home, journal.transfers(), jobs, new ReadBack(holdings.locations()), jobs.clock())
          .deleteNow(uuid)
          .ifPresent(folder -> problems.add("its drop is still in " + folder));
      new Twins(jobs).check(uuid, job.rulings());
      Trees.delete(job.area().root());
      Files.deleteIfExists(home.reports().resolve(job.transfer().packageName() + ".txt"));
      for (Path sheet : job.products().file(Product.SPECIFICATION).stream().toList()) {
        Files.deleteIfExists(sheet);
      }
      job.forget(TAG);
      problems.forEach(
          problem -> job.addFinding(TAG, Finding.warning("deletion-unfinished", null, problem)));
      if (problems.isEmpty()) {
        journal.deletions().finish(tombstone);
      }
      journal.flushAndScrub();
      return problems;
    }
  }
}
