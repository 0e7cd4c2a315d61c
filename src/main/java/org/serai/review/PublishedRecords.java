package org.serai.review;

import java.io.IOException;
import java.util.UUID;
import java.util.function.Predicate;
import org.serai.job.TransferWork;

/** The catalogue that shows a transfer's records to readers, as a review of rights needs it. */
public interface PublishedRecords {

  /** Whether the records must be written again before they are delivered. */
  boolean isStale(TransferWork job);

  void markStale(TransferWork job);

  /** Writes stale records again. The caller holds the lock of the transfer's records. */
  void rewrite(TransferWork job) throws IOException;

  /**
   * Closes the records of these files in the files as they are, where those cannot be written anew.
   */
  void closeInFiles(TransferWork job, Predicate<UUID> files) throws IOException;

  /** Notes which records may be public now. It must come before the first {@link #markToClose}. */
  void noteWhatIsPublic(TransferWork job) throws IOException;

  /** Holds whatever else becomes of the review. */
  void markToClose(TransferWork job, UUID file);

  /** The same for a record that the journal takes for closed, though the server may not. */
  void markToCheck(TransferWork job, UUID file);

  void scheduleDelivery(TransferWork job);

  /** Makes a delivery due if a record waits to be closed and none is pending. */
  void scheduleClosings(TransferWork job);
}
