package org.serai.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.serai.appraisal.Appraiser;
import org.serai.appraisal.Outcome;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.finding.NotFound;
import org.serai.home.Act;
import org.serai.home.Home;
import org.serai.home.Scratch;
import org.serai.intake.control.AppraisalSheet;
import org.serai.job.Report;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.job.WorkArea;
import org.serai.journal.Journal;
import org.serai.journal.TransferState;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Status;

/**
 * The appraisal of a transfer that waits: first what a sheet would do, and then that, if it still
 * would.
 */
public record Appraisals(TransferJobs jobs) {
  /** Takes an outcome while its list can be read. */
  @FunctionalInterface
  public interface Reader {
    void read(Outcome outcome) throws IOException;
  }

  /** The same decision for several files, as a page gives it. Empty text means nothing. */
  public record Selection(
      Iterable<String> files, String decision, String reason, String moveTo, String parent) {}

  /** Throws unless its files have been copied, and it waits for a person. */
  public TransferState requireWaiting(UUID transfer) {
    Journal journal = jobs.journal();
    TransferState state = journal.transfers().get(transfer);
    if (journal.versions().current(transfer).isPresent()) {
      throw new Conflict(
          "this transfer has been stored, so it can no longer be surveyed or appraised; use serai reingest to restrict files, and serai delete --file to take them out");
    } else if (state.status() != Status.WAITING
        || !journal.transfers().finishedStages(transfer).contains("copy")) {
      throw new Conflict(
          "this transfer is "
              + state.status()
              + "; it can be surveyed and appraised while it waits, as it does with appraise: ask or in the backlog");
    }
    return state;
  }

  /**
   * Tells what a sheet would do.
   *
   * @throws Rejection with all that is wrong with the sheet
   */
  public void preview(UUID transfer, Appraiser.Sheet sheet, Reader reader) throws IOException {
    try (Locks.Held unused = lock(transfer);
        Scratch scratch = Scratch.bare(jobs.home())) {
      requireWaiting(transfer);
      reader.read(
          new Appraiser(jobs.journal(), scratch)
              .preview(jobs.load(transfer), sheet, scratch.newFolder()));
    }
  }

  /**
   * The transfer goes on waiting.
   *
   * @param confirmation that of the preview, or empty to do whatever the sheet does now
   */
  public void apply(UUID transfer, Appraiser.Sheet sheet, String confirmation, Reader reader)
      throws IOException {
    try (Locks.Held unused = lock(transfer);
        Scratch scratch = Scratch.bare(jobs.home())) {
      requireWaiting(transfer);
      TransferWork job = jobs.load(transfer);
      Outcome done =
          new Appraiser(jobs.journal(), scratch)
              .apply(
                  job,
                  sheet,
                  scratch.newFolder(),
                  outcome -> {
                    if (!confirmation.isEmpty()
                        && !outcome.counts().isEmpty()
                        && !confirmation.equals(outcome.confirmation())) {
                      throw new Conflict(
                          "the transfer has changed since you saw what this sheet would do, so nothing was changed; look at it again");
                    }
                    // So that the counts and the survey are worked out again.
                    jobs.journal()
                        .transfers()
                        .setStatus(
                            transfer,
                            Status.WAITING,
                            requireWaiting(transfer).progress().question());
                  });
      Report.save(jobs.home(), job, Status.WAITING);
      jobs.activity().add(sheet.by(), Act.Action.APPRAISAL, transfer, "applied " + sheet.name());
      reader.read(done);
    }
  }

  private Locks.Held lock(UUID transfer) throws IOException {
    return jobs.home()
        .locks()
        .tryLock(Home.lockName(transfer))
        .orElseThrow(
            () -> new Conflict("this transfer is being worked on; try again when that has ended"));
  }

  /** Keeps an uploaded sheet with the transfer until it is confirmed, and returns its number. */
  public UUID keep(UUID transfer, Submissions.Upload upload) throws IOException {
    requireWaiting(transfer);
    UUID draft = UUID.randomUUID();
    Submissions.save(upload, folderOf(transfer, draft), AppraisalSheet.MAX_BYTES);
    return draft;
  }

  /** The same for a selection, of which it makes a sheet. */
  public UUID keep(UUID transfer, Selection selection) throws IOException {
    requireWaiting(transfer);
    if (!selection.files().iterator().hasNext()
        || (selection.decision() + selection.moveTo() + selection.parent()).isBlank()) {
      throw new BadRequest("choose at least one file, and a decision, a folder or a parent for it");
    }
    UUID draft = UUID.randomUUID();
    try (CSVPrinter out =
        new CSVPrinter(
            Files.newBufferedWriter(
                Trees.prepare(folderOf(transfer, draft).resolve("The selection"))),
            CSVFormat.RFC4180)) {
      out.printRecord(AppraisalSheet.COLUMNS);
      for (String file : selection.files()) {
        out.printRecord(
            file, selection.decision(), selection.reason(), selection.moveTo(), selection.parent());
      }
    }
    return draft;
  }

  /** A sheet that was kept, as this person's. */
  public Appraiser.Sheet kept(UUID transfer, UUID draft, String by) throws IOException {
    requireWaiting(transfer);
    Path file =
        Trees.children(folderOf(transfer, draft)).stream()
            .findFirst()
            .orElseThrow(() -> new NotFound("that sheet is no longer here; give it again"));
    return new Appraiser.Sheet(file, TrueNames.of(file), by);
  }

  public void drop(UUID transfer, UUID draft) throws IOException {
    Trees.delete(folderOf(transfer, draft));
  }

  private Path folderOf(UUID transfer, UUID draft) {
    return WorkArea.of(jobs.home(), jobs.journal().transfers().get(transfer).transfer())
        .root()
        .resolve("appraisals")
        .resolve(draft.toString());
  }
}
