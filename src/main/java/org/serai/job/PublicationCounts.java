package org.serai.job;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.serai.journal.TransferJournal;
import org.serai.rights.Publication;
import org.serai.rights.PublicationCount;
import org.serai.rights.PublicationRules;
import org.serai.transfer.Entry;
import org.serai.transfer.Facts;
import org.serai.transfer.MacFiles;
import org.serai.transfer.Use;

/** Counts the originals of a transfer by what becomes of their records. */
public final class PublicationCounts {
  private PublicationCounts() {}

  /** As the records were written and delivered. */
  public static PublicationCount recorded(TransferJournal journal) {
    return PublicationCount.of(
        journal.tally(Publication.FACT, List.of(Publication.WRITTEN, Publication.DELIVERED)));
  }

  /** As they would be if they were written today. It reads the rights of every original. */
  public static PublicationCount forecast(TransferJob job) {
    Map<Publication, Long> files = new HashMap<>();
    PublicationRules rules = job.settings().publicationRules();
    Facts ofTransfer = job.rightsFacts(job.uuid());
    LocalDate today = job.today();
    for (Entry original : job.entries().of(Use.ORIGINAL)) {
      if (!MacFiles.isSidecar(original)) {
        files.merge(
            rules
                .decide(original, job.rightsFacts(original.uuid()), ofTransfer, today)
                .publication(),
            1L,
            Long::sum);
      }
    }
    return PublicationCount.of(files);
  }
}
