package org.serai.job;

import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.journal.TransferJournal;
import org.serai.support.disk.Locks;
import org.serai.transfer.Changes;
import org.serai.transfer.FactType;

/**
 * Makes one run of a transfer the only one that may write. Its lock does that too, but a network
 * file system can lose a lock without a word. A job that takes no claim, as in a worker, never
 * loses one.
 */
public final class RunClaim {
  private static final FactType<String> RUN = new FactType<>("run", String.class);

  private final TransferJournal journal;
  private volatile @Nullable String run;

  RunClaim(TransferJournal journal) {
    this.journal = journal;
  }

  public void take() {
    String mine = UUID.randomUUID().toString();
    journal.commit(TransferJournal.KEPT, new Changes().state(journal.transfer(), RUN, mine));
    run = mine;
  }

  /** Whether this job is a run of the routes. */
  boolean isTaken() {
    return run != null;
  }

  /** Whether a later run has claimed the transfer. */
  public boolean isLost() {
    return run != null && !journal.last(journal.transfer(), RUN).equals(Optional.of(run));
  }

  public void require() {
    if (isLost()) {
      throw new TakenOver();
    }
  }

  /** Before a step that cannot be taken back, the locks are put to the test too. */
  public void require(Locks locks) {
    require();
    try {
      locks.confirm();
    } catch (IOException e) {
      throw new Fault(
          "the locks on the home may be lost; if it is on a network file system, restart Serai: "
              + Fault.describe(e),
          e);
    }
  }
}
