package org.serai.rights;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.support.disk.Names;
import org.serai.support.text.Table;
import org.serai.support.text.Values;

/** Reads one row of a rights.csv, and tells the file what is wrong with it. */
record RightsRow(RightsCsv csv, RightsColumns columns, Table.Row row, TypedDates dates) {
  private static final Pattern YEAR = Pattern.compile("\\d{4}|\\d[-/.]\\d\\d");
  private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern CLOSING = Pattern.compile("disallow|conditional");
  private static final Pattern SWALLOWED_GRANT =
      Pattern.compile(
          "(?s)(.*[,;\t|])?disseminate[,;\t|](allow|disallow|conditional)?([,;\t|].*)?");

  Optional<RightsCsv.Line> read() {
    if (IntStream.range(0, row.width())
        .anyMatch(i -> !row.cell(i).isEmpty() && columns.name(i).isEmpty())) {
      refuse("it has a cell under no column; put text that holds the delimiter in quotes");
    }
    if (cell("file").isEmpty()) {
      refuse("it names no file; write objects/ for the whole transfer");
    }
    Optional<RightsStatement.Basis> basis =
        constant(
            "basis",
            cell("basis").replaceFirst("(?i)^licence$", "license"),
            RightsStatement.Basis.class);
    RightsStatement statement =
        new RightsStatement(
            basis.orElse(RightsStatement.Basis.OTHER),
            cell("status"),
            cell("jurisdiction"),
            date("determination_date").text(),
            cell("terms"),
            cell("citation"),
            note(),
            new RightsStatement.Period(date("start_date"), date("end_date")),
            new RightsStatement.Documentation(
                cell("doc_id_type"), cell("doc_id_value"), cell("doc_id_role")),
            grant());
    boolean garbled = isGarbled(statement.grant());
    return cell("file").isEmpty()
        ? Optional.empty()
        : Optional.of(
            new RightsCsv.Line(row.number(), row.raw(columns.index("file")), statement, garbled));
  }

  private String note() {
    return Stream.concat(
            Stream.of(cell("note")),
            columns.extra().stream()
                .filter(index -> !row.cell(index).isEmpty())
                .map(index -> columns.name(index) + ": " + row.cell(index)))
        .filter(part -> !part.isEmpty())
        .collect(joining("\n"));
  }

  private RightsStatement.Grant grant() {
    String restriction = cell("grant_restriction");
    RightsStatement.Grant grant =
        new RightsStatement.Grant(
            cell("grant_act"),
            restriction.isEmpty()
                ? null
                : constant("grant_restriction", restriction, RightsStatement.Restriction.class)
                    .orElse(null),
            new RightsStatement.Period(date("grant_start_date"), date("grant_end_date")),
            cell("grant_note"));
    if (grant.act().isEmpty()
        && !(restriction.isEmpty() && grant.term().isEmpty() && grant.note().isEmpty())) {
      refuse("it has grant cells but no grant_act, so nobody can tell what they allow or forbid");
    }
    if (grant.nearlyDisseminates()) {
      csv.warn(
          "rights-act-doubtful",
          row.number(),
          "the act \""
              + grant.act()
              + "\" is not Disseminate, so it publishes nothing; as a precaution it still restricts unless it is Allow");
    }
    return grant;
  }

  /** Looks for the words and dates that decide in the columns that do not. */
  private boolean isGarbled(RightsStatement.Grant grant) {
    if (grant.is("disseminate") && !grant.allows()) {
      return false;
    }
    for (int i = 0; i < row.width(); i++) {
      if (isMisplaced(i, grant)) {
        csv.warn(
            "rights-row-garbled",
            row.number(),
            "\""
                + Names.fit(row.cell(i), 100)
                + "\" stands under "
                + columns.name(i)
                + ", so cells seem to have slipped; what the row names is not published");
        return true;
      }
    }
    return false;
  }

  private boolean isMisplaced(int index, RightsStatement.Grant grant) {
    String column = Table.key(columns.name(index));
    String word = RightsWords.word(row.cell(index));
    if (column.equals("file") || column.equals("grant_restriction")) {
      return false;
    }
    return CLOSING.matcher(word).matches()
        || (!column.equals("grant_act") && word.equals("disseminate") && !grant.is(word))
        || (column.equals("grant_act") && RightsWords.isRestriction(word))
        // A quote that closes too late takes the next cells in.
        || SWALLOWED_GRANT.matcher(word).matches()
        || (column.equals("grant_note") && grant.is("disseminate") && DAY.matcher(word).matches());
  }

  /** Whether cells that are missing, or pushed along, could have closed what the row names. */
  boolean mayHaveLostCells(RightsStatement statement) {
    RightsStatement.Grant grant = statement.grant();
    int cells = row.cells().size();
    if (cells == columns.size() || (grant.is("disseminate") && !grant.allows())) {
      return false;
    }
    boolean hasDates =
        IntStream.range(0, cells)
            .anyMatch(i -> i != columns.index("file") && YEAR.matcher(row.cell(i)).find());
    Stream<String> deciding =
        grant.is("disseminate")
            ? Stream.of("start_date", "end_date", "grant_start_date", "grant_end_date")
            : Stream.of("grant_act", "grant_restriction");
    // The last cell that is there may itself have been cut.
    return (grant.is("disseminate") && hasDates)
        || cells > columns.size()
        || deciding.anyMatch(column -> columns.index(column) >= cells - 1);
  }

  private <E extends Enum<E>> Optional<E> constant(String column, String text, Class<E> type) {
    try {
      return Optional.of(Values.constant(text, type));
    } catch (InvalidInput e) {
      refuse(column + " " + e.getMessage());
      return Optional.empty();
    }
  }

  private RightsDate date(String column) {
    TypedDates.Reading reading = dates.read(cell(column));
    if (!reading.doubt().isEmpty()) {
      csv.warn("rights-date-doubtful", row.number(), column + " " + reading.doubt());
    }
    return reading.date();
  }

  private String cell(String column) {
    return row.cell(columns.index(column));
  }

  private void refuse(String cause) {
    csv.refuse(row.number(), cause);
  }
}
