package org.serai.storage.history;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.serai.finding.Fault;
import org.serai.history.StepName;
import org.serai.journal.Journal;
import org.serai.storage.holdings.Absences;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.LocationUnreachable;
import org.serai.transfer.Tombstone;

/**
 * One look at the history of an AIP in each of its places, by the holder of its lock.
 *
 * @param found what each place has, if it could be reached
 * @param failures why not, by the name of the location
 */
record HistoryLook(
    StoredAip aip,
    Journal journal,
    Map<StoredAip.Holder, List<StepName>> found,
    Map<String, String> failures) {
  static HistoryLook at(StoredAip aip, Holdings holdings, Absences absences) {
    HistoryLook look =
        new HistoryLook(aip, holdings.journal(), new LinkedHashMap<>(), new LinkedHashMap<>());
    for (StoredAip.Holder holder : aip.holders()) {
      try {
        holdings.mounts().require(holder.place());
        look.found.put(holder, absences.ask(holder.place(), look.folder(holder)::list));
      } catch (IOException | UncheckedIOException | LocationUnreachable e) {
        look.failures.put(holder.location(), Fault.describe(e));
      }
    }
    return look;
  }

  HistoryFolder folder(StoredAip.Holder holder) {
    return new HistoryFolder(holder.place(), aip.packageName());
  }

  List<HistoryFolder> folders() {
    return found.keySet().stream().map(this::folder).toList();
  }

  /**
   * The files that the journal has written or read, or with {@code begunToo} has set out to write.
   */
  List<StepName> known(boolean begunToo) {
    return journal.history().files(aip.uuid()).stream()
        .filter(file -> begunToo || file.written())
        .flatMap(file -> StepName.of(file.name()).stream())
        .toList();
  }

  int lastNumber() {
    return known(true).stream().mapToInt(StepName::number).max().orElse(0);
  }

  /** Whether a step of changes would rest on steps that are in doubt, or that no place has. */
  boolean needsWholeStep() {
    List<StepName> needed = StepName.needed(known(false));
    Set<StepName> there = found.values().stream().flatMap(List::stream).collect(toSet());
    return !StepName.isUnbroken(needed)
        || !there.containsAll(needed)
        || known(true).size() > known(false).size();
  }

  Standing standing() throws IOException {
    if (found.isEmpty()) {
      return new Standing.Unknown(failures.values().iterator().next());
    }
    for (HistoryFolder folder : folders()) {
      Optional<Tombstone> tombstone = folder.tombstone();
      if (tombstone.isPresent()) {
        return new Standing.Deleted(tombstone.get());
      }
    }
    return hasUnknownStep() || hasUnknownVersion() ? new Standing.Behind() : new Standing.Current();
  }

  /**
   * A name that the journal lacks for a number that it has is another line of history, or damage.
   */
  private boolean hasUnknownStep() throws IOException {
    Set<StepName> known = Set.copyOf(known(true));
    int first = StepName.needed(known(false)).stream().mapToInt(StepName::number).min().orElse(0);
    int last = lastNumber();
    for (Map.Entry<StoredAip.Holder, List<StepName>> place : found.entrySet()) {
      for (StepName name : place.getValue()) {
        if (name.kind() != StepName.Kind.PREMIS
            && name.number() >= first
            && !known.contains(name)
            && (name.number() > last || folder(place.getKey()).isSound(name))) {
          return true;
        }
      }
    }
    return false;
  }

  /** An earlier release made versions, and wrote no history. */
  private boolean hasUnknownVersion() throws IOException {
    for (StoredAip.Holder holder : found.keySet()) {
      // The journal is asked last, since a reingest may be storing that version just now.
      if (StoredAip.hasSuccessor(holder.place().get(aip.name()), aip.current())
          && journal.versions().pending(aip.uuid()).isEmpty()
          && journal.versions().current(aip.uuid()).equals(Optional.of(aip.current()))) {
        return true;
      }
    }
    return false;
  }
}
