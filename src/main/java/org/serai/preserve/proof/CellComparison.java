package org.serai.preserve.proof;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.serai.policy.Trait;
import org.serai.support.disk.Names;
import org.serai.workbook.StoredCell;

/** Walks the cells of a workbook and of its copy side by side. */
final class CellComparison {
  private static final int MOST_NAMED = 5;
  private static final int VALUE_BYTES = 40;

  private CellComparison() {}

  private static final class Tally {
    private final List<String> examples = new ArrayList<>();
    private int count;

    void add(String example) {
      if (count++ < MOST_NAMED) {
        examples.add(example);
      }
    }

    String of(Trait trait) {
      return count + " " + trait.words(count);
    }

    String examples() {
      return String.join(", ", examples);
    }
  }

  static void compare(
      Path source, Path copy, boolean withFormulas, boolean rough, CopyAccount account)
      throws IOException {
    Tally missing = new Tally();
    Tally changed = new Tally();
    Tally flattened = new Tally();
    int total = 0;
    try (BufferedReader before = Files.newBufferedReader(source);
        BufferedReader after = Files.newBufferedReader(copy)) {
      StoredCell is = StoredCell.next(after);
      for (StoredCell was = StoredCell.next(before); was != null; was = StoredCell.next(before)) {
        total++;
        while (is != null && StoredCell.ORDER.compare(is, was) < 0) {
          is = StoredCell.next(after);
        }
        if (is == null || StoredCell.ORDER.compare(is, was) > 0) {
          missing.add(was.place());
        } else if (!was.holdsTheSameAs(is)) {
          changed.add(
              was.place()
                  + " \""
                  + Names.fit(was.value(), VALUE_BYTES)
                  + "\" -> \""
                  + Names.fit(is.value(), VALUE_BYTES)
                  + "\"");
        } else if (withFormulas && was.formula() && !is.formula()) {
          flattened.add(was.place());
        }
      }
    }
    if (total == 0) {
      account.unchecked("what it holds outside its cells, which are all empty");
    }
    if (changed.count > 0 && rough) {
      account.lacks(
          "the same values in " + changed.of(Trait.CELLS) + " as another reader finds",
          changed.examples(),
          true);
    } else if (changed.count > 0) {
      account.wrong(
          "the copy has other values than its source",
          changed.of(Trait.CELLS) + ": " + changed.examples());
    }
    if (missing.count * 2 > total) {
      account.wrong(
          "most cells are empty in the copy", missing.of(Trait.CELLS) + ": " + missing.examples());
    } else if (missing.count > 0) {
      account.lacks(missing.of(Trait.CELLS), "empty: " + missing.examples(), true);
    }
    if (flattened.count > 0) {
      account.lacks(flattened.of(Trait.FORMULAS), "only the value: " + flattened.examples(), false);
    }
    account.agrees(total - missing.count - changed.count + " cells");
  }
}
