package org.serai.job;

import org.serai.finding.Fault;

/** Another process has begun a run of this transfer, so this run must record nothing more. */
public final class TakenOver extends Fault {
  TakenOver() {
    super("another process has taken this transfer over");
  }
}
