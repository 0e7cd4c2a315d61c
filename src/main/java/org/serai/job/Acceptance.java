package org.serai.job;

import java.util.List;
import java.util.function.UnaryOperator;
import org.serai.access.FileRights;
import org.serai.access.StandingMigration;
import org.serai.rights.Approval;
import org.serai.rights.Publication;
import org.serai.rights.PublicationRules;
import org.serai.rights.Receipt;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/**
 * Puts on record the day on which a transfer's rights came, and the settings that it may open by.
 */
public final class Acceptance {
  private Acceptance() {}

  /** When its first AIP is made. */
  public static void first(TransferWork job, String tag) {
    job.commit(
        tag,
        new Changes()
            .state(job.uuid(), Receipt.FACT, Receipt.ofAll(job.today()))
            .state(job.uuid(), PublicationRules.ACCEPTED, job.settings().publicationRules())
            .state(job.uuid(), StandingMigration.NEEDLESS, true));
  }

  /**
   * Before the records of a stored transfer change, since an earlier release's standing is read
   * from them.
   */
  public static void complete(TransferWork job) {
    Rulings rulings = job.rulings(Rulings.Occasion.REVIEW);
    if (rulings.migrates()) {
      try (Batch batch = job.batch(TransferWork.KEPT)) {
        for (Entry original : job.entries().of(Use.ORIGINAL)) {
          rulings.migration(original).forEach(fact -> batch.changes().state(original.uuid(), fact));
        }
        batch
            .changes()
            .state(job.uuid(), PublicationRules.ACCEPTED, accepted(rulings))
            .state(job.uuid(), StandingMigration.NEEDLESS, true);
      }
    }
  }

  /** A setting that has closed a file does not open it again merely by being taken back. */
  public static void narrow(TransferWork job) {
    complete(job);
    PublicationRules settings = job.settings().publicationRules();
    change(job, settings::and, false);
  }

  /** A push accepts today's settings. */
  public static void widen(TransferWork job) {
    complete(job);
    change(job, unused -> job.settings().publicationRules(), true);
  }

  private static void change(
      TransferWork job, UnaryOperator<PublicationRules> change, boolean byPush) {
    Rulings rulings = job.rulings(Rulings.Occasion.REVIEW);
    PublicationRules before = accepted(rulings);
    try (Batch batch = job.batch(TransferWork.KEPT)) {
      // Only an approval gives a file settings of its own.
      for (Entry original :
          job.has(Approval.FACT) || job.has(Publication.CEILING)
              ? job.entries().of(Use.ORIGINAL)
              : List.<Entry>of()) {
        job.facts(original.uuid(), PublicationRules.ACCEPTED).stream()
            .reduce((first, last) -> last)
            .filter(own -> !change.apply(own).equals(own))
            .ifPresent(
                own ->
                    batch
                        .changes()
                        .state(original.uuid(), PublicationRules.ACCEPTED, change.apply(own)));
        FileRights rights = rulings.rightsOf(original);
        if (byPush && !rights.ceiling().equals(rights.accepting(before).ceiling())) {
          batch.changes().state(original.uuid(), Publication.CEILING, Publication.NO_CEILING);
        }
      }
      if (!change.apply(before).equals(before)) {
        batch.changes().state(job.uuid(), PublicationRules.ACCEPTED, change.apply(before));
      }
    }
  }

  private static PublicationRules accepted(Rulings rulings) {
    return rulings.ofTransfer().last(PublicationRules.ACCEPTED).orElseThrow();
  }
}
