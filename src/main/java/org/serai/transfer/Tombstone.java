package org.serai.transfer;

import java.time.Instant;
import java.util.UUID;

/** What stays of a deleted AIP, in the journal and in each location that held it. */
public record Tombstone(
    UUID uuid,
    String name,
    String address,
    String reason,
    String requestedBy,
    String approvedBy,
    Instant time) {
  /** Who and why, in words. */
  public String account() {
    return "Asked for by "
        + requestedBy
        + (approvedBy.isEmpty() ? "" : ", and approved by " + approvedBy)
        + ". Reason: "
        + reason;
  }
}
