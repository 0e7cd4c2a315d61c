package org.serai.service;

import java.util.stream.Stream;
import org.serai.job.Site;
import org.serai.journal.Entries;
import org.serai.journal.TransferState;
import org.serai.transfer.Pass;
import org.serai.transfer.Status;

/** What a transfer is doing. The total is 0 in a stage that does not go file by file. */
public record Activity(String stage, long done, long total) {

  public static Activity of(Site site, TransferState state) {
    String stage = state.progress().stage();
    Entries entries = site.journal().entries();
    return Stream.of(Pass.values())
        .filter(pass -> pass.toString().equals(stage) && state.status() == Status.PROCESSING)
        .findFirst()
        .map(
            pass -> {
              long total = entries.countFor(state.uuid(), pass);
              return new Activity(
                  stage, Math.max(0, total - entries.countPending(state.uuid(), pass)), total);
            })
        .orElse(new Activity(stage, 0, 0));
  }

  @Override
  public String toString() {
    return (stage.isEmpty() ? "starting" : stage) + (total == 0 ? "" : " " + done + "/" + total);
  }
}
