package org.serai.storage.audit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.finding.Notices;
import org.serai.journal.Journal;
import org.serai.journal.Replicas;
import org.serai.storage.history.HistoryReplicas;
import org.serai.storage.history.SuppliedReplicas;
import org.serai.storage.holdings.BagCheck;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.Locations;
import org.serai.storage.holdings.ManifestFile;
import org.serai.storage.holdings.SoundReplicas;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.FolderLocation;
import org.serai.storage.location.Location;
import org.serai.storage.location.StoredPackage;
import org.serai.support.Backoff;
import org.serai.support.ReadAhead;
import org.serai.support.disk.Locks;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Erasure;
import org.serai.transfer.Event;
import org.serai.transfer.Product;
import org.slf4j.LoggerFactory;

/** Brings each replica up to date with each AIP, and keeps in the journal what is still missing. */
public final class Replicator {
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(5);

  private final Holdings holdings;
  private final Auditor auditor;
  private final Journal journal;
  private final Clock clock;

  /**
   * What became of one replica.
   *
   * @param problem empty if it is complete
   */
  public record Result(String location, boolean copied, String problem) {}

  public Replicator(Holdings holdings, Auditor auditor, Clock clock) {
    this.holdings = holdings;
    this.auditor = auditor;
    this.journal = holdings.journal();
    this.clock = clock;
  }

  /** Tries those whose turn has come, and passes over AIPs that another process has in hand. */
  public void runDue(Runnable beforeEach, Notices notices) throws IOException {
    for (String location : holdings.replicaNames()) {
      for (UUID uuid :
          journal
              .replicas()
              .due(location, holdings.locations().named(location).address(), clock.instant())) {
        beforeEach.run();
        Optional<Locks.Held> lock =
            holdings.locations().home().locks().tryLock(StoredAip.lockName(uuid));
        if (lock.isPresent()) {
          try (Locks.Held unused = lock.get()) {
            String before = holdings.replica(uuid, location).problem();
            String problem =
                replicateWhileLocked(uuid, List.of(location)).stream()
                    .map(Result::problem)
                    .findFirst()
                    .orElse("");
            if (!problem.isEmpty() && !problem.equals(before)) {
              notices.tell("The replica " + location + " of " + uuid + " is missing: " + problem);
            }
          }
        }
      }
    }
  }

  /** Looks at each replica of an AIP now, whatever the journal says of it. */
  public List<Result> replicate(UUID uuid) throws IOException {
    if (holdings.replicaNames().isEmpty()) {
      return List.of();
    }
    try (Locks.Held unused = holdings.lock(uuid)) {
      return replicateWhileLocked(uuid, holdings.replicaNames());
    }
  }

  /**
   * Takes deleted files out of every place, and gives the replicas what they then lack. Returns why
   * any may be left.
   */
  public List<String> purge(UUID uuid) throws IOException {
    List<String> problems = new ArrayList<>();
    try (Locks.Held unused = holdings.lock(uuid)) {
      StoredAip aip = holdings.aip(uuid);
      for (StoredAip.Holder holder : everyHolder(aip, problems)) {
        try {
          settle(aip, holder);
        } catch (IOException | UncheckedIOException | Fault e) {
          problems.add(Fault.describe(e));
          if (aip.replicaHolder(holder.location()).isPresent()) {
            failed(holdings.replica(uuid, holder.location()), e);
          }
          continue;
        }
        if (aip.replicaHolder(holder.location()).isPresent()) {
          attempt(uuid, holder.location());
        }
      }
    }
    return problems;
  }

  /** Also the locations that have the AIP though the settings no longer ask for a replica there. */
  private List<StoredAip.Holder> everyHolder(StoredAip aip, List<String> problems) {
    List<StoredAip.Holder> holders = new ArrayList<>(aip.holders());
    for (String name : journal.replicas().locationsOf(aip.uuid())) {
      if (!holdings.locations().names().contains(name)) {
        problems.add(
            "the location "
                + name
                + " has a replica, but is no longer in "
                + holdings.locations().home().settings());
      } else if (holders.stream()
          .noneMatch(each -> Locations.isSame(each.place(), holdings.locations().named(name)))) {
        holders.add(new StoredAip.Holder(name, holdings.locations().named(name), false));
      }
    }
    for (StoredPackage other :
        holdings.locations().names().stream()
            .map(holdings.locations()::named)
            .filter(FolderLocation.class::isInstance)
            .map(place -> place.get(aip.name()))
            .filter(each -> each.exists() && !each.isDip())
            .toList()) {
      if (holders.stream().noneMatch(each -> Locations.isSame(each.place(), other.location()))) {
        holders.add(new StoredAip.Holder(other.location().address(), other.location(), false));
      }
    }
    return holders;
  }

