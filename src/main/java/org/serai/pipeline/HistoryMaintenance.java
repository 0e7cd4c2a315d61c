package org.serai.pipeline;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.serai.finding.Notices;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.storage.rebuild.JournalSync;
import org.serai.support.Backoff;
import org.serai.tool.Processes;

/** Keeps the journal and the histories in step, in a running service. */
@RouteBean("histories")
public final class HistoryMaintenance {
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(5);

  private final JournalSync sync;
  private final Processes processes;
  private final Notices notices;
  private final Clock clock;
  private final Map<UUID, Failure> failures = new HashMap<>();
  private Instant nextComparison = Instant.MIN;
  private int failedComparisons;

  private record Failure(String problem, int attempts, Instant notBefore) {}

  HistoryMaintenance(JournalSync sync, Processes processes, Notices notices, Clock clock) {
    this.sync = sync;
    this.processes = processes;
    this.notices = notices;
    this.clock = clock;
  }

  @Step("Writes what has changed to the histories in the store.")
  public synchronized void save() {
    Set<UUID> tried = new HashSet<>();
    Map<UUID, String> problems =
        sync.saveDue(
            uuid ->
                !processes.isStopping()
                    && (!failures.containsKey(uuid)
                        || !failures.get(uuid).notBefore().isAfter(clock.instant()))
                    && tried.add(uuid));
    failures.keySet().removeIf(uuid -> tried.contains(uuid) && !problems.containsKey(uuid));
    problems.forEach(
        (uuid, problem) -> {
          Failure last = failures.getOrDefault(uuid, new Failure("", 0, Instant.MIN));
          if (!problem.equals(last.problem())) {
            notices.tell(problem);
          }
          failures.put(
              uuid,
              new Failure(
                  problem,
                  last.attempts() + 1,
                  clock.instant().plus(Backoff.after(last.attempts(), FIRST_PAUSE))));
        });
    sync.takeCaughtUp().ifPresent(notices::tell);
  }

  /** Once after the start, and again whenever the home shows that the journal is behind. */
  @Step("Compares the journal with the store, and catches up if it is behind.")
  public void catchUp() {
    if (nextComparison.equals(Instant.MAX)
        ? sync.isKnownToBeBehind()
        : !nextComparison.isAfter(clock.instant())) {
      List<String> problems = sync.catchUpAll(processes::checkRunning);
      problems.stream().limit(failedComparisons == 0 ? 1 : 0).forEach(notices::tell);
      failedComparisons = problems.isEmpty() ? 0 : failedComparisons + 1;
      nextComparison =
          problems.isEmpty()
              ? Instant.MAX
              : clock.instant().plus(Backoff.after(failedComparisons, Duration.ofMinutes(1)));
    }
  }
}
