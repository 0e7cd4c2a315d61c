package org.serai.pipeline;

import java.time.Instant;
import org.serai.job.TransferJob;
import org.serai.journal.Transfers;
import org.serai.tool.Processes;
import org.slf4j.LoggerFactory;

/** Runs each stage of a transfer once. This is what lets a transfer go on where it stopped. */
record Stages(
    Transfers transfers, Routes routes, Processes processes, Cancellations cancellations) {

  void runOnce(TransferJob job, String stage) {

    if (!transfers.finishedStages(job.uuid()).contains(stage)) {
      processes.checkRunning();
      cancellations.check(job);
      job.claim().require();
      transfers.enter(job.uuid(), stage);
      Instant started = job.now();
      long start = System.nanoTime();
      routes.send("direct:" + stage, job);
      job.claim().require();
      transfers.finishStage(job.uuid(), stage, started);
      LoggerFactory.getLogger(Stages.class)
          .info("{} {} took {} ms", job, stage, (System.nanoTime() - start) / 1_000_000);
    }
  }
}
