package org.serai.home;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.support.text.Values;

/**
 * One line of the {@link ActivityLog}. It names a file by UUID alone, so that a deletion leaves no
 * name behind.
 *
 * @param by an account, the system's user for a command, or empty if nobody is known
 */
public record Act(
    Instant time,
    String by,
    Action action,
    @Nullable UUID aip,
    @Nullable UUID file,
    String detail) {
  /** The labels are stored. */
  public enum Action {
    SIGN_IN,
    SIGN_IN_FAILED,
    TRANSFER,
    DECISION,
    APPRAISAL,
    RIGHTS,
    REINGEST,
    DELETION,
    POLICY,
    SETTINGS,
    ACCOUNT,
    /** Of a closed file, or of a package that has one. */
    FETCH,
    /** A small picture of a closed file was shown. */
    PREVIEW;

    @JsonValue
    @Override
    public String toString() {
      return Values.label(this);
    }
  }
}
