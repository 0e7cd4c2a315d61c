package org.serai.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.serai.journal.SentRecords;
import org.serai.journal.TransferJournal;
import org.serai.rights.Publication;
import org.serai.transfer.FactType;
import org.serai.transfer.Transfer;

/**
 * How many originals of a stored transfer are open by their rights, and how many have a published
 * record in ArchivesSpace. The two differ until a delivery has succeeded, and wherever the server
 * holds a record back.
 *
 * @param onServer null if the journal does not know what was sent, as after a rebuild
 */
public record Exposure(long open, SentRecords.@Nullable OnServer onServer) {
  /** So that a page need not count a million records. */
  static final FactType<Exposure> FACT = new FactType<>("exposure", Exposure.class);

  /** As it was when the report was last written. */
  public static Exposure recorded(TransferJournal journal, Transfer transfer) {
    return journal.last(transfer.uuid(), FACT).orElseGet(() -> count(journal, transfer));
  }

  static Exposure count(TransferJournal journal, Transfer transfer) {
    Exposure counted =
        new Exposure(
            journal.tally(Publication.FACT, List.of(Publication.WRITTEN)).entrySet().stream()
                .filter(files -> files.getKey().publish())
                .mapToLong(Map.Entry::getValue)
                .sum(),
            journal
                .countOnServer()
                .filter(count -> count.seen() > 0 || transfer.origin() != Transfer.Origin.STORE)
                .orElse(null));
    journal.set(FACT, List.of(counted));
    return counted;
  }

  public Optional<Long> published() {
    return Optional.ofNullable(onServer).map(SentRecords.OnServer::published);
  }

  public String line(long restricted) {
    String rights = open + " open, " + restricted + " restricted";
    if (onServer == null) {
      return rights;
    }
    return rights
        + "; "
        + (onServer.seen() == 0 ? "none sent to" : onServer.published() + " published in")
        + " ArchivesSpace";
  }
}
