package org.serai.storage.history;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.serai.history.StepName;
import org.serai.home.Scratch;
import org.serai.storage.holdings.FixityFault;
import org.serai.storage.holdings.StoredAip;
import org.serai.storage.location.LocationUnreachable;
import org.serai.support.disk.Locks;

/**
 * Copies, audits and mends the history of an AIP in each place, by the journal's list of its files.
 */
public record HistoryReplicas(HistoryKeeper keeper) {
  @FunctionalInterface
  private interface Work<T> {
    T run(HistoryLook look) throws IOException;
  }

  private <T> T locked(StoredAip aip, StoredAip.Holder holder, Work<T> work) throws IOException {
    try (Locks.Held unused = keeper.holdings().lockHistory(aip.uuid())) {
      HistoryLook look = HistoryLook.at(aip, keeper.holdings(), keeper.absences());
      if (!look.found().containsKey(holder)) {
        look.found().put(holder, look.folder(holder).list());
        look.failures().remove(holder.location());
      }
      return work.run(look);
    }
  }

  /** Gives a place the files that it lacks. Returns whether there were any. */
  public boolean fill(StoredAip aip, StoredAip.Holder holder) throws IOException {
    return locked(aip, holder, look -> fill(look, holder));
  }

  boolean fill(HistoryLook look, StoredAip.Holder holder) throws IOException {
    Set<StepName> there = Set.copyOf(look.found().getOrDefault(holder, List.of()));
    boolean copied = false;
    for (StepName name : look.known(false)) {
      copied |= !there.contains(name) && copy(look, name, holder);
    }
    return copied;
  }

  private boolean copy(HistoryLook look, StepName name, StoredAip.Holder to) throws IOException {
    try (Scratch scratch = Scratch.bare(keeper.holdings().locations().home())) {
      Path file = scratch.next();
      boolean found = HistoryFolder.fetch(look.folders(), name, file);
      if (found) {
        look.folder(to).write(name, file);
      }
      return found;
    }
  }

  public List<FixityFault> audit(StoredAip aip, StoredAip.Holder holder) throws IOException {
    try (Locks.Held unused = keeper.holdings().lockHistory(aip.uuid())) {
      HistoryLook look = new HistoryLook(aip, keeper.holdings().journal(), Map.of(), Map.of());
      HistoryFolder folder = look.folder(holder);
      List<FixityFault> faults = new ArrayList<>();
      for (StepName name : look.known(false)) {
        FixityFault.between(folder.pathOf(name), name.sha256(), folder.digestOf(name))
            .ifPresent(faults::add);
      }
      return faults;
    }
  }

  /**
   * What is sound nowhere is written anew from the journal. Returns what it did.
   *
   * @param aside the folder within the place for the damaged bytes
   */
  public String mend(StoredAip aip, StoredAip.Holder holder, String aside) throws IOException {
    return locked(
        aip,
        holder,
        look -> {
          HistoryFolder folder = look.folder(holder);
          List<StepName> lost = new ArrayList<>();
          int restored = 0;
          for (StepName name : look.known(false)) {
            if (!folder.isSound(name)) {
              try (InputStream damaged = holder.place().open(folder.pathOf(name)).orElse(null)) {
                if (damaged != null) {
                  holder.place().write(aside + "/" + name, damaged);
                }
              }
              if (copy(look, name, holder)) {
                restored++;
              } else {
                lost.add(name);
              }
            }
          }
          if (!lost.isEmpty()) {
            if (!look.failures().isEmpty()) {
              throw new LocationUnreachable(look.failures().values().iterator().next());
            }
            keeper.write(look, true, false);
            for (StepName name : lost) {
              keeper.holdings().journal().history().dropFile(aip.uuid(), name.toString());
              for (HistoryFolder each : look.folders()) {
                each.place().remove(each.pathOf(name));
              }
            }
          }
          return lost.isEmpty()
              ? "restored " + restored + (restored == 1 ? " file" : " files") + " of its history"
              : "its history was damaged in every place, and was written anew from the journal";
        });
  }

  /** Removes from a place the steps that {@link HistoryKeeper#restate} has made needless. */
  public void prune(StoredAip aip, StoredAip.Holder holder) throws IOException {
    locked(
        aip,
        holder,
        look -> {
          int first = look.known(false).stream().mapToInt(StepName::number).min().orElse(0);
          for (StepName name :
              look.found().getOrDefault(holder, List.of()).stream()
                  .filter(each -> each.number() < first)
                  .toList()) {
            holder.place().remove(look.folder(holder).pathOf(name));
          }
          return true;
        });
  }
}
