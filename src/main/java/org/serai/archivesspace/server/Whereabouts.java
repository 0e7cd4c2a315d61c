package org.serai.archivesspace.server;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Predicate;
import org.serai.archivesspace.RecordJson;
import org.serai.journal.SentRecords;
import org.serai.journal.SentRecords.Visibility;

/**
 * What a search of the whole server has found of one record.
 *
 * @param copies the one that Serai knows comes first; there are more if someone has made it again
 *     after a transfer to another repository
 * @param mayHaveMoved it was on the server and is not found, and some repository is closed to the
 *     account
 * @param mayBeSuppressed it is not found, and the account would not find a suppressed one
 */
public record Whereabouts(List<ObjectNode> copies, boolean mayHaveMoved, boolean mayBeSuppressed) {
  /**
   * Whether readers can see it. One that is not found, and was not public before, is taken to be
   * unpublished still.
   */
  public Visibility visibility(Visibility before, Predicate<ObjectNode> isPublished) {
    if (!copies.isEmpty()) {
      List<ObjectNode> published = copies.stream().filter(isPublished).toList();
      return published.isEmpty()
          ? Visibility.NONE
          : published.stream().allMatch(RecordJson::isSuppressed)
              ? Visibility.HIDDEN
              : Visibility.SHOWN;
    }
    if (before == Visibility.NONE) {
      return Visibility.NONE;
    }
    return mayHaveMoved ? Visibility.SHOWN : mayBeSuppressed ? Visibility.HIDDEN : Visibility.NONE;
  }

  /** The journal's entry, with the place where the record is now. */
  public SentRecords.Sent locate(SentRecords.Sent sent) {
    return copies.isEmpty() ? sent : sent.seenAt(RecordJson.uri(copies.get(0)));
  }
}
