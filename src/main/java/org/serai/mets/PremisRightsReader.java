package org.serai.mets;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.serai.rights.RightsDate;
import org.serai.rights.RightsStatement;
import org.serai.support.xml.SafeXml;
import org.w3c.dom.Element;

/** A PREMIS 2 or 3 rights statement as rows of rights.csv: one for each act. */
final class PremisRightsReader {
  private PremisRightsReader() {}

  static List<RightsStatement> read(Element statement) {
    String named =
        SafeXml.text(statement, "otherRightsBasis").isEmpty()
            ? SafeXml.text(statement, "rightsBasis")
            : SafeXml.text(statement, "otherRightsBasis");
    Optional<RightsStatement.Basis> basis =
        Stream.of(RightsStatement.Basis.values())
            .filter(each -> each.name().equalsIgnoreCase(named))
            .findFirst();
    List<RightsStatement.Documentation> documents =
        endingIn(statement, "DocumentationIdentifier").stream()
            .map(
                each ->
                    new RightsStatement.Documentation(
                        text(each, "IdentifierType"),
                        text(each, "IdentifierValue"),
                        text(each, "Role")))
            .toList();
    List<Element> periods = endingIn(statement, "ApplicableDates");
    // What a row has no cell for goes into its note.
    String note =
        Stream.of(
                Stream.of("copyrightNote", "licenseNote", "statuteNote", "otherRightsNote")
                    .flatMap(name -> SafeXml.all(statement, name).stream())
                    .map(each -> each.getTextContent().strip()),
                Stream.of("basis: " + named).filter(unused -> basis.isEmpty()),
                documents.stream()
                    .skip(1)
                    .map(
                        each ->
                            "documentation: "
                                + String.join(" ", each.type(), each.value(), each.role()).strip()),
                Stream.of("statuteJurisdiction", "statuteCitation")
                    .flatMap(
                        name ->
                            SafeXml.all(statement, name).stream()
                                .skip(1)
                                .map(each -> name + ": " + each.getTextContent().strip())))
            .flatMap(Function.identity())
            .filter(text -> !text.isEmpty())
            .collect(joining("\n"));
    List<RightsStatement.Grant> grants =
        SafeXml.all(statement, "rightsGranted").stream()
            .flatMap(PremisRightsReader::grants)
            .toList();
    return (grants.isEmpty()
            ? List.of(new RightsStatement.Grant("", null, period(List.of()), ""))
            : grants)
        .stream()
            .map(
                grant ->
                    new RightsStatement(
                        basis.orElse(RightsStatement.Basis.OTHER),
                        SafeXml.text(statement, "copyrightStatus"),
                        text(statement, "Jurisdiction"),
                        text(statement, "DeterminationDate"),
                        SafeXml.text(statement, "licenseTerms"),
                        SafeXml.text(statement, "statuteCitation"),
                        note,
                        period(periods),
                        documents.stream()
                            .findFirst()
                            .orElse(new RightsStatement.Documentation("", "", "")),
                        grant))
            .toList();
  }

  /** A restriction in other words than Allow keeps a file closed, and stays in the note. */
  private static Stream<RightsStatement.Grant> grants(Element granted) {
    List<String> restrictions =
        SafeXml.all(granted, "restriction").stream()
            .map(each -> each.getTextContent().strip())
            .toList();
    List<Element> terms =
        Stream.of("termOfGrant", "termOfRestriction")
            .flatMap(name -> SafeXml.all(granted, name).stream())
            .toList();
    return (restrictions.isEmpty() ? List.of("") : restrictions)
        .stream()
            .flatMap(
                word -> {
                  Optional<RightsStatement.Restriction> known =
                      Stream.of(RightsStatement.Restriction.values())
                          .filter(each -> each.name().equalsIgnoreCase(word))
                          .findFirst();
                  String note =
                      Stream.concat(
                              SafeXml.all(granted, "rightsGrantedNote").stream()
                                  .map(each -> each.getTextContent().strip()),
                              Stream.of("restriction: " + word)
                                  .filter(unused -> known.isEmpty() && !word.isEmpty()))
                          .collect(joining("\n"));
                  return IntStream.range(0, Math.max(1, terms.size()))
                      .mapToObj(
                          i ->
                              new RightsStatement.Grant(
                                  SafeXml.text(granted, "act"),
                                  known.orElse(null),
                                  period(terms.subList(i, terms.size())),
                                  note));
                });
  }

  private static RightsStatement.Period period(List<Element> first) {
    return first.isEmpty()
        ? new RightsStatement.Period(RightsDate.NONE, RightsDate.NONE)
        : new RightsStatement.Period(
            RightsDate.of(SafeXml.text(first.get(0), "startDate")),
            RightsDate.of(SafeXml.text(first.get(0), "endDate")));
  }

  /** Each basis has elements of its own for the same things. */
  private static List<Element> endingIn(Element parent, String end) {
    return SafeXml.all(parent, "*").stream()
        .filter(each -> each.getLocalName().endsWith(end))
        .toList();
  }

  private static String text(Element parent, String end) {
    return endingIn(parent, end).stream()
        .findFirst()
        .map(each -> each.getTextContent().strip())
        .orElse("");
  }
}
