package org.serai.service;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.serai.finding.Fault;
import org.serai.storage.audit.Auditor;
import org.slf4j.LoggerFactory;

/**
 * Has an AIP audited when a download meets damage in it. The audit records the faults, and sends
 * the notices.
 */
public final class DamageAlarm {
  private static final Duration PAUSE = Duration.ofMinutes(10);

  private final Auditor auditor;
  private final Map<UUID, Instant> raised = new ConcurrentHashMap<>();
  private final Executor audits =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          work -> {
            Thread thread = new Thread(work, "audit after a download");
            thread.setDaemon(true);
            return thread;
          });

  public DamageAlarm(Auditor auditor) {
    this.auditor = auditor;
  }

  void raise(UUID aip) {
    Instant now = auditor.clock().instant();
    raised.values().removeIf(time -> time.plus(PAUSE).isBefore(now));
    if (raised.putIfAbsent(aip, now) == null) {
      audits.execute(
          () -> {
            try {
              auditor.audit(aip);
            } catch (IOException | RuntimeException e) {
              LoggerFactory.getLogger(DamageAlarm.class)
                  .warn("{} seems damaged, and could not be audited: {}", aip, Fault.describe(e));
            }
          });
    }
  }
}
