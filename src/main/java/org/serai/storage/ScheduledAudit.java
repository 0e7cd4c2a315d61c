package org.serai.storage;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.serai.finding.Notices;
import org.serai.home.Home;
import org.serai.home.SettingsFile;
import org.serai.support.disk.Locks;

/** Audits the AIPs whose turn has come, by {@code audit.interval}. */
public record ScheduledAudit(Holdings holdings, Auditor auditor, SettingsFile settings, Home home) {
  /**
   * Does nothing while another process is at it.
   *
   * @param beforeEach throws to end the round
   */
  public void run(Runnable beforeEach, Notices notices) throws IOException {
    Duration interval = settings.current().auditInterval();
    Optional<Locks.Held> lock =
        interval.isZero() ? Optional.empty() : home.locks().tryLock("audit");
    if (lock.isPresent()) {
      try (Locks.Held unused = lock.get()) {
        for (StoredPackage aip : holdings.all()) {
          beforeEach.run();
          if (auditor.isOverdue(aip, interval)) {
            auditor
                .audit(aip)
                .faults()
                .forEach(fault -> notices.tell("AUDIT FAILED " + aip.address() + ": " + fault));
          }
        }
      }
    }
  }
}
