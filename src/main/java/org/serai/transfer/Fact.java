package org.serai.transfer;

import java.util.Optional;
import org.serai.support.text.Json;

/** Something known about a transfer or one of its files, as the journal stores it. */
public record Fact(String kind, String json) {
  public boolean is(FactType<?> type) {
    return kind.equals(type.name());
  }

  /** Its value, if it is of this type. */
  public <T> Optional<T> as(FactType<T> type) {
    return is(type) ? Optional.of(Json.read(json, type.type())) : Optional.empty();
  }
}
