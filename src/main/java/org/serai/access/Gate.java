package org.serai.access;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.serai.rights.Approval;
import org.serai.rights.FlagOverride;
import org.serai.rights.Hold;
import org.serai.rights.Publication;
import org.serai.rights.PublicationRules;
import org.serai.rights.RightsStatement;
import org.serai.rights.UnstoredRights;

/**
 * The one place that decides whether an original is open. It is a pure function of what is on
 * record, the settings and a day, and it fails closed. A file closes by itself; the end of an
 * embargo, or a setting that would open more, needs an approval.
 *
 * @param opensByItself the site has approved the end of every embargo beforehand
 */
public record Gate(PublicationRules settings, boolean opensByItself, LocalDate day) {
  private static final Ground EMBARGO_ENDED =
      new Ground(
          Ground.Code.EMBARGO_AWAITS_APPROVAL,
          "its embargo has ended, and its opening waits for approval");
  private static final Ground CLOSED_INSIDE =
      new Ground(Ground.Code.CLOSED_INSIDE, "it contains a file that is closed");
  private static final String SETTING_CHANGED =
      "a changed setting would open it, which waits for approval";
  private static final String WAS_CLOSED =
      "its record was closed before the journal was rebuilt, and its opening waits for approval";

  /** Open or closed, and why. A container is open only while all that is in it is open. */
  public Ruling decide(Case file) {
    return withContents(file, this::alone);
  }

  /** When the ruling changes. */
  public Outlook outlook(Case file) {
    return new Outlook(this, file);
  }

  /** Tells whether a statement closes a file on this day, whatever else is said about it. */
  public boolean closes(RightsStatement statement) {
    return (statement.grant().is("disseminate") || statement.grant().nearlyDisseminates())
        && !Dissemination.of(List.of(statement), day, settings.restrictionsLapse()).open();
  }

  /** The ruling on another day, if a person has approved all that waits by then. */
  Ruling ifApproved(Case file, LocalDate then) {
    Gate lenient = new Gate(settings, true, then);
    return lenient.withContents(file, rights -> lenient.under(settings, rights));
  }

  private Ruling withContents(Case file, Function<FileRights, Ruling> judge) {
    Ruling ruling = judge.apply(file.own());
    for (FileRights member : file.inside()) {
      Ruling inner = judge.apply(member);
      Publication flags = ruling.publication();
      Dissemination rights = ruling.rights();
      boolean closesRights = rights.open() && !inner.rights().open();
      if (closesRights || flags.isMoreOpenThan(inner.publication())) {
        flags =
            flags.noMoreOpenThan(
                inner.publication(),
                withSettings(CLOSED_INSIDE.sentence()),
                Publication.DecidedBy.RULES);
      }
      ruling =
          new Ruling(
              flags,
              closesRights ? rights.closed(CLOSED_INSIDE) : rights,
              ruling.isClosedByRoute() || inner.isClosedByRoute());
    }
    return ruling;
  }

  private Ruling alone(FileRights file) {
    Ruling ruling = under(settings, file);
    boolean approved = opensByItself && ruling.rights().open();
    if (!approved && !settings.equals(file.accepted())) {
      Ruling accepted = under(settings.and(file.accepted()), file);
      if (ruling.publication().isMoreOpenThan(accepted.publication())) {
        ruling = waiting(accepted, accepted.publication(), SETTING_CHANGED);
      }
    }
    Optional<Publication> ceiling = file.ceiling().filter(ruling.publication()::isMoreOpenThan);
    return ceiling.isEmpty()
        ? ruling
        : waiting(
            ruling,
            ceiling.get(),
            ceiling.get().decidedBy() == Publication.DecidedBy.ARCHIVESSPACE
                ? WAS_CLOSED
                : SETTING_CHANGED);
  }

  private static Ruling waiting(Ruling ruling, Publication limit, String why) {
    return new Ruling(
        ruling.publication().noMoreOpenThan(limit, why, Publication.DecidedBy.UNAPPROVED_SETTING),
        ruling.rights(),
        ruling.isClosedByRoute());
  }

  private Ruling under(PublicationRules rules, FileRights file) {
    Dissemination stated = stated(file, rules.restrictionsLapse());
    Optional<Hold> hold =
        Stream.concat(
                file.holds().stream(),
                file.unstored().stream()
                    .filter(each -> closes(each, rules.restrictionsLapse()))
                    .map(unused -> Hold.UNSTORED_RIGHTS))
            .findFirst();
    Dissemination rights =
        hold.filter(first -> stated.open() || first == Hold.UNREAD_RIGHTS)
            .map(first -> stated.closed(Ground.of(first)))
            .orElse(stated);
    Publication flags =
        new Publication(
            follow(rules.publish(), rights.open()),
            follow(rules.restrictions(), !rights.open()),
            withSettings(rights.reason()),
            Publication.DecidedBy.RULES);
    Optional<Hold> overContent = file.holds().stream().filter(Hold::isAboutContent).findFirst();
    if (overContent.isPresent() && (flags.publish() || !flags.restricted())) {
      flags = new Publication(false, true, overContent.get().reason(), Publication.DecidedBy.RULES);
    }
    return new Ruling(flags, rights, file.closedByRoute());
  }

  private boolean closes(UnstoredRights unstored, boolean restrictionsLapse) {
    return unstored.closes() || !Dissemination.of(unstored.added(), day, restrictionsLapse).open();
  }

  /** What the statements and approvals allow. */
  private Dissemination stated(FileRights file, boolean restrictionsLapse) {
    if (opensByItself) {
      return Dissemination.of(file.statements(), day, true);
    }
    List<FileRights.Term> unapproved =
        file.terms().stream().filter(term -> !isApproved(term)).toList();
    boolean lapses =
        restrictionsLapse
            || unapproved.stream().allMatch(term -> term.statement().grant().allows());
    Dissemination rights = Dissemination.of(file.statements(), day, lapses);
    if (rights.open() && !unapproved.stream().allMatch(term -> hadEnded(term, term.received()))) {
      return rights.closed(EMBARGO_ENDED);
    }
    return file.terms().stream()
        .flatMap(term -> term.approval().stream())
        .max(Comparator.comparing(Approval::day))
        .map(rights::approvedBy)
        .orElse(rights);
  }

  private static boolean isApproved(FileRights.Term term) {
    return term.approval()
        .filter(given -> hadEnded(term, LocalDate.parse(given.day())))
        .isPresent();
  }

  /** Whether a statement's embargo, if it has one, was over on that day. */
  private static boolean hadEnded(FileRights.Term term, LocalDate then) {
    return Dissemination.of(List.of(term.statement()), then, true).open();
  }

  private static boolean follow(FlagOverride setting, boolean byRights) {
    return setting == FlagOverride.PREMIS ? byRights : setting == FlagOverride.YES;
  }

  /** A reason, and after it each setting that overrides a flag. */
  String withSettings(String reason) {
    return reason
        + mention("publish", settings.publish())
        + mention("restrictions", settings.restrictions());
  }

  private static String mention(String setting, FlagOverride value) {
    return value == FlagOverride.PREMIS
        ? ""
        : "; the setting archivesspace." + setting + " is " + value;
  }
}
