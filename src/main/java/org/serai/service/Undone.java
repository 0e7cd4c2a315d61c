package org.serai.service;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.serai.journal.Journal;

/** Work on the journal that only tells what would happen. */
final class Undone {
  /** Ends the transaction without a commit. */
  private static final class Undo extends RuntimeException {
    Undo() {
      super(null, null, false, false);
    }
  }

  private Undone() {}

  static <T> T in(Journal journal, Supplier<T> work) {
    List<T> result = new ArrayList<>();
    try {
      journal.atomically(
          () -> {
            result.add(work.get());
            throw new Undo();
          });
      throw new IllegalStateException("a trial is always undone");
    } catch (Undo undone) {
      return result.get(0);
    }
  }
}
