package org.serai.preserve.hidden;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.serai.preserve.hidden.XmlFilter.attribute;
import static org.serai.preserve.hidden.XmlFilter.name;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.serai.support.disk.Names;

/** Writes an XLSX again without its hidden sheets, comments and history of changes. */
final class XlsxCleaner {
  static final String BOOK = "xl/workbook.xml";
  private static final Set<String> UNWANTED =
      Set.of("comments", "threadedComment", "person", "revisionHeaders", "usernames", "calcChain");

  /** These hold a copy of their source's cells, which may be those of a hidden sheet. */
  private static final Set<String> CACHES = Set.of("pivotCacheDefinition", "slicerCache");

  private static final Set<String> REFERRING =
      Set.of(
          "dataValidations",
          "conditionalFormatting",
          "hyperlinks",
          "extLst",
          "dataConsolidate",
          "calculatedColumnFormula",
          "totalsRowFormula");
  private static final Pattern SHAPE = Pattern.compile("(?s)<(\\w+:|)shape\\s.*?</\\1shape>");

  private final ZipFile zip;
  private final RemovedNames removed = new RemovedNames();
  private final BitSet hidden = new BitSet();
  private final Set<String> hiddenIds = new HashSet<>();

  /** The parts that stay, each with the type of the relationship that leads to it. */
  private final Map<String, String> kept = new HashMap<>();

  private final BitSet usedStrings = new BitSet();
  private final Set<String> frozenGroups = new HashSet<>();
  private int sheets;
  private int strings;

  XlsxCleaner(ZipFile zip) {
    this.zip = zip;
  }

