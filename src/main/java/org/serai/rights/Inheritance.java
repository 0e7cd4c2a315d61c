package org.serai.rights;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.serai.finding.InvalidInput;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.EntryIndex;
import org.serai.transfer.Facts;
import org.serai.transfer.Use;

/**
 * Which originals a statement reaches: down into folders and packages, and up to what holds them.
 */
public record Inheritance(EntryIndex entries) {
  /** Takes each original that a statement comes to hold for. */
  @FunctionalInterface
  public interface Recipient {
    void give(Entry original, RightsStatement statement);
  }

  /** The originals that a row about this entry covers: itself, and all that lies in it. */
  public void eachCovered(Entry target, Consumer<Entry> action) {
    boolean isCopy = target.use() != Use.ORIGINAL && target.parent() != null;
    if (isCopy) {
      entries.find(requireNonNull(target.parent())).ifPresent(action);
    } else if (target.use() == Use.ORIGINAL) {
      action.accept(target);
    }
    for (Entry inside : entries.startingWith(target.name() + "/")) {
      if (inside.use() == Use.ORIGINAL && inside.name().startsWith(target.name() + "/")) {
        action.accept(inside);
      }
    }
  }

  /**
   * Gives a statement to all that it covers. A package or mailbox would disclose the files in it,
   * so it takes on their restrictions.
   *
   * @throws InvalidInput if the target can have no rights
   */
  public void attach(
      Entry target, RightsStatement statement, LocalDate today, Recipient recipient) {
    if (target.use() != Use.ORIGINAL && target.use() != Use.DIRECTORY && target.parent() == null) {
      throw new InvalidInput(
          "\"" + target.name() + "\" is not an original, and only originals have rights");
    }
    boolean restricts = Dissemination.restricts(statement, today);
    Set<UUID> containers = new HashSet<>();
    eachCovered(
        target,
        original -> {
          recipient.give(original, statement);
          UUID parent = restricts ? original.parent() : null;
          while (parent != null && containers.add(parent)) {
            Entry container = entries.find(parent).orElseThrow();
            recipient.give(container, statement);
            parent = container.parent();
          }
        });
  }

  /** A file that comes out of a package has the rights of that package. */
  public static void passDown(Facts ofPackage, Entry extracted, Changes changes) {
    ofPackage
        .all(RightsStatement.FACT)
        .forEach(statement -> changes.state(extracted.uuid(), RightsStatement.FACT, statement));
  }
}
