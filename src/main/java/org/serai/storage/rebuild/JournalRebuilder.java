package org.serai.storage.rebuild;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.home.Scratch;
import org.serai.job.Report;
import org.serai.job.TransferContents;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.journal.Deletions;
import org.serai.journal.Journal;
import org.serai.journal.TransferJournal;
import org.serai.journal.TransferState;
import org.serai.rights.PublicationCount;
import org.serai.storage.history.HistoryFolder;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.Pointers;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoreSurvey;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Locks;
import org.serai.support.disk.TreeState;
import org.serai.transfer.HookMessage;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Product;
import org.serai.transfer.Status;
import org.serai.transfer.Tombstone;
import org.serai.transfer.Transfer;
import org.serai.transfer.Use;

/** Enters stored AIPs in the journal from the store alone. */
public record JournalRebuilder(Holdings holdings, TransferJobs jobs, WrittenRecords records) {
  /** The file of an AIP's records in the home. */
  public interface WrittenRecords {
    /** For an AIP without a history: the file knows of closings that the package does not. */
    void adopt(TransferWork job) throws IOException;

    /** Has the next review write it again. */
    void markStale(TransferWork job);
  }

  Journal journal() {
    return holdings.journal();
  }

  /** The replicas of each AIP that the journal lacks. Deleted AIPs are left out. */
  public Collection<List<StoredPackage>> unlisted(StoreSurvey survey) throws IOException {
    Set<UUID> deleted =
        survey.tombstones().stream().map(Tombstone::uuid).collect(Collectors.toSet());
    Map<UUID, List<StoredPackage>> replicas = new LinkedHashMap<>();
    for (StoredPackage aip : survey.aips()) {
      UUID uuid = PackageName.of(aip).orElseThrow().uuid();
      if (!deleted.contains(uuid) && isUnlisted(aip)) {
        replicas.computeIfAbsent(uuid, unused -> new ArrayList<>()).add(aip);
      }
    }
    return replicas.values();
  }

  public boolean isDeleted(StoredPackage aip) {
    return journal()
        .transfers()
        .find(PackageName.of(aip).orElseThrow().uuid())
        .filter(known -> known.status() == Status.DELETED)
        .isPresent();
  }

  /** A transfer that has a history was stored, whatever an older journal says of it. */
  boolean isUnlisted(StoredPackage aip) throws IOException {
    PackageName name = PackageName.of(aip).orElseThrow();
    Optional<TransferState> known = journal().transfers().find(name.uuid());
    return known.isEmpty()
        || isUnread(known.get())
        || (known.get().status() != Status.DELETED
            && !journal().transfers().isHeld(name.uuid())
            && !new HistoryFolder(aip.location(), name).list().isEmpty());
  }

  /** Its entry was cut short, or was made by a release that read only the list of files. */
  private boolean isUnread(TransferState known) {
    TransferJournal record = journal().of(known.uuid());
    return known.status() != Status.DELETED
        && record.reingest().isEmpty()
        && (record.last(known.uuid(), AipEntry.BEGUN).isPresent()
            || (known.transfer().origin() == Transfer.Origin.STORE
                && (known.status() != Status.STORED
                    || record.last(known.uuid(), PackageImport.DONE).isEmpty())));
  }

  /** Returns the replica that is the primary one from now on. */
  public StoredPackage enter(List<StoredPackage> replicas, List<StoredPackage> dips)
      throws IOException {
    PackageName name = PackageName.of(replicas.get(0)).orElseThrow();
    try (Locks.Held unused = jobs.home().locks().lock(Home.lockName(name.uuid()));
        Locks.Held unusedToo = holdings.lockHistory(name.uuid())) {
      return enterWhileLocked(FoundReplicas.of(name, replicas, holdings), dips);
    }
  }

