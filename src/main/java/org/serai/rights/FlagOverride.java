package org.serai.rights;

import org.serai.support.text.Values;

/** A flag that follows the PREMIS rights unless the site fixes it. */
public enum FlagOverride {
  PREMIS,
  YES,
  NO;

  /** The one of the two that is nearer to {@code closed}, which is YES or NO. */
  FlagOverride stricter(FlagOverride other, FlagOverride closed) {
    return this == other ? this : this == closed || other == closed ? closed : PREMIS;
  }

  @Override
  public String toString() {
    return Values.label(this);
  }
}
