package org.serai.watch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.serai.home.Configurations;
import org.serai.home.Home;
import org.serai.intake.ConfigurationCheck;
import org.serai.intake.Submission;
import org.serai.intake.TransferQueue;
import org.serai.journal.TransferState;
import org.serai.journal.Transfers;
import org.serai.support.disk.Locks;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Transfer;

/** Makes a transfer of a drop, with the configuration of the folder that it lies in. */
public record DropSubmitter(
    Home home,
    Transfers transfers,
    Configurations configurations,
    ConfigurationCheck check,
    TransferQueue queue) {
  /** Returns nothing if a transfer is in charge of the drop already, or it has changed again. */
  Optional<Transfer> submit(Path drop, TreeState state) throws IOException {
    // Other machines may watch the same folder.
    try (Locks.Held unused = home.locks().lock("drops")) {
      Optional<TransferState> holder = transfers.holding(TrueNames.save(drop));
      if (holder
              .filter(
                  earlier ->
                      !earlier.status().isFinal()
                          || transfers.fingerprint(earlier.uuid()).equals(state.fingerprint()))
              .isPresent()
          || !TreeState.of(drop).equals(state)) {
        return Optional.empty();
      }
      String name = String.valueOf(Trees.parent(drop).getFileName());
      ProcessingConfig config = configurations.named(name);
      check.check(config);
      holder.ifPresent(earlier -> transfers.release(earlier.uuid()));
      return Optional.of(
          queue.submit(
              UUID.randomUUID(),
              Submission.of(drop, Transfer.Origin.WATCH, name, config, Map.of()),
              state));
    }
  }
}
