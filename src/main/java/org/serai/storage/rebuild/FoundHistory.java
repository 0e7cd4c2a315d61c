package org.serai.storage.rebuild;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.serai.history.StepName;
import org.serai.home.Scratch;
import org.serai.journal.HistoryIndex;
import org.serai.storage.history.HistoryFolder;
import org.serai.storage.location.LocationUnreachable;
import org.slf4j.LoggerFactory;

/**
 * The history of one AIP, put together from all its places and verified.
 *
 * @param names every file that a place has
 * @param sound the needed steps that are sound somewhere, in order, as files in a scratch folder
 */
record FoundHistory(Set<StepName> names, SortedMap<StepName, Path> sound) {
  static FoundHistory in(List<HistoryFolder> places, Scratch scratch) throws IOException {
    Set<StepName> names = new TreeSet<>();
    List<HistoryFolder> reached = new ArrayList<>();
    for (HistoryFolder place : places) {
      try {
        names.addAll(place.list());
        reached.add(place);
      } catch (LocationUnreachable e) {
        LoggerFactory.getLogger(FoundHistory.class)
            .info("Passing over a history: {}", e.getMessage());
      }
    }
    SortedMap<StepName, Path> sound = new TreeMap<>();
    for (StepName name : StepName.needed(names)) {
      Path file = scratch.next();
      if (HistoryFolder.fetch(reached, name, file)) {
        sound.put(name, file);
      }
    }
    return new FoundHistory(names, sound);
  }

  boolean canBeReplayed() {
    return !sound.isEmpty() && sound.firstKey().kind() == StepName.Kind.WHOLE;
  }

  /** Whether a step is known to be lost, or two journals have both written the same step. */
  boolean isBroken() {
    List<StepName> steps = List.copyOf(sound.keySet());
    return !StepName.needed(names).isEmpty()
        && (!StepName.isUnbroken(steps)
            || StepName.needed(names).stream()
                .anyMatch(name -> name.number() > sound.lastKey().number()));
  }

  /** A step that is lost counts as begun, so the next one is whole. */
  void enterNames(HistoryIndex index, UUID aip) {
    index.files(aip).forEach(file -> index.dropFile(aip, file.name()));
    Set<StepName> needed = Set.copyOf(StepName.needed(names));
    names.forEach(
        name ->
            index.save(
                aip,
                new HistoryIndex.KnownFile(
                    name.toString(), !needed.contains(name) || sound.containsKey(name))));
  }
}
