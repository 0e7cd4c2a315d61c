package org.serai.transfer;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import org.serai.support.text.Values;

public enum Status {
  QUEUED,
  PROCESSING,
  WAITING,
  STORED,
  REJECTED,
  ERROR,
  DELETED;

  /** The one of this name, or all for an empty text. */
  public static List<Status> matching(String name) {
    return name.isEmpty() ? List.of(values()) : List.of(Values.constant(name, Status.class));
  }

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
