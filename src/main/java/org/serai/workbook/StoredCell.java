package org.serai.workbook;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;
import org.serai.support.text.Json;

/**
 * A cell that holds something. A file of these, a line each in their order, is the inventory of a
 * workbook.
 *
 * @param value a number, with a date as days since the workbook's first; or text; or an error such
 *     as #REF!
 */
public record StoredCell(int sheet, int row, int column, boolean formula, Kind kind, String value) {
  public enum Kind {
    NUMBER,
    DATE,
    TEXT
  }

  public static final Comparator<StoredCell> ORDER =
      Comparator.comparingInt(StoredCell::sheet)
          .thenComparingInt(StoredCell::row)
          .thenComparingInt(StoredCell::column);

  /** Formats keep 15 digits, and times to a hundredth of a second. */
  private static final double PRECISION = 1e-13;

  private static final double HUNDREDTH_OF_A_SECOND = 0.01 / 86_400;

  public static @Nullable StoredCell next(BufferedReader inventory) throws IOException {
    String line = inventory.readLine();
    return line == null ? null : Json.read(line, StoredCell.class);
  }

  public void writeTo(Writer inventory) throws IOException {
    inventory.write(Json.write(this) + "\n");
  }

  public boolean holdsTheSameAs(StoredCell other) {
    if (kind != Kind.TEXT && other.kind != Kind.TEXT) {
      double one = Double.parseDouble(value);
      return Math.abs(one - Double.parseDouble(other.value))
          <= Math.abs(one) * PRECISION + (other.kind == Kind.DATE ? HUNDREDTH_OF_A_SECOND : 0);
    }
    return kind == other.kind
        && (value.equals(other.value) || squeezed(value).equals(squeezed(other.value)));
  }

  private static String squeezed(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Z}]+", "");
  }

  public String place() {
    return CellReference.convertNumToColString(column) + (row + 1) + " of sheet " + (sheet + 1);
  }
}
