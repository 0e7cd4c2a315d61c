package org.serai.rights;

import org.serai.support.text.Values;

/** How to read 01/02/2020. */
public enum DateOrder {
  UNKNOWN,
  DAY_MONTH,
  MONTH_DAY;

  @Override
  public String toString() {
    return Values.label(this);
  }
}
