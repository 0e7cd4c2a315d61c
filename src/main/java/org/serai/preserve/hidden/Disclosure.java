package org.serai.preserve.hidden;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * One thing that a copy would give away. It never quotes that thing.
 *
 * @param where the path of the file within the copy that holds it; empty for the copy itself
 * @param why the reason that it could not be checked; empty for the other kinds
 */
record Disclosure(Hidden kind, String where, String why) {
  /** What the check prints: the first few of each kind. */
  record Report(List<Disclosure> found) {}

  static Set<Hidden> kinds(List<Disclosure> found) {
    Set<Hidden> kinds = EnumSet.noneOf(Hidden.class);
    found.forEach(each -> kinds.add(each.kind()));
    return kinds;
  }

  String line() {
    return (where.isEmpty() ? "" : where + ": ") + (kind == Hidden.UNCHECKED ? why : kind.words());
  }
}
