package org.serai.reingest;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import org.serai.transfer.Described;
import org.serai.transfer.Reingest;

/**
 * What new statements of one kind do to those that a file or folder had.
 *
 * @param lost the types that go with no successor, though no row withdrew them
 * @param notThere the types that a row withdrew in vain
 */
record Replacement<T>(
    List<T> kept, List<T> superseded, List<T> arrived, List<String> lost, List<String> notThere) {

  /** Each statement is a part, with one type. */
  static <T> Replacement<T> of(
      List<T> before, List<T> given, List<String> withdrawn, Reingest.Metadata scope) {
    Set<String> named = given.stream().map(Replacement::typeOf).collect(toSet());
    boolean keepsAll =
        scope == Reingest.Metadata.ADDED
            || (scope.reachesOnlyNamed() && given.isEmpty())
            || Set.copyOf(before).equals(Set.copyOf(given));
    List<T> kept =
        before.stream()
            .filter(
                each ->
                    !withdrawn.contains(typeOf(each))
                        && (keepsAll
                            || (scope == Reingest.Metadata.AS_ARCHIVEMATICA
                                && !named.contains(typeOf(each)))))
            .toList();
    // A description that comes again stays as it was. Rights are superseded together.
    List<T> superseded =
        before.stream()
            .filter(
                each ->
                    !kept.contains(each) && !(each instanceof Described && given.contains(each)))
            .toList();
    return new Replacement<>(
        kept,
        superseded,
        given.stream().filter(each -> !before.contains(each)).toList(),
        superseded.stream()
            .map(Replacement::typeOf)
            .filter(type -> !named.contains(type) && !withdrawn.contains(type))
            .distinct()
            .toList(),
        withdrawn.stream()
            .filter(type -> before.stream().noneMatch(each -> typeOf(each).equals(type)))
            .distinct()
            .toList());
  }

  /** All rights are of one type. */
  static String typeOf(Object statement) {
    return statement instanceof Described described ? described.type() : "";
  }

  boolean isNone() {
    return superseded.isEmpty() && arrived.isEmpty();
  }
}
