package org.serai.storage.rebuild;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.journal.Journal;
import org.serai.storage.history.HistoryFolder;
import org.serai.storage.history.HistoryKeeper;
import org.serai.storage.history.Standing;
import org.serai.storage.history.StepCount;
import org.serai.storage.holdings.Absences;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.Location;
import org.serai.storage.location.LocationUnreachable;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Locks;
import org.serai.transfer.Status;
import org.slf4j.LoggerFactory;

/**
 * Keeps the journal and the store in step, either way: it catches up with a store that knows more,
 * and has the journal's changes written there. Whatever publishes, repairs or deletes asks it
 * first.
 */
public final class JournalSync {
  private static final int MAX_CONFIRMED = 10_000;

  private final Holdings holdings;
  private final Journal journal;
  private final HistoryKeeper keeper;
  private final JournalRebuilder rebuilder;
  private final AtomicLong caughtUp = new AtomicLong();

  /** The last step that the journal had of an AIP when it was found to be current. */
  private final Map<UUID, String> confirmed = new ConcurrentHashMap<>();

  public JournalSync(HistoryKeeper keeper, JournalRebuilder rebuilder) {
    this.holdings = keeper.holdings();
    this.journal = holdings.journal();
    this.keeper = keeper;
    this.rebuilder = rebuilder;
  }

  public HistoryKeeper keeper() {
    return keeper;
  }

  /** A sentence for the operator, if the journal has caught up since this was last asked. */
  public Optional<String> takeCaughtUp() {
    return Optional.of(caughtUp.getAndSet(0))
        .filter(count -> count > 0)
        .map(
            count ->
                "The journal was behind the store, and has caught up with "
                    + count
                    + (count == 1 ? " AIP." : " AIPs."));
  }

  /** Returns why the store cannot say whether the journal is behind, if it cannot. */
  public Optional<String> catchUp(UUID uuid) throws IOException {
    Standing standing = keeper.standing(uuid);
    if (standing instanceof Standing.Deleted deleted) {
      caughtUp.addAndGet(rebuilder.enter(deleted.tombstone(), true) ? 1 : 0);
    } else if (standing instanceof Standing.Behind) {
      enterAgain(uuid);
    }
    return standing instanceof Standing.Unknown unknown
        ? Optional.of(unknown.cause())
        : Optional.empty();
  }

  /** The same for work that must not rest on a journal that may be behind. */
  public void requireCurrent(UUID uuid) throws IOException {
    Optional<String> doubt = catchUp(uuid);
    if (doubt.isPresent()) {
      throw new LocationUnreachable(doubt.get());
    }
  }

  /**
   * For each request of a reader. A journal that is put back has another last step, so the store is
   * asked only when that changes.
   */
  public boolean isSurelyCurrent(UUID uuid) {
    try {
      if (!lastStep(uuid).equals(confirmed.get(uuid))) {
        requireCurrent(uuid);
        if (confirmed.size() >= MAX_CONFIRMED) {
          confirmed.clear();
        }
        confirmed.put(uuid, lastStep(uuid));
      }
      return true;
    } catch (IOException | UncheckedIOException | Fault e) {
      LoggerFactory.getLogger(JournalSync.class)
          .warn("Nothing of {} is handed out: {}", uuid, Fault.describe(e));
      return false;
    }
  }

  private String lastStep(UUID uuid) {
    return journal.history().lastFile(uuid).orElse("");
  }

  private void enterAgain(UUID uuid) throws IOException {
    try (Locks.Held unused = holdings.lockHistory(uuid)) {
      // Another process may have been quicker.
      if (keeper.standingWhileLocked(uuid) instanceof Standing.Behind) {
        StoredAip aip = holdings.aip(uuid);
        List<StoredPackage> replicas = new ArrayList<>();
        for (StoredAip.Holder holder : aip.holders()) {
          replicas.addAll(
              reachable(
                  () ->
                      Stream.of(aip.replica(holder, aip.current()))
                          .filter(StoredPackage::exists)
                          .toList()));
        }
        FoundReplicas found = FoundReplicas.of(aip.packageName(), replicas, holdings);
        if (found.all().isEmpty()) {
          throw new Fault(
              "the journal is behind the history of "
                  + aip.name()
                  + ", and no replica of it can be found");
        }
        rebuilder.enterWhileLocked(found, List.of());
        caughtUp.incrementAndGet();
      }
    }
  }

  private static <T> List<T> reachable(Absences.Question<List<T>> question) throws IOException {
    try {
      return question.ask();
    } catch (LocationUnreachable e) {
      return List.of();
    }
  }

