package org.serai.appraisal;

import com.fasterxml.jackson.annotation.JsonValue;
import org.serai.support.text.Values;

/**
 * One thing that an appraisal does to one file.
 *
 * @param to the new name or the parent; for any other effect, empty
 * @param sameAs a file that stays and has the bytes of one that is discarded, or empty
 */
public record Effect(String file, Kind effect, long size, String to, String reason, String sameAs) {
  public enum Kind {
    DISCARD("discarded"),
    RESTRICT("restricted"),
    /** It is a container, and a file in it is discarded. */
    HOLD("held"),
    MOVE("moved"),
    LINK("linked"),
    KEEP("kept");

    private final String done;

    Kind(String done) {
      this.done = done;
    }

    public String done() {
      return done;
    }

    @JsonValue
    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  Effect(String file, Kind effect, long size, String to, String reason) {
    this(file, effect, size, to, reason, "");
  }

  public String line() {
    return String.format("%-8s %s", effect, file)
        + (to.isEmpty() ? "" : " to " + to)
        + (reason.isEmpty() ? "" : " (" + reason.replaceAll("\\s+", " ") + ")")
        + (sameAs.isEmpty() ? "" : "; the same bytes stay as " + sameAs);
  }
}
