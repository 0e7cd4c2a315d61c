package org.serai.storage.audit;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.StreamSupport;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.job.HookQueue;
import org.serai.journal.Audits;
import org.serai.journal.Entries;
import org.serai.journal.Journal;
import org.serai.journal.Replicas;
import org.serai.mets.PointerFile;
import org.serai.storage.audit.ReplicaCheck.State;
import org.serai.storage.history.HistoryReplicas;
import org.serai.storage.holdings.BagCheck;
import org.serai.storage.holdings.FixityFault;
import org.serai.storage.holdings.FixityFault.Code;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.ManifestFile;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.LocationUnreachable;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.storage.rebuild.JournalSync;
import org.serai.support.disk.Checksums;
import org.serai.support.disk.Locks;
import org.serai.support.disk.TextSet;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Entry;
import org.serai.transfer.Erasure;
import org.serai.transfer.Product;
import org.serai.transfer.VersionDigests;
import org.slf4j.LoggerFactory;

/** Checks the fixity of every replica of an AIP, and keeps the results. */
public record Auditor(
    Holdings holdings, Journal journal, Clock clock, HookQueue hooks, JournalSync sync) {
  private static final int MAX_NAMED = 100;
  private static final Duration PAUSE_FOR_DAMAGE = Duration.ofDays(1);

  /** Audits are kept by the AIP's name, so that they follow it when a home moves. */
  public Optional<Audits.Audit> last(StoredPackage aip) {
    return journal.audits().last(aip.name());
  }

  /**
   * Verifies a package. If that is where the journal has an AIP, its other replicas are verified
   * too.
   */
  public Audits.Audit audit(StoredPackage stored) throws IOException {
    Optional<StoredAip> known = holdings.namedLike(stored);
    if (known.isPresent() && known.get().address().equals(stored.address())) {
      return audit(known.get().uuid()).asAudit();
    }
    BagCheck.Result result = BagCheck.of(stored, VersionDigests.UNKNOWN);
    List<FixityFault> faults = result.faults();
    if (faults.isEmpty() && known.isPresent()) {
      faults =
          known.get().versions().stream()
                  .anyMatch(version -> version.digests().admits(result.digests()))
              ? faults
              : List.of(FixityFault.of(Code.UNKNOWN_VERSION));
    } else if (faults.isEmpty()) {
      faults = againstPointerFile(stored, result.digests());
    }
    Audits.Audit audit =
        new Audits.Audit(
            stored.name(),
            clock.instant(),
            result.files(),
            faults.stream().map(FixityFault::message).toList());
    if (known.isEmpty()) {
      journal.audits().add(audit);
    }
    if (!audit.passed()) {
      hooks.auditFault(null, stored.name(), stored.address(), audit.faults());
    }
    return audit;
  }

  /** Verifies each version in each place, and records the result. */
  public Examination audit(UUID uuid) throws IOException {
    try (Locks.Held unused = holdings.lock(uuid)) {
      sync.catchUp(uuid);
      Examination found = auditWhileLocked(uuid);
      sync.trySave(uuid);
      return found;
    } catch (LocationUnreachable e) {
      tell(uuid, List.of(Fault.describe(e)));
      throw e;
    }
  }

  Examination auditWhileLocked(UUID uuid) throws IOException {
    Examination found = examine(uuid);
    Audits.Audit audit = record(uuid, found);
    if (!audit.passed()) {
      tell(uuid, audit.faults());
    }
    return found;
  }

  void tell(UUID uuid, List<String> faults) {
    hooks.auditFault(
        uuid,
        journal.transfers().get(uuid).transfer().name(),
        journal.of(uuid).products().address(Product.AIP).orElse(""),
        faults);
  }

  Audits.Audit record(UUID uuid, Examination found) {
    Audits.Audit audit = found.asAudit();
    journal.atomically(
        () -> {
          journal.audits().add(audit);
          journal.history().markDue(uuid);
        });
    return audit;
  }

  /** The caller holds the AIP's lock. */
  public Examination examine(UUID uuid) throws IOException {
    List<ReplicaCheck> checks = new ArrayList<>();
    List<SideFault> others = new ArrayList<>();
    long files = 0;
    for (StoredAip.Holder holder : holdings.aip(uuid).holders()) {
      // The first sound replica may just have put a version's digests on record.
      StoredAip aip = holdings.aip(uuid);
      int before = checks.size();
      for (int i = aip.versions().size() - 1; i >= 0; i--) {
        AipVersion version = aip.versions().get(i);
        boolean isNewest = version.equals(aip.current());
        BagCheck.Result result = check(aip, holder, version);
        ReplicaCheck check =
            new ReplicaCheck(
                holder,
                aip.replica(holder, version).address(),
                version.number(),
                isNewest,
                result.faults());
        checks.add(check);
        files = Math.max(files, isNewest ? result.files() : 0);
        if (check.state() == State.UNREACHABLE || check.state() == State.BEHIND) {
          break;
        }
      }

      State newest = checks.get(before).state();
      List<SideFault> beside =
          newest == State.SOUND || newest == State.DAMAGED ? sides().in(aip, holder) : List.of();
      others.addAll(beside);
      if (!holder.isPrimary()) {
        noteReplica(aip, holder, checks.subList(before, checks.size()), beside);
      }
    }
    others.addAll(sides().ofWhole(holdings.aip(uuid)));
    return new Examination(holdings.aip(uuid).name(), clock.instant(), files, checks, others);
  }

  SideChecks sides() {
    return new SideChecks(holdings, new HistoryReplicas(sync.keeper()));
  }

  /** One that is gone is made again at once; one that is damaged waits for a repair. */
  private void noteReplica(
      StoredAip aip, StoredAip.Holder holder, List<ReplicaCheck> checks, List<SideFault> beside) {
    Replicas.Replica known = holdings.replica(aip.uuid(), holder.location());
    Optional<ReplicaCheck> failed =
        checks.stream().filter(check -> check.state() != State.SOUND).findFirst();
    if (failed.isEmpty()) {
      Replicas.Replica read = known.holding(aip.current().number());
      journal
          .replicas()
          .save(
              beside.stream()
                  .findFirst()
                  .map(SideFault::fault)
                  .map(
                      fault ->
                          read.failed(
                              fault.message(),
                              fault.code() == Code.FILE_MISSING
                                  ? clock.instant()
                                  : clock.instant().plus(PAUSE_FOR_DAMAGE)))
                  .orElse(read));
    } else if (known.isComplete(aip.current().number())) {
      ReplicaCheck check = failed.get();
      boolean isGone = check.state() == State.MISSING || check.state() == State.UNREACHABLE;
      journal
          .replicas()
          .save(
              known.failed(
                  check.describeInLocation(check.faults().get(0)),
                  isGone ? clock.instant() : clock.instant().plus(PAUSE_FOR_DAMAGE)));
    }
  }

  private BagCheck.Result check(StoredAip aip, StoredAip.Holder holder, AipVersion version)
      throws IOException {
    try {
      holdings.mounts().require(holder.place());
      StoredPackage replica = aip.replica(holder, version);
      if (holder.isPrimary() && journal.versions().pending(aip.uuid()).isPresent()) {
        return checkWhileReplaced(aip, replica, version);
      }
      Optional<AipVersion> rewritten =
          journal
              .erasures()
              .find(aip.uuid())
              .map(Erasure::rewritten)
              .filter(each -> each.number() == version.number());
      if (rewritten.isPresent() && StoredAip.isVersion(replica, rewritten.get())) {
        return BagCheck.of(replica, rewritten.get().digests());
      }
      Optional<AipVersion> older =
          version.equals(aip.current()) ? olderVersionIn(aip, holder) : Optional.empty();
      if (older.isPresent()) {
        return BagCheck.Result.failed(
            FixityFault.ofBag(Code.BEHIND, String.valueOf(older.get().number())));
      }
      return checkAndRecordDigests(aip, replica, version);
    } catch (LocationUnreachable e) {
      return BagCheck.Result.failed(
          FixityFault.ofBag(Code.LOCATION_UNREACHABLE, String.valueOf(e.getMessage())));
    }
  }

  /** A reingest that was cut short may have put its version in the place already. */
  private BagCheck.Result checkWhileReplaced(
      StoredAip aip, StoredPackage replica, AipVersion version) throws IOException {
    AipVersion next = journal.versions().pending(aip.uuid()).orElseThrow();
    return BagCheck.of(
        replica,
        version.equals(aip.current()) && StoredAip.isVersion(replica, next)
            ? next.digests()
            : version.digests());
  }

  /** The earlier version that a replica has in the place of the newest, if it is behind. */
  Optional<AipVersion> olderVersionIn(StoredAip aip, StoredAip.Holder holder) throws IOException {
    StoredPackage there = aip.replica(holder, aip.current());
    List<AipVersion> earlier = aip.versions().subList(0, aip.versions().size() - 1);
    if (earlier.isEmpty() || !there.exists() || StoredAip.isVersion(there, aip.current())) {
      return Optional.empty();
    }
    int recorded =
        holder.isPrimary() ? 0 : holdings.replica(aip.uuid(), holder.location()).version();
    for (AipVersion version : earlier) {
      // A replacement in a bucket that was cut short leaves that version among the earlier ones
      // too.
      if (StoredAip.isVersion(there, version)
          || (version.number() == recorded && !aip.replica(holder, version).exists())) {
        return Optional.of(version);
      }
    }
    return Optional.empty();
  }

  /**
   * A version with no recorded digests is held against the digest of each file. If it passes, the
   * digests of its manifests are recorded.
   */
  private BagCheck.Result checkAndRecordDigests(
      StoredAip aip, StoredPackage replica, AipVersion version) throws IOException {
    BagCheck.Result result = BagCheck.of(replica, version.digests());
    boolean isRecorded = version.equals(aip.current()) && !journal.reingests().hasBegun(aip.uuid());
    boolean isWholeBag =
        result.faults().stream().allMatch(fault -> fault.code() == Code.MANIFESTS_CHANGED);
    List<FixityFault> faults = new ArrayList<>();
    if (isRecorded
        && isWholeBag
        && !version.digests().manifest().equals(result.digests().manifest())) {
      faults.addAll(againstEntries(aip.uuid(), replica));
    }
    faults.addAll(result.faults());
    if (faults.isEmpty() && isRecorded && version.digests().archive().isEmpty()) {
      faults.addAll(againstPointerFile(replica, result.digests()));
    }
    if (faults.isEmpty() && !version.digests().equals(result.digests())) {
      journal.versions().save(aip.uuid(), version.withDigests(result.digests()));
    }
    return result.with(faults);
  }

  /**
   * The AIP with recorded digests for each version that has a sound replica. The caller holds its
   * lock.
   */
  public StoredAip withDigests(UUID uuid) throws IOException {
    StoredAip aip = holdings.aip(uuid);
    for (AipVersion version : aip.versions()) {
      for (StoredAip.Holder holder :
          version.digests().isComplete() ? List.<StoredAip.Holder>of() : aip.holders()) {
        if (check(aip, holder, version).faults().isEmpty()) {
          break;
        }
      }
    }
    for (AipVersion version : holdings.aip(uuid).versions()) {
      if (!version.digests().isComplete() && !PackageName.isArchive(aip.name())) {
        recordFromManifests(aip, version);
      }
    }
    return holdings.aip(uuid);
  }

  /**
   * Each replica is damaged, but one may have manifests that agree with each other and with the
   * journal.
   */
  private void recordFromManifests(StoredAip aip, AipVersion version) throws IOException {
    boolean isNewest = version.number() == aip.current().number();
    for (StoredAip.Holder holder :
        isNewest && journal.reingests().hasBegun(aip.uuid())
            ? List.<StoredAip.Holder>of()
            : aip.holders()) {
      try {
        StoredPackage replica = aip.replica(holder, version);
        Optional<VersionDigests> found =
            ManifestFile.digestsOf(replica).filter(version.digests()::admits);
        if (found.isPresent()
            && (!isNewest
                || (olderVersionIn(aip, holder).isEmpty()
                    && listsEveryEntry(
                        aip.uuid(), ManifestFile.unverified(replica).orElseThrow())))) {
          journal.versions().save(aip.uuid(), version.withDigests(found.get()));
          return;
        }
      } catch (LocationUnreachable e) {
        LoggerFactory.getLogger(Auditor.class)
            .info("Passing over {}: {}", holder.location(), e.getMessage());
      }
    }
  }

  private boolean listsEveryEntry(UUID uuid, ManifestFile manifest) throws IOException {
    TextSet listed = manifest.files();
    return StreamSupport.stream(journal.of(uuid).entries().all().spliterator(), false)
        .filter(entry -> entry.isPresent() && !entry.path().startsWith(Entry.DIP))
        .allMatch(entry -> listed.contains(entry.content().sha256() + "data/" + entry.path()));
  }

  private List<FixityFault> againstEntries(UUID uuid, StoredPackage replica) throws IOException {
    Entries entries = journal.of(uuid).entries();
    List<FixityFault> faults = new ArrayList<>();
    TextSet seen = new TextSet();
    replica.eachFile(
        (path, content) -> {
          seen.add(path);
          Optional<Entry> entry =
              Optional.of(path)
                  .filter(each -> each.startsWith("data/"))
                  .flatMap(each -> entries.storedAt(each.substring("data/".length())))
                  .filter(Entry::isPresent);
          if (entry.isPresent()
              && faults.size() < MAX_NAMED
              && !Checksums.matches(content, entry.get().content().sha256())) {
            faults.add(
                new FixityFault(
                    Code.FILE_CHANGED_WITH_MANIFEST, path, entry.get().content().sha256(), ""));
          }
        });
    for (Entry entry : entries.all()) {
      if (entry.isPresent()
          && !entry.path().startsWith(Entry.DIP)
          && !seen.contains("data/" + entry.path())
          && faults.size() < MAX_NAMED) {
        faults.add(FixityFault.ofFile(Code.FILE_MISSING_WITH_MANIFEST, "data/" + entry.path()));
      }
    }
    return faults;
  }

  private List<FixityFault> againstPointerFile(StoredPackage aip, VersionDigests found)
      throws IOException {
    Optional<PackageName> name = PackageName.of(aip);
    if (name.isEmpty() || !aip.isArchive()) {
      return List.of();
    }
    try {
      return PointerFile.digest(holdings.locations().home(), name.get().uuid())
          .filter(expected -> !expected.equals(found.archive()))
          .map(
              expected ->
                  new FixityFault(
                      Code.ARCHIVE_DIFFERS_FROM_POINTER_FILE, "", expected, found.archive()))
          .stream()
          .toList();
    } catch (InvalidInput e) { // For an AIP in the journal, it is reported alone.
      return holdings.namedLike(aip).isPresent()
          ? List.of()
          : List.of(
              FixityFault.ofBag(Code.POINTER_FILE_UNREADABLE, String.valueOf(e.getMessage())));
    }
  }

  /** Whether it has gone longer than this without an audit. */
  boolean isOverdue(String name, Instant stored, Duration interval) {
    return journal
        .audits()
        .last(name)
        .map(Audits.Audit::time)
        .orElse(stored)
        .plus(interval)
        .isBefore(clock.instant());
  }
}
