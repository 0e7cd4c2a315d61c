package org.serai.service;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.archivesspace.export.RecordExport;
import org.serai.archivesspace.server.TransferRecords;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.finding.Finding;
import org.serai.finding.NotFound;
import org.serai.home.Home;
import org.serai.intake.control.TypedPaths;
import org.serai.job.Acceptance;
import org.serai.job.Containers;
import org.serai.job.Rulings;
import org.serai.job.TransferJobs;
import org.serai.job.TransferView;
import org.serai.job.TransferWork;
import org.serai.journal.Entries;
import org.serai.journal.HeldFiles;
import org.serai.journal.Journal;
import org.serai.journal.TransferJournal;
import org.serai.rights.Hold;
import org.serai.rights.Publication;
import org.serai.rights.UnstoredRights;
import org.serai.storage.location.PackageName;
import org.serai.storage.rebuild.JournalSync;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Locks;
import org.serai.transfer.Changes;
import org.serai.transfer.Characterization;
import org.serai.transfer.Entry;
import org.serai.transfer.Erasure;
import org.serai.transfer.Event;
import org.serai.transfer.FactType;
import org.serai.transfer.HookMessage;
import org.serai.transfer.MacFiles;
import org.serai.transfer.SensitiveHit;
import org.serai.transfer.Tombstone;
import org.serai.transfer.ToolRun;
import org.serai.transfer.Use;

/** Shows and decides the deletion of single files. Once decided, it cannot be taken back. */
public record FileDeletions(TransferJobs jobs, JournalSync sync) {
  private static final Set<Use> DELETABLE =
      Set.of(Use.ORIGINAL, Use.SUBMISSION_DOCUMENTATION, Use.METADATA);
  private static final int MAX_TWINS = 20;

  /** What is known of a file only by reading it, or says what became of its record. */
  private static final List<FactType<?>> FORGOTTEN =
      List.of(
          SensitiveHit.FACT,
          ToolRun.FACT,
          Characterization.FACT,
          Publication.FACT,
          Publication.RULED,
          Hold.FACT,
          UnstoredRights.FACT);

  /** A file that is to go, and where its bytes will still be. */
  public record Doomed(
      Entry file, List<Entry> copies, List<Entry> containers, List<HeldFiles.Twin> twins) {
    public List<String> lines() {
      return Stream.of(
              Stream.of(
                  file.name()
                      + (copies.isEmpty()
                          ? ""
                          : ", with "
                              + copies.size()
                              + (copies.size() == 1 ? " copy" : " copies"))),
              containers.stream()
                  .map(each -> "  " + each.name() + " still holds it, and is held closed"),
              twins.stream()
                  .map(
                      twin ->
                          "  "
                              + twin.original().name()
                              + " in the AIP "
                              + twin.aip()
                              + " has the same bytes, and stays"))
          .<String>flatMap(Function.identity())
          .toList();
    }
  }

  /**
   * The files that some paths or UUIDs stand for, with the {@code ._} files that a Mac made of
   * them. A folder stands for all in it. A file that is deleted already is among them.
   */
  public List<Tombstone.File> named(UUID aip, List<String> typed) throws IOException {
    TransferView job = jobs.load(aip);
    Map<UUID, Entry> files = new LinkedHashMap<>();
    for (String each : typed) {
      Entry entry = find(job, each);
      if (entry.use() == Use.DIRECTORY) {
        job.entries()
            .startingWith(entry.name() + "/")
            .forEach(
                file -> {
                  if (file.use() == Use.ORIGINAL && (file.isPresent() || wasDeleted(job, file))) {
                    files.put(file.uuid(), file);
                  }
                });
      } else if (!DELETABLE.contains(entry.use())) {
        throw new BadRequest(
            each + " is no original, document or metadata file; a copy goes with its original");
      } else if (entry.removed() && !wasDeleted(job, entry)) {
        throw new Conflict(
            entry.name()
                + " was removed when the transfer was ingested; name the files that came out of it");
      } else {
        files.put(entry.uuid(), entry);
      }
    }
    Set<String> names = files.values().stream().map(Entry::name).collect(toSet());
    long left = 0;
    for (Entry original : job.entries().of(Use.ORIGINAL)) {
      if (MacFiles.isSidecar(original)
          && MacFiles.ownerNames(original).stream().anyMatch(names::contains)) {
        files.put(original.uuid(), original);
      }
      left += files.containsKey(original.uuid()) ? 0 : 1;
    }
    if (files.isEmpty() || left == 0) {
      throw new Conflict(
          files.isEmpty()
              ? "that names no file"
              : "no original would be left; delete the whole AIP instead");
    }
    return files.values().stream()
        .map(file -> new Tombstone.File(file.uuid(), file.name()))
        .toList();
  }

  private static Entry find(TransferView job, String typed) {
    TypedPaths paths = new TypedPaths(job);
    return PackageName.uuidIn(typed)
        .flatMap(job.entries()::find)
        .or(
            () ->
                job.entries().named(typed).stream()
                    .reduce(
                        (one, other) -> {
                          throw new Conflict(
                              "several files are called " + typed + "; name one by its UUID");
                        }))
        .or(() -> job.entries().storedAt(typed.replaceFirst("^data/", "")))
        .or(() -> typed.isBlank() ? Optional.empty() : paths.find(typed, false))
        .orElseThrow(() -> new NotFound(paths.missing(typed)));
  }

  private static boolean wasDeleted(TransferView job, Entry file) {
    return !job.facts(file.uuid(), Erasure.DELETED).isEmpty();
  }

