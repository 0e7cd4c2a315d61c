package org.serai.storage.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.Fault;
import org.serai.history.StepDraft;
import org.serai.history.StepName;
import org.serai.home.Scratch;
import org.serai.journal.HistoryIndex;
import org.serai.journal.Journal;
import org.serai.journal.Replicas;
import org.serai.storage.holdings.Absences;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.LocationUnreachable;
import org.serai.support.disk.Locks;

/** Adds what has changed in the journal to the history beside each replica of an AIP. */
public record HistoryKeeper(Holdings holdings, Absences absences, Clock clock) {
  private Journal journal() {
    return holdings.journal();
  }

  public Standing standing(UUID uuid) throws IOException {
    try (Locks.Held unused = holdings.lockHistory(uuid)) {
      return standingWhileLocked(uuid);
    }
  }

  public Standing standingWhileLocked(UUID uuid) throws IOException {
    return journal().transfers().isHeld(uuid) ? look(uuid).standing() : new Standing.Current();
  }

  private HistoryLook look(UUID uuid) {
    return HistoryLook.at(holdings.aip(uuid), holdings, absences);
  }

  /**
   * Writes nothing unless the journal is current, and then throws if no place takes the step. A
   * replica that misses it is marked as incomplete.
   */
  public Standing save(UUID uuid) throws IOException {
    return save(uuid, false);
  }

  /**
   * Writes all anew and forgets the steps before, which {@link HistoryReplicas#prune} then removes.
   */
  public Standing restate(UUID uuid) throws IOException {
    return save(uuid, true);
  }

  private Standing save(UUID uuid, boolean anew) throws IOException {
    HistoryIndex index = journal().history();
    if (!anew && !index.isDue(uuid)) {
      return new Standing.Current();
    }
    try (Locks.Held unused = holdings.lockHistory(uuid)) {
      if (!journal().transfers().isHeld(uuid)) {
        index.claim(uuid);
        index.release(uuid);
        return new Standing.Current();
      }
      HistoryLook look = look(uuid);
      Standing standing = look.standing();
      if (standing instanceof Standing.Current) {
        index.claim(uuid);
        write(look, anew || look.needsWholeStep(), anew);
        index.release(uuid);
      }
      return standing;
    }
  }

  /** For the holder of the lock, who has found that the journal is current. */
  void write(HistoryLook look, boolean whole, boolean forgetsEarlier) throws IOException {
    UUID uuid = look.aip().uuid();
    List<StoredAip.Holder> keepers = keepers(look);
    if (keepers.isEmpty() && !look.failures().isEmpty()) {
      throw new LocationUnreachable(look.failures().values().iterator().next());
    } else if (keepers.isEmpty()) {
      return;
    }
    HistoryIndex index = journal().history();
    try (Scratch scratch = Scratch.bare(holdings.locations().home())) {

      StepDraft draft = new StepDraft(journal(), uuid, scratch.root(), whole);
      Map<StepName, Path> files =
          draft.write(
              look.lastNumber() + 1,
              clock.instant(),
              holdings.locations().settings().current().keepers());
      if (files.isEmpty()) {
        return;
      }
      List<HistoryIndex.KnownFile> earlier = index.files(uuid);
      // The journal learns the names first, or after a kill it would seem to be behind.
      journal()
          .atomically(
              () ->
                  files
                      .keySet()
                      .forEach(
                          name ->
                              index.save(
                                  uuid, new HistoryIndex.KnownFile(name.toString(), false))));
      spread(look, keepers, files);
      journal()
          .atomicallyWithFiles(
              () -> {
                draft.confirm();
                earlier.stream()
                    .filter(file -> forgetsEarlier || !file.written())
                    .forEach(file -> index.dropFile(uuid, file.name()));
                files
                    .keySet()
                    .forEach(
                        name ->
                            index.save(uuid, new HistoryIndex.KnownFile(name.toString(), true)));
              });
      new StepCount(holdings.locations().home(), journal()).countOne();
    }
  }

  /** A place with neither the AIP nor its history may be the mount point of a disk that is away. */
  private static List<StoredAip.Holder> keepers(HistoryLook look) {
    return look.found().entrySet().stream()
        .filter(
            place ->
                !place.getValue().isEmpty()
                    || place.getKey().place().get(look.aip().name()).exists())
        .map(Map.Entry::getKey)
        .toList();
  }

  private void spread(HistoryLook look, List<StoredAip.Holder> keepers, Map<StepName, Path> files)
      throws IOException {
    Map<String, String> failures = new LinkedHashMap<>(look.failures());
    boolean isFirst = look.known(false).isEmpty();
    for (StoredAip.Holder holder : keepers) {
      try {
        new HistoryReplicas(this).fill(look, holder);
        for (Map.Entry<StepName, Path> file : files.entrySet()) {
          look.folder(holder).write(file.getKey(), file.getValue());
        }
      } catch (IOException | UncheckedIOException | Fault e) {
        failures.put(holder.location(), Fault.describe(e));
      }
    }
    if (keepers.stream().map(StoredAip.Holder::location).allMatch(failures::containsKey)) {
      throw new Fault(String.valueOf(failures.get(keepers.get(0).location())));
    }
    for (StoredAip.Holder holder :
        look.aip().holders().stream().filter(each -> !each.isPrimary()).toList()) {
      Replicas.Replica known = holdings.replica(look.aip().uuid(), holder.location());
      if (known.isComplete(look.aip().current().number())) {
        Optional.ofNullable(failures.get(holder.location()))
            .or(() -> isFirst ? completeOlder(look.aip(), holder) : Optional.empty())
            .ifPresent(cause -> journal().replicas().save(known.failed(cause, clock.instant())));
      }
    }
  }

  /**
   * A replica from a release that kept no history lacks the supplied copies too. Returns what went
   * wrong.
   */
  private Optional<String> completeOlder(StoredAip aip, StoredAip.Holder holder) {
    try {
      new SuppliedReplicas(holdings).fill(aip, holder);
      return Optional.empty();
    } catch (IOException | UncheckedIOException | Fault e) {
      return Optional.of(Fault.describe(e));
    }
  }
}
