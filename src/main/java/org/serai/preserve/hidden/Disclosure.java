package org.serai.preserve.hidden;

import java.util.List;

/**
 * One thing that a copy would give away. It never quotes that thing.
 *
 * @param where the path of the file within the copy that holds it; empty for the copy itself
 * @param why the reason that it could not be checked; empty for the other kinds
 */
record Disclosure(Hidden kind, String where, String why) {
  /** What the check prints: the first few of each kind. */
  record Report(List<Disclosure> found) {}

  String line() {
    return (where.isEmpty() ? "" : where + ": ") + (kind == Hidden.UNCHECKED ? why : kind.words());
  }
}
