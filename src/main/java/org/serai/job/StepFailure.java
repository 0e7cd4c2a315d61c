package org.serai.job;

import org.serai.finding.Fault;

/** One step failed on one file. That costs the file this step, and becomes a finding. */
public final class StepFailure extends Fault {
  public StepFailure(String message) {
    super(message);
  }
}