  /** The caller holds the lock of its history. */
  StoredPackage enterWhileLocked(FoundReplicas found, List<StoredPackage> dips) throws IOException {
    try (Scratch scratch = Scratch.bare(jobs.home())) {
      StoredPackage primary = new AipEntry(this, found, scratch).run(dips);
      journal().flush();
      return primary;
    }
  }

  void add(UUID uuid, String name, String address, Instant time, long revision) {
    journal()
        .transfers()
        .add(
            new Transfer(
                uuid,
                name,
                address,
                Transfer.Origin.STORE,
                "default",
                ProcessingConfig.DEFAULT,
                Map.of(),
                "",
                "",
                time),
            revision,
            new TreeState("", 0, 0, false));
    journal().transfers().release(uuid);
  }

  /** For a journal in a home that has lost the primary replica or the files that go with it. */
  public void findAgain(UUID uuid) throws IOException {
    StoredAip aip = holdings.aip(uuid);
    holdings.mounts().require(aip.primary().place());
    boolean hasRecords =
        journal().of(uuid).products().file(Product.ARCHIVESSPACE).map(Files::exists).orElse(true);
    if (journal().reingests().find(uuid).isPresent()
        || (hasRecords && aip.replica(aip.primary(), aip.current()).exists())) {
      return;
    }
    FoundReplicas found =
        FoundReplicas.of(
                aip.packageName(),
                Stream.of(aip.replica(aip.primary(), aip.current()))
                    .filter(StoredPackage::exists)
                    .toList(),
                holdings)
            .holding(aip.versions());
    if (found.all().isEmpty()) {
      throw new Fault("no location has the newest version of " + aip.name());
    }
    new Placement(holdings, uuid).enter(found, Optional.empty());
    renewHomeFiles(uuid);
  }

  /** What the home keeps of an AIP may be lost, or older than the journal is now. */
  void renewHomeFiles(UUID uuid) throws IOException {
    TransferWork job = jobs.load(uuid);
    if (job.products().address(Product.REPORT).isPresent()) {
      Report.save(jobs.home(), job, Status.STORED);
    } else {
      job.dropFacts(PublicationCount.FACT);
    }
    if (job.products().address(Product.ARCHIVESSPACE).isPresent()) {
      records.markStale(job);
    }
    journal().rightsCalendar().makeDue(uuid);
    Pointers pointers = new Pointers(holdings);
    String digest = journal().versions().current(uuid).orElseThrow().digests().archive();
    if (!digest.isEmpty() && pointers.fault(uuid, digest).isPresent()) {
      pointers.write(job, holdings.locations().open(job.aip()), digest, OptionalLong.empty());
    }
  }

  /**
   * Returns whether the journal did not know of the deletion.
   *
   * @param isLeft whether a replica of the AIP is still there
   */
  public boolean enter(Tombstone tombstone, boolean isLeft) throws IOException {
    Optional<TransferState> known = journal().transfers().find(tombstone.uuid());
    if (known.filter(state -> state.status() == Status.DELETED).isPresent()) {
      return false;
    }
    long revision = jobs.policies().refresh().revision();
    TransferContents job = known.isPresent() ? jobs.load(tombstone.uuid()) : null;
    journal()
        .atomically(
            () -> {
              if (job == null) {
                add(
                    tombstone.uuid(),
                    tombstone.name(),
                    tombstone.address(),
                    tombstone.time(),
                    revision);
              } else {
                journal().reingests().takeBack(tombstone.uuid());
                jobs.hooks().accessChanged(job, HookMessage.CLOSED, job.entries().of(Use.ORIGINAL));
              }
              journal()
                  .deletions()
                  .save(
                      job != null || isLeft ? Deletions.State.UNFINISHED : Deletions.State.DONE,
                      tombstone);
              journal().transfers().setStatus(tombstone.uuid(), Status.DELETED, null);
              journal().versions().addEvent(tombstone.uuid(), tombstone.event("deaccession"));
            });
    journal().flush();
    return true;
  }
}
