package org.serai.search;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.serai.access.Case;
import org.serai.access.Gate;
import org.serai.job.Rulings;
import org.serai.job.TransferJobs;
import org.serai.journal.IndexStamps;
import org.serai.storage.rebuild.JournalSync;
import org.serai.transfer.Entry;

/**
 * Asks the gate about the files that one search meets. While an AIP is as it was indexed, one
 * question does for a whole {@link Group}; otherwise each file is asked about.
 */
final class AccessCheck {
  private final TransferJobs jobs;
  private final Gate gate;
  private final Map<UUID, String> indexed;
  private final Memory memory;
  private final Optional<JournalSync> mustBeCurrent;
  private final Map<UUID, IndexStamps.Stamp> stamps = new HashMap<>();
  private final Map<UUID, Rulings> rulings = new HashMap<>();
  private final Map<UUID, Boolean> usable = new HashMap<>();

  enum Answer {
    OPEN,
    CLOSED,
    /** It is deleted, or a reader cannot be told of it now. */
    GONE,
    ASK_FOR_EACH
  }

  /**
   * What lasts from one search to the next: recorded facts under the stamp that they had, and no
   * answer.
   */
  static final class Memory {
    private static final int MOST = 20_000;

    private final Map<Key, Case> cases = new ConcurrentHashMap<>();
    private final Map<Case, Case> shared = new ConcurrentHashMap<>();
    private final Set<String> comparedWithStore = ConcurrentHashMap.newKeySet();

    private record Key(Gate gate, String stamp, UUID example) {}

    private void trim() {
      if (cases.size() > MOST) {
        cases.clear();
        shared.clear();
      }
      if (comparedWithStore.size() > MOST) {
        comparedWithStore.clear();
      }
    }
  }

  /**
   * For one request.
   *
   * @param mustBeCurrent for a reader, who is told nothing by a journal that may be behind the
   *     store
   */
  AccessCheck(
      TransferJobs jobs,
      Map<UUID, String> indexed,
      Memory memory,
      Optional<JournalSync> mustBeCurrent) {
    this.jobs = jobs;
    this.gate = jobs.gate();
    this.indexed = indexed;
    this.memory = memory;
    this.mustBeCurrent = mustBeCurrent;
    jobs.journal().indexStamps().all().forEach(stamp -> stamps.put(stamp.aip(), stamp));
  }

  Answer on(Group group) {
    UUID aip = group.aip();
    if (!isUsable(aip)) {
      return Answer.GONE;
    }
    IndexStamps.Stamp stamp = requireNonNull(stamps.get(aip));
    UUID example = group.example();
    if (stamp.changing() || !stamp.is(indexed.get(aip))) {
      return Answer.ASK_FOR_EACH;
    } else if (example == null) {
      return Answer.CLOSED;
    }
    Memory.Key key = new Memory.Key(gate, stamp.word(), example);
    Case known = memory.cases.get(key);
    if (known == null) {
      Optional<Case> read =
          jobs.journal().of(aip).entries().find(example).map(rulingsOf(aip)::caseOf);
      // A change in this very moment must not be taken for that of the whole group.
      if (read.isEmpty() || !jobs.journal().indexStamps().of(aip).equals(Optional.of(stamp))) {
        return Answer.ASK_FOR_EACH;
      }
      memory.trim();
      known = memory.shared.computeIfAbsent(read.get(), Function.identity());
      memory.cases.put(key, known);
    }
    return gate.decide(known).isOpen() ? Answer.OPEN : Answer.CLOSED;
  }

  /** Nothing if the file is gone. */
  Optional<Entry> find(UUID aip, UUID file) {
    return isUsable(aip)
        ? jobs.journal().of(aip).entries().find(file).filter(Entry::isPresent)
        : Optional.empty();
  }

  Answer on(UUID aip, Optional<Entry> original) {
    return original
        .map(each -> rulingsOf(aip).isOpen(each) ? Answer.OPEN : Answer.CLOSED)
        .orElse(Answer.GONE);
  }

  private Rulings rulingsOf(UUID aip) {
    if (rulings.size() > 100) {
      rulings.clear();
    }
    return rulings.computeIfAbsent(aip, unused -> jobs.rulings(aip, gate));
  }

  private boolean isUsable(UUID aip) {
    return usable.computeIfAbsent(aip, this::look);
  }

  private boolean look(UUID aip) {
    IndexStamps.Stamp stamp = stamps.get(aip);
    if (stamp == null
        || mustBeCurrent.isEmpty()
        || memory.comparedWithStore.contains(stamp.word())) {
      return stamp != null;
    } else if (!mustBeCurrent.get().isSurelyCurrent(aip)) {
      return false;
    }
    // The journal may just have caught up.
    Optional<IndexStamps.Stamp> now = jobs.journal().indexStamps().of(aip);
    now.ifPresent(each -> stamps.put(aip, each));
    now.map(IndexStamps.Stamp::word)
        .filter(word -> !word.isEmpty())
        .ifPresent(memory.comparedWithStore::add);
    return now.isPresent();
  }
}
