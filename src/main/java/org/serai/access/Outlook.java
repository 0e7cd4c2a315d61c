package org.serai.access;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.serai.rights.Approval;
import org.serai.rights.Publication;
import org.serai.rights.RightsChange;

/** How the ruling on one original changes with the days, and with an approval. */
public final class Outlook {
  private final Gate gate;
  private final Case file;

  Outlook(Gate gate, Case file) {
    this.gate = gate;
    this.file = file;
  }

  /** The opening that waits, if one does, and the changes that the dates will bring. */
  public List<RightsChange> changes() {
    List<RightsChange> changes = new ArrayList<>();
    LocalDate today = gate.day();
    Publication now = gate.decide(file).publication();
    Publication last = flags(file, today);
    SortedSet<LocalDate> days = turningDays();
    if (last.isMoreOpenThan(now)) {
      LocalDate since =
          days.headSet(today.plusDays(1)).stream()
              .filter(day -> opensOn(file, day))
              .filter(day -> now.decidedBy() != Publication.DecidedBy.UNAPPROVED_SETTING)
              .findFirst()
              .orElse(today);
      changes.add(new RightsChange(RightsChange.Kind.WILL_OPEN, since, opening(since, today)));
    }
    for (LocalDate day : days.tailSet(today.plusDays(1))) {
      Publication then = flags(file, day);
      if (last.isMoreOpenThan(then)) {
        changes.add(new RightsChange(RightsChange.Kind.WILL_CLOSE, day, then.reason()));
      } else if (then.isMoreOpenThan(last)) {
        changes.add(new RightsChange(RightsChange.Kind.WILL_OPEN, day, opening(day, day)));
      }
      last = then;
    }
    return changes;
  }

  /** The approval that would open it today, if one would. */
  public Optional<Approval> approval(String by) {
    return Optional.of(flags(file, gate.day()))
        .filter(flags -> flags.isMoreOpenThan(gate.decide(file).publication()))
        .map(flags -> new Approval(by, gate.day().toString(), flags));
  }

  /** The flags on the last day before today on which they could be more open, if there was one. */
  public Optional<Publication> formerlyOpen() {
    Publication now = flags(file, gate.day());
    return turningDays().headSet(gate.day()).stream()
        .map(day -> flags(file, day))
        .filter(then -> then.isMoreOpenThan(now))
        .reduce((first, last) -> last);
  }

  private Publication flags(Case which, LocalDate day) {
    return gate.ifApproved(which, day).publication();
  }

  private boolean opensOn(Case which, LocalDate day) {
    return flags(which, day).isMoreOpenThan(flags(which, day.minusDays(1)));
  }

  /** An opening is told by the Allow that starts, or else by the restriction that ends. */
  private String opening(LocalDate day, LocalDate asOf) {
    Ruling then = gate.ifApproved(file, asOf);
    Ruling eve = gate.ifApproved(file, day.minusDays(1));
    Ground before = eve.rights().ground();
    if (before.code() == Ground.Code.CLOSED_INSIDE) {
      return gate.withSettings("it opens with the files in it");
    }
    boolean starts =
        before.code() == Ground.Code.ALLOW_NOT_STARTED
            && then.publication().isMoreOpenThan(eve.publication());
    return gate.withSettings((starts ? before : then.rights().ground()).clause());
  }

  /**
   * The only days on which a ruling can differ from that of the day before, and their eves. A file
   * is open for one span at most, so of a container's files only the last to open and the first to
   * close count.
   */
  private SortedSet<LocalDate> turningDays() {
    SortedSet<LocalDate> openings = new TreeSet<>();
    SortedSet<LocalDate> closings = new TreeSet<>();
    for (FileRights member : file.inside()) {
      Case alone = Case.of(member);
      for (LocalDate day : daysIn(member)) {
        if (opensOn(alone, day)) {
          openings.add(day);
        } else if (flags(alone, day.minusDays(1)).isMoreOpenThan(flags(alone, day))) {
          closings.add(day);
        }
      }
    }
    SortedSet<LocalDate> days = daysIn(file.own());
    Stream.concat(
            openings.stream().max(Comparator.naturalOrder()).stream(), closings.stream().limit(1))
        .forEach(day -> days.addAll(List.of(day.minusDays(1), day)));
    return days;
  }

  private static SortedSet<LocalDate> daysIn(FileRights rights) {
    return Stream.concat(
            rights.terms().stream().map(FileRights.Term::statement),
            rights.unstored().stream().flatMap(each -> each.added().stream()))
        .flatMap(statement -> Stream.of(statement.applicable(), statement.grant().term()))
        .flatMap(period -> Stream.of(period.start(), period.end()))
        .flatMap(date -> Stream.of(date.earliest(), date.latest()))
        .filter(Objects::nonNull)
        .map(LocalDate::parse)
        .flatMap(day -> Stream.of(day, day.plusDays(1)))
        .filter(day -> day.getYear() <= 9999)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
