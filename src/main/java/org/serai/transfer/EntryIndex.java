package org.serai.transfer;

import java.util.Optional;
import java.util.UUID;

/** Finds the files and folders of one transfer. */
public interface EntryIndex {
  Optional<Entry> find(UUID file);

  /** The entries whose true name starts with this text. */
  Iterable<Entry> startingWith(String start);
}
