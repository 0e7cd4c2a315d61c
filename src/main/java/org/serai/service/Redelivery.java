package org.serai.service;

import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import org.serai.archivesspace.delivery.DeliveryQueue;
import org.serai.job.TransferJobs;
import org.serai.journal.Deliveries;
import org.serai.storage.rebuild.JournalSync;

/** Makes a stored transfer's delivery to ArchivesSpace due again. */
public record Redelivery(TransferJobs jobs, DeliveryQueue queue, JournalSync sync) {
  /** See {@link DeliveryQueue.Push}. */
  public void request(UUID transfer, String parent, Map<String, String> replacements)
      throws IOException {
    sync.requireCurrent(transfer);
    queue.push(
        jobs.load(transfer), new DeliveryQueue.Push(parent, replacements, Deliveries.Scope.ALL));
  }
}
