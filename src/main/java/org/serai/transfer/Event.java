package org.serai.transfer;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.serai.support.Shipped;

/**
 * A PREMIS event.
 *
 * @param agents those of an event from before the transfer; none for one of Serai's own
 */
public record Event(
    UUID uuid,
    String type,
    String time,
    String detail,
    String outcome,
    String note,
    List<Agent> agents) {
  public static final FactType<Event> FACT = new FactType<>("event", Event.class);

  /** An event of a stored file, which the METS of the next version will have. */
  public static final FactType<Event> SINCE_STORING =
      new FactType<>("event-since-storing", Event.class);

  public static final String BY_SERAI = program("Serai", Shipped.VERSION);

  private static final Pattern TOP_FOLDER =
      Pattern.compile("^(metadata/submissionDocumentation|[^/]+)");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSxxx", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  public static Event at(Instant time, String type, String detail, String outcome, String note) {
    return new Event(UUID.randomUUID(), type, TIME.format(time), detail, outcome, note, List.of());
  }

  /** For a site's routes, which have no clock at hand. */
  public static Event now(String type, String detail, String outcome, String note) {
    return at(Instant.now(), type, detail, outcome, note);
  }

  /** The same, with these in place of the agents of the run that writes the METS. */
  public Event by(List<Agent> actors) {
    return new Event(uuid, type, time, detail, outcome, note, actors);
  }

  /** By Serai on a person's word. With an empty account, nobody is named. */
  public Event byUser(String account) {
    return account.isEmpty() ? this : by(List.of(Agent.SERAI, Agent.user(account)));
  }

  /** Against its format's specification, and not a policy of the site's. */
  @JsonIgnore
  public boolean isFailedValidation() {
    return type.equals("validation")
        && outcome.equalsIgnoreCase("fail")
        && !detail.contains("policy-check=");
  }

  public Event withUuid(UUID other) {
    return new Event(other, type, time, detail, outcome, note, agents);
  }

  public static String program(String name, String version) {
    return "program=\"" + name + "\"; version=\"" + version + "\"";
  }

  public static Event digest(Instant time, String sha256) {
    return at(time, "message digest calculation", BY_SERAI + "; algorithm=\"sha256\"", "", sha256);
  }

  /** Present if the file is stored under another path than it came with. */
  public static Optional<Event> renaming(Instant time, Entry entry) {
    return entry.path().endsWith(TOP_FOLDER.matcher(entry.name()).replaceFirst(""))
        ? Optional.empty()
        : Optional.of(
            at(
                time,
                "filename change",
                BY_SERAI,
                "",
                "Original name=\""
                    + entry.originalName()
                    + "\"; new name=\""
                    + Entry.IN_SIP
                    + entry.path()
                    + "\""));
  }
}
