package org.serai.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.StreamSupport;
import org.serai.finding.Finding;
import org.serai.home.Scratch;
import org.serai.intake.MetadataPause;
import org.serai.job.PublicationCounts;
import org.serai.job.Rulings;
import org.serai.job.TransferJob;
import org.serai.job.TransferJobs;
import org.serai.rights.PublicationCount;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.transfer.Use;

/** Which files a transfer would open if it went on from its pause with what has been added. */
public final class PauseOutlook {
  /** A page that keeps itself up to date asks again and again. */
  private static final Duration REMEMBERED = Duration.ofMinutes(1);

  /**
   * How many records would be open and closed.
   *
   * @param lines the first files that would be open, or why the transfer would not go on
   */
  public record Outlook(long open, long closed, List<String> lines) {}

  private record Known(String inbox, Instant until, Outlook outlook) {}

  private final TransferJobs jobs;
  private final Map<UUID, Known> known = new ConcurrentHashMap<>();

  public PauseOutlook(TransferJobs jobs) {
    this.jobs = jobs;
  }

  /** Nothing if nothing has been added. */
  public Optional<Outlook> of(UUID transfer) throws IOException {
    TransferJob job = jobs.load(transfer);
    Path inbox = job.area().inbox();
    if (Trees.children(inbox).isEmpty()) {
      return Optional.empty();
    }
    Instant now = jobs.clock().instant();
    known.values().removeIf(each -> each.until().isBefore(now));
    String fingerprint = TreeState.of(inbox).fingerprint();
    Known last = known.get(transfer);
    if (last == null || !last.inbox().equals(fingerprint)) {
      try (Scratch scratch = Scratch.bare(jobs.home())) {
        TransferJob trial = job.in(scratch.newFolder());
        last =
            new Known(
                fingerprint,
                now.plus(REMEMBERED),
                Undone.in(jobs.journal(), () -> tryOut(trial, inbox)));
        known.put(transfer, last);
      }
    }
    return Optional.of(last.outlook());
  }

  private static Outlook tryOut(TransferJob job, Path inbox) {
    try {
      MetadataPause.readAfresh(job, inbox);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    PublicationCount count = PublicationCounts.forecast(job);
    List<Finding> errors = job.findings().errors();
    Rulings rulings = job.rulings().ofNextVersion();
    return new Outlook(
        count.published(),
        count.restricted(),
        !errors.isEmpty()
            ? Consequences.some(
                errors.stream().map(error -> "Mend this first: " + error.message()), errors.size())
            : Consequences.some(
                StreamSupport.stream(job.entries().of(Use.ORIGINAL).spliterator(), false)
                    .filter(
                        each -> each.isRecord() && rulings.rulingOn(each).publication().publish())
                    .map(each -> "Open: " + each.name()),
                count.published()));
  }
}
