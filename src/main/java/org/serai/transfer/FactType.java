package org.serai.transfer;

import static java.util.Objects.requireNonNull;

import org.serai.support.text.Json;

/** A type of fact in the journal. The name is stored, so it never changes. */
public record FactType<T>(String name, Class<T> type) {
  public Fact of(T value) {
    return new Fact(name, Json.write(requireNonNull(value)));
  }
}
