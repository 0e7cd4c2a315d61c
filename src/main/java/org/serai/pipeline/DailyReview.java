package org.serai.pipeline;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.finding.Fault;
import org.serai.finding.Notices;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.journal.RightsCalendar;
import org.serai.journal.UnguardedDips;
import org.serai.review.RightsReview;
import org.serai.rights.RightsChange;
import org.serai.tool.Processes;
import org.slf4j.LoggerFactory;

/** Reviews the rights of each stored transfer once a day, in a running service. */
@RouteBean("dailyReview")
public final class DailyReview {
  private static final Duration PAUSE_AFTER_TROUBLE = Duration.ofHours(1);

  private final RightsReview review;
  private final Processes processes;
  private final Notices notices;
  private final Map<UUID, Instant> notBefore = new HashMap<>();
  private List<UnguardedDips.Dip> told = List.of();

  DailyReview(RightsReview review, Processes processes, Notices notices) {
    this.review = review;
    this.processes = processes;
    this.notices = notices;
  }

  @Step("Reviews the rights of the transfers that have not had their turn today.")
  public synchronized void run() {
    Clock clock = review.jobs().clock();
    RightsCalendar calendar = review.jobs().journal().rightsCalendar();
    LocalDate today = LocalDate.now(clock);
    long mark = calendar.mark();
    boolean reviewedAny = false;
    notBefore.values().removeIf(time -> !time.isAfter(clock.instant()));
    UnguardedDips unguarded = review.jobs().journal().unguardedDips();
    unguarded.all().forEach(dip -> review.retryDip(dip.transfer()));
    for (UUID uuid : calendar.unreviewed(today)) {
      processes.checkRunning();
      try {
        if (!notBefore.containsKey(uuid)) {
          review.reviewIfDue(uuid);
          reviewedAny |=
              calendar.lastReview(uuid).filter(last -> last.day().equals(today)).isPresent();
        }
      } catch (IOException | RuntimeException e) {
        processes.checkRunning();
        LoggerFactory.getLogger(DailyReview.class).error("The review of {} failed", uuid, e);
        notices.tell("RIGHTS REVIEW FAILED " + uuid + ": " + Fault.describe(e));
        notBefore.put(uuid, clock.instant().plus(PAUSE_AFTER_TROUBLE));
      }
    }
    List<UnguardedDips.Dip> alerts =
        unguarded.all().stream().filter(dip -> dip.copies() > 0).toList();
    alerts.stream()
        .filter(dip -> !told.contains(dip))
        .forEach(
            dip ->
                notices.tell(
                    "STILL PUBLIC " + dip.transfer() + ": " + dip.alert() + ": " + dip.why()));
    told = alerts;
    if (reviewedAny) {
      long closed =
          calendar.count(RightsCalendar.Filter.due(RightsChange.Kind.CLOSED, today).since(mark));
      long opened =
          calendar.count(RightsCalendar.Filter.due(RightsChange.Kind.OPENED, today).since(mark));
      long waiting = calendar.count(RightsCalendar.Filter.due(RightsChange.Kind.WILL_OPEN, today));
      if (closed + opened + waiting > 0) {
        notices.tell(
            "Rights review: "
                + closed
                + " closed, "
                + opened
                + " opened, "
                + waiting
                + " waiting for approval");
      }
    }
  }
}
