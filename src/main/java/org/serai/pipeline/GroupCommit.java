package org.serai.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.serai.job.FileJob;
import org.serai.job.TransferJob;

/**
 * Stores the results of very quick files a few hundred at a time, because a transaction costs more
 * than they do. A crash repeats at most one group. A slower file is stored at once.
 */
final class GroupCommit {
  static final int SIZE = 500;
  static final Duration QUICK = Duration.ofMillis(20);

  private final TransferJob job;
  private final Consumer<List<FileJob>> stored;
  private List<FileJob> waiting = new ArrayList<>();

  /**
   * @param stored is given each group once the journal has it
   */
  GroupCommit(TransferJob job, Consumer<List<FileJob>> stored) {
    this.stored = stored;
    this.job = job;
  }

  void add(FileJob file, Duration took) {
    boolean full;
    synchronized (this) {
      waiting.add(file);
      full = waiting.size() >= SIZE;
    }
    if (full || took.compareTo(QUICK) > 0) {
      flush();
    }
  }

  void flush() {
    List<FileJob> group = take();
    if (!group.isEmpty()) {
      job.commitAll(group);
      stored.accept(group);
    }
  }

  private synchronized List<FileJob> take() {
    List<FileJob> group = waiting;
    waiting = new ArrayList<>();
    return group;
  }
}
