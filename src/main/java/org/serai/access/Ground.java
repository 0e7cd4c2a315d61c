package org.serai.access;

import org.jspecify.annotations.Nullable;
import org.serai.rights.Hold;

/**
 * Why a file's rights are open or closed. Code decides on its {@link Code}.
 *
 * @param clause what the deciding statement, hold or wait says, for the archivist
 * @param hold present if the code is {@link Code#HELD}
 */
public record Ground(Code code, String clause, @Nullable Hold hold) {
  public enum Code {
    ALLOWED,
    /** A restriction has ended, and a setting or an approval lets it lapse. */
    LAPSED,
    NO_STATEMENT,
    RESTRICTED,
    /** An act that may be a misspelt Disseminate does not allow. */
    DOUBTFUL_ACT,
    ALLOW_NOT_STARTED,
    ALLOW_ENDED,
    HELD,
    EMBARGO_AWAITS_APPROVAL,
    /** It is a container, and a file in it is closed. */
    CLOSED_INSIDE
  }

  Ground(Code code, String clause) {
    this(code, clause, null);
  }

  static Ground of(Hold hold) {
    return new Ground(Code.HELD, hold.reason(), hold);
  }

  boolean opens() {
    return code == Code.ALLOWED || code == Code.LAPSED;
  }

  String sentence() {
    return code == Code.LAPSED ? clause + ", and has lapsed" : clause;
  }
}