  /** Nothing is copied by a journal that is behind, which could bring back what was deleted. */
  private List<Result> replicateWhileLocked(UUID uuid, List<String> locations) throws IOException {
    try {
      auditor.sync().catchUp(uuid);
    } catch (Fault e) {
      return locations.stream()
          .map(location -> failed(holdings.replica(uuid, location), e))
          .toList();
    }
    List<Result> results = attemptAll(uuid, locations);
    auditor.sync().trySave(uuid);
    return results;
  }

  private List<Result> attemptAll(UUID uuid, List<String> locations) {
    Function<String, Optional<Result>> ifHeld =
        location ->
            journal.transfers().isHeld(uuid)
                ? Optional.of(attempt(uuid, location))
                : Optional.empty();
    List<Optional<Result>> results =
        areIndependent(uuid, locations)
            ? ReadAhead.sideBySide(locations, ifHeld)
            : locations.stream().map(ifHeld).toList();
    return results.stream().flatMap(Optional::stream).toList();
  }

  /** Whether each is a first copy, to a place of its own, and so needs none of the others. */
  private boolean areIndependent(UUID uuid, List<String> locations) {
    List<Location> places = locations.stream().map(holdings.locations()::named).toList();
    return locations.size() > 1
        && locations.stream()
            .map(location -> holdings.replica(uuid, location))
            .allMatch(replica -> replica.version() == 0 && replica.attempts() == 0)
        && journal.versions().of(uuid).stream()
            .allMatch(version -> version.number() == 1 && version.digests().isComplete())
        && journal.of(uuid).facts(uuid, StoredAip.FORMER_LOCATION).isEmpty()
        && places.stream()
            .allMatch(
                place ->
                    places.stream().filter(other -> Locations.isSame(place, other)).count() == 1);
  }

  private Result failed(Replicas.Replica known, Exception cause) {
    journal
        .replicas()
        .save(
            known.failed(
                Fault.describe(cause),
                clock.instant().plus(Backoff.after(known.attempts(), FIRST_PAUSE))));
    return new Result(known.location(), false, Fault.describe(cause));
  }

  /** The caller holds the AIP's lock. */
  Result attempt(UUID uuid, String location) {
    Replicas.Replica known = holdings.replica(uuid, location);
    try {
      StoredAip aip = holdings.aip(uuid);
      boolean copied = holdings.replicaInPrimaryPlace(aip).equals(Optional.of(location));
      if (copied) {
        restorePrimary(aip);
        aip = holdings.aip(uuid);
      }
      Optional<StoredAip.Holder> holder = aip.replicaHolder(location);
      copied |=
          holder.isPresent() && fill(aip, holder.get(), known.isComplete(aip.current().number()));
      journal.replicas().save(known.holding(aip.current().number()));
      return new Result(location, copied, "");
    } catch (IOException | UncheckedIOException | Fault e) {
      return failed(known, e);
    }
  }

  /**
   * Returns whether anything was copied.
   *
   * @param wasComplete what lies there has been read back, and need not be again
   */
  boolean fill(StoredAip found, StoredAip.Holder holder, boolean wasComplete) throws IOException {
    requireSettled(found.uuid());
    settle(found, holder);
    StoredAip aip =
        new StoredAip(
            found.uuid(),
            found.name(),
            auditor.withDigests(found.uuid()).versions(),
            found.holders());
    AipVersion current = aip.current();
    Optional<AipVersion> older =
        wasComplete ? Optional.empty() : auditor.olderVersionIn(aip, holder);
    boolean copied = older.isPresent();
    if (older.isPresent()) {
      copyVersion(
          aip,
          holder,
          current,
          older.get(),
          (filler, check) ->
              holder
                  .place()
                  .replace(
                      aip.name(), filler, check, aip.packageName().version(older.get().number())));
    }
    for (int i = aip.versions().size() - 1; i >= 0; i--) {
      AipVersion version = aip.versions().get(i);
      if (!aip.replica(holder, version).exists()) {
        copyAnew(aip, holder, version);
        copied = true;
      } else if (older.isEmpty() && !wasComplete) {
        // A try that was cut short may have put it there. But so may anything else.
        BagCheck.Result read = BagCheck.of(aip.replica(holder, version), version.digests());
        if (!read.faults().isEmpty()) {
          throw new Fault(
              aip.replica(holder, version).address()
                  + " is not sound ("
                  + read.describe()
                  + "); run serai verify --repair "
                  + aip.uuid());
        }
      }
    }
    copied |= fillSides(aip, holder);
    List<SideFault> beside =
        wasComplete || holder.isPrimary() ? List.of() : auditor.sides().in(aip, holder);
    if (!beside.isEmpty()) {
      throw new Fault(
          beside.get(0).fault().message() + "; run serai verify --repair " + aip.uuid());
    }
    holdings.mounts().mark(holder.place());
    holdings.mounts().mark(aip.primary().place());
    return copied;
  }

