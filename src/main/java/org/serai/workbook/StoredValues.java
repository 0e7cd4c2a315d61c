package org.serai.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.jspecify.annotations.Nullable;
import org.serai.support.disk.ZipRewriter;
import org.serai.support.text.Json;
import org.serai.support.text.RelativeLinks;
import org.serai.tool.helper.HostedParser;

/**
 * Puts the values that a workbook stores back into the ODS that LibreOffice made of it, which has
 * worked out some formulas anew: those of today's date, and those that it reads differently.
 */
public final class StoredValues implements HostedParser, OdsContent.Listener {
  private static final Pattern OF_THE_MOMENT =
      Pattern.compile("\\b(NOW|TODAY|RAND|RANDBETWEEN|INFO|CELL)\\(");
  private static final Set<String> VALUE_ATTRIBUTES =
      Set.of(
          "value-type",
          "value",
          "date-value",
          "time-value",
          "boolean-value",
          "string-value",
          "currency");
  private static final XMLEventFactory EVENTS = XMLEventFactory.newDefaultFactory();

  public record Order(String source, String output) {}

  private @Nullable BufferedReader stored;
  private @Nullable StoredCell was;
  private @Nullable XMLEventWriter writer;
  private int recalculated;
  private int restored;

  @Override
  public String parse(Path made, String argument) throws IOException {
    Order order = Json.read(argument, Order.class);
    Path cells = made.resolveSibling("stored-cells");
    try (Writer out = Files.newBufferedWriter(cells)) {
      ExcelReader.read(Path.of(order.source()), cell -> cell.writeTo(out));
    }
    try (BufferedReader in = Files.newBufferedReader(cells)) {
      stored = in;
      was = StoredCell.next(in);
      rewrite(made, Path.of(order.output()));
    }
    return (recalculated == 0
            ? ""
            : "lacks+=the stored values of formulas that depend on the moment, such as NOW()\tformulas\n")
        + (restored == 0
            ? ""
            : "remark+=some formulas keep their stored values, though LibreOffice would work out others\t"
                + restored
                + " formulas\n");
  }

  private void rewrite(Path made, Path output) throws IOException {
    ZipRewriter.rewrite(
        made,
        output,
        OdsContent.ENTRY::equals,
        (in, out) -> {
          try {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            writer = XMLOutputFactory.newDefaultFactory().createXMLEventWriter(text);
            new OdsContent(unused -> {}).walk(in, this);
            writer.flush();
            text.flush();
          } catch (XMLStreamException e) {
            throw new IOException(e);
          }
        });
  }

  @Override
  public void other(XMLEvent event) throws XMLStreamException {
    requireNonNull(writer)
        .add(event.isStartElement() ? withRelativeLinks(event.asStartElement()) : event);
  }

  private static StartElement withRelativeLinks(StartElement element) {
    List<Attribute> attributes = new ArrayList<>();
    element
        .getAttributes()
        .forEachRemaining(
            each ->
                attributes.add(
                    EVENTS.createAttribute(
                        each.getName(), RelativeLinks.restore(each.getValue()))));
    return EVENTS.createStartElement(
        element.getName(), attributes.iterator(), element.getNamespaces());
  }

  @Override
  public void cell(List<XMLEvent> events, Optional<StoredCell> cell)
      throws XMLStreamException, IOException {
    List<XMLEvent> written = events;
    if (cell.isPresent()) {
      while (was != null && StoredCell.ORDER.compare(was, cell.get()) < 0) {
        was = StoredCell.next(requireNonNull(stored));
      }
      if (was == null || StoredCell.ORDER.compare(was, cell.get()) != 0) {
        recalculated +=
            OF_THE_MOMENT
                    .matcher(
                        OdsContent.attribute(
                            events.get(0).asStartElement(), OdsContent.TABLE, "formula"))
                    .find()
                ? 1
                : 0;
      } else if (!was.holdsTheSameAs(cell.get())) {
        written = holding(was, events);
        restored += was.formula() ? 1 : 0;
      }
    }
    for (XMLEvent event : written) {
      other(event);
    }
  }

  /** The cell with another value, and with its formula, style, comment and shapes as they were. */
  private static List<XMLEvent> holding(StoredCell value, List<XMLEvent> cell) {
    StartElement start = cell.get(0).asStartElement();
    List<Attribute> attributes = new ArrayList<>();
    start.getAttributes().forEachRemaining(attributes::add);
    attributes.removeIf(each -> VALUE_ATTRIBUTES.contains(each.getName().getLocalPart()));
    boolean text = value.kind() == StoredCell.Kind.TEXT;
    attributes.add(
        EVENTS.createAttribute(
            "office", OdsContent.OFFICE, "value-type", text ? "string" : "float"));
    attributes.add(
        EVENTS.createAttribute(
            "office", OdsContent.OFFICE, text ? "string-value" : "value", value.value()));
    List<XMLEvent> events =
        new ArrayList<>(
            List.of(
                EVENTS.createStartElement(
                    start.getName(), attributes.iterator(), start.getNamespaces())));
    int depth = 0;
    boolean inText = false;
    for (XMLEvent event : cell.subList(1, cell.size() - 1)) {
      if (event.isStartElement() && depth++ == 0) {
        inText = event.asStartElement().getName().equals(new QName(OdsContent.TEXT, "p"));
      }
      if (!inText) {
        events.add(event);
      }
      depth -= event.isEndElement() ? 1 : 0;
    }
    events.addAll(
        List.of(
            EVENTS.createStartElement("text", OdsContent.TEXT, "p"),
            EVENTS.createCharacters(value.value()),
            EVENTS.createEndElement("text", OdsContent.TEXT, "p"),
            cell.get(cell.size() - 1)));
    return events;
  }
}
