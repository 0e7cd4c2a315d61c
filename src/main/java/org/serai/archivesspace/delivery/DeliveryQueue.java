package org.serai.archivesspace.delivery;

import java.util.List;
import java.util.Map;
import org.serai.archivesspace.ParentChoice;
import org.serai.archivesspace.export.RecordExport;
import org.serai.finding.Conflict;
import org.serai.home.Home;
import org.serai.job.Batch;
import org.serai.job.Rulings;
import org.serai.job.TransferWork;
import org.serai.journal.Deliveries;
import org.serai.journal.Journal;
import org.serai.transfer.Entry;
import org.serai.transfer.Identifier;
import org.serai.transfer.Option;
import org.serai.transfer.Product;
import org.serai.transfer.Status;
import org.serai.transfer.Use;

/** Makes deliveries due. */
public record DeliveryQueue(Journal journal, Home home) {
  /**
   * What a person asks of a push.
   *
   * @param parent for the files that have none of their own; empty to leave it as it is
   * @param replacements new parents by the ref_id or URI that the transfer names
   */
  public record Push(String parent, Map<String, String> replacements, Deliveries.Scope scope) {
    ParentChoice parents(TransferWork job) {
      return new ParentChoice(job, parent.strip(), replacements);
    }
  }

  /** Does nothing if no server is set. */
  void schedule(TransferWork job, Deliveries.Scope scope) {
    if (job.settings().archivesSpace().login().isSet()) {
      journal.deliveries().schedule(job.uuid(), scope, job.now());
    }
  }

  /** The records are written again first, by today's rights and settings. */
  public void push(TransferWork job, Push push) {
    requirePushable(job);
    if (!push.parent().isBlank()) {
      job.decide(Option.ARCHIVESSPACE_PARENT.toString(), push.parent().strip());
    }
    ParentChoice before = ParentChoice.of(job);
    try (Batch batch = job.batch(TransferWork.KEPT)) {
      for (Entry file :
          push.replacements().isEmpty() ? List.<Entry>of() : job.entries().of(Use.ORIGINAL)) {
        push.parents(job)
            .replacementFor(before.parentOf(file))
            .ifPresent(
                other -> batch.changes().state(file.uuid(), Identifier.ARCHIVAL_OBJECT, other));
      }
    }
    RecordExport.markStale(job, Rulings.Occasion.REQUEST);
    schedule(job, push.scope());
  }

  void requirePushable(TransferWork job) {
    if (!job.settings().archivesSpace().login().isSet()) {
      throw new Conflict("archivesspace.url is not set in " + home.settings());
    }
    if (journal.transfers().get(job.uuid()).status() != Status.STORED
        || job.products().file(Product.ARCHIVESSPACE).isEmpty()) {
      throw new Conflict("transfer " + job.uuid() + " has no stored digital objects to send");
    }
  }
}
