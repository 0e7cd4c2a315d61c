package org.serai.intake;

import java.time.Instant;
import org.serai.finding.Finding;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;

/** The record that every file gets when it joins a transfer, however it came. */
public final class ArrivalEvents {
  private ArrivalEvents() {}

  public static void record(Instant time, Entry entry, Changes changes) {
    changes.event(entry, Event.digest(time, entry.content().sha256()));
    if (entry.removed()) {
      changes.event(
          entry,
          Event.at(
              time,
              "deletion",
              Event.BY_SERAI,
              "",
              "Removed as a file that an operating system made for itself"));
      changes.addFinding(
          Finding.info(
              "clutter-removed", entry.name(), "removed: an operating system made it for itself"));
      return;
    }
    Event.renaming(time, entry).ifPresent(event -> changes.event(entry, event));
    if (entry.size() == 0) {
      changes.addFinding(
          Finding.warning(
              "empty-file",
              entry.name(),
              "it is empty (0 bytes), and was stored as it is. If it should hold something, ask the donor for it"));
    }
  }
}
