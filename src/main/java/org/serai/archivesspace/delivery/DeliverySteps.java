package org.serai.archivesspace.delivery;

import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.Optional;
import org.serai.archivesspace.ParentChoice;
import org.serai.archivesspace.export.RecordExport;
import org.serai.archivesspace.server.TransferRecords;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.job.TransferWork;
import org.serai.journal.Deliveries;
import org.serai.journal.Journal;
import org.serai.support.Backoff;
import org.serai.transfer.Event;

/** The steps of the delivery route, and the bookkeeping that lets a failed delivery be retried. */
@RouteBean("courier")
public record DeliverySteps(Journal journal, DeliveryQueue queue, RecordExport export) {

  /** Marks a transfer's delivery as due, if a server is set. */
  @Step("Makes the delivery to ArchivesSpace due, if a server is set.")
  public void schedule(TransferWork job) {
    queue.schedule(job, Deliveries.Scope.NEW);
  }

  /**
   * Writes stale records again. If that fails, it still delivers the closings, and returns false.
   */
  public boolean prepare(TransferWork job) {
    try {
      export.refresh(job);
      return true;
    } catch (IOException | RuntimeException e) {
      closeAndPostpone(
          job, new Fault("its records could not be written again: " + Fault.describe(e), e));
      return false;
    }
  }

  /** Delivers the closings, and leaves the rest for another try. */
  public void closeAndPostpone(TransferWork job, Fault cause) {
    DeliveryAttempt attempt = begin(job);
    if (close(attempt)) {
      postpone(attempt, cause);
    }
  }

  /** For an AIP whose reingest is under way. The rest of the delivery waits for that. */
  public void closeOnly(TransferWork job) {
    DeliveryAttempt attempt = begin(job);
    if (close(attempt) && toClose(job) > 0) {
      postpone(attempt, new Fault(attempt.log().firstFailure()));
    }
  }

  private boolean close(DeliveryAttempt attempt) {
    try {
      attempt.logInAndClose();
      return true;
    } catch (Fault e) {
      postpone(attempt, e);
      return false;
    }
  }

  @Step("Begins an attempt at a delivery.")
  public DeliveryAttempt begin(TransferWork job) {
    job.forget(DeliveryLog.TAG);
    return new DeliveryAttempt(
        new TransferRecords(journal, job),
        new DeliveryAttempt.Plan(
            export.fileOf(job),
            ParentChoice.of(job),
            journal.deliveries().scope(job.uuid()),
            Optional.empty()));
  }

  @Step("Logs in, and closes the records that must not stay public.")
  public void logIn(DeliveryAttempt attempt) {
    attempt.logInAndClose();
    attempt.requireSight();
  }

  /** Each is created when a record first needs it. */
  @Step("Reads the agents. Each is created when a record first needs it.")
  public void createAgents(DeliveryAttempt attempt) throws IOException {
    attempt.readAgents();
  }

  @Step("Gives the records in groups that share a parent.")
  public Iterator<ParentGroup> lots(DeliveryAttempt attempt) throws IOException {
    return attempt.lots();
  }

  @Step("Finds the parent of one group.")
  public void findParent(ParentGroup group) {
    group.findParent();
  }

  /** Creates those that are missing, and updates the others. */
  @Step("Creates the missing records of one group, and updates the others.")
  public void createObjects(ParentGroup group) {
    group.create();
  }

  @Step("Links the records of one group to their parent.")
  public void linkObjects(ParentGroup group) {
    group.link();
  }

  @Step("Records the result of the delivery.")
  public void finish(DeliveryAttempt attempt) {
    TransferWork job = attempt.job();
    attempt.unlinkRetired();
    boolean complete = attempt.log().isComplete();
    if (toClose(job) > 0) {
      postpone(
          attempt,
          new Fault(complete ? "a record has closed meanwhile" : attempt.log().firstFailure()));
      return;
    }
    journal.atomically(
        () -> {
          if (RecordExport.isStale(job)) {
            // Another push has come meanwhile, and has made it due again.
            return;
          }
          if (complete && attempt.scope() == Deliveries.Scope.NONE && !attempt.hasPlacedAny()) {
            journal.deliveries().cancel(job.uuid());
            return;
          }
          journal
              .versions()
              .addEvent(
                  job.uuid(),
                  Event.at(
                      job.now(),
                      "delivery",
                      Event.BY_SERAI,
                      complete ? "success" : "incomplete",
                      "Its records were brought up to date in ArchivesSpace"
                          + (complete ? "" : ", but: " + attempt.log().firstFailure())));
          journal
              .deliveries()
              .save(
                  new Deliveries.Delivery(
                      job.uuid(),
                      complete ? Deliveries.State.DELIVERED : Deliveries.State.INCOMPLETE,
                      attempts(job),
                      job.now(),
                      complete
                          ? ""
                          : "Mend what the findings name, then run: serai archivesspace push "
                              + job.uuid()));
        });
  }

  @Step("Records a failed attempt, and when to try again.")
  public void postpone(DeliveryAttempt attempt, Exception cause) {
    TransferWork job = attempt.job();
    int attempts = attempts(job);
    Duration pause =
        Backoff.after(attempts - 1, job.settings().archivesSpace().target().retryAfter());
    String reason = Fault.describe(cause);
    journal
        .deliveries()
        .save(
            new Deliveries.Delivery(
                job.uuid(), Deliveries.State.PENDING, attempts, job.now().plus(pause), reason));
    attempt
        .log()
        .note(
            Finding.warning(
                "archivesspace-pending",
                null,
                "Delivery is pending: "
                    + reason
                    + ". serai serve keeps trying; or run: serai archivesspace push "
                    + job.uuid()));
    if (toClose(job) > 0) {
      attempt
          .log()
          .note(
              Finding.warning("archivesspace-still-public", null, stillPublic(toClose(job)) + "."));
    }
  }

  public static String stillPublic(long records) {
    return (records == 1 ? "1 record has" : records + " records have")
        + " closed, but may still be public in ArchivesSpace";
  }

  private long toClose(TransferWork job) {
    return journal.sentRecords().countToClose(job.uuid());
  }

  private int attempts(TransferWork job) {
    return journal.deliveries().find(job.uuid()).map(Deliveries.Delivery::attempts).orElse(0) + 1;
  }
}
