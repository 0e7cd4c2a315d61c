package org.serai.transfer;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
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
 * @param files those that have opened or closed; a long list comes in several messages
 */
public record HookMessage(
    UUID id,
    String event,
    Instant time,
    @Nullable UUID uuid,
    String name,
    String message,
    String aip,
    String link,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<ChangedFile> files) {
  public static final String OPENED = "opened";
  public static final String CLOSED = "closed";

  /** On an original: the name of an access copy that a reingest has replaced. */
  public static final FactType<String> FORMER_COPY = new FactType<>("former-copy", String.class);

  /**
   * An original that has opened or closed.
   *
   * @param copies the names of its access copies, as its file URIs end, former ones too
   */
  public record ChangedFile(UUID uuid, String name, List<String> copies) {}

  public HookMessage {
    files = requireNonNullElse(files, List.of());
  }

  public HookMessage(
      UUID id,
      String event,
      Instant time,
      @Nullable UUID uuid,
      String name,
      String message,
      String aip,
      String link) {
    this(id, event, time, uuid, name, message, aip, link, List.of());
  }

  /** The same about these files, whose names are its message. */
  public HookMessage about(List<ChangedFile> some) {
    String names = some.stream().map(file -> Finding.printable(file.name())).collect(joining("\n"));
    return new HookMessage(id, event, time, uuid, name, names, aip, link, some);
  }

  /** Those of all its files. */
  public List<String> copies() {
    return files.stream().flatMap(file -> file.copies().stream()).toList();
  }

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
          case OPENED, CLOSED ->
              "has " + files.size() + (files.size() == 1 ? " file " : " files ") + event;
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
