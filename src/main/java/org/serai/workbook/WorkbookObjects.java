package org.serai.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.CFRuleBase;
import org.apache.poi.hssf.record.DVRecord;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.HeaderFooterBase;
import org.apache.poi.hssf.record.HyperlinkRecord;
import org.apache.poi.hssf.record.NameRecord;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.TextObjectRecord;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.poifs.macros.VBAMacroReader;
import org.jspecify.annotations.Nullable;
import org.serai.support.disk.Names;

/** Lists what a workbook holds beside its cells, comments and pictures. */
public final class WorkbookObjects {
  private static final short PIVOT_TABLE = 0xB0;
  private static final Pattern CODES = Pattern.compile("&(?:\"[^\"]*\"|K\\w{6}|\\d+|.)");
  private static final Pattern HAS_CODE =
      Pattern.compile("(?m)^(?!(Rem )?(Attribute|Option) )[ \\t]*\\S");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3,}");

  public enum Kind {
    CHART,
    EMBEDDED_OBJECT,
    PIVOT_TABLE,
    VALIDATION,
    CONDITIONAL_FORMAT,
    DATA_CONNECTION,
    MACRO,
    NAME,
    LINK,
    /** Of a text box, a header or a footer. */
    WORD
  }

  /** The text is empty for a thing that can only be counted. */
  public record Found(Kind kind, String text) {}

  private final List<Found> counted = new ArrayList<>();
  private final Set<Found> distinct = new LinkedHashSet<>();

  private boolean hasVba;

  private WorkbookObjects() {}

  /** Of a workbook of Excel 97 or later, or of OpenDocument. */
  public static List<Found> in(Path file) throws IOException {
    WorkbookObjects objects = new WorkbookObjects();
    if (FileMagic.valueOf(file.toFile()) == FileMagic.OLE2) {
      objects.readRecords(file);
    } else {
      objects.readPackage(file);
    }
    objects.readMacros(file);
    return Stream.concat(objects.counted.stream(), objects.distinct.stream()).toList();
  }

  private void count(Kind kind) {
    counted.add(new Found(kind, ""));
  }

  private void note(Kind kind, @Nullable String text) {
    String plain = requireNonNullElse(text, "");
    if (kind == Kind.WORD) {
      WORD.matcher(plain).results().forEach(word -> distinct.add(new Found(kind, word.group())));
    } else if (kind != Kind.LINK || plain.matches("(?i)(https?|ftp|mailto):.+")) {
      distinct.add(new Found(kind, plain));
    }
  }

  private void readMacros(Path file) throws IOException {
    if (hasVba) {
      try (VBAMacroReader project = new VBAMacroReader(file.toFile())) {
        project.readMacros().forEach(this::module);
      } catch (RuntimeException unreadable) {
        note(Kind.MACRO, "that cannot be read");
      }
    }
  }

  /** Each sheet has a module, which is mostly empty. */
  private void module(String name, String code) {
    if (HAS_CODE.matcher(code).find()) {
      note(Kind.MACRO, name);
    }
  }

  private void readRecords(Path file) throws IOException {
    try (POIFSFileSystem storage = new POIFSFileSystem(file.toFile());
        InputStream book =
            storage.createDocumentInputStream(
                HSSFWorkbook.getWorkbookDirEntryName(storage.getRoot()))) {
      storage.getRoot().getEntryNames().stream()
          .filter(name -> name.startsWith("MBD"))
          .forEach(name -> count(Kind.EMBEDDED_OBJECT));
      hasVba = storage.getRoot().hasEntry("_VBA_PROJECT_CUR");
      RecordFactoryInputStream records = new RecordFactoryInputStream(book, false);
      boolean inChart = false;
      for (var record = records.nextRecord(); record != null; record = records.nextRecord()) {
        if (record instanceof BOFRecord start) {
          inChart = start.getType() == BOFRecord.TYPE_CHART;
          if (inChart) {
            count(Kind.CHART);
          }
        } else if (record instanceof EOFRecord) {
          inChart = false;
        } else if (record instanceof HeaderFooterBase line && !inChart) {
          note(Kind.WORD, CODES.matcher(line.getText()).replaceAll(" "));
        } else if (record instanceof TextObjectRecord box && !inChart) {
          note(Kind.WORD, box.getStr().getString());
        } else if (record instanceof HyperlinkRecord link && link.isUrlLink()) {
          note(Kind.LINK, link.getAddress());
        } else if (record instanceof NameRecord name
            && !name.isBuiltInName()
            && !name.isHiddenName()
            && !name.isMacro()
            && name.hasFormula()) {
          note(Kind.NAME, name.getNameText());
        } else if (record instanceof DVRecord) {
          note(Kind.VALIDATION, "");
        } else if (record instanceof CFRuleBase) {
          note(Kind.CONDITIONAL_FORMAT, "");
        } else if (record.getSid() == PIVOT_TABLE) {
          count(Kind.PIVOT_TABLE);
        }
      }
    }
  }

  private void readPackage(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName();
        if (name.matches("xl/charts/chart(Ex)?\\d*\\.xml")) {
          count(Kind.CHART);
        } else if (name.matches("xl/embeddings/.+")) {
          count(Kind.EMBEDDED_OBJECT);
        } else if (name.matches("xl/pivotTables/[^/]+")) {
          count(Kind.PIVOT_TABLE);
        } else if (name.equals("xl/vbaProject.bin")) {
          hasVba = true;
        } else if (name.matches("Basic/[^/]+/(?!script-l)[^/]+\\.xml")) {
          try (InputStream in = zip.getInputStream(entry)) {
            module(
                Names.stem(name), new String(in.readAllBytes(), UTF_8).replaceAll("<[^>]*>", ""));
          }
        } else if (name.matches("xl/connections\\..*")) {
          note(Kind.DATA_CONNECTION, "");
        } else if (name.matches(
            "xl/(workbook|worksheets/[^/]+|drawings/[^/]+)\\.xml|xl/worksheets/_rels/.+|(content|styles|META-INF/manifest)\\.xml")) {
          try (InputStream in = zip.getInputStream(entry)) {
            readXml(in, name.startsWith("xl/drawings/"));
          }
        }
      }
    }
  }

  private void readXml(InputStream in, boolean isDrawing) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      Deque<Boolean> inShape = new ArrayDeque<>(List.of(isDrawing));
      StringBuilder text = new StringBuilder();
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          element(xml);
          if (xml.getLocalName().matches("(odd|even|first)(Header|Footer)")) {
            note(Kind.WORD, CODES.matcher(xml.getElementText()).replaceAll(" "));
            continue;
          }
          inShape.push(
              inShape.getFirst()
                  || "draw".equals(xml.getPrefix())
                  || xml.getLocalName().matches("master-page|annotation"));
          text.append(xml.getLocalName().matches("s|tab|line-break|br") ? " " : "");
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          inShape.pop();
          if (xml.getLocalName().equals("p")) {
            note(Kind.WORD, text.toString());
            text.setLength(0);
          }
        } else if (xml.isCharacters() && inShape.getFirst()) {
          text.append(xml.getText());
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException("it holds XML that cannot be read: " + e.getMessage(), e);
    }
  }

  private void element(XMLStreamReader xml) {
    Function<String, String> attribute =
        name -> requireNonNullElse(xml.getAttributeValue(null, name), "");
    switch (xml.getLocalName()) {
      case "a" -> note(Kind.LINK, attribute.apply("href"));
      case "Relationship" ->
          note(
              Kind.LINK,
              attribute.apply("Type").endsWith("/hyperlink") ? attribute.apply("Target") : "");
      case "named-range", "named-expression", "definedName" -> {
        if (!attribute.apply("name").startsWith("_xl") && attribute.apply("hidden").isEmpty()) {
          note(Kind.NAME, attribute.apply("name"));
        }
      }
      case "content-validation", "dataValidation" -> note(Kind.VALIDATION, "");
      case "conditional-format", "conditionalFormatting" -> note(Kind.CONDITIONAL_FORMAT, "");
      case "data-pilot-table" -> count(Kind.PIVOT_TABLE);
      case "button", "checkbox", "radio", "fixed-text", "frame" ->
          note(Kind.WORD, attribute.apply("label"));
      case "file-entry" -> {
        String type = attribute.apply("media-type");
        if (attribute.apply("full-path").matches("Object[^/]*/?")
            && !attribute.apply("full-path").startsWith("ObjectRep")) {
          count(type.endsWith(".chart") ? Kind.CHART : Kind.EMBEDDED_OBJECT);
        }
      }
      default -> {}
    }
  }
}
