package org.serai.rights;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.LocalDate;
import java.util.Optional;
import org.serai.support.text.Values;

/** A day on which a file's record opens or closes. */
public record RightsChange(Kind kind, LocalDate day, String reason) {
  public enum Kind {
    /** From its day on it waits for approval. */
    WILL_OPEN,
    WILL_CLOSE,
    OPENED,
    CLOSED;

    @JsonValue
    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  /** What has happened to a record between two decisions, if anything. */
  public static Optional<RightsChange> between(Publication before, Publication now, LocalDate day) {
    return before.isMoreOpenThan(now)
        ? Optional.of(new RightsChange(Kind.CLOSED, day, now.reason()))
        : now.isMoreOpenThan(before)
            ? Optional.of(new RightsChange(Kind.OPENED, day, now.reason()))
            : Optional.empty();
  }
}
