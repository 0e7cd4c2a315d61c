package org.serai.preserve.hidden;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.serai.preserve.hidden.XmlFilter.attribute;
import static org.serai.preserve.hidden.XmlFilter.name;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Writes an ODS again without its hidden sheets, comments and history of changes. */
final class OdsCleaner {
  private static final String CONTENT = "content.xml";
  private static final Set<String> REFERRING =
      Set.of(
          "named-range",
          "named-expression",
          "database-range",
          "content-validation",
          "conditional-format",
          "data-pilot-table",
          "map",
          "consolidation");

  private final ZipFile zip;
  private final RemovedNames removed = new RemovedNames();
  private final Set<String> hidingStyles = new HashSet<>();
  private final Set<String> hiddenNames = new HashSet<>();
  private final BitSet hidden = new BitSet();
  private final List<RemovedNames.Definition> names = new ArrayList<>();
  private final Set<String> lostValidations = new HashSet<>();

  /** Pictures and charts, which go unless a sheet that stays has them too. */
  private final Set<String> ofRemoved = new HashSet<>();

  private final Set<String> ofKept = new HashSet<>();

  /** A page style has the header and footer of its sheet, and often its name. */
  private final Set<String> pagesOfRemoved = new HashSet<>();

  private final Set<String> pagesOfKept = new HashSet<>(Set.of("Default"));
  private final Map<String, String> pageByStyle = new HashMap<>();
  private String style = "";
  private int sheets;

  OdsCleaner(ZipFile zip) {
    this.zip = zip;
  }

  static boolean suits(ZipFile zip) throws IOException {
    ZipArchiveEntry type = zip.getEntry("mimetype");
    if (type == null || zip.getEntry(CONTENT) == null) {
      return false;
    }
    try (InputStream in = zip.getInputStream(type)) {
      return new String(in.readNBytes(100), ISO_8859_1).contains("spreadsheet");
    }
  }

  /** Returns the numbers of the sheets that it left out. */
  BitSet write(Path output) throws IOException {
    try (InputStream in = zip.getInputStream(zip.getEntry(CONTENT))) {
      XmlFilter.read(in, this::survey);
    }
    if (hidden.cardinality() == sheets) {
      throw new IOException("it has no sheet that is shown");
    }
    removed.addDependent(names);
    ofRemoved.removeAll(ofKept);
    pagesOfRemoved.removeAll(pagesOfKept);
    try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(output)) {
      PartCopier copier = new PartCopier(zip, out);
      for (ZipArchiveEntry part : Collections.list(zip.getEntriesInPhysicalOrder())) {
        switch (part.getName()) {
          case CONTENT -> copier.edit(part, this::inContent);
          case "styles.xml" ->
              copier.edit(
                  part,
                  (start, xml) ->
                      xml.keepIf(
                          !name(start).equals("master-page")
                              || !pagesOfRemoved.contains(attribute(start, "name")),
                          start));
          case "settings.xml" ->
              copier.edit(
                  part,
                  (start, xml) ->
                      xml.keepIf(
                          !name(start).equals("config-item-map-entry")
                              || !hiddenNames.contains(attribute(start, "name")),
                          start));
          case "META-INF/manifest.xml" ->
              copier.edit(
                  part, (start, xml) -> xml.keepIf(stays(attribute(start, "full-path")), start));
          default -> {
            if (stays(part.getName())) {
              copier.copy(part);
            }
          }
        }
      }
    }
    return hidden;
  }

  private void survey(StartElement start) {
    switch (name(start)) {
      case "style" -> {
        style = attribute(start, "name");
        pageByStyle.put(style, attribute(start, "master-page-name"));
      }
      case "table-properties" -> {
        if (attribute(start, "display").equals("false")) {
          hidingStyles.add(style);
        }
      }
      case "table" -> {
        (isHidden(start) ? pagesOfRemoved : pagesOfKept)
            .add(pageByStyle.getOrDefault(attribute(start, "style-name"), ""));
        if (isHidden(start)) {
          hidden.set(sheets);
          hiddenNames.add(attribute(start, "name"));
          removed.addSheet(attribute(start, "name"));
        }
        sheets++;
      }
      case "named-range", "named-expression", "database-range" ->
          names.add(
              new RemovedNames.Definition(
                  attribute(start, "name"),
                  XmlFilter.everything(List.of(XmlFilter.without(start, "name")))));
      default -> {
        String part = attribute(start, "href").replaceFirst("^\\./", "").replaceFirst("/$", "");
        if (!part.isEmpty() && !name(start).equals("a")) {
          (sheets > 0 && hidden.get(sheets - 1) ? ofRemoved : ofKept).add(part);
        }
      }
    }
  }

  private boolean isHidden(StartElement table) {
    return hidingStyles.contains(attribute(table, "style-name"));
  }

  /** The preview can show a comment that was open. */
  private boolean stays(String part) {
    return !part.matches("Versions/.*|VersionList\\.xml|Thumbnails/.*")
        && ofRemoved.stream().noneMatch(each -> (part + "/").startsWith(each + "/"));
  }

  private void inContent(StartElement start, XmlFilter xml) throws XMLStreamException {
    switch (name(start)) {
      case "annotation", "tracked-changes" -> xml.skip();
      case "style" ->
          xml.keepIf(
              !attribute(start, "family").equals("table")
                  || !hidingStyles.contains(attribute(start, "name")),
              start);
      case "table" -> xml.keepIf(!isHidden(start), start);
      case "table-cell", "covered-table-cell" -> {
        StartElement cell =
            removed.areIn(attribute(start, "formula"))
                ? XmlFilter.without(
                    start, "formula", "number-matrix-columns-spanned", "number-matrix-rows-spanned")
                : start;
        xml.write(
            lostValidations.contains(attribute(cell, "content-validation-name"))
                ? XmlFilter.without(cell, "content-validation-name")
                : cell);
      }
      default -> {
        if (!REFERRING.contains(name(start))) {
          xml.write(start);
          return;
        }
        List<XMLEvent> whole = xml.take(start);
        if (!removed.areIn(XmlFilter.everything(whole))) {
          xml.write(whole);
        } else if (name(start).equals("content-validation")) {
          lostValidations.add(attribute(start, "name"));
        }
      }
    }
  }
}
