package org.serai.archivesspace.delivery;

import java.io.IOException;
import java.util.UUID;
import java.util.function.Predicate;
import org.serai.archivesspace.Backend;
import org.serai.archivesspace.export.RecordExport;
import org.serai.archivesspace.server.TransferRecords;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.job.Rulings;
import org.serai.job.TransferWork;
import org.serai.journal.Deliveries;
import org.serai.journal.Journal;
import org.serai.journal.SentRecords;
import org.serai.review.PublishedRecords;

/** Carries the result of a review of rights to the digital objects. */
public record ArchivesSpaceRecords(Journal journal, RecordExport export, DeliveryQueue queue)
    implements PublishedRecords {
  private static final String UNCHECKED = "hidden-records";

  @Override
  public boolean isStale(TransferWork job) {
    return RecordExport.isStale(job);
  }

  @Override
  public void markStale(TransferWork job) {
    RecordExport.markStale(job, Rulings.Occasion.REVIEW);
  }

  @Override
  public void rewrite(TransferWork job) throws IOException {
    export.refresh(job);
  }

  @Override
  public void closeInFiles(TransferWork job, Predicate<UUID> files) throws IOException {
    export.close(job, files);
  }

  @Override
  public void noteWhatIsPublic(TransferWork job) throws IOException {
    new TransferRecords(journal, job).adopt();
  }

  @Override
  public void markToClose(TransferWork job, UUID file) {
    new TransferRecords(journal, job).forbid(file);
  }

  @Override
  public void markToCheck(TransferWork job, UUID file) {
    TransferRecords records = new TransferRecords(journal, job);
    records.save(
        records.find(file).orElseGet(() -> TransferRecords.unseen(records.guess(file))),
        SentRecords.Visibility.SHOWN,
        false);
  }

  @Override
  public void scheduleDelivery(TransferWork job) {
    queue.schedule(job, Deliveries.Scope.NONE);
  }

  @Override
  public void scheduleClosings(TransferWork job) {
    checkHidden(job);
    if (journal.sentRecords().countToClose(job.uuid()) > 0
        && journal
            .deliveries()
            .find(job.uuid())
            .filter(delivery -> delivery.state() == Deliveries.State.PENDING)
            .isEmpty()) {
      scheduleDelivery(job);
    }
  }

  /** The rest of a review needs no server, so it does not fail for want of one. */
  private void checkHidden(TransferWork job) {
    job.forget(UNCHECKED);
    try {
      new HiddenRecords(journal, job.settings().archivesSpace()).checkStored(job.uuid(), job.now());
    } catch (Backend.Unavailable e) {
      job.addFinding(
          UNCHECKED,
          Finding.warning(
              "archivesspace-unchecked",
              null,
              "The last review could not see whether its suppressed records have come back: "
                  + Fault.describe(e)));
    }
  }
}
