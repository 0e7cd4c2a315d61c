package org.serai.service;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.UUID;
import org.serai.home.Scratch;
import org.serai.intake.Submission;
import org.serai.job.FileJob;
import org.serai.job.TransferJob;
import org.serai.job.TransferJobs;
import org.serai.journal.Journal;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.transfer.Entry;
import org.serai.transfer.Pass;
import org.serai.transfer.Transfer;

/** Runs work on a transfer that has a journal of its own, which is then thrown away. */
public record TemporaryJobs(TransferJobs jobs, Scratch scratch, Clock clock) {
  public interface Work<T> {
    T run(TransferJob job) throws IOException;
  }

  public FileJob file(TransferJob job, Entry entry) {
    return new FileJob(job, Pass.INSPECT, entry, scratch);
  }

  public interface WorkWithJournal<T> {
    T run(TransferJob job, Journal own) throws IOException;
  }

  public <T> T run(Submission submission, Work<T> work) throws IOException {
    return run(submission, (job, own) -> work.run(job));
  }

  public <T> T run(Submission submission, WorkWithJournal<T> work) throws IOException {
    Path folder = scratch.newFolder();
    Transfer transfer = submission.toTransfer(UUID.randomUUID(), clock.instant());
    try (Journal journal = Journal.temporary(folder.resolve("journal.db"), clock)) {
      journal.transfers().add(transfer, 0, new TreeState("", 0, 0, false));
      return work.run(jobs.apart(journal, transfer, folder.resolve("work")), journal);
    } finally {
      Trees.delete(folder);
    }
  }
}
