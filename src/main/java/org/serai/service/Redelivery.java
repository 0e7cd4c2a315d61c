package org.serai.service;

import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import org.serai.archivesspace.DeliverySteps;
import org.serai.job.TransferJobs;

/** Makes a stored transfer's delivery to ArchivesSpace due again. */
public record Redelivery(TransferJobs jobs, DeliverySteps steps) {
  /** See {@link DeliverySteps#pushAgain}. */
  public void request(UUID transfer, String parent, Map<String, String> replacements)
      throws IOException {
    steps.pushAgain(jobs.load(transfer), parent, replacements);
  }
}
