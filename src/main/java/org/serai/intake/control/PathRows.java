package org.serai.intake.control;

import java.util.Set;
import java.util.function.Predicate;
import org.serai.support.text.Table;

/**
 * The shape of a control file whose rows are each about one path.
 *
 * @param isColumn whether a key is the name of a column
 * @param needed how many such names a header has at least
 * @param exists whether a cell is the path of something in the transfer
 */
public record PathRows(Predicate<String> isColumn, int needed, Predicate<String> exists)
    implements Table.Shape {
  static final Set<String> HEADERS =
      Set.of("file", "filename", "file_name", "path", "parts", "original");

  /** Archivematica never reads the first header, so any will do beside a Dublin Core one. */
  public static PathRows ofDescriptions(Predicate<String> exists) {
    return new PathRows(
        key ->
            (HEADERS.contains(key) && !key.equals("original"))
                || key.matches("dc(terms)?\\.[\\w.]+"),
        1,
        exists);
  }

  /** Also a path with a slip in it, which must be named as a miss and not passed over. */
  static boolean mayBePath(String cell, Predicate<String> exists) {
    return cell.matches("(?is)(data[/\\\\])?objects([/\\\\].*)?|\\S+\\.[a-z]\\w{0,4}")
        || exists.test(cell);
  }

  static int pathColumn(Table.Row header) {
    return HEADERS.contains(Table.key(header.cell(0)))
        ? 0
        : Math.max(0, header.indexOf("filename", "parts"));
  }

  @Override
  public int headerScore(Table.Row row) {
    int known = (int) row.cells().stream().map(Table::key).filter(isColumn).count();
    return row.width() > 1 && known >= needed ? known : 0;
  }

  @Override
  public boolean mayBeData(Table.Row header, Table.Row row) {
    String path = row.cell(pathColumn(header));
    return exists.test(path)
        || (row.width() > 1 && (row.width() == header.width() || mayBePath(path, exists)));
  }

  @Override
  public boolean isRow(Table.Row header, Table.Row line) {
    String path = line.cell(pathColumn(header));
    return exists.test(path) && (path.contains("/") || line.cells().size() >= header.width());
  }
}