  /** Returns the numbers of the sheets that it left out. */
  BitSet write(Path output) throws IOException {
    List<RemovedNames.Definition> names = readBook();
    follow("");
    removeLostTables();
    removed.addDependent(names);
    if (!hidden.isEmpty() && kept.values().stream().anyMatch(CACHES::contains)) {
      throw new IOException("a pivot table may hold the cells of a hidden sheet");
    }
    List<ZipArchiveEntry> parts = Collections.list(zip.getEntriesInPhysicalOrder());
    // Only the sheets tell which strings are still used.
    parts.sort(Comparator.comparing(part -> typeOf(part).equals("sharedStrings")));
    try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(output)) {
      PartCopier copier = new PartCopier(zip, out);
      for (ZipArchiveEntry part : parts) {
        write(part, copier);
      }
    }
    return hidden;
  }

  private List<RemovedNames.Definition> readBook() throws IOException {
    List<RemovedNames.Definition> names = new ArrayList<>();
    try (InputStream in = zip.getInputStream(zip.getEntry(BOOK))) {
      XmlFilter.rewrite(
          in,
          OutputStream.nullOutputStream(),
          (start, xml) -> {
            if (name(start).equals("definedName")) {
              names.add(
                  new RemovedNames.Definition(
                      attribute(start, "name"), XmlFilter.text(xml.take(start))));
              return;
            }
            if (name(start).equals("sheet")) {
              if (OfficeXml.isHiddenSheet(attribute(start, "state"), attribute(start, "id"))) {
                hidden.set(sheets);
                hiddenIds.add(attribute(start, "id"));
                removed.addSheet(attribute(start, "name"));
              }
              sheets++;
            }
            xml.write(start);
          });
    }
    if (hidden.cardinality() == sheets) {
      throw new IOException("all its sheets are hidden");
    }
    return names;
  }

  private void removeLostTables() throws IOException {
    for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
      if (part.getName().matches("xl/tables/[^/]+\\.xml") && typeOf(part).isEmpty()) {
        read(
            part,
            start -> {
              if (name(start).equals("table")) {
                removed.addName(attribute(start, "displayName"));
              }
            });
      }
    }
  }

  private void read(ZipArchiveEntry part, Consumer<StartElement> reader) throws IOException {
    try (InputStream in = zip.getInputStream(part)) {
      XmlFilter.read(in, reader);
    }
  }

  /** Keeps what can be reached from a part. What only a hidden sheet uses goes with it. */
  private void follow(String part) throws IOException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    ZipArchiveEntry list =
        zip.getEntry(folder + "_rels/" + part.substring(folder.length()) + ".rels");
    if (list == null) {
      return;
    }
    kept.put(key(list.getName()), "relationships");
    List<StartElement> links = new ArrayList<>();
    read(list, links::add);
    for (StartElement link : links) {
      if (name(link).equals("Relationship")
          && stays(link, part.equals(BOOK))
          && !attribute(link, "TargetMode").equals("External")) {
        String target =
            Path.of("/" + folder)
                .resolve(attribute(link, "Target").replace("%20", " "))
                .normalize()
                .toString()
                .substring(1);
        if (kept.putIfAbsent(key(target), Names.base(attribute(link, "Type"))) == null) {
          follow(target);
        }
      }
    }
  }

  private boolean stays(StartElement link, boolean ofBook) {
    return !UNWANTED.contains(Names.base(attribute(link, "Type")))
        && !(ofBook && hiddenIds.contains(attribute(link, "Id")));
  }

  private static String key(String part) {
    return part.replaceFirst("^/", "").replace("%20", " ").toLowerCase(Locale.ROOT);
  }

  private String typeOf(ZipArchiveEntry part) {
    return part.getName().equals("[Content_Types].xml")
        ? "types"
        : kept.getOrDefault(key(part.getName()), "");
  }

  private void write(ZipArchiveEntry part, PartCopier copier) throws IOException {
    boolean ofBook = part.getName().equals("xl/_rels/workbook.xml.rels");
    frozenGroups.clear();
    switch (typeOf(part)) {
      case "" -> {}
      case "types" ->
          copier.edit(
              part,
              (start, xml) ->
                  xml.keepIf(
                      !name(start).equals("Override")
                          || kept.containsKey(key(attribute(start, "PartName"))),
                      start));
      case "relationships" ->
          copier.edit(part, (start, xml) -> xml.keepIf(stays(start, ofBook), start));
      case "officeDocument" -> copier.edit(part, this::inBook);
      case "worksheet", "xlMacrosheet", "table" -> copier.edit(part, this::inSheet);
      case "chart" -> copier.edit(part, this::inChart);
      case "sharedStrings" -> copier.edit(part, this::inStrings);
      case "extended-properties", "extendedProperties" ->
          copier.edit(
              part,
              (start, xml) ->
                  xml.keepIf(!name(start).matches("HeadingPairs|TitlesOfParts"), start));
      // The boxes of comments lie among the sheet's buttons, in a format that is not always XML.
      case "vmlDrawing" ->
          copier.change(
              part,
              (in, out) ->
                  out.write(
                      SHAPE
                          .matcher(new String(in.readAllBytes(), ISO_8859_1))
                          .replaceAll(
                              shape ->
                                  shape.group().matches("(?s).*ObjectType=.Note.*") ? "" : "$0")
                          .getBytes(ISO_8859_1)));
      default -> copier.copy(part);
    }
  }

  private void inBook(StartElement start, XmlFilter xml) throws XMLStreamException {
    switch (name(start)) {
      case "sheet" -> xml.keepIf(!hiddenIds.contains(attribute(start, "id")), start);
      case "customWorkbookViews" -> xml.skip();
      case "workbookView" -> {
        String active = attribute(start, "activeTab");
        xml.write(
            XmlFilter.with(
                XmlFilter.without(start, "firstSheet"),
                "activeTab",
                active.isEmpty() || hidden.get(Integer.parseInt(active))
                    ? "0"
                    : renumbered(active)));
      }
      case "definedName" -> {
        String meaning = XmlFilter.text(xml.take(start));
        String sheet = attribute(start, "localSheetId");
        if (!removed.areIn(meaning) && (sheet.isEmpty() || !hidden.get(Integer.parseInt(sheet)))) {
          xml.write(
              sheet.isEmpty() ? start : XmlFilter.with(start, "localSheetId", renumbered(sheet)),
              meaning);
        }
      }
      default -> xml.write(start);
    }
  }

  private String renumbered(String sheet) {
    int number = Integer.parseInt(sheet);
    return Integer.toString(number - hidden.get(0, number).cardinality());
  }

  private void inSheet(StartElement start, XmlFilter xml) throws XMLStreamException, IOException {
    if (name(start).equals("c")) {
      cell(xml.take(start), xml);
    } else if (REFERRING.contains(name(start))) {
      List<XMLEvent> whole = xml.take(start);
      xml.write(removed.areIn(XmlFilter.everything(whole)) ? List.of() : whole);
    } else {
      xml.keepIf(!name(start).equals("customSheetViews"), start);
    }
  }

  private void cell(List<XMLEvent> cell, XmlFilter xml) throws XMLStreamException, IOException {
    List<XMLEvent> value = child(cell, "v");
    String stored = XmlFilter.text(value).strip();
    String type = attribute(cell.get(0).asStartElement(), "t");
    if (type.equals("s") && !stored.isEmpty()) {
      usedStrings.set(Integer.parseInt(stored));
    }
    List<XMLEvent> formula = child(cell, "f");
    if (!formula.isEmpty()) {
      // Cells that share a formula name it by a number, and only the first spells it out.
      String group = attribute(formula.get(0).asStartElement(), "si");
      if (frozenGroups.contains(group) || removed.areIn(XmlFilter.text(formula))) {
        if (value.isEmpty() || (stored.isEmpty() && !type.equals("str"))) {
          throw new IOException("a formula that uses a hidden sheet has no stored value");
        }
        if (!group.isEmpty()) {
          frozenGroups.add(group);
        }
        formula.clear();
        cell.set(0, XmlFilter.without(cell.get(0).asStartElement(), "cm"));
      }
    }
    xml.write(cell);
  }

  /** A view of the events of a child that has no children of its own; empty if there is none. */
  private static List<XMLEvent> child(List<XMLEvent> cell, String name) {
    for (int from = 1; from < cell.size(); from++) {
      if (cell.get(from).isStartElement() && name(cell.get(from).asStartElement()).equals(name)) {
        int to = from;
        while (!cell.get(to).isEndElement()) {
          to++;
        }
        return cell.subList(from, to + 1);
      }
    }
    return List.of();
  }

  /** A chart goes on showing the values that it has stored. */
  private void inChart(StartElement start, XmlFilter xml) throws XMLStreamException {
    if (name(start).equals("f")) {
      String formula = XmlFilter.text(xml.take(start));
      xml.write(start, removed.areIn(formula) ? "#REF!" : formula);
    } else {
      xml.write(start);
    }
  }

  /** An unused string is emptied, so that the others keep their numbers. */
  private void inStrings(StartElement start, XmlFilter xml) throws XMLStreamException {
    if (name(start).equals("si") && !usedStrings.get(strings++)) {
      xml.skip();
      xml.write(start, "");
    } else {
      xml.write(start);
    }
  }
}
