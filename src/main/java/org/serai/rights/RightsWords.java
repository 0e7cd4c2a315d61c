package org.serai.rights;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.support.text.SavedText;
import org.serai.support.text.Table;

/** Tells a row of rights.csv from a title or from prose, by the words that only such a row has. */
record RightsWords(Predicate<String> namesFile) implements Table.Shape {
  private static final Pattern CLOSING = Pattern.compile("(?i)\\b(disallow|conditional)\\b");
  private static final Pattern BASIS =
      Pattern.compile("copyright|statute|licen[cs]e|donor|policy|other");
  private static final Pattern RESTRICTION = Pattern.compile("allow|disallow|conditional");

  /** Also in full-width letters, and with a quotation mark that has lost its partner. */
  static String word(String cell) {
    return SavedText.trim(Normalizer.normalize(cell, Normalizer.Form.NFKC).replace("\"", ""))
        .toLowerCase(Locale.ROOT);
  }

  static boolean isRestriction(String cell) {
    return RESTRICTION.matcher(word(cell)).matches();
  }

  @Override
  public int headerScore(Table.Row row) {
    long known =
        row.cells().stream().map(Table::key).filter(RightsCsv.COLUMNS::contains).distinct().count();
    return known >= 2 ? (int) known : 0;
  }

  @Override
  public boolean mayBeData(Table.Row header, Table.Row row) {
    List<String> pieces =
        row.cells().stream().flatMap(cell -> Stream.of(cell.split("[,;\t|]", -1))).toList();
    return namesFile.test(row.cell(header, "file"))
        || CLOSING.matcher(String.join(" ", pieces)).find()
        || (pieces.stream().filter(piece -> !piece.isBlank()).count() > 1 && signs(pieces) > 0);
  }

  @Override
  public boolean isRow(Table.Row header, Table.Row line) {
    int signs = signs(line.cells()) + (namesFile.test(line.cell(header, "file")) ? 1 : 0);
    return signs > 1 || (signs == 1 && line.cells().size() >= header.width());
  }

  /** How many of a basis, the act and a restriction stand in cells of their own. */
  private static int signs(List<String> cells) {
    List<String> words = cells.stream().map(RightsWords::word).toList();
    return (int)
        Stream.<Predicate<String>>of(
                BASIS.asMatchPredicate(), RESTRICTION.asMatchPredicate(), "disseminate"::equals)
            .filter(sign -> words.stream().anyMatch(sign))
            .count();
  }
}
