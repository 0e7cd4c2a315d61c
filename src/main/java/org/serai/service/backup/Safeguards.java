package org.serai.service.backup;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;
import org.serai.home.Settings;
import org.serai.journal.Counters;
import org.serai.journal.Journal;
import org.serai.service.ReplicaState;
import org.serai.storage.holdings.Holdings;
import org.serai.transfer.AipVersion;

/** What stands between the holdings and their loss, as far as Serai can see. */
public record Safeguards(Holdings holdings, Clock clock) {
  private static final Duration OLD_BACKUP = Duration.ofDays(7);

  public List<String> warnings() {
    Settings settings = holdings.locations().settings().current();
    Journal journal = holdings.journal();
    List<String> warnings = new ArrayList<>();
    if (settings.replicas().isEmpty()) {
      warnings.add("there is only one copy of each AIP. Name another location under replicas");
    } else {
      long alone =
          StreamSupport.stream(journal.transfers().held().spliterator(), false)
              .filter(
                  uuid ->
                      ReplicaState.of(
                              holdings,
                              uuid,
                              journal.versions().current(uuid).map(AipVersion::number).orElse(1))
                          .stream()
                          .allMatch(ReplicaState::isMissing))
              .count();
      if (alone > 0) {
        warnings.add(
            "there is only one copy of "
                + alone
                + (alone == 1 ? " AIP" : " AIPs")
                + ". Run serai replicate, which says why");
      }
    }
    if (settings.auditInterval().isZero()) {
      warnings.add("no audit is scheduled. Set audit.interval");
    }
    Instant last = Instant.ofEpochMilli(journal.counters().get(Counters.Name.LAST_BACKUP));
    if (last.equals(Instant.EPOCH)) {
      warnings.add("no backup has been made. Run serai backup");
    } else if (last.plus(OLD_BACKUP).isBefore(clock.instant())) {
      warnings.add(
          "the last backup is "
              + Duration.between(last, clock.instant()).toDays()
              + " days old. Run serai backup");
    }
    return warnings;
  }
}
