package org.serai.archivesspace.delivery;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.serai.archivesspace.RecordJson;
import org.serai.archivesspace.server.RecordCloser;
import org.serai.archivesspace.server.RecordSearch;
import org.serai.archivesspace.server.TransferRecords;
import org.serai.home.Settings;
import org.serai.journal.Deliveries;
import org.serai.journal.Journal;
import org.serai.journal.SentRecords;
import org.serai.journal.SentRecords.Visibility;

/**
 * Looks again at the records that were suppressed while published. ArchivesSpace tells nobody when
 * one is unsuppressed, and it is then public at once. The caller holds the lock of the transfer's
 * records.
 */
public record HiddenRecords(Journal journal, Settings.ArchivesSpace settings) {
  /** Makes a delivery due if a record has come back, since only that keeps its base true. */
  public void checkStored(UUID transfer, Instant now) {
    SentRecords records = journal.sentRecords();
    if (!settings.login().isSet() || !records.hidden(transfer).iterator().hasNext()) {
      return;
    }
    RecordSearch search = RecordSearch.logIn(settings, transfer);
    for (SentRecords.Sent sent : records.hidden(transfer)) {
      Visibility visibility =
          search
              .findOfEitherKind(TransferRecords.baseOf(sent), sent.uri())
              .visibility(Visibility.HIDDEN, RecordJson::hasPublicPart);
      if (visibility != Visibility.HIDDEN) {
        journal.atomically(
            () -> {
              records.setVisibility(transfer, sent.name(), visibility);
              journal.deliveries().schedule(transfer, Deliveries.Scope.NONE, now);
            });
      }
    }
  }

  /**
   * Closes the records of a deleted AIP that have come back, and forgets them. Returns why one may
   * still be public.
   */
  public Optional<String> checkDeleted(UUID transfer) {
    if (!settings.login().isSet()) {
      return Optional.empty();
    }
    SentRecords records = journal.sentRecords();
    RecordCloser closer = new RecordCloser(RecordSearch.logIn(settings, transfer));
    Optional<String> problem = Optional.empty();
    for (SentRecords.Sent sent : records.notYetClosed(transfer)) {
      RecordCloser.Result result = closer.close(sent, records.visibility(transfer, sent.name()));
      if (result.visibility() == Visibility.NONE) {
        records.drop(transfer, sent.name());
      } else {
        records.save(transfer, result.whereabouts().locate(sent), result.visibility(), false);
      }
      problem = problem.or(() -> result.problems().stream().findFirst());
    }
    return problem;
  }
}
