package org.serai.pipeline;

import java.io.IOException;
import java.util.UUID;
import org.serai.finding.Conflict;
import org.serai.finding.Notices;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.storage.audit.Replicator;
import org.serai.tool.Processes;
import org.serai.transfer.Tombstone;
import org.slf4j.LoggerFactory;

/** What a running service finishes in the stores. */
@RouteBean("upkeep")
public record StorageMaintenance(
    Replicator replicator,
    DeletionRunner removal,
    FileDeletionRunner files,
    Processes processes,
    Notices notices) {
  @Step("Makes the replicas that are due.")
  public void replicate() throws IOException {
    replicator.runDue(processes::checkRunning, notices);
  }

  @Step("Finishes the deletions that were cut short.")
  public void finishDeletions() throws IOException {
    for (Tombstone tombstone : removal.unfinished()) {
      processes.checkRunning();
      removal
          .finish(tombstone)
          .forEach(
              problem ->
                  LoggerFactory.getLogger(StorageMaintenance.class)
                      .warn("The deletion of {} is unfinished: {}", tombstone.uuid(), problem));
    }
    for (UUID uuid : removal.jobs().journal().erasures().unfinished()) {
      processes.checkRunning();
      try {
        files
            .finish(uuid)
            .forEach(
                problem ->
                    LoggerFactory.getLogger(StorageMaintenance.class)
                        .warn("The deletion of files from {} is unfinished: {}", uuid, problem));
      } catch (Conflict busy) {
        LoggerFactory.getLogger(StorageMaintenance.class)
            .debug("The next tick will try {} again", uuid, busy);
      }
    }
  }
}
