package org.serai.search;

import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The originals of an AIP that gave the gate the same case when they were indexed.
 *
 * @param example one of them; null for those that have no record, and so are never open
 */
record Group(UUID aip, @Nullable UUID example) {
  static Group of(String term) {
    return new Group(
        UUID.fromString(term.substring(0, 36)),
        term.length() == 36 ? null : UUID.fromString(term.substring(36)));
  }

  String term() {
    return aip + Objects.toString(example, "");
  }
}
