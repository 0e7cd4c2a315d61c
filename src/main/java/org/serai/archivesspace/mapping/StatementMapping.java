package org.serai.archivesspace.mapping;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.serai.archivesspace.DigitalObject;
import org.serai.archivesspace.ServerText;
import org.serai.rights.RightsDate;
import org.serai.rights.RightsStatement;

/**
 * PREMIS rights as ArchivesSpace's rights statements. What has no field there goes into a note, and
 * none of these notes is published.
 *
 * @param received stands in for a start, which ArchivesSpace requires
 * @param unsent is told why a statement cannot be sent
 */
public record StatementMapping(LocalDate received, Consumer<String> unsent) {
  public static final List<String> ACTS =
      List.of("delete", "disseminate", "migrate", "modify", "replicate", "use");
  private static final RightsStatement.Grant NO_GRANT =
      new RightsStatement.Grant(
          "", null, new RightsStatement.Period(RightsDate.NONE, RightsDate.NONE), "");
  private static final Map<String, String> COUNTRIES = countries();

  private static Map<String, String> countries() {
    Map<String, String> codes =
        new HashMap<>(Map.of("uk", "GB", "greatbritain", "GB", "unitedstatesofamerica", "US"));
    for (String code : Locale.getISOCountries()) {
      Locale country = new Locale.Builder().setRegion(code).build();
      Stream.of(code, country.getISO3Country(), country.getDisplayCountry(Locale.ENGLISH))
          .forEach(name -> codes.put(letters(name), code));
    }
    return codes;
  }

  private static String letters(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", "");
  }

  /** Rows that differ only in their grant become one statement with several acts. */
  public List<DigitalObject.Statement> of(List<RightsStatement> rows) {
    Map<RightsStatement, List<RightsStatement.Grant>> grants = new LinkedHashMap<>();
    rows.stream()
        .distinct()
        .forEach(
            row ->
                grants
                    .computeIfAbsent(
                        new RightsStatement(
                            row.basis(),
                            row.status(),
                            row.jurisdiction(),
                            row.determined(),
                            row.terms(),
                            row.citation(),
                            row.note(),
                            row.applicable(),
                            row.documentation(),
                            NO_GRANT),
                        unused -> new ArrayList<>())
                    .add(row.grant()));
    return grants.entrySet().stream()
        .filter(each -> canBeSent(each.getKey()))
        .map(each -> statement(each.getKey(), each.getValue()))
        .toList();
  }

  private boolean canBeSent(RightsStatement basis) {
    if (basis.basis() == RightsStatement.Basis.OTHER) {
      unsent.accept("ArchivesSpace has no basis \"other\"; write donor or policy");
      return false;
    }
    if (needsCountry(basis) && country(basis).isEmpty()) {
      unsent.accept(
          "ArchivesSpace needs a country, such as US, as the jurisdiction of a "
              + basis.basis()
              + (basis.jurisdiction().isEmpty()
                  ? ""
                  : ", and \"" + basis.jurisdiction() + "\" is none"));
      return false;
    }
    return true;
  }

  private static boolean needsCountry(RightsStatement basis) {
    return basis.basis() == RightsStatement.Basis.COPYRIGHT
        || basis.basis() == RightsStatement.Basis.STATUTE;
  }

  private static String country(RightsStatement basis) {
    return COUNTRIES.getOrDefault(letters(basis.jurisdiction()), "");
  }

