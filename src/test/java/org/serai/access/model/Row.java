package org.serai.access.model;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Objects;

/** One row of a rights.csv. A null date is an empty cell. */
record Row(String file, Kind kind, LocalDate start, LocalDate end) {
  enum Kind {
    ALLOW("Disseminate,Allow"),
    CONDITIONAL("Disseminate,Conditional"),
    DISALLOW("Disseminate,Disallow"),
    UNRELATED("Replicate,Allow");

    final String cells;

    Kind(String cells) {
      this.cells = cells;
    }
  }

  /** From such words as "box.zip allow 2021-01-01..", where "*" is the whole transfer. */
  static Row of(String words) {
    String[] parts = (words + " ..").split(" ", -1);
    String[] dates = parts[2].split("\\.\\.", -1);
    return new Row(
        parts[0].equals("*") ? "" : parts[0],
        Kind.valueOf(parts[1].toUpperCase(Locale.ROOT)),
        dates[0].isEmpty() ? null : LocalDate.parse(dates[0]),
        dates[1].isEmpty() ? null : LocalDate.parse(dates[1]));
  }

  boolean covers(String name) {
    return file.isEmpty() || name.equals(file) || name.startsWith(file + "/");
  }

  /** What it says, whichever file it names. */
  Row terms() {
    return new Row("", kind, start, end);
  }

  @Override
  public String toString() {
    return "objects/%s,donor,%s,%s,%s,"
        .formatted(file, kind.cells, Objects.toString(start, ""), Objects.toString(end, ""));
  }
}
