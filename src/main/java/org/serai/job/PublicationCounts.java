package org.serai.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.serai.journal.TransferJournal;
import org.serai.rights.Publication;
import org.serai.rights.PublicationCount;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/** Counts the originals of a transfer by what becomes of their records. */
public final class PublicationCounts {
  private PublicationCounts() {}

  /** As the records were written and delivered. They are counted only if no count has been kept. */
  public static PublicationCount.Stored recorded(TransferJournal journal) {
    return journal
        .last(journal.transfer(), PublicationCount.FACT)
        .orElseGet(
            () -> {
              PublicationCount.Stored counted = count(journal);
              journal.set(PublicationCount.FACT, List.of(counted));
              return counted;
            });
  }

  static PublicationCount.Stored count(TransferJournal journal) {
    return new PublicationCount.Stored(
        journal.entries().count(Use.ORIGINAL),
        PublicationCount.of(
            journal.tally(Publication.FACT, List.of(Publication.WRITTEN, Publication.DELIVERED))));
  }

  /** As they would be if they were written today. It reads the rights of every original. */
  public static PublicationCount forecast(TransferView job) {
    Map<Publication, Long> files = new HashMap<>();
    Rulings rulings = job.rulings().ofNextVersion();
    for (Optional<Publication> each :
        job.entries()
            .readAhead(
                job.entries().of(Use.ORIGINAL),
                original ->
                    Optional.of(original)
                        .filter(Entry::isRecord)
                        .map(record -> rulings.rulingOn(record).publication()))) {
      each.ifPresent(publication -> files.merge(publication, 1L, Long::sum));
    }
    return PublicationCount.of(files);
  }
}