  private DigitalObject.Statement statement(
      RightsStatement basis, List<RightsStatement.Grant> grants) {
    RightsStatement.Basis kind = basis.basis();
    List<String> remarks = new ArrayList<>(List.of(basis.note()));
    String status =
        kind != RightsStatement.Basis.COPYRIGHT
            ? ""
            : switch (letters(basis.status())) {
              case "copyrighted", "incopyright" -> "copyrighted";
              case "publicdomain" -> "public_domain";
              default -> "unknown";
            };
    String terms = kind == RightsStatement.Basis.LICENSE ? required(basis.terms()) : "";
    String citation = kind == RightsStatement.Basis.STATUTE ? required(basis.citation()) : "";
    String country = needsCountry(basis) ? country(basis) : "";
    RightsDate determined = RightsDate.of(basis.determined());
    String determinedOn = requireNonNullElse(determined.earliest(), "");
    mention("Status", basis.status(), letters(basis.status()).equals(letters(status)), remarks);
    mention("Jurisdiction", basis.jurisdiction(), !country.isEmpty(), remarks);
    mention("Terms", basis.terms(), terms.equals(basis.terms()), remarks);
    mention("Citation", basis.citation(), citation.equals(basis.citation()), remarks);
    mention("Determined", basis.determined(), determinedOn.equals(basis.determined()), remarks);
    RightsStatement.Documentation document = basis.documentation();
    mention(
        "Documentation",
        (document.type() + " " + document.value() + " " + document.role()).strip(),
        false,
        remarks);

    String firstGrant =
        grants.stream()
            .map(grant -> grant.term().start().earliest())
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder())
            .orElse(received.toString());
    Span span = span(basis.applicable(), false, firstGrant, remarks);
    List<DigitalObject.Act> acts = new ArrayList<>();
    for (RightsStatement.Grant grant : grants) {
      Optional<String> act = ACTS.stream().filter(grant::is).findFirst();
      if (act.isPresent() && grant.restriction() != null) {
        acts.add(act(act.get(), grant, span.start()));
      } else {
        remarks.add(inWords(grant));
      }
    }
    boolean isOther = kind == RightsStatement.Basis.DONOR || kind == RightsStatement.Basis.POLICY;
    return new DigitalObject.Statement(
        "rights_statement",
        isOther ? "other" : kind.toString(),
        status,
        country,
        terms,
        citation,
        isOther ? kind.toString() : "",
        determinedOn,
        span.start(),
        span.end(),
        acts,
        notes("note_rights_statement", "additional_information", remarks));
  }

  private static String required(String text) {
    return text.isBlank() ? "Not stated" : ServerText.line(text);
  }

  private static void mention(
      String what, String typed, boolean isInItsField, List<String> remarks) {
    if (!typed.isEmpty() && !isInItsField) {
      remarks.add(what + ": " + typed);
    }
  }

  private static DigitalObject.Act act(
      String type, RightsStatement.Grant grant, String startOfBasis) {
    List<String> remarks = new ArrayList<>();
    Span span = span(grant.term(), grant.allows(), startOfBasis, remarks);
    return new DigitalObject.Act(
        "rights_statement_act",
        type,
        letters(String.valueOf(grant.restriction())),
        span.start(),
        span.end(),
        Stream.of(
                notes(
                    "note_rights_statement_act",
                    grant.allows() ? "permissions" : "restrictions",
                    List.of(grant.note())),
                notes("note_rights_statement_act", "additional_information", remarks))
            .flatMap(List::stream)
            .toList());
  }

  private static String inWords(RightsStatement.Grant grant) {
    RightsStatement.Period term = grant.term();
    return Stream.of(
            grant.act(),
            Objects.toString(grant.restriction(), ""),
            term.start().text().isEmpty() ? "" : "from " + term.start().text(),
            term.end().text().isEmpty() ? "" : "until " + term.end().text(),
            grant.note())
        .filter(part -> !part.isEmpty())
        .collect(joining(", "));
  }

  private record Span(String start, String end) {}

  /**
   * ArchivesSpace takes whole days only. A year or a month is read in the stricter sense, unless
   * that would put the start after the end, as when both are the same month.
   */
  private static Span span(
      RightsStatement.Period period, boolean allows, String otherStart, List<String> remarks) {
    String latestStart = requireNonNullElse(period.start().latest(), "");
    String earliestEnd = requireNonNullElse(period.end().earliest(), "");
    boolean narrow = allows && (earliestEnd.isEmpty() || latestStart.compareTo(earliestEnd) <= 0);
    String given = narrow ? latestStart : requireNonNullElse(period.start().earliest(), "");
    String end = narrow ? earliestEnd : requireNonNullElse(period.end().latest(), "");
    String wanted = given.isEmpty() ? otherStart : given;
    String start = end.isEmpty() || wanted.compareTo(end) <= 0 ? wanted : end;
    if (!start.equals(period.start().text())) {
      remarks.add(
          "Start as given: " + (period.start().text().isEmpty() ? "none" : period.start().text()));
    }
    mention(
        "End as given",
        period.end().text(),
        end.equals(period.end().text()) || period.end().equals(RightsDate.OPEN),
        remarks);
    return new Span(start, end);
  }

  private static List<DigitalObject.Note> notes(String model, String type, List<String> texts) {
    List<String> content = ServerText.paragraphs(texts.stream());
    return content.isEmpty()
        ? List.of()
        : List.of(new DigitalObject.Note(model, type, content, false));
  }
}
