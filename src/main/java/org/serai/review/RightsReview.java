package org.serai.review;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Conflict;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Act;
import org.serai.home.Home;
import org.serai.job.Acceptance;
import org.serai.job.Batch;
import org.serai.job.Report;
import org.serai.job.Rulings;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.journal.RightsCalendar;
import org.serai.rights.Approval;
import org.serai.rights.Publication;
import org.serai.rights.PublicationRules;
import org.serai.rights.RightsChange;
import org.serai.storage.location.LocationUnreachable;
import org.serai.storage.rebuild.JournalSync;
import org.serai.storage.rebuild.PackageImport;
import org.serai.support.disk.Locks;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.HookMessage;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import org.serai.transfer.Use;
import org.slf4j.LoggerFactory;

/**
 * Decides the records of stored transfers again, as of today. It makes deliveries due, and leaves
 * them to others.
 */
public record RightsReview(
    TransferJobs jobs, DipAccess dips, PublishedRecords records, JournalSync sync) {
  private static final String TAG = "rights-review";
  private static final String APPROVAL = "approval";

  /**
   * A person's approval of the openings that wait.
   *
   * @param seenOn the day of the list that they saw; what has come due since is not covered
   * @param file null for all files
   */
  public record Consent(String by, LocalDate seenOn, @Nullable UUID file) {}

  /** Looks at every file. */
  public void review(UUID uuid, Optional<Consent> consent) throws IOException {
    try (Locks.Held unused = jobs.home().locks().lock(Home.recordsLockName(uuid))) {
      review(uuid, consent, true, false);
    }
  }

  /**
   * Looks at the files only if a date has passed or a setting has changed, and not while a delivery
   * is at them.
   */
  public void reviewIfDue(UUID uuid) throws IOException {
    Optional<Locks.Held> lock = jobs.home().locks().tryLock(Home.recordsLockName(uuid));
    if (lock.isPresent()) {
      try (Locks.Held unused = lock.get()) {
        review(uuid, Optional.empty(), isDue(jobs.load(uuid)), false);
      }
    }
  }

  /**
   * For the holder of the transfer's lock, before and after a run of a reingest: what that closes
   * reaches every exit, whatever becomes of the run.
   */
  public void reviewAroundRun(UUID uuid) throws IOException {
    try (Locks.Held unused = jobs.home().locks().lock(Home.recordsLockName(uuid))) {
      review(uuid, Optional.empty(), isDue(jobs.load(uuid)), true);
    }
  }

  /** Tries again to reach a DIP whose copies are not where they should be. */
  public void retryDip(UUID uuid) {
    try {
      if (jobs.journal().transfers().isHeld(uuid) && dips.isBack(uuid)) {
        reviewIfDue(uuid);
      }
    } catch (IOException | UncheckedIOException | Fault e) {
      LoggerFactory.getLogger(RightsReview.class).warn("The alert on the DIP of {} stays", uuid, e);
    }
  }

  private boolean isDue(TransferWork job) {
    RightsCalendar calendar = jobs.journal().rightsCalendar();
    RightsCalendar.Filter waiting =
        RightsCalendar.Filter.due(RightsChange.Kind.WILL_OPEN, job.today()).in(job.uuid());
    return records.isStale(job)
        || jobs.journal().unguardedDips().has(job.uuid())
        || (job.settings().rights().openByItself() && calendar.count(waiting) > 0)
        || calendar
            .lastReview(job.uuid())
            .filter(
                last ->
                    last.basis().equals(RightsHistory.basisOf(job.settings()))
                        && !calendar.hasComeDue(job.uuid(), last.day(), job.today()))
            .isEmpty();
  }

  /** While the store cannot say whether the journal is behind, a review only closes. */
  private void review(UUID uuid, Optional<Consent> consent, boolean eachFile, boolean holdsTransfer)
      throws IOException {
    Optional<String> doubt = eachFile ? sync.catchUp(uuid) : Optional.empty();
    try {
      review(jobs.load(uuid), consent, eachFile, holdsTransfer, doubt.isPresent());
    } finally {
      sync.trySave(uuid);
    }
    if (doubt.isPresent() && !holdsTransfer) {
      jobs.journal().rightsCalendar().makeDue(uuid);
      throw new LocationUnreachable(
          "what is due to close has closed, but nothing opens until its store is back: "
              + doubt.get());
    }
  }

  private void review(
      TransferWork job,
      Optional<Consent> consent,
      boolean eachFile,
      boolean holdsTransfer,
      boolean inDoubt)
      throws IOException {
    Journal journal = jobs.journal();
    if (!journal.transfers().isHeld(job.uuid())) {
      return;
    }
    job.forget(TAG);
    try {
      boolean isStored = journal.transfers().get(job.uuid()).status() == Status.STORED;
      if (inDoubt || journal.reingests().hasBegun(job.uuid())) {
        closeOnly(job, holdsTransfer);
      } else if (job.transfer().origin() == Transfer.Origin.STORE
          && job.facts(job.uuid(), PackageImport.DONE).isEmpty()) {
        job.addFinding(
            TAG,
            Finding.warning(
                "rights-not-reviewed",
                null,
                "Its rights are not in the journal, so they cannot be reviewed. Run serai rebuild."));
        journal.rightsCalendar().reviewed(job.uuid(), new RightsCalendar.Review(job.today(), ""));
      } else if (eachFile) {
        decideAgain(job, consent.filter(unused -> isStored), isStored);
      } else {
        RightsHistory.markReviewed(jobs.journal().rightsCalendar(), job);
      }
      RightsCalendar.Filter waiting =
          RightsCalendar.Filter.due(RightsChange.Kind.WILL_OPEN, job.today()).in(job.uuid());
      if (!isStored && consent.isPresent() && journal.rightsCalendar().count(waiting) > 0) {
        throw new Conflict(
            "a reingest of "
                + job.name()
                + " is under way; approve its openings when that has ended");
      }
    } catch (Conflict told) {
      throw told;
    } catch (IOException | RuntimeException e) {
      job.addFinding(
          TAG,
          Finding.warning(
              "rights-review-failed",
              null,
              "The last review of its rights failed: " + Fault.describe(e)));
      throw e;
    } finally {
      // As when a server has been set since they closed.
      records.scheduleClosings(job);
    }
  }

  private void decideAgain(TransferWork job, Optional<Consent> consent, boolean isStored)
      throws IOException {
    boolean adopted = !job.facts(job.uuid(), PackageImport.DONE).isEmpty();
    if (adopted) {
      records.noteWhatIsPublic(job);
    }
    Acceptance.narrow(job);
    Rulings rulings = job.rulings(Rulings.Occasion.REVIEW);
    // All approvals come first, since a container opens with the files in it.
    consent.ifPresent(given -> approve(job, rulings, given));
    if (LostClosings.areDue(job)) {
      new LostClosings(jobs, records).repeat(job, rulings);
    }
    long opened = 0;
    long closed = 0;
    boolean stale = false;
    try (RightsHistory history = new RightsHistory(job, jobs.hooks(), rulings)) {
      for (Entry original : job.entries().of(Use.ORIGINAL)) {
        if (!original.isRecord()) {
          continue;
        }
        Rulings.Decided decided = rulings.on(original);
        Publication before = rulings.assumedBefore(decided);

        history.lookAhead(decided);
        if (before.equals(decided.now())) {
          continue;
        }
        if (!stale) {
          records.markStale(job);
          stale = true;
        }
        boolean closes = before.isMoreOpenThan(decided.now());
        boolean opens = !closes && decided.now().isMoreOpenThan(before);
        if ((opens || closes) && opened + closed == 0) {
          records.scheduleDelivery(job);
        }
        opened += opens ? 1 : 0;
        closed += closes ? 1 : 0;
        if (before.publish() && !decided.now().publish()) {
          if (!adopted) {
            records.noteWhatIsPublic(job);
            adopted = true;
          }
          records.markToClose(job, original.uuid());
        }
      }
    }
    if (opened + closed > 0) {
      record(job, opened, closed, consent);
    }
    if (records.isStale(job)) {
      records.rewrite(job);
      if (isStored) {
        Report.save(jobs.home(), job, Status.STORED);
      }
      job.flush();
    } else {
      dips.arrange(job, rulings);
      RightsHistory.markReviewed(jobs.journal().rightsCalendar(), job);
    }
  }

  private static void approve(TransferWork job, Rulings rulings, Consent consent) {
    Iterable<Entry> originals =
        consent.file() == null
            ? job.entries().of(Use.ORIGINAL)
            : job
                .entries()
                .find(consent.file())
                .filter(entry -> entry.use() == Use.ORIGINAL)
                .stream()
                .flatMap(file -> withUnlistedMembers(job, file))
                .toList();
    try (Batch batch = job.batch(APPROVAL)) {
      for (Entry original : originals) {
        Rulings.Decided decided = rulings.on(original);
        if (rulings.outlook(decided).stream()
            .anyMatch(
                change ->
                    change.kind() == RightsChange.Kind.WILL_OPEN
                        && !change.day().isAfter(consent.seenOn()))) {
          rulings
              .gate()
              .outlook(decided.grounds())
              .approval(consent.by())
              .ifPresent(
                  approval ->
                      batch
                          .changes()
                          .eventSinceStoring(
                              original,
                              Event.at(
                                      job.now(),
                                      APPROVAL,
                                      Event.BY_SERAI,
                                      "success",
                                      "Its opening was approved by " + consent.by())
                                  .byUser(consent.by()))
                          .state(original.uuid(), Approval.FACT, approval)
                          .state(
                              original.uuid(),
                              PublicationRules.ACCEPTED,
                              rulings.gate().settings()));
        }
      }
    }
  }

  /** What gets no record is never offered for approval, yet keeps its item or container closed. */
  private static Stream<Entry> withUnlistedMembers(TransferWork job, Entry file) {
    return Stream.concat(
        Stream.of(file),
        StreamSupport.stream(job.entries().members(file.uuid()).spliterator(), false)
            .filter(member -> member.nature() != null && !member.isRecord())
            .flatMap(member -> withUnlistedMembers(job, member)));
  }

  private void record(TransferWork job, long opened, long closed, Optional<Consent> consent) {
    String by =
        consent.filter(unused -> opened > 0).map(given -> ", approved by " + given.by()).orElse("");
    jobs.journal()
        .versions()
        .addEvent(
            job.uuid(),
            Event.at(
                    job.now(),
                    "rights review",
                    Event.BY_SERAI,
                    "success",
                    closed + " closed, " + opened + " opened" + by)
                .byUser(by.isEmpty() ? "" : consent.orElseThrow().by()));
    jobs.activity()
        .add(
            by.isEmpty() ? "" : consent.orElseThrow().by(),
            Act.Action.RIGHTS,
            job.uuid(),
            "files closed: " + closed + "; files opened: " + opened);
  }

  /**
   * For a record that a reingest has half replaced, or that may be behind. A run that holds the
   * lock may be replacing the DIP and the files, and reviews them when it stops.
   */
  private void closeOnly(TransferWork job, boolean holdsTransfer) throws IOException {
    Optional<Locks.Held> lock =
        holdsTransfer ? Optional.empty() : jobs.home().locks().tryLock(Home.lockName(job.uuid()));
    try (Locks.Held unused = lock.orElse(null)) {
      boolean idle = holdsTransfer || lock.isPresent();
      Rulings rulings = job.rulings(Rulings.Occasion.REVIEW);
      Predicate<Entry> closes =
          original -> {
            Rulings.Decided decided = rulings.on(original);
            return original.isRecord()
                && rulings.assumedBefore(decided).isMoreOpenThan(decided.now());
          };
      Iterable<Entry> closing =
          () ->
              StreamSupport.stream(job.entries().of(Use.ORIGINAL).spliterator(), false)
                  .filter(closes)
                  .iterator();
      if (closing.iterator().hasNext()) {
        records.noteWhatIsPublic(job);
        Predicate<Entry> unpublished =
            original -> !rulings.rulingOn(original).publication().publish();
        for (Entry original : closing) {
          if (unpublished.test(original)) {
            records.markToClose(job, original.uuid());
          }
        }
        jobs.hooks().accessChanged(job, HookMessage.CLOSED, closing);
        if (idle) {
          records.closeInFiles(
              job, file -> job.entries().find(file).filter(unpublished).isPresent());
        }
      }
      if (idle) {
        Acceptance.narrow(job);
        dips.withhold(job, rulings);
      }
    }
    jobs.journal()
        .rightsCalendar()
        .reviewed(job.uuid(), new RightsCalendar.Review(job.today(), ""));
  }
}
