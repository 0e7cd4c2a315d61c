package org.serai.storage.history;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.UUID;
import org.serai.home.Home;
import org.serai.journal.Counters;
import org.serai.journal.Journal;
import org.serai.support.text.Json;

/**
 * A file in the home with the number of steps that its journal has written. It shows, without a
 * look at any store, that an older journal has been put back.
 */
public record StepCount(Home home, Journal journal) {
  /** The journal is told by its first transfer. */
  private record Noted(UUID journal, long steps) {}

  void countOne() throws IOException {
    long steps = journal.counters().increment(Counters.Name.HISTORY_STEPS);
    if (steps > noted()) {
      Files.writeString(
          home.stepCount(),
          Json.write(new Noted(journal.history().firstTransfer().orElseThrow(), steps)));
    }
  }

  public boolean isAheadOfJournal() {
    return noted() > journal.counters().get(Counters.Name.HISTORY_STEPS);
  }

  /** Once every AIP has been compared with the store. */
  public void caughtUp() {
    journal.counters().raise(Counters.Name.HISTORY_STEPS, noted());
  }

  /** It is a hint, so one that cannot be read says nothing. */
  private long noted() {
    try {
      return Optional.ofNullable(
              Json.MAPPER.readValue(Files.readString(home.stepCount()), Noted.class))
          .filter(
              noted ->
                  journal.history().firstTransfer().equals(Optional.ofNullable(noted.journal())))
          .map(Noted::steps)
          .orElse(0L);
    } catch (IOException unreadable) {
      return 0;
    }
  }
}