  /** Until then it is not known which version the primary replica holds. */
  void requireSettled(UUID uuid) {
    if (journal.versions().pending(uuid).isPresent()) {
      throw new Fault(
          "its next version is being stored; if that was cut short, run serai retry " + uuid);
    }
    if (journal.erasures().find(uuid).map(Erasure::rewritten).isPresent()) {
      throw new Fault(
          "files are being deleted from it; if that was cut short, repeat the deletion");
    }
  }

  /** Finishes or undoes what was cut short in one place, and takes deleted files out of it. */
  private void settle(StoredAip aip, StoredAip.Holder holder) throws IOException {
    holdings.mounts().require(holder.place());
    auditor
        .sync()
        .keeper()
        .absences()
        .ask(holder.place(), aip.replica(holder, aip.current())::exists);
    for (AipVersion version : aip.versions()) {
      aip.placeOf(holder, version).discard(aip.name());
      aip.placeOf(holder, version).remove(aip.packageName().mending());
    }
    if (journal.erasures().find(aip.uuid()).filter(Erasure::primaryIsDone).isPresent()) {
      new ErasedReplicas(holdings, new HistoryReplicas(auditor.sync().keeper())).purge(aip, holder);
    }
  }

  /** Before a repair, whose audit tells what is wrong with a place in which this fails. */
  void trySettle(UUID uuid, StoredAip.Holder holder) {
    try {
      requireSettled(uuid);
      settle(holdings.aip(uuid), holder);
    } catch (IOException | UncheckedIOException | Fault e) {
      LoggerFactory.getLogger(Replicator.class)
          .info("Cannot tidy {}: {}", holder.location(), Fault.describe(e));
    }
  }

  /**
   * Gives a place the history, and a replica the supplied access copies. Returns whether it lacked
   * any.
   */
  boolean fillSides(StoredAip aip, StoredAip.Holder holder) throws IOException {
    boolean copied = new HistoryReplicas(auditor.sync().keeper()).fill(aip, holder);
    return (!holder.isPrimary() && new SuppliedReplicas(holdings).fill(aip, holder)) || copied;
  }

  /**
   * Fills the place that had the primary replica before a rebuild, and makes that the primary one
   * again.
   */
  private void restorePrimary(StoredAip aip) throws IOException {
    StoredAip.Holder former =
        holdings.formerPlace(aip).orElseThrow(() -> new Fault(holdings.explainSharedPlace(aip)));
    if (journal.reingests().find(aip.uuid()).isPresent()) {
      throw new Fault("a reingest is under way, so its primary replica stays where it is for now");
    }
    StoredAip.Holder next = new StoredAip.Holder(former.location(), former.place(), true);
    fill(
        new StoredAip(
            aip.uuid(),
            aip.name(),
            aip.versions(),
            Stream.concat(
                    Stream.of(next),
                    aip.holders().stream()
                        .map(each -> new StoredAip.Holder(each.location(), each.place(), false)))
                .toList()),
        next,
        false);
    journal.atomically(
        () -> {
          journal
              .of(aip.uuid())
              .products()
              .record(Product.AIP, next.place().get(aip.name()).address());
          journal.of(aip.uuid()).dropFacts(aip.uuid(), StoredAip.FORMER_LOCATION);
        });
  }

  /** Puts a version where there is none. */
  void copyAnew(StoredAip aip, StoredAip.Holder holder, AipVersion version) throws IOException {
    copyVersion(
        aip,
        holder,
        version,
        aip.current(),
        (filler, check) -> aip.placeOf(holder, version).put(aip.name(), filler, check));
  }

  /**
   * @param inPlace the version in the newest's place there, with which files are shared
   */
  private void copyVersion(
      StoredAip aip,
      StoredAip.Holder holder,
      AipVersion version,
      AipVersion inPlace,
      SoundReplicas.Destination destination)
      throws IOException {
    if (!version.digests().isComplete()) {
      throw new Fault(
          "there is no sound replica of version "
              + version.number()
              + " to take it from; serai verify "
              + aip.uuid()
              + " names the faults");
    }
    StoredPackage neighbour = aip.replica(holder, aip.current());

    String source =
        new SoundReplicas(aip.without(holder), version)
            .copyTo(
                destination,
                neighbour.isArchive()
                    ? Optional.empty()
                    : ManifestFile.in(neighbour, inPlace.digests().manifest()));
    journal
        .versions()
        .addEvent(
            aip.uuid(),
            Event.at(
                clock.instant(),
                "replication",
                Event.BY_SERAI + "; aip-version=\"" + version.number() + "\"",
                "success",
                "Copied from "
                    + source
                    + " to "
                    + aip.replica(holder, version).address()
                    + ", and read back there"));
  }
}
