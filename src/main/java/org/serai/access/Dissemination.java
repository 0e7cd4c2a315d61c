package org.serai.access;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.serai.access.Ground.Code;
import org.serai.rights.Approval;
import org.serai.rights.RightsDate;
import org.serai.rights.RightsStatement;

/**
 * What the statements of one file allow on a day. It fails closed: only a Disseminate that allows,
 * is in force and has no stricter one beside it makes a file open.
 *
 * @param reason why, in a sentence for the archivist
 * @param remarks what deserves a finding
 */
public record Dissemination(
    Ground ground,
    String reason,
    List<String> accessNotes,
    List<String> useNotes,
    List<String> remarks) {

  boolean open() {
    return ground.opens();
  }

  static Dissemination of(
      List<RightsStatement> statements, LocalDate today, boolean restrictionsLapse) {
    List<Ground> against = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    Ground unopposed = new Ground(Code.NO_STATEMENT, "there is no Disseminate statement");
    for (RightsStatement statement : statements) {
      RightsStatement.Grant grant = statement.grant();
      boolean allows = grant.allows();
      if (grant.nearlyDisseminates() && !allows) {
        against.add(
            new Ground(
                Code.DOUBTFUL_ACT,
                "the act \"" + grant.act() + "\" may mean Disseminate, and is not Allow"));
      } else if (grant.is("disseminate") && allows) {
        Optional<Ground> objection = objectionToAllow(statement, today);
        if (objection.isEmpty()) {
          unopposed = new Ground(Code.ALLOWED, "Disseminate is Allow");
        } else {
          against.add(objection.get());
          remarks.add(objection.get().sentence() + ", so it is not published");
        }
      } else if (grant.is("disseminate")) {
        String restriction =
            "Disseminate is "
                + (grant.restriction() == null
                    ? "given without a restriction"
                    : grant.restriction());
        boolean ended = grant.restriction() != null && grant.term().end().isSurelyBefore(today);
        if (ended && restrictionsLapse) {
          unopposed =
              new Ground(Code.LAPSED, restriction + " only until " + grant.term().end().text());
        } else {
          against.add(new Ground(Code.RESTRICTED, restriction));
          if (ended) {
            remarks.add(
                restriction
                    + " until "
                    + grant.term().end().text()
                    + ", which has passed; it still holds, until its opening is approved (serai rights review, or rights.restrictions-lapse)");
          }
        }
      }
    }
    Ground ground = against.isEmpty() ? unopposed : against.get(0);
    boolean open = ground.opens();
    if (open
        && statements.stream()
            .map(RightsStatement::grant)
            .anyMatch(
                grant ->
                    grant.is("publish")
                        && grant.restriction() == RightsStatement.Restriction.DISALLOW)) {
      remarks.add(
          "Publish is Disallow, but that act only gives the use note; Disseminate is Allow, so the record is published");
    }
    if (open) {
      statements.stream()
          .map(RightsStatement::grant)
          .filter(grant -> grant.isUnknown() && !grant.allows())
          .forEach(
              grant ->
                  remarks.add(
                      "the act \""
                          + grant.act()
                          + "\" is not Allow, but only Disseminate decides, so the record is published"));
    }
    return new Dissemination(
        ground,
        ground.sentence(),
        notes(statements, "disseminate"),
        notes(statements, "publish"),
        remarks);
  }

  private static Optional<Ground> objectionToAllow(RightsStatement statement, LocalDate today) {
    RightsStatement.Period term = statement.grant().term();
    RightsStatement.Period basis = statement.applicable();
    if (term.start().mayBeAfter(today)) {
      return Optional.of(allowFrom(term.start().text()));
    }
    if (term.end().mayBeBefore(today)) {
      return Optional.of(allowUntil(term.end().text()));
    }
    // The end of a copyright or a statute frees a file, so a grant's own dates can outlast it.
    boolean frees =
        statement.basis() == RightsStatement.Basis.COPYRIGHT
            || statement.basis() == RightsStatement.Basis.STATUTE;
    if (basis.start().mayBeAfter(today)) {
      return Optional.of(allowFrom(basis.start().text() + ", when its basis starts"));
    }
    boolean outlasts =
        frees && (!term.end().equals(RightsDate.NONE) || term.start().isSurelyAfter(basis.end()));
    return basis.end().mayBeBefore(today) && !outlasts
        ? Optional.of(allowUntil(basis.end().text() + ", when its basis ends"))
        : Optional.empty();
  }

  private static Ground allowFrom(String start) {
    return new Ground(Code.ALLOW_NOT_STARTED, "Disseminate is Allow only from " + start);
  }

  private static Ground allowUntil(String end) {
    return new Ground(Code.ALLOW_ENDED, "Disseminate is Allow only until " + end);
  }

  /** The same notes, for a file that something other than its statements closes. */
  Dissemination closed(Ground because) {
    return new Dissemination(because, because.sentence(), accessNotes, useNotes, List.of());
  }

  Dissemination approvedBy(Approval approval) {
    String by = approval.by().isEmpty() ? "" : " by " + approval.by();
    return open()
        ? new Dissemination(
            ground,
            reason + "; approved" + by + " on " + approval.day(),
            accessNotes,
            useNotes,
            remarks)
        : this;
  }

  private static List<String> notes(List<RightsStatement> statements, String act) {
    return statements.stream()
        .map(RightsStatement::grant)
        .filter(grant -> grant.is(act))
        .map(RightsStatement.Grant::note)
        .filter(note -> !note.isEmpty())
        .distinct()
        .toList();
  }
}
