package org.serai.journal;

import java.util.UUID;
import org.serai.transfer.Progress;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

/** A transfer as it is now. Files and bytes are those of the source as handed in. */
public record TransferState(
    Transfer transfer, Progress progress, long revision, long files, long bytes) {
  public UUID uuid() {
    return transfer.uuid();
  }

  public Status status() {
    return progress.status();
  }
}