  /** For the holder of the lock of a transfer that is not stored, as far as the journal knows. */
  public void catchUpUnstored(PackageName name) throws IOException {
    if (journal.transfers().isHeld(name.uuid())) {
      return;
    }
    FoundReplicas found = FoundReplicas.of(name, List.of(), holdings);
    for (StoredPackage replica : found.all()) {
      if (rebuilder.isUnlisted(replica)
          && new HistoryFolder(replica.location(), name).tombstone().isEmpty()) {
        try (Locks.Held unused = holdings.lockHistory(name.uuid())) {
          rebuilder.enterWhileLocked(found, List.of());
        }
        caughtUp.incrementAndGet();
        return;
      }
    }
  }

  /** Whether the home shows that an older journal has been put back. */
  public boolean isKnownToBeBehind() {
    return stepCount().isAheadOfJournal();
  }

  private StepCount stepCount() {
    return new StepCount(holdings.locations().home(), journal);
  }

  /**
   * Catches up with every AIP, those that this journal has stored and forgotten too. Returns what
   * went wrong.
   *
   * @param beforeEach throws to end it
   */
  public List<String> catchUpAll(Runnable beforeEach) {
    List<String> problems = new ArrayList<>();
    for (UUID uuid : journal.transfers().held()) {
      beforeEach.run();
      attempt(uuid.toString(), problems, () -> requireCurrent(uuid));
    }
    problems.addAll(enterForgotten());
    if (problems.isEmpty()) {
      stepCount().caughtUp();
    }
    return problems;
  }

  /**
   * Enters the AIPs that were stored after the journal's backup. Another journal's need a rebuild.
   */
  public List<String> enterForgotten() {
    List<String> problems = new ArrayList<>();
    for (String location : holdings.locations().names()) {
      Location place = holdings.locations().named(location);
      attempt(
          location,
          problems,
          () -> {
            for (StoredPackage folder :
                reachable(
                    () -> keeper.absences().ask(place, place.below(PackageName.HISTORIES)::list))) {
              PackageName.of(folder)
                  .filter(name -> !journal.transfers().isHeld(name.uuid()))
                  .ifPresent(
                      name ->
                          attempt(
                              name.toString(),
                              problems,
                              () -> enterIfOwn(new HistoryFolder(place, name))));
            }
          });
    }
    return problems;
  }

  private void enterIfOwn(HistoryFolder history) throws IOException {
    UUID uuid = history.aip().uuid();
    if (journal.transfers().find(uuid).isPresent()
        || history
            .writer()
            .filter(first -> journal.history().firstTransfer().equals(Optional.of(first)))
            .isPresent()) {
      Optional<Locks.Held> lock = holdings.locations().home().locks().tryLock(Home.lockName(uuid));
      try (Locks.Held unused = lock.orElse(null)) {
        if (lock.isPresent()) {
          catchUpUnstored(history.aip());
        }
      }
    }
  }

  /** Has the changes to one AIP written to the store. */
  public void save(UUID uuid) throws IOException {
    Standing standing = keeper.save(uuid);
    if (standing instanceof Standing.Unknown unknown) {
      throw new LocationUnreachable(unknown.cause());
    } else if (!(standing instanceof Standing.Current)) {
      requireCurrent(uuid);
      keeper.save(uuid);
    }
  }

  /**
   * The same where a failure must not stop the work. It stays due, and {@link #saveDue} tells of
   * it.
   */
  public void trySave(UUID uuid) {
    try {
      save(uuid);
    } catch (IOException | UncheckedIOException | Fault e) {
      LoggerFactory.getLogger(JournalSync.class).warn("The history of {} stays due", uuid, e);
    }
  }

  /**
   * Of every AIP that has changed, and is wanted, and is not being worked on. Returns what went
   * wrong.
   */
  public Map<UUID, String> saveDue(Predicate<UUID> wanted) {
    Map<UUID, String> problems = new LinkedHashMap<>();
    for (UUID uuid : journal.history().due()) {
      try {
        if (wanted.test(uuid) && !isBeingWorkedOn(uuid)) {
          save(uuid);
        }
      } catch (IOException | UncheckedIOException | Fault e) {
        problems.put(
            uuid, "The history of " + uuid + " is not in the store yet: " + Fault.describe(e));
      }
    }
    return problems;
  }

  /** Whoever is at it saves it afterwards, and a step from now would hold half of that work. */
  private boolean isBeingWorkedOn(UUID uuid) throws IOException {
    boolean runs =
        journal
            .transfers()
            .find(uuid)
            .filter(state -> state.status() == Status.PROCESSING)
            .isPresent();
    try (Locks.Held free =
        holdings
            .locations()
            .home()
            .locks()
            .tryLock(runs ? Home.lockName(uuid) : Home.recordsLockName(uuid))
            .orElse(null)) {
      return free == null;
    }
  }

  private static void attempt(String subject, List<String> problems, Journal.FileWork work) {
    try {
      work.run();
    } catch (IOException | UncheckedIOException | Fault e) {
      problems.add(
          "The journal could not be compared with the store for "
              + subject
              + ": "
              + Fault.describe(e));
    }
  }
}
