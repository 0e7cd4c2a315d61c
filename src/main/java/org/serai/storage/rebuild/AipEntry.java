package org.serai.storage.rebuild;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.history.Replay;
import org.serai.home.Scratch;
import org.serai.job.Batch;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.journal.TransferJournal;
import org.serai.mets.MetsImport;
import org.serai.rights.Hold;
import org.serai.rights.Publication;
import org.serai.storage.holdings.AccessCopies;
import org.serai.storage.location.PackageName;
import org.serai.storage.location.StoredPackage;
import org.serai.transfer.Agent;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Changes;
import org.serai.transfer.Decision;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.FactType;
import org.serai.transfer.HookMessage;
import org.serai.transfer.Identifier;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Product;
import org.serai.transfer.SensitiveHit;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import org.serai.transfer.Use;
import org.serai.transfer.VersionDigests;

/**
 * Enters one AIP in the journal: from its history, and from the package where that is not enough.
 * The caller holds the lock of its history.
 */
final class AipEntry {
  /** On a transfer until its entry is whole. */
  static final FactType<Boolean> BEGUN = new FactType<>("entry-begun", Boolean.class);

  /** What holds for every version, and no package says. */
  private static final List<String> LASTING =
      List.of(
          BEGUN.name(),
          Decision.FACT.name(),
          ProcessingConfig.SUPPLIED.name(),
          Product.AIP.name(),
          Product.DIP.name(),
          Product.ARCHIVESSPACE.name(),
          Product.REPORT.name(),
          Identifier.ARCHIVAL_OBJECT.name(),
          Publication.FACT.name(),
          Publication.RULED.name(),
          HookMessage.FORMER_COPY.name(),
          SensitiveHit.FACT.name(),
          "record-group");

  private final JournalRebuilder site;
  private final Journal journal;
  private final FoundReplicas found;
  private final UUID uuid;
  private final TransferJournal record;
  private final Scratch scratch;
  private final boolean isNew;

  AipEntry(JournalRebuilder site, FoundReplicas found, Scratch scratch) {
    this.site = site;
    this.journal = site.journal();
    this.found = found;
    this.uuid = found.name().uuid();
    this.record = journal.of(uuid);
    this.scratch = scratch;
    this.isNew =
        journal
            .transfers()
            .find(uuid)
            .filter(
                known ->
                    known.transfer().origin() != Transfer.Origin.STORE
                        || known.status() != Status.ERROR)
            .isEmpty();
  }

  /** Returns the replica that is the primary one from now on. */
  StoredPackage run(List<StoredPackage> dips) throws IOException {
    try {
      return enter(dips);
    } catch (IOException | UncheckedIOException | Fault e) {
      if (isNew) {
        // Nothing is stored for it, so it must not be left as a transfer in error.
        journal.rowsOf(uuid).remove();
      }
      throw e;
    }
  }

  private StoredPackage enter(List<StoredPackage> dips) throws IOException {
    FoundHistory history = FoundHistory.in(found.histories(), scratch);
    long revision = site.jobs().policies().refresh().revision();
    StoredPackage first = found.all().get(0);
    Instant modified = first.modified();
    journal.atomicallyWithFiles(
        () -> {
          if (history.canBeReplayed()) {
            new Replay(journal, uuid, site.jobs().clock().instant(), revision)
                .run(List.copyOf(history.sound().values()));
          } else {
            journal.reingests().takeBack(uuid);
            site.add(uuid, found.name().transfer(), first.address(), modified, revision);
          }
          history.enterNames(journal.history(), uuid);
          record.set(BEGUN, List.of(true));
          // Until it is whole it must not look like work that a service should take up.
          journal.transfers().setStatus(uuid, Status.ERROR, null);
        });
    int recorded = history.canBeReplayed() ? newestVersion() : 0;
    FoundReplicas current =
        recorded > 0
            ? found.holding(journal.versions().of(uuid))
            : new FoundReplicas(List.of(), found.holdings());
    Optional<StoredPackage> dip =
        dips.stream()
            .filter(each -> PackageName.of(each).orElseThrow().uuid().equals(uuid))
            .findFirst();
    if (current.all().isEmpty()) {
      current = found.newest();
      importPackage(current, dip.or(() -> new AccessCopies(found.holdings()).dip(uuid)));
    } else {
      importEvents(current);
    }
    if (history.isBroken() || newestVersion() < recorded) {
      holdAll(
          history.isBroken()
              ? "A part of its history is lost or damaged in every location that could be reached."
              : "Version "
                  + recorded
                  + " is in no location that could be reached, so version "
                  + newestVersion()
                  + " stands for it.");
    }
    new Placement(found.holdings(), uuid).enter(current, dip);
    site.renewHomeFiles(uuid);
    journal.atomically(
        () -> {
          record.dropFacts(uuid, BEGUN);
          journal.transfers().setStatus(uuid, Status.STORED, null);
        });
    return current.primary();
  }

