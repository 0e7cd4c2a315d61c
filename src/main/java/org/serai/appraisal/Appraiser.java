package org.serai.appraisal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.home.Scratch;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferWork;
import org.serai.job.Waiting;
import org.serai.journal.Journal;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.transfer.Appraisal;
import org.serai.transfer.Option;
import org.serai.transfer.Pass;
import org.serai.transfer.Question;
import org.slf4j.LoggerFactory;

/**
 * Carries out appraisals: the one that came with a transfer, and those that a person gives while it
 * waits.
 */
@RouteBean("appraiser")
public record Appraiser(Journal journal, Scratch scratch) {
  /**
   * A file of decisions, and whose they are.
   *
   * @param name how messages call it
   */
  public record Sheet(Path file, String name, String by) {}

  private enum Mode {
    TRIAL,
    JOURNAL_ONLY,
    REAL
  }

  /** Carries the outcome out of the transaction that it undoes. */
  private static final class Undo extends RuntimeException {
    Undo() {
      super(null, null, false, false);
    }
  }

  @Step(
      value =
          "Checks metadata/appraisal.csv, and takes out the files that it discards, which spares all work on them.",
      after = "intake.accept",
      before = "packager.arrange")
  public void discardEarly(TransferWork job) throws IOException {
    for (Sheet sheet : pending(job).stream().toList()) {
      withFolder(
          folder -> {
            run(job, sheet, AppraisalRun.Extent.WHAT_IS_THERE, Mode.TRIAL, folder, outcome -> {});
            run(job, sheet, AppraisalRun.Extent.EARLY_DISCARDS, Mode.REAL, folder, outcome -> {});
          });
    }
  }

  @Step(
      value =
          "Applies metadata/appraisal.csv, and waits for an appraisal if the configuration asks.",
      before = "packager.arrange")
  public void appraise(TransferWork job) throws IOException {
    // A site's routes may come here early, and then it waits for the last checkpoint.
    if (job.entries().areInspected()) {
      conclude(job);
    }
  }

  /** The same, whatever has been done to the files so far. */
  public void conclude(TransferWork job) throws IOException {
    new PathChanges(job).settle();
    for (Sheet sheet : pending(job).stream().toList()) {
      withFolder(
          folder ->
              run(
                  job,
                  sheet,
                  AppraisalRun.Extent.ALL,
                  Mode.REAL,
                  folder,
                  outcome -> job.dropFacts(Appraisal.PENDING)));
      if (journal.transfers().finishedStages(job.uuid()).contains("files:normalize")
          && job.entries().countPending(Pass.NORMALIZE) > 0) {
        job.addFinding(
            AppraisalRun.TAG,
            Finding.warning(
                "appraised-late",
                null,
                "The routes applied the appraisal after the copies were made, so some files have none. serai reingest --outdated makes them."));
      }
    }
    String choice = job.reingest().isPresent() ? "" : job.config().get(Option.APPRAISE);
    if (choice.equals(Option.ASK)) {
      throw new Waiting(
          new Question(
              Option.APPRAISE.toString(),
              Option.APPRAISE.question(),
              List.of("continue", "reject"),
              null,
              false));
    } else if (choice.equals("reject")) {
      throw new Rejection("rejected-by-decision", null, "It was rejected in appraisal.");
    }
  }

  /** For a transfer that is only planned: its journal changes, and no file does. */
  public void foresee(TransferWork job, Consumer<Effect> each) throws IOException {
    for (Sheet sheet : pending(job).stream().toList()) {
      withFolder(
          folder ->
              run(
                      job,
                      sheet,
                      AppraisalRun.Extent.WHAT_IS_THERE,
                      Mode.JOURNAL_ONLY,
                      folder,
                      outcome -> {})
                  .effects()
                  .forEach(each));
    }
  }

  /**
   * What a sheet would do. The caller holds the transfer's lock.
   *
   * @param folder takes the outcome's list
   * @throws Rejection with all that is wrong with the sheet
   */
  public Outcome preview(TransferWork job, Sheet sheet, Path folder) throws IOException {
    return run(job, sheet, AppraisalRun.Extent.ALL, Mode.TRIAL, folder, outcome -> {});
  }

  /** Does it, unless the check throws. */
  public Outcome apply(TransferWork job, Sheet sheet, Path folder, Consumer<Outcome> check)
      throws IOException {
    return run(job, sheet, AppraisalRun.Extent.ALL, Mode.REAL, folder, check);
  }

  private static Optional<Sheet> pending(TransferWork job) {
    return job.facts(job.uuid(), Appraisal.PENDING).stream()
        .findFirst()
        .flatMap(
            pending ->
                job.entries()
                    .find(pending.file())
                    .map(
                        file ->
                            new Sheet(
                                job.area().readable(file), Names.base(file.name()), pending.by())));
  }

  private interface Work {
    void in(Path folder) throws IOException;
  }

  private void withFolder(Work work) throws IOException {
    Path folder = scratch.newFolder();
    try {
      work.in(folder);
    } finally {
      Trees.delete(folder);
    }
  }

  private Outcome run(
      TransferWork job,
      Sheet sheet,
      AppraisalRun.Extent extent,
      Mode mode,
      Path folder,
      Consumer<Outcome> beforeCommit)
      throws IOException {
    PathChanges paths = new PathChanges(job);
    paths.settle();
    AtomicReference<@Nullable Outcome> outcome = new AtomicReference<>();
    try {
      journal.atomicallyWithFiles(
          () -> {
            AppraisalRun run = new AppraisalRun(journal, job, sheet, folder);
            Outcome done = run.run(extent);
            outcome.set(done);
            beforeCommit.accept(done);
            if (mode == Mode.TRIAL) {
              throw new Undo();
            } else if (mode == Mode.REAL) {
              paths.prepare(run.pathChanges());
            }
          });
      job.flush();
    } catch (Undo undone) {
      LoggerFactory.getLogger(Appraiser.class).debug("Only a trial");
    }
    paths.settle();
    return requireNonNull(outcome.get());
  }
}
