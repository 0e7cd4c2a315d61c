package org.serai.support.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** A CSV file that a spreadsheet opens as UTF-8, with every cell as text. */
public final class SheetCsv {
  private final CSVPrinter rows;

  public SheetCsv(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    text.write(0xFEFF);
    rows = new CSVPrinter(text, CSVFormat.RFC4180);
  }

  /** A spreadsheet would run a cell that starts like a formula. */
  public void row(List<String> cells) throws IOException {
    rows.printRecord(
        cells.stream().map(cell -> cell.matches("(?s)\\s*[=+@-].*") ? "'" + cell : cell));
  }

  /** A null is an empty cell. */
  public void cells(@Nullable Object... values) throws IOException {
    row(Stream.of(values).map(value -> Objects.toString(value, "")).toList());
  }

  /** It leaves the stream open. */
  public void finish() throws IOException {
    rows.flush();
  }
}
