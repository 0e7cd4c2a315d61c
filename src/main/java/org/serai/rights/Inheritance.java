package org.serai.rights;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.serai.finding.InvalidInput;
import org.serai.support.text.SavedText;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.EntryIndex;
import org.serai.transfer.Fact;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
import org.serai.transfer.Use;

/**
 * Which originals a statement reaches: down into folders and packages, and from a supplied copy to
 * its original. What a closed file means for its container is the gate's to say.
 *
 * @param leadOf the part under which the files of a split package lie; else the entry itself
 */
public record Inheritance(EntryIndex entries, UnaryOperator<Entry> leadOf) {
  /**
   * On a folder: a statement that limits access to all in it, and so to whatever is moved into it.
   */
  public static final FactType<RightsStatement> FOLDER_LIMIT =
      new FactType<>("folder-limit", RightsStatement.class);

  public Inheritance(EntryIndex entries) {
    this(entries, UnaryOperator.identity());
  }

  /** Takes each fact that comes to hold for an original. */
  @FunctionalInterface
  public interface Recipient {
    void give(Entry original, Fact fact);
  }

  /** The originals that a row about this entry covers: itself, and all that lies in it. */
  public void eachCovered(Entry target, Consumer<Entry> action) {
    if (isCopy(target)) {
      originalOf(target).ifPresent(action);
    } else if (target.use() == Use.ORIGINAL) {
      action.accept(target);
    }
    eachInside(
        target,
        inside -> {
          if (inside.use() == Use.ORIGINAL) {
            action.accept(inside);
          }
        });
  }

  /**
   * Gives a row's statement to all that it covers. Where there is doubt, what closes reaches
   * further than what opens.
   *
   * @param guessed the path was not written in a form that can only mean the target
   * @param closes tells whether a statement closes a file today
   * @throws InvalidInput if the target can have no rights, or a guess would open files
   */
  public void attach(
      Entry target,
      boolean guessed,
      RightsCsv.Line line,
      Predicate<RightsStatement> closes,
      Recipient recipient) {
    if (target.use() != Use.ORIGINAL && target.use() != Use.DIRECTORY && target.parent() == null) {
      throw new InvalidInput(
          "\"" + target.name() + "\" is not an original, and only originals have rights");
    }
    RightsStatement statement = line.statement();
    boolean closing = closes.test(statement);
    if (guessed
        && statement.grant().is("disseminate")
        && (statement.grant().allows() || !closing)) {
      throw new InvalidInput(
          "nothing in this transfer is called \""
              + SavedText.trim(line.file())
              + "\", and a guess must not open files; write objects/ for the whole transfer, or the path of a folder in it");
    }
    Fact stated = RightsStatement.FACT.of(statement);
    if (line.garbled() || closing) {
      close(
          target,
          line.garbled() ? List.of(stated, Hold.FACT.of(Hold.GARBLED_ROW)) : List.of(stated),
          recipient);
      return;
    }
    boolean namesFile = target.use() == Use.ORIGINAL && statement.grant().is("disseminate");
    eachCovered(
        target,
        original -> {
          recipient.give(original, stated);
          if (namesFile) {
            recipient.give(original, Hold.LIFTED.of(Hold.STRAY_COPY));
          }
        });
  }

  /**
   * An Allow that a person adds after intake settles the doubt about unread rights, as far as it
   * reaches.
   */
  public void settle(Entry target, RightsStatement added, Recipient recipient) {
    if (added.grant().is("disseminate") && added.grant().allows()) {
      eachCovered(target, original -> recipient.give(original, Hold.LIFTED.of(Hold.UNREAD_RIGHTS)));
    }
  }

  /**
   * A record would disclose a supplied copy, so its original takes on the restriction. Any part of
   * a set may hold any of its files.
   */
  private void close(Entry target, List<Fact> facts, Recipient recipient) {
    Consumer<Entry> visit =
        entry ->
            (isCopy(entry)
                    ? originalOf(entry).filter(original -> !isWithin(target, original))
                    : Optional.of(entry).filter(each -> each.use() == Use.ORIGINAL))
                .ifPresent(original -> facts.forEach(fact -> recipient.give(original, fact)));
    visit.accept(target);
    eachInside(target, visit);
    Entry lead = leadOf.apply(target);
    if (!lead.equals(target)) {
      eachInside(lead, visit);
    }
  }

  /** A file that comes out of a package has the rights of that package. */
  public static void passDown(Facts ofPackage, Entry extracted, Changes changes) {
    ofPackage.list().forEach(fact -> changes.state(extracted.uuid(), fact));
  }

  private void eachInside(Entry target, Consumer<Entry> action) {
    for (Entry inside : entries.startingWith(target.name() + "/")) {
      if (isWithin(target, inside)) {
        action.accept(inside);
      }
    }
  }

  private static boolean isWithin(Entry target, Entry entry) {
    return entry.uuid().equals(target.uuid()) || entry.name().startsWith(target.name() + "/");
  }

  private static boolean isCopy(Entry entry) {
    return entry.use() != Use.ORIGINAL && entry.parent() != null;
  }

  private Optional<Entry> originalOf(Entry entry) {
    return Optional.ofNullable(entry.parent()).flatMap(entries::find);
  }
}
