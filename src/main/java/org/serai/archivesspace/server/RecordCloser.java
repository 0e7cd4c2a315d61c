package org.serai.archivesspace.server;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.serai.archivesspace.Backend;
import org.serai.archivesspace.RecordJson;
import org.serai.finding.Fault;
import org.serai.journal.SentRecords;
import org.serai.journal.SentRecords.Visibility;

/** Unpublishes a record wherever on the server it is, and tells whether that is certain. */
public record RecordCloser(RecordSearch search) {
  /**
   * How a record stands after the attempt to close it.
   *
   * @param problems why it may still be public, or was not changed as it should be
   */
  public record Result(Whereabouts whereabouts, Visibility visibility, List<String> problems) {}

  /** Changes nothing but the flags of the record and its file versions. */
  public Result close(SentRecords.Sent sent, Visibility before) {
    return close(sent, before, this::withdraw);
  }

  /**
   * Leaves the copy that Serai knows to the caller.
   *
   * @param closeKnown unpublishes that copy, and confirms it
   */
  public Result close(SentRecords.Sent sent, Visibility before, Consumer<ObjectNode> closeKnown) {
    Whereabouts found = search.findOfEitherKind(TransferRecords.baseOf(sent), sent.uri());
    if (found.copies().isEmpty()) {
      Visibility visibility = found.visibility(before, RecordJson::hasPublicPart);
      return new Result(
          found,
          visibility,
          visibility == Visibility.SHOWN ? List.of(search.whyUnknown(sent.uri())) : List.of());
    }
    List<ObjectNode> left = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    boolean isPicture = false;
    for (int i = 0; i < found.copies().size(); i++) {
      ObjectNode copy = found.copies().get(i);
      try {
        if (RecordJson.isSuppressed(copy)) {
          left.add(copy);
          for (String parent : search.home().parentsPicturing(copy)) {
            isPicture = true;
            problems.add(stillPictured(copy, parent));
          }
        } else if (i == 0) {
          closeKnown.accept(copy);
        } else {
          withdraw(copy);
        }
      } catch (Backend.Refused e) {
        left.add(copy);
        problems.add(Fault.describe(e));
      }
    }
    return new Result(
        found,
        isPicture
            ? Visibility.SHOWN
            : new Whereabouts(left, false, false).visibility(before, RecordJson::hasPublicPart),
        problems);
  }

  private static String stillPictured(ObjectNode copy, String parent) {
    return RecordJson.uri(copy)
        + " is suppressed, but its file version is still the picture of "
        + parent
        + "; in ArchivesSpace, unsuppress it so that Serai can close it, or take the mark \"representative\" off that record's link to the digital object";
  }

  private void withdraw(ObjectNode copy) {
    if (RecordJson.hasPublicPart(copy)) {
      search.home().change(RecordJson.uri(copy), RecordJson::withdraw);
      search.home().confirmClosed(RecordJson.uri(copy));
    }
  }
}
