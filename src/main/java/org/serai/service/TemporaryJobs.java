package org.serai.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import org.serai.home.Scratch;
import org.serai.job.Desk;
import org.serai.job.Site;
import org.serai.job.TransferJob;
import org.serai.job.WorkArea;
import org.serai.journal.Journal;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.transfer.Transfer;

/** A transfer on a journal of its own, which is thrown away. */
public record TemporaryJobs(Site site, Scratch scratch) {
  public interface Trial<T> {
    T run(TransferJob job) throws IOException;
  }

  public <T> T run(Desk.Submission submission, Trial<T> trial) throws IOException {
    Path folder = scratch.newFolder();
    Transfer transfer = submission.toTransfer(UUID.randomUUID());
    try (Journal journal = Journal.temporary(folder.resolve("journal.db"))) {
      journal.transfers().add(transfer, 0, new TreeState("", 0, 0, false));
      return trial.run(
          new TransferJob(
              site,
              journal,
              transfer,
              site.policies().current(),
              new WorkArea(folder.resolve("work"), transfer.packageName())));
    } finally {
      Trees.delete(folder);
    }
  }
}
