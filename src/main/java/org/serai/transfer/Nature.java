package org.serai.transfer;

import java.time.Instant;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.support.text.Values;

/**
 * What an original is, where it is not simply a record by itself. An event in the METS keeps it.
 */
public enum Nature {
  SYSTEM_FILE("a file that a system or a program made for itself"),
  RECYCLE_BIN("a file in a recycle bin"),
  LOCK_FILE("a lock file, which a program keeps while a document is open"),
  EDIT_NOTES("a phone's note of how a photograph was edited"),
  PLACEHOLDER("a placeholder for a file in the cloud"),
  /** It stands for an item: its record and its access copy are the item's. */
  ITEM("the main file of an item"),
  /** Its parent is the main file of its item. */
  PART("a part of an item");

  private static final String EVENT = "classification";
  private static final String RECORD = "record";
  private static final Pattern DETAIL =
      Pattern.compile(".*; nature=\"([a-z-]+)\"(?:; within=\"([0-9a-f-]{36})\")?");

  private final String words;

  Nature(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }

  /** Whether it is something that a computer has left, and no work of anyone's. */
  public boolean isNoRecord() {
    return this != ITEM && this != PART;
  }

  /** Records the nature and the parent that an entry has been given. */
  public static Event event(Instant time, Entry entry, String note) {
    return Event.at(
        time,
        EVENT,
        Event.BY_SERAI
            + "; nature=\""
            + (entry.nature() == null ? RECORD : Values.label(entry.nature()))
            + "\""
            + (entry.parent() == null ? "" : "; within=\"" + entry.parent() + "\""),
        "",
        note);
  }

  /** The entry as such an event left it. Any other event leaves it as it is. */
  public static Entry replay(Entry entry, Event event) {
    Matcher detail = DETAIL.matcher(event.detail());
    if (!event.type().equals(EVENT) || !detail.matches()) {
      return entry;
    }
    return entry
        .withRole(
            entry.use(),
            detail.group(2) == null ? null : UUID.fromString(detail.group(2)),
            entry.path())
        .withNature(
            Stream.of(values())
                .filter(each -> Values.label(each).equals(detail.group(1)))
                .findFirst()
                .orElse(null));
  }
}
