package org.serai.preserve.hidden;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.serai.finding.Finding;
import org.serai.finding.Topic;
import org.serai.job.FileJob;
import org.serai.rights.Hold;
import org.serai.transfer.Event;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;

/** Holds one original for what its public copies would give away, or lifts that hold. */
final class ContentHold {
  static final FactType<Grounds> GROUNDS = new FactType<>("held-for", Grounds.class);

  /** What the file was last held for. It is empty once Serai itself has lifted the hold. */
  record Grounds(List<Hidden> kinds) {}

  enum Outcome {
    HOLD,
    LIFT,
    LEAVE
  }

  private final Set<Hidden> kinds = EnumSet.noneOf(Hidden.class);
  private final List<Finding> findings = new ArrayList<>();
  private final FileJob file;
  private boolean complete = true;

  ContentHold(FileJob file) {
    this.file = file;
  }

  /**
   * A person's clearance goes by the kinds of content, and not by a copy's bytes: the original
   * never changes, but a converter writes other bytes each time.
   *
   * @param complete whether all that a hold may rest on was looked at
   */
  static Outcome decide(Facts before, Set<Hidden> found, boolean complete) {
    boolean held = Hold.HIDDEN_CONTENT.standsIn(before);
    if (found.isEmpty()) {
      return held && complete ? Outcome.LIFT : Outcome.LEAVE;
    }
    boolean cleared =
        !held && before.last(GROUNDS).filter(last -> last.kinds().containsAll(found)).isPresent();
    return cleared ? Outcome.LEAVE : Outcome.HOLD;
  }

  /**
   * @param copy how the finding calls it
   * @param obstacle why no clean one could be made, or empty
   */
  void add(String copy, List<Disclosure> found, String obstacle) {
    if (found.isEmpty()) {
      return;
    }
    Set<Hidden> known = Disclosure.kinds(found);
    kinds.addAll(known);
    boolean unchecked = known.remove(Hidden.UNCHECKED);
    String problem =
        known.isEmpty()
            ? " could not be checked for positions, comments and other hidden content"
            : " would give away "
                + Hidden.words(known)
                + (unchecked ? ", and could not all be checked" : "");
    findings.add(
        Finding.warning(
                Screening.HELD,
                file.entry().name(),
                copy
                    + problem
                    + ", so the file is held. If the copy may be public as it is, lift the hold with serai rights clear")
            .about(Set.of(Topic.ACCESS_COPY))
            .because(
                found.stream().map(Disclosure::line).collect(joining("; "))
                    + (obstacle.isEmpty() ? "" : ". No clean copy could be made: " + obstacle)));
  }

  /** For a copy about which more was known when it was made. */
  void mustNotLift() {
    complete = false;
  }

  void settle(boolean allowed) {
    UUID original = file.entry().uuid();
    Facts before =
        file.contents().reingest().isPresent()
            ? file.contents().facts(original)
            : new Facts(List.of());
    switch (decide(before, kinds, complete)) {
      case HOLD -> {
        file.changes()
            .state(original, Hold.FACT, Hold.HIDDEN_CONTENT)
            .state(original, GROUNDS, new Grounds(List.copyOf(kinds)));
        findings.forEach(file.changes()::addFinding);
      }
      case LIFT -> {
        file.changes()
            .state(original, Hold.LIFTED, Hold.HIDDEN_CONTENT)
            .state(original, GROUNDS, new Grounds(List.of()));
        file.event(
            Event.at(
                file.now(),
                "hold lifted",
                Event.BY_SERAI + "; holds=\"hidden-content\"",
                "success",
                allowed
                    ? "Lifted by a reingest whose configuration allows hidden content."
                    : "Lifted by a reingest that found no hidden content in its copies."));
      }
      case LEAVE -> {}
    }
  }
}
