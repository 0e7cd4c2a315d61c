package org.serai.storage.audit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import org.serai.finding.Fault;
import org.serai.home.Scratch;
import org.serai.job.TransferJobs;
import org.serai.journal.Audits;
import org.serai.mets.PointerFile;
import org.serai.storage.audit.ReplicaCheck.State;
import org.serai.storage.history.HistoryReplicas;
import org.serai.storage.history.SuppliedReplicas;
import org.serai.storage.holdings.Absences;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.Pointers;
import org.serai.storage.holdings.SoundReplicas;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.Location;
import org.serai.support.disk.Locks;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Event;

/** Mends the damaged replicas of an AIP from sound ones. The damaged bytes are kept beside them. */
public record Repairer(
    Holdings holdings, Auditor auditor, Replicator replicator, TransferJobs jobs, Clock clock) {
  private static final DateTimeFormatter FOLDER =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** What was done to one replica, or why nothing was. */
  public record Repair(String address, boolean mended, String note) {}

  /** The repairs, and the audit that followed them. */
  public record Result(List<Repair> repairs, Audits.Audit audit) {}

  public Result repair(UUID uuid) throws IOException {
    try (Locks.Held unused = holdings.lock(uuid)) {
      // If no place can be reached, nothing is changed either.
      auditor.sync().catchUp(uuid);
      holdings.aip(uuid).holders().forEach(holder -> replicator.trySettle(uuid, holder));
      Examination before = auditor.auditWhileLocked(uuid);
      List<Repair> repairs = new ArrayList<>();
      // Those that are there come first, since mended they can fill those that are not.
      for (ReplicaCheck replica :
          before.checks().stream()
              .filter(each -> each.state() != State.SOUND)
              .sorted(Comparator.comparing(Repairer::isAbsent))
              .toList()) {
        repairs.add(attempt(replica.address(), () -> mend(auditor.withDigests(uuid), replica)));
      }
      repairs.addAll(mendSides(uuid, before));
      Audits.Audit after =
          repairs.stream().anyMatch(Repair::mended)
              ? auditor.record(uuid, auditor.examine(uuid))
              : before.asAudit();
      auditor.sync().trySave(uuid);
      return new Result(repairs, after);
    }
  }

  private static Repair attempt(String address, Absences.Question<String> repair) {
    try {
      return new Repair(address, true, repair.ask());
    } catch (IOException | UncheckedIOException | Fault e) {
      return new Repair(address, false, Fault.describe(e));
    }
  }

  /** One repair for each thing in each place, however many of its files are at fault. */
  private List<Repair> mendSides(UUID uuid, Examination found) {
    StoredAip aip = holdings.aip(uuid);
    List<Repair> repairs = new ArrayList<>();
    Set<List<Object>> tried = new HashSet<>();
    SuppliedReplicas supplied = new SuppliedReplicas(holdings);
    try {
      if (supplied.prepareLostDip(aip)) {
        repairs.add(
            attempt(
                aip.address(),
                () ->
                    recovered(aip, aip.address(), supplied.mend(aip, aip.primary(), aside(aip)))));
      }
    } catch (IOException | Fault e) {
      repairs.add(
          new Repair(aip.address(), false, "its DIP was not made again: " + Fault.describe(e)));
    }
    for (SideFault fault :
        found.others().stream()
            .filter(each -> tried.add(List.of(each.part(), each.holder())))
            .toList()) {
      String address =
          fault.part() == SideFault.Part.POINTER_FILE
              ? PointerFile.of(jobs.home(), uuid).toString()
              : aip.replica(fault.holder(), aip.current()).address();
      repairs.add(
          attempt(
              address,
              () ->
                  recovered(
                      aip,
                      address,
                      switch (fault.part()) {
                        case HISTORY ->
                            new HistoryReplicas(auditor.sync().keeper())
                                .mend(aip, fault.holder(), aside(aip));
                        case SUPPLIED_COPIES -> supplied.mend(aip, fault.holder(), aside(aip));
                        case POINTER_FILE -> writePointer(aip);
                        case PLACE ->
                            replicate(
                                aip,
                                fault.holder(),
                                "the primary replica was put back in its own place");
                      })));
    }
    return repairs;
  }

  private String writePointer(StoredAip aip) throws IOException {
    new Pointers(holdings)
        .write(
            jobs.load(aip.uuid()),
            aip.replica(aip.primary(), aip.current()),
            aip.current().digests().archive(),
            OptionalLong.empty());
    return "it was written again";
  }

  private String replicate(StoredAip aip, StoredAip.Holder holder, String done) throws IOException {
    if (holder.isPrimary()) {
      replicator.fill(aip, holder, false);
      return done;
    }
    String problem = replicator.attempt(aip.uuid(), holder.location()).problem();
    if (!problem.isEmpty()) {
      throw new Fault(problem);
    }
    return done;
  }

  private String aside(StoredAip aip) {
    return aip.packageName().damaged() + "/" + FOLDER.format(clock.instant());
  }

  private String recovered(StoredAip aip, String address, String note) {
    return recovered(aip, aip.current(), address, note);
  }

  private String recovered(StoredAip aip, AipVersion version, String address, String note) {
    holdings
        .journal()
        .versions()
        .addEvent(
            aip.uuid(),
            Event.at(
                clock.instant(),
                "recovery",
                Event.BY_SERAI + "; aip-version=\"" + version.number() + "\"",
                "success",
                address + ": " + note));
    return note;
  }

  private static boolean isAbsent(ReplicaCheck check) {
    return check.state() == State.MISSING || check.state() == State.BEHIND;
  }

  private String mend(StoredAip aip, ReplicaCheck found) throws IOException {
    StoredAip.Holder holder = found.holder();
    AipVersion version = aip.version(found.version());
    replicator.requireSettled(aip.uuid());
    if (found.state() == State.UNREACHABLE) {
      throw new Fault("nothing was changed, since it cannot be reached");
    }
    if (found.state() == State.BEHIND) {
      return replicate(aip, holder, "it was given version " + version.number());
    }
    if (!version.digests().isComplete()) {
      throw FolderRepair.noSoundReplica("it");
    }
    if (aip.replica(holder, version).isDip()) {
      throw new Fault("nothing was changed: a DIP lies in its place; move that into dips/ there");
    }
    Location place = aip.placeOf(holder, version);

    String aside = aside(aip);
    String kept = "; what was there is kept in " + place.address() + "/" + aside;
    ErasedReplicas erased =
        new ErasedReplicas(holdings, new HistoryReplicas(auditor.sync().keeper()));
    boolean predatesDeletion = erased.mayPredateDeletion(aip, found);
    String note;
    if (found.state() == State.MISSING) {
      requireSoundReplica(aip, version);
      replicator.copyAnew(aip, holder, version);
      replicator.fillSides(aip, holder);
      note = "it was missing, and was copied whole";
    } else if (aip.replica(holder, version).isArchive()) {
      if (StoredAip.isVersion(aip.replica(holder, version), version)) {
        throw new Fault("nothing was changed, since the archive is the one on record");
      }
      requireSoundReplica(aip.without(holder), version);
      note =
          "it was replaced by "
              + new SoundReplicas(aip.without(holder), version)
                  .copyTo(
                      (filler, check) -> place.replace(aip.name(), filler, check, aside),
                      Optional.empty())
              + kept;
    } else {
      try (Scratch scratch = Scratch.bare(jobs.home())) {
        note =
            new FolderRepair(
                    new ManifestRecovery(
                            new SoundReplicas(aip, version),
                            holdings.journal().of(aip.uuid()).entries(),
                            scratch.root())
                        .run(),
                    place,
                    aside)
                .run();
      }
    }
    if (predatesDeletion) {
      erased.sweep(aip, holder);
      note =
          "it was made like the sound replicas; what was there was not kept, because it may have held deleted files";
    }
    return recovered(aip, version, found.address(), note);
  }

  private static void requireSoundReplica(StoredAip others, AipVersion version) throws IOException {
    SoundReplicas sound = new SoundReplicas(others, version);
    if (sound.whole().isEmpty() && !sound.canBePutTogether()) {
      throw FolderRepair.noSoundReplica("it");
    }
  }
}
