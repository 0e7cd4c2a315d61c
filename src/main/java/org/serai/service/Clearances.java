package org.serai.service;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.finding.Finding;
import org.serai.finding.NotFound;
import org.serai.home.Act;
import org.serai.home.Home;
import org.serai.intake.control.TypedPaths;
import org.serai.job.Acceptance;
import org.serai.job.Rulings;
import org.serai.job.TransferJobs;
import org.serai.job.TransferView;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.preserve.hidden.Screening;
import org.serai.review.RightsReview;
import org.serai.rights.Hold;
import org.serai.storage.location.PackageName;
import org.serai.support.disk.Locks;
import org.serai.support.text.Values;
import org.serai.transfer.Agent;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Status;
import org.serai.transfer.Use;

/** Lifts holds on a person's word, each with an event. */
public record Clearances(TransferJobs jobs, RightsReview review) {
  private static final String TAG = "clearance";
  private static final String EVENT = "hold lifted";
  private static final Set<String> ASKING_FOR_A_LOOK =
      Set.of(Screening.HELD, "sensitive-data", "examination-failed");

  /**
   * The held originals that some paths or UUIDs stand for. A folder stands for all in it, and a
   * container for itself alone.
   *
   * @throws NotFound if one of them names nothing
   * @throws Conflict if one of them has no hold
   */
  public Iterable<Entry> held(UUID transfer, List<String> typed) throws IOException {
    TransferView job = jobs.load(transfer);
    Rulings rulings = job.rulings();
    List<Entry> targets = typed.stream().map(each -> find(job, each)).distinct().toList();
    Function<Entry, Stream<Entry>> heldIn =
        target ->
            (target.use() == Use.DIRECTORY
                    ? StreamSupport.stream(
                        job.entries().startingWith(target.name() + "/").spliterator(), false)
                    : Stream.of(target))
                .filter(
                    entry ->
                        entry.use() == Use.ORIGINAL
                            && !rulings.rightsOf(entry).liftable().isEmpty());
    for (Entry target : targets) {
      if (heldIn.apply(target).findAny().isEmpty()) {
        throw new Conflict(
            target.name()
                + " has no hold, so nothing was changed"
                + (target.use() == Use.ORIGINAL && !rulings.rulingOn(target).isOpen()
                    ? "; it is closed because " + rulings.rulingOn(target).reason()
                    : ""));
      }
    }
    return () -> targets.stream().map(heldIn).reduce(Stream.empty(), Stream::concat).iterator();
  }

  private static Entry find(TransferView job, String typed) {
    TypedPaths paths = new TypedPaths(job);
    return PackageName.uuidIn(typed)
        .flatMap(job.entries()::find)
        .or(() -> typed.isBlank() ? Optional.empty() : paths.find(typed, false))
        .orElseThrow(() -> new NotFound(paths.missing(typed)));
  }

  /**
   * Lifts every hold of those files, and brings the records in step. It is for a stored AIP, or a
   * transfer that waits.
   */
  public void clear(
      UUID transfer, List<String> typed, String reason, String by, Consumer<Entry> cleared)
      throws IOException {
    if (reason.isBlank() || typed.isEmpty()) {
      throw new BadRequest("reason", "name the files, and give a reason for lifting their holds");
    }
    Journal journal = jobs.journal();
    try (Locks.Held unused =
        jobs.home()
            .locks()
            .tryLock(Home.lockName(transfer))
            .orElseThrow(
                () ->
                    new Conflict(
                        "this transfer is being worked on; try again when that has ended"))) {
      review.sync().requireCurrent(transfer);
      Status status = journal.transfers().get(transfer).status();
      if (journal.reingests().find(transfer).isPresent()) {
        throw new Conflict("a reingest of this AIP is under way; finish it, or call it off");
      } else if (status != Status.STORED && status != Status.WAITING) {
        throw new Conflict(
            "this transfer is "
                + status
                + "; a hold can be lifted while it waits, or once it is stored");
      }
      TransferWork job = jobs.load(transfer);
      if (status == Status.STORED) {
        Acceptance.complete(job);
      }
      journal.rightsCalendar().makeDue(transfer);
      for (Entry original : held(transfer, typed)) {
        lift(job, original, reason.strip(), by, status == Status.STORED);
        jobs.activity()
            .add(
                by,
                Act.Action.RIGHTS,
                transfer,
                original.uuid(),
                "lifted its hold: " + reason.strip());
        cleared.accept(original);
      }
      if (status == Status.WAITING) {
        // So that the counts are worked out again.
        journal
            .transfers()
            .setStatus(transfer, status, journal.transfers().get(transfer).progress().question());
      }
      job.flush();
    }
    review.review(transfer, Optional.empty());
  }

  private void lift(TransferWork job, Entry original, String reason, String by, boolean isStored) {
    Set<Hold> holds = job.rulings().rightsOf(original).liftable();
    String note =
        "Lifted by "
            + by
            + ": "
            + reason
            + ". It was held because "
            + holds.stream().map(Hold::reason).collect(joining(", and "))
            + ".";
    Event event =
        Event.at(
                job.now(),
                EVENT,
                Event.BY_SERAI
                    + "; holds=\""
                    + holds.stream().map(Values::label).collect(joining(" "))
                    + "\"",
                "success",
                note)
            .by(List.of(Agent.SERAI, Agent.user(by)));
    Changes changes =
        isStored
            ? new Changes().eventSinceStoring(original, event)
            : new Changes().event(original, event);
    holds.forEach(hold -> changes.state(original.uuid(), Hold.LIFTED, hold));
    job.atomically(
        () -> {
          if (isStored) {

            jobs.journal()
                .versions()
                .addEvent(
                    job.uuid(),
                    Event.at(
                            job.now(),
                            EVENT,
                            event.detail(),
                            event.outcome(),
                            original.name() + ": " + note)
                        .byUser(by));
          }
          dropWarnings(job, original);
          job.commit(
              TAG,
              changes.addFinding(
                  Finding.info(
                      "hold-lifted",
                      original.name(),
                      "its hold was lifted by " + by + ": " + reason)));
        });
  }

  /** They say that it is held, and ask for what has now been done. The event keeps why it was. */
  private static void dropWarnings(TransferWork job, Entry original) {
    job.findings().about(original.name()).stream()
        .filter(finding -> ASKING_FOR_A_LOOK.contains(finding.code()))
        .forEach(job.findings()::drop);
  }
}
