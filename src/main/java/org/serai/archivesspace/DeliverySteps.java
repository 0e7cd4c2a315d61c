package org.serai.archivesspace;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.serai.finding.Conflict;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.job.Batch;
import org.serai.job.TransferJob;
import org.serai.journal.Deliveries;
import org.serai.journal.Transfers;
import org.serai.rights.Publication;
import org.serai.transfer.Entry;
import org.serai.transfer.Identifier;
import org.serai.transfer.Option;
import org.serai.transfer.Product;
import org.serai.transfer.Status;
import org.serai.transfer.Use;

/** The steps of the delivery route, and the bookkeeping that lets a failed delivery be retried. */
public record DeliverySteps(Deliveries deliveries, Transfers transfers, Home home) {
  private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

  /** Marks a transfer's delivery as due, if a server is set. */
  public void schedule(TransferJob job) {
    if (job.settings().archivesSpace().login().isSet()) {
      deliveries.save(
          new Deliveries.Delivery(job.uuid(), Deliveries.State.PENDING, 0, job.now(), ""));
    }
  }

  /**
   * Makes a stored transfer's delivery due again.
   *
   * @param parent for the files that have none of their own; empty to leave it as it is
   * @param replacements new parents by the ref_id or URI that the transfer names
   */
  public void pushAgain(TransferJob job, String parent, Map<String, String> replacements) {
    if (!job.settings().archivesSpace().login().isSet()) {
      throw new Conflict("archivesspace.url is not set in " + home.settings());
    }
    if (transfers.get(job.uuid()).status() != Status.STORED
        || job.products().file(Product.ARCHIVESSPACE).isEmpty()) {
      throw new Conflict("transfer " + job.uuid() + " has no stored digital objects to send");
    }
    if (!parent.isBlank()) {
      job.decide(Option.ARCHIVESSPACE_PARENT.toString(), parent.strip());
    }
    try (Batch batch = job.batch(TransferJob.KEPT)) {
      for (Entry file :
          replacements.isEmpty() ? List.<Entry>of() : job.entries().of(Use.ORIGINAL)) {
        Optional.ofNullable(replacements.get(RecordExport.parentOf(job, file.uuid())))
            .ifPresent(
                other -> batch.changes().state(file.uuid(), Identifier.ARCHIVAL_OBJECT, other));
      }
    }
    schedule(job);
  }

  public DeliveryAttempt begin(TransferJob job) {
    job.forget(DeliveryAttempt.TAG);
    return new DeliveryAttempt(job);
  }

  public void logIn(DeliveryAttempt attempt) {
    attempt.logIn();
  }

  public void createAgents(DeliveryAttempt attempt) throws IOException {
    attempt.createAgents();
  }

  public Iterator<ParentGroup> lots(DeliveryAttempt attempt) throws IOException {
    return attempt.lots();
  }

  public void findParent(ParentGroup group) {
    group.findParent();
  }

  public void createObjects(ParentGroup group) {
    group.create();
  }

  public void linkObjects(ParentGroup group) {
    group.link();
  }

  public void finish(DeliveryAttempt attempt) {
    TransferJob job = attempt.job();
    if (attempt.isComplete() && attempt.isOfLaterVersion()) {
      job.dropFacts(Publication.REVISED);
    }
    deliveries.save(
        attempt.isComplete()
            ? new Deliveries.Delivery(
                job.uuid(), Deliveries.State.DELIVERED, attempts(job), job.now(), "")
            : new Deliveries.Delivery(
                job.uuid(),
                Deliveries.State.INCOMPLETE,
                attempts(job),
                job.now(),
                "Mend what the findings name, then run: serai archivesspace push " + job.uuid()));
  }

  public void postpone(DeliveryAttempt attempt, Exception cause) {
    TransferJob job = attempt.job();
    int attempts = attempts(job);
    Duration pause =
        Collections.min(
            List.of(
                LONGEST_PAUSE,
                job.settings()
                    .archivesSpace()
                    .retryAfter()
                    .multipliedBy(1L << Math.min(attempts - 1, 20))));
    String reason = Fault.describe(cause);
    deliveries.save(
        new Deliveries.Delivery(
            job.uuid(), Deliveries.State.PENDING, attempts, job.now().plus(pause), reason));
    job.find(
        DeliveryAttempt.TAG,
        Finding.warning(
            "archivesspace-pending",
            null,
            "Delivery is pending: "
                + reason
                + ". serai serve keeps trying; or run: serai archivesspace push "
                + job.uuid()));
  }

  private int attempts(TransferJob job) {
    return deliveries.find(job.uuid()).map(Deliveries.Delivery::attempts).orElse(0) + 1;
  }
}
