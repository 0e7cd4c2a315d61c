package org.serai.transfer;

import com.fasterxml.jackson.annotation.JsonValue;
import org.serai.support.text.Values;

public enum Status {
  QUEUED,
  PROCESSING,
  WAITING,
  STORED,
  REJECTED,
  ERROR,
  DELETED;

  public boolean isFinal() {
    return this == STORED || this == REJECTED || this == DELETED;
  }

  public boolean isRunnable() {
    return this == QUEUED || this == PROCESSING;
  }

  @JsonValue
  @Override
  public String toString() {
    return Values.label(this);
  }
}
