package org.serai.archivesspace.export;

import java.io.IOException;
import org.serai.archivesspace.server.TransferRecords;
import org.serai.job.Rulings;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.storage.rebuild.JournalRebuilder;

/** What a rebuild of the journal does with the JSON file of an AIP's records. */
public record RebuiltRecords(Journal journal) implements JournalRebuilder.WrittenRecords {
  @Override
  public void adopt(TransferWork job) throws IOException {
    new TransferRecords(journal, job).adopt();
  }

  @Override
  public void markStale(TransferWork job) {
    RecordExport.markStale(job, Rulings.Occasion.REVIEW);
  }
}
