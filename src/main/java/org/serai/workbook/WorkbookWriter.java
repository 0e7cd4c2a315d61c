package org.serai.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.serai.support.xml.Utf8Writer;
import org.serai.support.xml.XmlWriter;

/**
 * Streams an XLSX file row by row. Text stays text, so no name is taken for a formula, a number or
 * a date. POI would take longer to load than a small transfer takes to store.
 */
public final class WorkbookWriter implements Closeable {
  public static final int MAX_CELL_LENGTH = 32_767;
  public static final int MAX_ROWS = 1 << 20;

  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String MAIN = SCHEMAS + "spreadsheetml/2006/main";
  private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";
  private static final String PART_TYPE =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  /** Style 1 shows a cell as text. */
  private static final String STYLES =
      """
      <fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>
      <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
      <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
      <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
      <cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
      <xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>
      <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>""";

  /** Excel reads _x0041_ as the letter A unless its underscore is escaped. */
  private static final Pattern LIKE_AN_ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  private static final Pattern NOT_IN_XML =
      Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]");

  /** What the cells of a column hold. */
  public enum Content {
    TEXT,
    NUMBERS,
    /** Text also for what a person types there, or 1950-06 would become a date. */
    TYPED_TEXT
  }

  /**
   * A column of a sheet that people work in.
   *
   * @param width in letters
   * @param choices what they may pick from; none for any value
   */
  public record Column(int width, Content content, List<String> choices) {}

  private final ZipOutputStream zip;
  private final Writer text;
  private final XmlWriter xml;
  private final List<String> sheets = new ArrayList<>();
  private List<Column> columns = List.of();
  private int rows;

  /** It leaves the stream open. */
  public WorkbookWriter(OutputStream out) {
    zip = new ZipOutputStream(CloseShieldOutputStream.wrap(out));
    zip.setLevel(Deflater.BEST_SPEED);
    text = new Utf8Writer(zip);
    xml = new XmlWriter(text, -1);
  }

  /**
   * Ends the sheet before it. With columns, the first row and column stay in view, and each column
   * has a filter.
   */
  public void startSheet(String name, List<Column> columns) throws IOException {
    endSheet();
    this.columns = columns;
    sheets.add(name);
    rows = 0;
    startPart("xl/" + sheetPath(sheets.size()), "worksheet", MAIN);
    if (!columns.isEmpty()) {
      xml.start("sheetViews")
          .start("sheetView", "workbookViewId", "0")
          .start(
              "pane",
              "xSplit",
              "1",
              "ySplit",
              "1",
              "topLeftCell",
              "B2",
              "activePane",
              "bottomRight",
              "state",
              "frozen")
          .end()
          .end()
          .end()
          .start("cols");
      for (int i = 0; i < columns.size(); i++) {
        Column column = columns.get(i);
        String number = Integer.toString(i + 1);
        xml.start(
                "col",
                "min",
                number,
                "max",
                number,
                "width",
                Integer.toString(column.width()),
                "customWidth",
                "1",
                "style",
                column.content() == Content.TYPED_TEXT ? "1" : "")
            .end();
      }
      xml.end();
    }
    xml.start("sheetData");
  }

  public int sheets() {
    return sheets.size();
  }

  /** Of the sheet in hand. */
  public int rows() {
    return rows;
  }

  /**
   * Adds a row. The first of a sheet is all text.
   *
   * @param cut is told the column of each text that is too long for a cell
   */
  public void append(List<String> cells, IntConsumer cut) {
    String row = Integer.toString(++rows);
    xml.start("row", "r", row);
    for (int i = 0; i < cells.size(); i++) {
      String value = escape(cells.get(i));
      if (value.length() > MAX_CELL_LENGTH) {
        value = value.substring(0, value.offsetByCodePoints(MAX_CELL_LENGTH, -1));
        cut.accept(i);
      }
      if (!value.isEmpty()) {
        cell(
            letters(i) + row,
            rows > 1 && i < columns.size() ? columns.get(i).content() : Content.TEXT,
            value);
      }
    }
    xml.end();
  }

  private void cell(String place, Content content, String value) {
    if (content == Content.NUMBERS) {
      xml.start("c", "r", place).leaf("v", value).end();
    } else {
      xml.start("c", "r", place, "t", "inlineStr", "s", content == Content.TYPED_TEXT ? "1" : "")
          .start("is")
          .start("t", "xml:space", value.equals(value.strip()) ? "" : "preserve")
          .text(value)
          .end()
          .end()
          .end();
    }
  }

  private static String escape(String value) {
    return value.isEmpty()
        ? value
        : NOT_IN_XML
            .matcher(
                value.contains("_x") ? LIKE_AN_ESCAPE.matcher(value).replaceAll("_x005F_") : value)
            .replaceAll(control -> String.format("_x%04X_", (int) control.group().charAt(0)));
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  private void endSheet() throws IOException {
    if (sheets.isEmpty()) {
      return;
    }
    xml.end();
    if (!columns.isEmpty()) {
      xml.start("autoFilter", "ref", "A1:" + letters(columns.size() - 1) + rows).end();
    }
    List<Integer> toPick =
        IntStream.range(0, columns.size())
            .filter(i -> !columns.get(i).choices().isEmpty())
            .boxed()
            .toList();
    if (!toPick.isEmpty()) {
      xml.start("dataValidations");
      for (int i : toPick) {
        xml.start(
                "dataValidation",
                "type",
                "list",
                "allowBlank",
                "1",
                "sqref",
                letters(i) + "2:" + letters(i) + MAX_ROWS)
            .leaf("formula1", "\"" + String.join(",", columns.get(i).choices()) + "\"")
            .end();
      }
      xml.end();
    }
    endPart();
  }

  private static String sheetPath(int number) {
    return "worksheets/sheet" + number + ".xml";
  }

  private void startPart(String path, String root, String namespace) throws IOException {
    zip.putNextEntry(new ZipEntry(path));
    xml.declaration().start(root, "xmlns", namespace);
  }

  private void endPart() throws IOException {
    xml.end();
    text.flush();
    zip.closeEntry();
  }

  /** Ends the last sheet, and writes the parts that list the sheets. */
  public void finish() throws IOException {
    endSheet();
    startPart("xl/styles.xml", "styleSheet", MAIN);
    xml.raw(STYLES);
    endPart();
    startPart("xl/sharedStrings.xml", "sst", MAIN);
    endPart();

    startPart("xl/workbook.xml", "workbook", MAIN);
    xml.attribute("xmlns:r", RELATIONS);
    xml.start("bookViews").start("workbookView").end().end().start("sheets");
    for (int i = 1; i <= sheets.size(); i++) {
      xml.start(
              "sheet", "name", sheets.get(i - 1), "sheetId", Integer.toString(i), "r:id", "rId" + i)
          .end();
    }
    xml.end();
    endPart();

    Map<String, String> parts = new LinkedHashMap<>();
    IntStream.rangeClosed(1, sheets.size()).forEach(i -> parts.put(sheetPath(i), "worksheet"));
    Stream.of("styles", "sharedStrings").forEach(kind -> parts.put(kind + ".xml", kind));
    relate("xl/_rels/workbook.xml.rels", parts);
    relate("_rels/.rels", Map.of("xl/workbook.xml", "officeDocument"));

    parts.put("workbook.xml", "sheet.main");
    startPart("[Content_Types].xml", "Types", SCHEMAS + "package/2006/content-types");
    xml.start(
            "Default",
            "Extension",
            "rels",
            "ContentType",
            "application/vnd.openxmlformats-package.relationships+xml")
        .end();
    xml.start("Default", "Extension", "xml", "ContentType", "application/xml").end();
    parts.forEach(
        (path, kind) ->
            xml.start(
                    "Override", "PartName", "/xl/" + path, "ContentType", PART_TYPE + kind + "+xml")
                .end());
    endPart();
    zip.finish();
  }

  private void relate(String path, Map<String, String> kindsByTarget) throws IOException {
    startPart(path, "Relationships", SCHEMAS + "package/2006/relationships");
    int id = 0;
    for (Map.Entry<String, String> target : kindsByTarget.entrySet()) {
      xml.start(
              "Relationship",
              "Id",
              "rId" + ++id,
              "Type",
              RELATIONS + "/" + target.getValue(),
              "Target",
              target.getKey())
          .end();
    }
    endPart();
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
