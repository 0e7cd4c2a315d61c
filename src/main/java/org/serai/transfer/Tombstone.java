package org.serai.transfer;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.support.disk.Digests;

/** What stays of a deleted AIP, in the journal and in each location that held it. */
public record Tombstone(
    UUID uuid,
    String name,
    String address,
    String reason,
    String requestedBy,
    String approvedBy,
    Instant time,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<File> files) {
  /** One of the files that a request names. With none, it is for the whole AIP. */
  public record File(UUID uuid, String name) {}

  public Tombstone {
    files = requireNonNullElse(files, List.of());
  }

  public Tombstone(
      UUID uuid,
      String name,
      String address,
      String reason,
      String requestedBy,
      String approvedBy,
      Instant time) {
    this(uuid, name, address, reason, requestedBy, approvedBy, time, List.of());
  }

  /** The same whenever it is asked for. */
  public Event event(String type) {
    return Event.at(time, type, Event.BY_SERAI, "", account())
        .withUuid(Digests.derive(uuid, type + " " + time + files))
        .by(
            Stream.concat(
                    Stream.of(Agent.SERAI),
                    Stream.of(requestedBy, approvedBy)
                        .filter(account -> !account.isEmpty())
                        .map(Agent::user))
                .toList());
  }

  /** Who and why, in words. */
  public String account() {
    return "Asked for by "
        + requestedBy
        + (approvedBy.isEmpty() ? "" : ", and approved by " + approvedBy)
        + ". Reason: "
        + reason;
  }
}