  private int newestVersion() {
    return journal.versions().current(uuid).orElseThrow().number();
  }

  /** The history has all else, so an AIP whose METS is damaged everywhere only lacks these. */
  private void importEvents(FoundReplicas replicas) throws IOException {
    try (InputStream mets =
        Files.newInputStream(
            VerifiedBag.of(
                    replicas.all(),
                    journal.versions().current(uuid).orElseThrow().digests().manifest(),
                    scratch)
                .mets())) {
      MetsImport.events(mets, record);
    } catch (Fault e) {
      record.commit(
          MetsImport.TAG,
          new Changes()
              .addFinding(
                  Finding.warning(
                      "events-not-read",
                      null,
                      "The events of its files were not entered: " + Fault.describe(e))));
    }
    for (Entry original :
        record.has(Event.SINCE_STORING) ? record.entries().of(Use.ORIGINAL) : List.<Entry>of()) {
      Changes later = new Changes();
      record
          .facts(original.uuid(), Event.SINCE_STORING)
          .forEach(event -> later.event(original, event));
      record.commit(MetsImport.TAG, later);
    }
  }

  private void importPackage(FoundReplicas replicas, Optional<StoredPackage> dip)
      throws IOException {
    VerifiedBag bag = VerifiedBag.of(replicas.all(), "", scratch);
    bag.namedByMets()
        .filter(named -> isNew && !named.equals(uuid))
        .ifPresent(
            named -> {
              throw new OtherUuid(named);
            });
    journal.rowsOf(uuid).clearFiles(LASTING);
    PackageImport reading = new PackageImport(record);
    enterVersions(replicas.primary(), reading.run(bag));
    if (dip.isPresent()) {
      reading.addDip(dip.get());
    }
    Optional.of(site.jobs().home().archivesSpace().resolve(found.name() + ".json"))
        .filter(Files::exists)
        .ifPresent(file -> record.products().record(Product.ARCHIVESSPACE, file.toString()));
    site.records().adopt(site.jobs().load(uuid));
    if (!bag.hasManifest()) {
      holdAll("It has neither a manifest nor a history, so its rights could not be verified.");
    }
  }

  /**
   * The newest, and those before it that are kept beside it. The digests of each are recorded at
   * its first sound audit.
   */
  private void enterVersions(StoredPackage aip, SortedMap<Integer, Event> reingestions)
      throws IOException {
    int newest = reingestions.isEmpty() ? 1 : reingestions.lastKey();
    journal.versions().dropFrom(uuid, newest + 1);
    Set<Integer> known =
        journal.versions().of(uuid).stream().map(AipVersion::number).collect(Collectors.toSet());
    for (int number :
        Stream.concat(
                FoundReplicas.keptVersions(aip).stream().filter(kept -> kept < newest),
                Stream.of(newest))
            .filter(each -> !known.contains(each))
            .toList()) {
      Optional<Event> event = Optional.ofNullable(reingestions.get(number));
      StoredPackage kept = number == newest ? aip : FoundReplicas.kept(aip, number);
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

  private void holdAll(String why) throws IOException {
    TransferWork job = site.jobs().load(uuid);
    try (Batch batch = job.batch(TransferJournal.KEPT)) {
      record
          .entries()
          .of(Use.ORIGINAL)
          .forEach(
              original -> batch.changes().state(original.uuid(), Hold.FACT, Hold.LOST_HISTORY));
      batch.addFinding(
          Finding.warning(
              "history-lost",
              null,
              why
                  + " So its files are held. Check their rights, then lift the holds with serai rights clear."));
    }
  }
}
