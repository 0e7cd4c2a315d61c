package org.serai.storage.history;

import org.serai.transfer.Tombstone;

/** How the journal stands to the store, as far as one AIP goes. */
public sealed interface Standing {
  /** No place that could be reached knows more than the journal. */
  record Current() implements Standing {}

  /** The store has steps of history, or a version, that the journal lacks. */
  record Behind() implements Standing {}

  record Deleted(Tombstone tombstone) implements Standing {}

  /** None of its places can be reached. */
  record Unknown(String cause) implements Standing {}
}
