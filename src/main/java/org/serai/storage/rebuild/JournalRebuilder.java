package org.serai.storage.rebuild;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.journal.Deletions;
import org.serai.journal.Journal;
import org.serai.journal.TransferJournal;
import org.serai.journal.TransferState;
import org.serai.policy.PolicyStore;
import org.serai.rights.PublicationCount;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoreSurvey;
import org.serai.storage.location.StoredPackage;
import org.serai.support.disk.Locks;
import org.serai.support.disk.TreeState;
import org.serai.transfer.Agent;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Event;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Product;
import org.serai.transfer.Status;
import org.serai.transfer.Tombstone;
import org.serai.transfer.Transfer;
import org.serai.transfer.VersionDigests;
import org.slf4j.LoggerFactory;

/** Enters stored AIPs in the journal from the packages alone. */
public record JournalRebuilder(
    Journal journal, Holdings holdings, PolicyStore policies, Home home, WrittenRecords records) {
  /** The file of an AIP's records in the home, which knows of closings that the AIP does not. */
  @FunctionalInterface
  public interface WrittenRecords {
    void enter(UUID aip) throws IOException;
  }

  /**
   * The replicas of each AIP that the journal lacks, the newest version first. Deleted AIPs are
   * left out.
   */
  public Collection<List<StoredPackage>> unlisted(StoreSurvey survey) throws IOException {
    Set<UUID> deleted =
        survey.tombstones().stream().map(Tombstone::uuid).collect(Collectors.toSet());
    Map<UUID, List<StoredPackage>> replicas = new LinkedHashMap<>();
    for (StoredPackage aip : survey.aips()) {
      UUID uuid = PackageName.of(aip).orElseThrow().uuid();
      if (!deleted.contains(uuid)
          && journal.transfers().find(uuid).map(this::isUnread).orElse(true)) {
        replicas.computeIfAbsent(uuid, unused -> new ArrayList<>()).add(aip);
      }
    }
    for (List<StoredPackage> same : replicas.values()) {
      Map<String, Integer> newest = new HashMap<>();
      for (StoredPackage replica : same.size() > 1 ? same : List.<StoredPackage>of()) {
        newest.put(replica.address(), keptVersions(replica).stream().reduce(0, Math::max));
      }
      same.sort(Comparator.comparingInt(replica -> -newest.getOrDefault(replica.address(), 0)));
    }
    return replicas.values();
  }

  public boolean isDeleted(StoredPackage aip) {
    return journal
        .transfers()
        .find(PackageName.of(aip).orElseThrow().uuid())
        .filter(known -> known.status() == Status.DELETED)
        .isPresent();
  }

  /** Its entry was cut short, or was made by a release that read only the list of files. */
  private boolean isUnread(TransferState known) {
    return known.transfer().origin() == Transfer.Origin.STORE
        && known.status() != Status.DELETED
        && journal.reingests().find(known.uuid()).isEmpty()
        && (known.status() != Status.STORED
            || journal.of(known.uuid()).last(known.uuid(), PackageImport.DONE).isEmpty());
  }

  private static List<Integer> keptVersions(StoredPackage aip) throws IOException {
    return aip.location().below(PackageName.of(aip).orElseThrow().versions()).list().stream()
        .map(StoredPackage::name)
        .filter(name -> name.matches("v\\d{1,9}"))
        .map(name -> Integer.parseInt(name.substring(1)))
        .toList();
  }

  /** From the first of its replicas that can be read. Returns that one. */
  public StoredPackage enter(List<StoredPackage> replicas, List<StoredPackage> dips)
      throws IOException {
    for (StoredPackage replica : replicas.subList(0, replicas.size() - 1)) {
      try {
        enter(replica, dips);
        return replica;
      } catch (IOException | UncheckedIOException | Fault e) {
        LoggerFactory.getLogger(JournalRebuilder.class)
            .warn("Trying another replica than {}", replica.address(), e);
      }
    }
    enter(replicas.get(replicas.size() - 1), dips);
    return replicas.get(replicas.size() - 1);
  }

  private void enter(StoredPackage aip, List<StoredPackage> dips) throws IOException {
    PackageName name = PackageName.of(aip).orElseThrow();
    UUID uuid = name.uuid();
    try (Locks.Held unused = home.locks().lock(Home.lockName(uuid))) {
      // Until it is whole it must not look like work that a service should take up.
      add(uuid, name.transfer(), aip.address(), aip.modified(), Status.ERROR);
      TransferJournal record = journal.of(uuid);
      PackageImport reading = new PackageImport(record);
      enterVersions(aip, reading.run(aip));
      record.products().record(Product.AIP, aip.address());
      for (StoredPackage dip :
          dips.stream()
              .filter(each -> PackageName.of(each).orElseThrow().uuid().equals(uuid))
              .limit(1)
              .toList()) {
        reading.addDip(dip);
      }
      Optional.of(home.archivesSpace().resolve(name + ".json"))
          .filter(Files::exists)
          .ifPresent(file -> record.products().record(Product.ARCHIVESSPACE, file.toString()));
      records.enter(uuid);
      record.dropFacts(uuid, PublicationCount.FACT);
      journal.transfers().setStatus(uuid, Status.STORED, null);
    }
  }

  private void add(UUID uuid, String name, String address, Instant time, Status status)
      throws IOException {
    long revision = policies.refresh().revision();
    journal.atomically(
        () -> {
          journal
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
          journal.transfers().setStatus(uuid, status, null);
          journal.transfers().release(uuid);
        });
  }

  /**
   * The newest, and those before it that are kept beside it. The digests of each are recorded at
   * its first sound audit.
   */
  private void enterVersions(StoredPackage aip, SortedMap<Integer, Event> reingestions)
      throws IOException {
    UUID uuid = PackageName.of(aip).orElseThrow().uuid();
    int newest = reingestions.isEmpty() ? 1 : reingestions.lastKey();
    Set<Integer> known =
        journal.versions().of(uuid).stream().map(AipVersion::number).collect(Collectors.toSet());
    for (int number :
        Stream.concat(keptVersions(aip).stream().filter(kept -> kept < newest), Stream.of(newest))
            .filter(each -> !known.contains(each))
            .toList()) {
      Optional<Event> event = Optional.ofNullable(reingestions.get(number));
      StoredPackage kept =
          number == newest
              ? aip
              : aip.location()
                  .below(PackageName.of(aip).orElseThrow().version(number))
                  .get(aip.name());
      String by =
          event.stream()
              .flatMap(each -> each.agents().stream())
              .filter(agent -> agent.type().equals("person"))
              .map(Agent::name)
              .findFirst()
              .orElse("");
      if (kept.exists()) {
        journal
            .versions()
            .save(
                uuid,
                new AipVersion(
                    number,
                    kept.modified(),
                    0,
                    by,
                    event.map(Event::note).orElse(""),
                    VersionDigests.UNKNOWN));
      }
    }
  }

  /** Returns whether the journal did not know of it. */
  public boolean enter(Tombstone tombstone) throws IOException {
    if (journal.transfers().find(tombstone.uuid()).isPresent()) {
      return false;
    }
    journal.deletions().save(Deletions.State.DONE, tombstone);
    add(tombstone.uuid(), tombstone.name(), tombstone.address(), tombstone.time(), Status.DELETED);
    return true;
  }
}
