package org.serai.pipeline;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.serai.finding.Notices;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.journal.Transfers;
import org.serai.search.SearchIndex;
import org.serai.tool.Processes;
import org.serai.tool.helper.HostedParsers;
import org.serai.transfer.Status;

/**
 * Keeps the search index in step, in a running service. Transfers go first, unless someone
 * searches.
 */
@RouteBean("searchIndex")
public final class IndexMaintenance {
  private static final Duration PAUSE = Duration.ofSeconds(10);
  private static final Duration QUIET = Duration.ofSeconds(5);
  private static final Duration WANTED_FOR = Duration.ofMinutes(1);
  private static final Duration LONGEST_DELAY = Duration.ofMinutes(10);
  private static final Duration RETRY_AFTER = Duration.ofHours(1);

  private final SearchIndex index;
  private final Transfers transfers;
  private final HostedParsers parsers;
  private final Processes processes;
  private final Notices notices;
  private final Clock clock;
  private Instant lastLook;
  private Instant lastEnd;
  private Instant lastBusy = Instant.EPOCH;
  private Instant lastRetry = Instant.EPOCH;
  private List<String> told = List.of();

  IndexMaintenance(
      SearchIndex index,
      Transfers transfers,
      HostedParsers parsers,
      Processes processes,
      Notices notices,
      Clock clock) {
    this.index = index;
    this.transfers = transfers;
    this.parsers = parsers;
    this.processes = processes;
    this.notices = notices;
    this.clock = clock;
    this.lastLook = clock.instant();
    this.lastEnd = lastLook;
  }

  @Step("Indexes what has been stored or changed, for searching.")
  public synchronized void catchUp() throws IOException {
    boolean isAwaited = index.lastAsked().isAfter(lastLook);
    if (!mayWork()
        || (!isAwaited && !hasPassed(lastLook, told.isEmpty() ? PAUSE : LONGEST_DELAY))) {
      return;
    }
    lastLook = clock.instant();
    boolean retries = hasPassed(lastRetry, RETRY_AFTER);
    lastRetry = retries ? lastLook : lastRetry;
    List<String> problems =
        index.catchUp(new SearchIndex.Effort(() -> parsers, this::mayWork, retries));
    problems.stream().filter(problem -> !told.contains(problem)).forEach(notices::tell);
    told = problems;
    lastEnd = mayWork() ? clock.instant() : lastEnd;
  }

  private boolean mayWork() {
    return !processes.isStopping()
        && (!hasPassed(index.lastAsked(), WANTED_FOR)
            || hasPassed(lastEnd, LONGEST_DELAY)
            || isQuiet());
  }

  /** A transfer's history is written after it has ended, and the next drop may be settling. */
  private boolean isQuiet() {
    if (transfers.count(List.of(Status.QUEUED, Status.PROCESSING), true) > 0) {
      lastBusy = clock.instant();
    }
    return hasPassed(lastBusy, QUIET);
  }

  private boolean hasPassed(Instant since, Duration time) {
    return since.plus(time).isBefore(clock.instant());
  }
}