  /** Of these files, those that are still there. */
  public List<Doomed> plan(UUID aip, List<Tombstone.File> files) {
    Entries entries = jobs.journal().of(aip).entries();
    Set<UUID> going = files.stream().map(Tombstone.File::uuid).collect(toSet());
    return files.stream()
        .flatMap(file -> entries.find(file.uuid()).filter(Entry::isPresent).stream())
        .map(
            file ->
                new Doomed(
                    file,
                    entries.copies(file.uuid()).stream().filter(Entry::isPresent).toList(),
                    Containers.around(jobs.journal().of(aip), file).stream()
                        .filter(each -> each.isPresent() && !going.contains(each.uuid()))
                        .toList(),
                    StreamSupport.stream(
                            jobs.journal()
                                .heldFiles()
                                .withDigest(file.content().sha256(), aip)
                                .spliterator(),
                            false)
                        .filter(twin -> file.size() > 0 && !going.contains(twin.original().uuid()))
                        .limit(MAX_TWINS)
                        .toList()))
        .toList();
  }

  /** From now on no exit gives the files out. Taking them out of the store is not its job. */
  void decide(Tombstone decision) throws IOException {
    UUID aip = decision.uuid();
    Journal journal = jobs.journal();
    try (Locks.Held unused =
            jobs.home()
                .locks()
                .tryLock(Home.lockName(aip))
                .orElseThrow(
                    () ->
                        new Conflict(
                            "this AIP is being worked on; try again when that has ended"));
        Locks.Held unusedToo = jobs.home().locks().lock(Home.recordsLockName(aip))) {
      if (journal.reingests().find(aip).isPresent()) {
        throw new Conflict("a reingest of this AIP is under way; finish it, or call it off");
      }
      TransferWork job = jobs.load(aip);
      List<Doomed> plan = plan(aip, decision.files());
      if (plan.stream().filter(each -> each.file().use() == Use.ORIGINAL).count()
          == job.entries().count(Use.ORIGINAL)) {
        throw new Conflict("no original would be left; delete the whole AIP instead");
      }
      TransferRecords records = new TransferRecords(journal, job);
      Acceptance.complete(job);
      records.adopt();
      journal.atomically(
          () -> {
            journal
                .deletions()
                .find(aip)
                .filter(request -> request.tombstone().files().equals(decision.files()))
                .ifPresent(request -> journal.deletions().withdraw(aip));
            if (!plan.isEmpty()) {
              record(job, records, decision, plan);
            } else if (journal.erasures().find(aip).isEmpty()) {
              // A location may have been put back as it was before, so each is gone through again.
              journal
                  .erasures()
                  .save(
                      aip,
                      new Erasure(
                          decision.files().stream()
                              .map(
                                  file ->
                                      new Erasure.Deleted(file.uuid(), decision.event("deletion")))
                              .toList(),
                          null,
                          true));
            }
          });
      journal.flush();
    }
    sync.trySave(aip);
  }

  private void record(
      TransferWork job, TransferRecords records, Tombstone decision, List<Doomed> plan) {
    Journal journal = jobs.journal();
    Event event = decision.event("deletion");
    List<Entry> originals =
        plan.stream()
            .map(Doomed::file)
            .filter(file -> file.use() == Use.ORIGINAL && file.isRecord())
            .toList();
    jobs.hooks().accessChanged(job, HookMessage.CLOSED, originals);
    originals.stream()
        .filter(
            file ->
                records.find(file.uuid()).isPresent() || job.rulingOn(file).publication().publish())
        .forEach(file -> records.forbid(file.uuid()));
    Changes changes = new Changes();
    for (Doomed each : plan) {
      Stream.concat(Stream.of(each.file()), each.copies().stream())
          .forEach(entry -> remove(journal.of(job.uuid()), entry, event, changes));
      each.containers()
          .forEach(
              container ->
                  changes
                      .state(container.uuid(), Hold.FACT, Hold.DELETED_MEMBER)
                      .addFinding(
                          Finding.warning(
                              "holds-deleted-file",
                              container.name(),
                              "it still holds " + each.file().name() + ", which was deleted")));
      changes.addFinding(
          Finding.info(
              "file-deleted",
              each.file().name(),
              "it was deleted on " + job.today() + ". " + decision.account()));
    }
    job.commit("deleted-files", changes);
    Optional<Erasure> earlier = journal.erasures().find(job.uuid());
    journal
        .erasures()
        .save(
            job.uuid(),
            new Erasure(
                Stream.concat(
                        earlier.stream().flatMap(each -> each.files().stream()),
                        plan.stream().map(each -> new Erasure.Deleted(each.file().uuid(), event)))
                    .toList(),
                earlier.map(Erasure::rewritten).orElse(null),
                false));
    journal
        .versions()
        .addEvent(
            job.uuid(),
            new Event(
                event.uuid(),
                event.type(),
                event.time(),
                event.detail(),
                "success",
                plan.stream().map(each -> each.file().name()).collect(joining(", "))
                    + ": "
                    + event.note(),
                event.agents()));
    RecordExport.markStale(job, Rulings.Occasion.REVIEW);
    journal.rightsCalendar().makeDue(job.uuid());
  }

  private static void remove(TransferJournal record, Entry entry, Event event, Changes changes) {
    FORGOTTEN.forEach(type -> record.dropFacts(entry.uuid(), type));
    record.facts(entry.uuid(), Event.FACT).stream()
        .filter(each -> each.type().equals("validation"))
        .forEach(each -> record.dropFact(entry.uuid(), Event.FACT.of(each)));
    record.findings().about(entry.name()).forEach(record.findings()::drop);
    changes
        .update(entry.asRemoved())
        .state(entry.uuid(), Erasure.DELETED, true)
        .event(entry, event.withUuid(Digests.derive(entry.uuid(), "deletion")));
  }
}
