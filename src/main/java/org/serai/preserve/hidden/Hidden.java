package org.serai.preserve.hidden;

import static java.util.stream.Collectors.joining;

import java.util.Set;

/** What a file can hold that its reader does not see. */
enum Hidden {
  POSITION("a GPS position"),
  DELETIONS("tracked changes"),
  COMMENTS("comments"),
  SHEETS("hidden sheets"),
  TEXT("hidden text"),
  SLIDES("hidden slides"),
  NOTES("speaker's notes"),
  /** It could hold any of the others, and could not be read. */
  UNCHECKED("what could not be checked");

  private final String words;

  Hidden(String words) {
    this.words = words;
  }

  String words() {
    return words;
  }

  static String words(Set<Hidden> kinds) {
    return kinds.stream()
        .map(kind -> kind.words)
        .collect(joining(", "))
        .replaceFirst(", ([^,]+)$", " and $1");
  }
}
