package org.serai.review;

import java.util.stream.StreamSupport;
import org.serai.job.Rulings;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.storage.rebuild.PackageImport;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.HookMessage;
import org.serai.transfer.Use;

/**
 * A journal that was rebuilt from a package, for want of its history, does not know which closings
 * were still on their way, to the server or to a site's routes. So the first review makes each of
 * them again.
 */
record LostClosings(TransferJobs jobs, PublishedRecords records) {
  static final FactType<Boolean> REPEATED = new FactType<>("closings-repeated", Boolean.class);

  static boolean areDue(TransferWork job) {
    return !job.facts(job.uuid(), PackageImport.DONE).isEmpty()
        && job.facts(job.uuid(), REPEATED).isEmpty();
  }

  /** It also has the records written, so that later changes have something to be measured by. */
  void repeat(TransferWork job, Rulings rulings) {
    boolean hadOtherRights =
        jobs.journal()
            .versions()
            .current(job.uuid())
            .filter(version -> version.number() > 1)
            .isPresent();
    Iterable<Entry> closed =
        () ->
            StreamSupport.stream(job.entries().of(Use.ORIGINAL).spliterator(), false)
                .filter(original -> original.isRecord() && !rulings.rulingOn(original).isOpen())
                .filter(original -> hadOtherRights || rulings.rightsOf(original).canEverOpen())
                .iterator();
    for (Entry original : closed) {
      if (!rulings.rulingOn(original).publication().publish()) {
        records.markToCheck(job, original.uuid());
      }
    }
    jobs.hooks().accessChanged(job, HookMessage.CLOSED, closed);
    records.markStale(job);
    job.commit(TransferWork.KEPT, new Changes().state(job.uuid(), REPEATED, true));
  }
}
