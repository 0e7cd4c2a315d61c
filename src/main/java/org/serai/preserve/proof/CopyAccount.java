package org.serai.preserve.proof;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.serai.transfer.CopyVerdict;

/** What became of each thing in a source, and so the verdict on its copy. */
final class CopyAccount {
  private final List<String> agreements = new ArrayList<>();
  private final Set<String> lacking = new LinkedHashSet<>();
  private final Set<String> unchecked = new LinkedHashSet<>();
  private final Set<String> faults = new LinkedHashSet<>();
  private final List<String> evidence = new ArrayList<>();
  private boolean lacksContent;
  private boolean mayBeDamaged;
  private String whyNotCompared = "";

  void agrees(String what) {
    agreements.add(what);
  }

  /**
   * Takes words that follow "the copy lacks".
   *
   * @param isContent a reader or listener would miss it
   */
  void lacks(String what, String details, boolean isContent) {
    lacking.add(what);
    lacksContent |= isContent;
    note(details);
  }

  /** The words are a clause, such as "no second reader knows its format". */
  void notCompared(String why) {
    whyNotCompared = why;
  }

  /** The same where a reader that knows the format has failed. */
  void unreadable(String why, String details) {
    notCompared(why);
    mayBeDamaged = true;
    note(details);
  }

  boolean mayBeDamaged() {
    return mayBeDamaged;
  }

  /** The words follow "it could not be checked for". */
  void unchecked(String what) {
    unchecked.add(what);
  }

  /** The words are a clause, such as "the copy is blank". */
  void wrong(String why, String details) {
    faults.add(why);
    note(details);
  }

  private void note(String details) {
    if (!details.isEmpty()) {
      evidence.add(details);
    }
  }

  CopyVerdict outcome() {
    if (!faults.isEmpty()) {
      return CopyVerdict.WRONG;
    }
    if (!whyNotCompared.isEmpty()) {
      return CopyVerdict.NOT_COMPARED;
    }
    return lacking.isEmpty() && unchecked.isEmpty() ? CopyVerdict.FAITHFUL : CopyVerdict.PARTIAL;
  }

  boolean lacksContent() {
    return lacksContent;
  }

  /** The first cause. The evidence has them all. */
  String whyWrong() {
    return faults.stream().findFirst().orElse("");
  }

  boolean isWrongOnlyBecause(String why) {
    return faults.equals(Set.of(why));
  }

  /** What a kept copy falls short in, to follow its name. */
  String shortfall() {
    return Stream.of(
            lacking.isEmpty() ? "" : "lacks " + enumerate(List.copyOf(lacking)),
            whyNotCompared.isEmpty()
                ? ""
                : "was not compared with the original, as " + whyNotCompared,
            unchecked.isEmpty() || !whyNotCompared.isEmpty()
                ? ""
                : "could not be checked for " + enumerate(List.copyOf(unchecked)))
        .filter(part -> !part.isEmpty())
        .collect(joining(", and "));
  }

  String evidence() {
    return String.join("; ", evidence);
  }

  String agreements() {
    return String.join("; ", agreements);
  }

  private static String enumerate(List<String> things) {
    int last = things.size() - 1;
    return last < 1
        ? String.join("", things)
        : String.join(", ", things.subList(0, last)) + " and " + things.get(last);
  }

  boolean lacksSomething() {
    return !lacking.isEmpty();
  }
}
