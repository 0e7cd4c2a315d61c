package org.serai.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonValue;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.serai.support.text.Values;

/** What an archivist has decided about a file. An event in the METS keeps it. */
public enum Appraisal {
  KEEP("Kept"),
  DISCARD("Discarded"),
  RESTRICT("Restricted"),
  MOVE("Moved"),
  LINK("Linked");

  /** On a transfer whose metadata/appraisal.csv has yet to be applied. */
  public static final FactType<Sheet> PENDING = new FactType<>("appraisal-pending", Sheet.class);

  private static final String EVENT = "appraisal";
  private static final Pattern NEW_NAME =
      Pattern.compile(".*; decision=\"move\"; name=\"([^\"]+)\"");

  private final String done;

  /**
   * The control file among the entries.
   *
   * @param by who handed it in
   */
  public record Sheet(UUID file, String by) {}

  Appraisal(String done) {
    this.done = done;
  }

  /**
   * The record of this decision.
   *
   * @param file as the decision leaves it
   * @param target the folder or the parent, for a decision that has one
   */
  public Event event(Instant time, Entry file, String target, String by, String reason) {
    String detail =
        Event.BY_SERAI
            + "; decision=\""
            + this
            + "\""
            + (this == MOVE ? "; name=\"" + URLEncoder.encode(file.name(), UTF_8) + "\"" : "");
    return Event.at(
            time,
            EVENT,
            detail,
            toString(),
            done
                + (target.isEmpty() ? "" : " to " + target)
                + " by "
                + by
                + ". Reason: "
                + (reason.isEmpty() ? "none given" : reason))
        .byUser(by);
  }

  public boolean isRecordedBy(Event event) {
    return event.type().equals(EVENT) && event.outcome().equals(toString());
  }

  /** The entry with the name that such an event gave it. Any other event leaves it as it is. */
  public static Entry replay(Entry entry, Event event) {
    Matcher name = NEW_NAME.matcher(event.detail());
    return MOVE.isRecordedBy(event) && name.matches()
        ? entry.movedTo(URLDecoder.decode(name.group(1), UTF_8), entry.path())
        : entry;
  }

  @JsonValue
  @Override
  public String toString() {
    return Values.label(this);
  }
}
