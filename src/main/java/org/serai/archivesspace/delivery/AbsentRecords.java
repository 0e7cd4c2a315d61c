package org.serai.archivesspace.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.serai.archivesspace.RecordJson;
import org.serai.archivesspace.server.RecordSearch;
import org.serai.archivesspace.server.TransferRecords;
import org.serai.archivesspace.server.Whereabouts;
import org.serai.finding.Finding;
import org.serai.journal.Deliveries;
import org.serai.journal.SentRecords;
import org.serai.journal.SentRecords.Visibility;
import org.serai.transfer.Transfer;

/**
 * The records that a delivery cannot update, because they are suppressed or are not in Serai's
 * repository. Such a record is closed where its rights say so, and is never made a second time.
 */
record AbsentRecords(DeliveryAttempt attempt, RecordSearch search) {
  /** Returns whether the record is, or may be, on the server. If not, it can be created. */
  boolean accountFor(ObjectNode record, SentRecords.Sent sent) {
    TransferRecords journal = attempt.transferRecords();
    Whereabouts found = search.find(record, sent.uri());
    Visibility before = journal.visibility(sent);
    boolean allowed = RecordJson.isPublished(record);
    if (allowed) {
      journal.save(found.locate(sent), found.visibility(before, RecordJson::isPublished), true);
    } else if (!found.copies().isEmpty() && (before == Visibility.NONE || journal.readOnly())) {
      // Any other has had its turn when the delivery began.
      attempt.close(sent);
    }
    if (!found.copies().isEmpty()) {
      ObjectNode copy = found.copies().get(0);
      // A suppressed record that its parent still shows has been reported as a failed closing.
      if (!RecordJson.isSuppressed(copy) || journal.visibility(sent) != Visibility.SHOWN) {
        attempt.log().note(whereItIs(record, copy));
      }
      return true;
    }
    if (!found.mayHaveMoved()) {
      warnIfUnsearched(sent);
      return false;
    }
    String why = search.whyUnknown(sent.uri());
    if (attempt.scope() == Deliveries.Scope.ALL) {
      attempt
          .log()
          .fail(
              "archivesspace-not-found",
              record,
              "its record is not created again, since that could make a duplicate: " + why);
    } else if (allowed) {
      attempt
          .log()
          .note(Finding.warning("archivesspace-not-found", attempt.log().nameOf(record), why));
    }
    return true;
  }

  private Finding whereItIs(ObjectNode record, ObjectNode copy) {
    String name = attempt.log().nameOf(record);
    return RecordJson.isSuppressed(copy)
        ? Finding.info(
            "archivesspace-suppressed",
            name,
            "its record is suppressed, so it is not public and nobody can change it. If it comes back published, Serai brings it in line with its rights.")
        : Finding.warning(
            "archivesspace-moved",
            name,
            "its record has been transferred to "
                + RecordJson.uri(copy).replaceFirst("/digital_object.*", "")
                + ". Serai closes it there when its rights close, but neither updates nor publishes it.");
  }

  /** A rebuilt journal does not know whether a record that is not found was ever sent. */
  void warnIfUnsearched(SentRecords.Sent sent) {
    if (sent.uri().isEmpty()
        && attempt.job().transfer().origin() == Transfer.Origin.STORE
        && !search.seesAllRepositories()) {
      attempt
          .log()
          .note(
              Finding.warning(
                  "archivesspace-not-found",
                  null,
                  "Some records were not found. If they have been transferred to another repository, they may be public there. To let Serai look: "
                      + search.grantToSearch()
                      + "."));
    }
  }
}
