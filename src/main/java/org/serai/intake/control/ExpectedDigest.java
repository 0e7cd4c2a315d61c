package org.serai.intake.control;

import java.time.Instant;
import org.serai.finding.Finding;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.FactType;

/**
 * What a checksum file or a bag's manifest says about a file.
 *
 * @param line 0 if the list has none
 * @param mayBeStale the list lies among the content, where a donor may have left it long ago
 */
public record ExpectedDigest(
    String algorithm, String value, String listedIn, int line, boolean mayBeStale) {
  /** On a file that differs from it. */
  public static final FactType<ExpectedDigest> UNMET =
      new FactType<>("unmet-digest", ExpectedDigest.class);

  public static final FactType<ExpectedDigest> FACT =
      new FactType<>("expected-digest", ExpectedDigest.class);

  /**
   * On the transfer: a path that a list has, and the transfer lacks. It is kept for a
   * specification's sheet.
   */
  public static final FactType<String> ABSENT = new FactType<>("listed-but-absent", String.class);

  public static final String MISMATCH = "fixity-mismatch";

  public void check(Instant time, Entry entry, String actual, Changes changes) {
    String detail =
        Event.BY_SERAI + "; algorithm=\"" + algorithm + "\"; source=\"" + listedIn + "\"";
    if (value.equalsIgnoreCase(actual)) {
      changes.event(entry, Event.at(time, "fixity check", detail, "pass", actual));
    } else {
      String difference =
          listedIn
              + (line > 0 ? " line " + line : "")
              + " gives "
              + algorithm
              + " "
              + value
              + ", but the file has "
              + actual;
      if (mayBeStale) {
        changes
            .state(entry.uuid(), UNMET, this)
            .event(entry, Event.at(time, "fixity check", detail, "fail", difference))
            .addFinding(
                Finding.warning(
                    MISMATCH,
                    entry.name(),
                    difference
                        + ". Either the file is damaged, or it was changed after the list was made"));
      } else {
        changes
            .state(entry.uuid(), UNMET, this)
            .addFinding(Finding.error(MISMATCH, entry.name(), difference));
      }
    }
  }

  /** A Mac's "Icon" ends in a carriage return, which a list that does not escape it loses. */
  static boolean mayBeIcon(String path) {
    return Names.base(path).equals("Icon");
  }

  /** Whether it is of a file that Serai would remove anyway. An icon's file has no content. */
  boolean isOfClutter(String path) {
    return Entry.isClutter(path.replace('\\', '/'))
        || (mayBeIcon(path) && value.equalsIgnoreCase(Digests.hex(Digests.start(algorithm))));
  }
}
