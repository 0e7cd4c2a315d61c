package org.serai.service;

import java.time.Clock;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.home.Act;
import org.serai.job.RunSetup;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.journal.Transfers;
import org.serai.pipeline.Cancellations;
import org.serai.support.text.Values;
import org.serai.transfer.Changes;
import org.serai.transfer.Decision;
import org.serai.transfer.Progress;
import org.serai.transfer.Question;
import org.serai.transfer.Status;

/** Answers and retries. They queue a transfer; running it is not their job. */
public record Decisions(Journal journal, Transfers transfers, TransferJobs jobs, Clock clock) {
  /** The question that a transfer waits on. */
  public Question question(UUID uuid) {
    return jobs.loadUnchecked(uuid).current(asked(uuid));
  }

  private Question asked(UUID uuid) {
    Progress progress = transfers.get(uuid).progress();
    if (progress.question() == null) {
      throw new Conflict(
          "transfer "
              + uuid
              + " is not waiting for a decision; its status is "
              + progress.status());
    }
    return progress.question();
  }

  /** The choice that an answer means. */
  public static String choose(Question question, String typed) {
    String word = Values.word(typed);
    List<String> choices = question.choices();
    if (choices.contains(typed) || choices.contains(word)) {
      return choices.contains(typed) ? typed : word;
    }
    Stream<String> meanings =
        switch (word) {
          case "yes", "approve", "continue" ->
              Stream.of(choices.get(0)).filter(first -> !first.equals("no"));
          case "no", "reject" ->
              Stream.of("no", "reject")
                  .filter(each -> choices.size() == 2 || !choices.contains("none"));
          default -> Stream.empty();
        };
    return meanings
        .filter(choices::contains)
        .findFirst()
        .orElseThrow(
            () ->
                new BadRequest(
                    "\""
                        + typed
                        + "\" is no answer to \""
                        + question.text()
                        + "\" Choose from: "
                        + String.join(", ", choices)));
  }

  /**
   * Records an answer, and queues the transfer.
   *
   * @param key the question that the person saw, or an empty string for whichever is open
   */
  public void decide(UUID uuid, String key, String typed, String by) {
    // Loading a job can take the policy's lock, whose holder may be waiting for the journal.
    RunSetup setup = jobs.loadUnchecked(uuid);
    AtomicReference<String> answer = new AtomicReference<>();
    journal.atomically(
        () -> {
          Question question = setup.current(asked(uuid));
          if (!key.isEmpty() && !key.equals(question.key())) {
            throw new Conflict(
                "that question has been answered; the open one is: " + question.text());
          }
          answer.set(record(uuid, question.key(), choose(question, typed), by));
        });
    jobs.activity().add(by, Act.Action.DECISION, uuid, String.valueOf(answer.get()));
  }

  /** Records a choice whether or not the transfer has come to its question yet. */
  public void decideAhead(UUID uuid, String key, String choice, String by) {
    jobs.activity().add(by, Act.Action.DECISION, uuid, record(uuid, key, choice, by));
  }

  /** Returns the choice in words. */
  private String record(UUID uuid, String key, String choice, String by) {
    journal.atomically(
        () -> {
          journal
              .of(uuid)
              .commit(
                  TransferWork.KEPT,
                  new Changes()
                      .state(uuid, Decision.FACT, new Decision(key, choice, by, clock.instant())));
          if (transfers.get(uuid).status() == Status.WAITING) {
            transfers.setStatus(uuid, Status.QUEUED, null);
          }
        });
    return key + ": " + choice;
  }

  /** After an error, or while it may belong to a process that died. */
  public void requireRetryable(UUID uuid) {
    Status status = transfers.get(uuid).status();
    if (status != Status.ERROR && !status.isRunnable()) {
      throw new Conflict(
          "transfer "
              + uuid
              + " is "
              + status
              + ", so there is nothing to retry"
              + (status == Status.REJECTED ? "; mend it and hand it in again" : ""));
    }
  }

  public void retry(UUID uuid) {
    requireRetryable(uuid);
    requeueIfFailed(uuid);
  }

  public void requeueIfFailed(UUID uuid) {
    journal.atomically(
        () -> {
          if (transfers.get(uuid).status() == Status.ERROR) {
            transfers.setStatus(uuid, Status.QUEUED, null);
          }
        });
  }

  /** Asks whichever process runs the transfer, now or next, to end it. A reingest is called off. */
  public void cancel(UUID uuid, String by) {
    journal.atomically(
        () -> {
          Status status = transfers.get(uuid).status();
          if (status.isFinal()) {
            throw new Conflict(
                "transfer " + uuid + " is " + status + ", so there is nothing to cancel");
          }
          if (!Cancellations.isInTime(journal, uuid)) {
            throw new Conflict(
                "the AIP of "
                    + uuid
                    + " is stored already; let the transfer finish, then delete the AIP");
          }
          transfers.setCancelledBy(uuid, by);
          if (!status.isRunnable()) {
            transfers.setStatus(uuid, Status.QUEUED, null);
          }
        });
    jobs.activity().add(by, Act.Action.DECISION, uuid, "cancelled the transfer");
  }
}
