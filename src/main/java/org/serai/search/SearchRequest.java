package org.serai.search;

import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/**
 * What to look for. Each filter that is absent lets all files through.
 *
 * @param words as a person typed them; empty for all files
 * @param format a PUID, or {@link #UNKNOWN}
 * @param year of the file's last change, or {@link #UNKNOWN}
 * @param unread only the files whose text could not be read in full
 */
public record SearchRequest(
    Viewer viewer,
    String words,
    Optional<Set<UUID>> aips,
    Optional<String> format,
    Optional<String> year,
    Optional<Boolean> open,
    boolean unread) {
  public static final String UNKNOWN = "unknown";

  public enum Viewer {
    STAFF,
    /** Meets open records alone, and of their text only what their access copies show. */
    READER
  }

  public static SearchRequest of(Viewer viewer, String words) {
    return new SearchRequest(
        viewer,
        words,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        false);
  }
}
