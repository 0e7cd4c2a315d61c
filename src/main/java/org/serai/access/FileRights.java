package org.serai.access;

import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.serai.rights.Approval;
import org.serai.rights.Hold;
import org.serai.rights.Publication;
import org.serai.rights.PublicationRules;
import org.serai.rights.Receipt;
import org.serai.rights.RightsDate;
import org.serai.rights.RightsStatement;
import org.serai.rights.UnstoredRights;
import org.serai.transfer.Fact;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;

/** All that is on record about access to one original, as the {@link Gate} takes it. */
public record FileRights(
    List<RightsStatement> statements,
    List<Term> terms,
    Set<Hold> holds,
    List<UnstoredRights> unstored,
    PublicationRules accepted,
    Optional<Publication> ceiling,
    boolean closedByRoute) {
  /** The facts that it is made of. */
  public static final List<FactType<?>> FACTS =
      List.of(
          RightsStatement.FACT,
          Hold.FACT,
          Hold.LIFTED,
          UnstoredRights.FACT,
          Receipt.FACT,
          Approval.FACT,
          PublicationRules.ACCEPTED,
          Publication.CEILING);

  /** A statement on access, the day on which it came, and the last approval since. */
  public record Term(RightsStatement statement, LocalDate received, Optional<Approval> approval) {}

  /**
   * Reads the facts in their order: a later one may lift or renew what an earlier one said.
   *
   * @param ofTransfer must have a {@link Receipt} and the accepted settings
   */
  public static FileRights of(Facts ofTransfer, Facts ofFile) {
    List<RightsStatement> statements = ofFile.all(RightsStatement.FACT);
    LocalDate received = LocalDate.parse(ofTransfer.last(Receipt.FACT).orElseThrow().day());
    Map<String, Term> terms = new LinkedHashMap<>();
    statements.stream()
        .filter(RightsStatement::bearsOnAccess)
        .forEach(each -> terms.put(each.effect(), new Term(each, received, Optional.empty())));
    Set<Hold> holds = EnumSet.noneOf(Hold.class);
    holds.addAll(ofTransfer.all(Hold.FACT));

    Optional<Publication> ceiling = Optional.empty();
    for (Fact fact : ofFile.list()) {
      fact.as(Hold.FACT).ifPresent(holds::add);
      fact.as(Hold.LIFTED).ifPresent(holds::remove);

      fact.as(Receipt.FACT)
          .ifPresent(
              receipt ->
                  terms.computeIfPresent(
                      receipt.effect(),
                      (effect, term) ->
                          new Term(
                              term.statement(), LocalDate.parse(receipt.day()), Optional.empty())));
      Optional<Approval> approval = fact.as(Approval.FACT);
      if (approval.isPresent()) {
        terms.replaceAll((effect, term) -> new Term(term.statement(), term.received(), approval));
      }
      if (approval.isPresent() || fact.is(Receipt.FACT) || fact.is(Publication.CEILING)) {
        ceiling = fact.as(Publication.CEILING);
      }
    }
    return new FileRights(
        statements,
        List.copyOf(terms.values()),
        holds,
        UnstoredRights.inForce(ofFile).stream()
            .flatMap(each -> withoutStored(each, terms.keySet()).stream())
            .toList(),
        ofFile
            .last(PublicationRules.ACCEPTED)
            .or(() -> ofTransfer.last(PublicationRules.ACCEPTED))
            .orElseThrow(),
        ceiling,
        false);
  }

  private static Optional<UnstoredRights> withoutStored(UnstoredRights rights, Set<String> stored) {
    List<RightsStatement> left =
        rights.added().stream().filter(each -> !stored.contains(each.effect())).toList();
    return left.isEmpty() && !rights.closes()
        ? Optional.empty()
        : Optional.of(new UnstoredRights(left, rights.closes()));
  }

  /** For a file whose record a route of the site's has closed. */
  public FileRights closedByARoute() {
    return new FileRights(statements, terms, holds, unstored, accepted, ceiling, true);
  }

  /** As after a push, which accepts these settings. It does not vouch for a rebuilt journal. */
  public FileRights accepting(PublicationRules settings) {
    return new FileRights(
        statements,
        terms,
        holds,
        unstored,
        settings,
        ceiling.filter(flags -> flags.decidedBy() == Publication.DecidedBy.ARCHIVESSPACE),
        closedByRoute);
  }

  /** Whether some day and some approval could open it, as far as its own statements go. */
  public boolean canEverOpen() {
    return !terms.isEmpty()
        && terms.stream()
            .map(term -> term.statement().grant())
            .allMatch(grant -> grant.allows() || !grant.term().end().equals(RightsDate.NONE));
  }

  /** All that a person can lift. */
  public Set<Hold> liftable() {
    Set<Hold> all = EnumSet.noneOf(Hold.class);
    all.addAll(holds);
    if (!unstored.isEmpty()) {
      all.add(Hold.UNSTORED_RIGHTS);
    }
    return all;
  }

  /** Enough of it to tell what a reingest has changed. */
  public record Outline(Set<String> effects, Set<Hold> holds) {}

  public Outline outline() {
    return new Outline(
        terms.stream().map(term -> term.statement().effect()).collect(toSet()), holds);
  }

  /** What must hold at once if this is to take the place of an earlier state. */
  public Optional<UnstoredRights> stricterThan(Outline before) {
    List<RightsStatement> limiting =
        terms.stream()
            .map(Term::statement)
            .filter(each -> !before.effects().contains(each.effect()))
            .filter(
                each ->
                    !each.grant().allows()
                        || !each.grant().term().isEmpty()
                        || !each.applicable().isEmpty())
            .toList();
    boolean closes =
        (terms.isEmpty() && !before.effects().isEmpty()) || !before.holds().containsAll(holds);
    return limiting.isEmpty() && !closes
        ? Optional.empty()
        : Optional.of(new UnstoredRights(limiting, closes));
  }
}
