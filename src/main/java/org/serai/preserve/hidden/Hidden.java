package org.serai.preserve.hidden;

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
}
