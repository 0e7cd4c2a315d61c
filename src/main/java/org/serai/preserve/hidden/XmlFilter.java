package org.serai.preserve.hidden;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;

/** Copies XML as a stream, and lets an editor keep, change or drop each element. */
final class XmlFilter {
  private static final XMLEventFactory EVENTS = XMLEventFactory.newDefaultFactory();

  /** An element that it neither writes nor skips loses its start tag, which breaks the XML. */
  @FunctionalInterface
  interface Editor {
    void at(StartElement start, XmlFilter xml) throws XMLStreamException, IOException;
  }

  private final XMLEventReader reader;
  private final XMLEventWriter writer;

  private XmlFilter(XMLEventReader reader, XMLEventWriter writer) {
    this.reader = reader;
    this.writer = writer;
  }

  static XMLInputFactory inputs() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    return factory;
  }

  static void rewrite(InputStream in, OutputStream out, Editor editor) throws IOException {
    try {
      Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
      text.write("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
      XmlFilter xml =
          new XmlFilter(
              inputs().createXMLEventReader(in),
              XMLOutputFactory.newDefaultFactory().createXMLEventWriter(text));
      while (xml.reader.hasNext()) {
        XMLEvent event = xml.reader.nextEvent();
        if (event.isStartElement()) {
          editor.at(event.asStartElement(), xml);
        } else if (event.isEndElement() || event.isCharacters()) {
          xml.write(event);
        }
      }
      xml.writer.flush();
      text.flush();
    } catch (XMLStreamException e) {
      throw new IOException("its XML is damaged", e);
    }
  }

  /** Shows each start tag to a reader, which changes nothing. */
  static void read(InputStream in, Consumer<StartElement> reader) throws IOException {
    try {
      for (XMLEventReader xml = inputs().createXMLEventReader(in); xml.hasNext(); ) {
        if (xml.nextEvent() instanceof StartElement start) {
          reader.accept(start);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException("its XML is damaged", e);
    }
  }

  void write(XMLEvent event) throws XMLStreamException {
    writer.add(event);
  }

  void write(List<XMLEvent> events) throws XMLStreamException {
    for (XMLEvent event : events) {
      writer.add(event);
    }
  }

  /** Writes an element that holds only this text. */
  void write(StartElement start, String text) throws XMLStreamException {
    write(
        List.of(
            start, EVENTS.createCharacters(text), EVENTS.createEndElement(start.getName(), null)));
  }

  /** Passes over the rest of the element that has just started, and shows it to a reader. */
  void skip(Consumer<XMLEvent> seen) throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      XMLEvent event = reader.nextEvent();
      depth += event.isStartElement() ? 1 : event.isEndElement() ? -1 : 0;
      seen.accept(event);
    }
  }

  void skip() throws XMLStreamException {
    skip(unused -> {});
  }

  /** Takes the element that has just started out of the stream, for the editor to write or not. */
  List<XMLEvent> take(StartElement start) throws XMLStreamException {
    List<XMLEvent> events = new ArrayList<>(List.of(start));
    skip(events::add);
    return events;
  }

  void keepIf(boolean wanted, StartElement start) throws XMLStreamException {
    if (wanted) {
      write(start);
    } else {
      skip();
    }
  }

  static String name(StartElement start) {
    return start.getName().getLocalPart();
  }

  /** In any namespace; empty if it has none. */
  static String attribute(StartElement start, String name) {
    return attributes(start).stream()
        .filter(each -> each.getName().getLocalPart().equals(name))
        .map(Attribute::getValue)
        .findFirst()
        .orElse("");
  }

  static String text(List<XMLEvent> events) {
    return events.stream()
        .filter(XMLEvent::isCharacters)
        .map(event -> event.asCharacters().getData())
        .collect(joining());
  }

  /** The text and the values of all attributes. */
  static String everything(List<XMLEvent> events) {
    return events.stream()
        .map(
            event ->
                event.isStartElement()
                    ? attributes(event.asStartElement()).stream()
                        .map(Attribute::getValue)
                        .collect(joining(" ", " ", " "))
                    : event.isCharacters() ? event.asCharacters().getData() : " ")
        .collect(joining());
  }

  static StartElement without(StartElement start, String... names) {
    List<Attribute> kept = attributes(start);
    kept.removeIf(each -> List.of(names).contains(each.getName().getLocalPart()));
    return EVENTS.createStartElement(start.getName(), kept.iterator(), start.getNamespaces());
  }

  static StartElement with(StartElement start, String name, String value) {
    List<Attribute> all = attributes(without(start, name));
    all.add(EVENTS.createAttribute(name, value));
    return EVENTS.createStartElement(start.getName(), all.iterator(), start.getNamespaces());
  }

  private static List<Attribute> attributes(StartElement start) {
    List<Attribute> all = new ArrayList<>();
    start.getAttributes().forEachRemaining(all::add);
    return all;
  }
}
