package org.serai.transfer;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;

/**
 * Something that happened: the message body of a hook and of a notice.
 *
 * @param id the same in each try, so that a receiver can tell a repeat
 * @param uuid of the transfer; null for an AIP that the journal does not know, or a route's failure
 * @param aip where the AIP lies, or an empty string
 * @param link to the transfer's page, or an empty string
 */
public record HookMessage(
    UUID id,
    String event,
    Instant time,
    @Nullable UUID uuid,
    String name,
    String message,
    String aip,
    String link) {
  /**
   * One line. Its quotation marks have it encoded whole, so a name is never read as mail syntax.
   */
  public String subject() {
    return "Serai: “"
        + Names.fit(Finding.printable(name), 120)
        + "” "
        + switch (event) {
          case "waiting" -> "waits for a decision";
          case "rejected" -> "was rejected";
          case "error" -> "stopped with an error";
          case "audit-fault" -> "failed its audit";
          default -> "was stored";
        };
  }

  /** For a person to read. */
  public String text() {
    return Stream.of(subject() + ".", message, aip, uuid == null ? "" : "UUID: " + uuid, link)
        .filter(part -> !part.isEmpty())
        .collect(joining("\n\n", "", "\n"));
  }

  public String json() {
    return Json.write(this);
  }
}
