package org.serai.intake.control;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.support.xml.SafeXml;
import org.serai.transfer.Agent;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.w3c.dom.Element;

/** Imports the events of premis.xml: what happened to the files before they came. */
final class PremisReader {
  private final ControlFile control;
  private final Element root;

  private PremisReader(ControlFile control, Element root) {
    this.control = control;
    this.root = root;
  }

  static void read(ControlFile control) throws IOException {
    try {
      new PremisReader(control, SafeXml.parse(SafeXml.load(control.path()))).readEvents();
    } catch (InvalidInput e) {
      control.warn("premis-not-imported", "", Fault.describe(e));
    }
  }

  private void readEvents() {
    List<Element> events = SafeXml.all(root, "event");
    if (events.isEmpty()) {
      throw new InvalidInput("it has no events");
    }
    Links objects = new Links("object", "linkingObjectIdentifierValue");
    Links agents = new Links("agent", "linkingAgentIdentifierValue");
    Set<UUID> used = new HashSet<>();
    for (Element event : events) {
      String id = SafeXml.text(event, "eventIdentifierValue");
      String where = "event \"" + id + "\"";
      List<Agent> actors =
          agents.of(event, id).stream()
              .map(
                  agent ->
                      new Agent(
                          SafeXml.text(agent, "agentIdentifierType"),
                          SafeXml.text(agent, "agentIdentifierValue"),
                          SafeXml.text(agent, "agentName"),
                          SafeXml.text(agent, "agentType")))
              .toList();
      List<Element> linked = objects.of(event, id);
      if (linked.isEmpty()
          || SafeXml.text(event, "eventType").isEmpty()
          || SafeXml.text(event, "eventDateTime").isEmpty()) {
        control.warn(
            "premis-not-imported",
            where,
            "it needs an eventType, an eventDateTime and a link to an object");
        continue;
      }
      for (Element object : linked) {
        control
            .subject(
                where, SafeXml.text(object, "originalName").replace(Entry.IN_TRANSFER, ""), false)
            .ifPresent(
                file -> {
                  boolean ownId =
                      id.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")
                          && used.add(UUID.fromString(id));
                  control.state(
                      file,
                      Event.FACT,
                      new Event(
                          ownId ? UUID.fromString(id) : UUID.randomUUID(),
                          SafeXml.text(event, "eventType"),
                          SafeXml.text(event, "eventDateTime"),
                          joined(event, "eventDetail"),
                          joined(event, "eventOutcome"),
                          joined(event, "eventOutcomeDetailNote"),
                          actors.isEmpty() ? List.of(Agent.UNKNOWN) : actors));
                });
      }
    }
  }

  private static String joined(Element parent, String name) {
    return String.join("\n", texts(parent, name));
  }

  private static List<String> texts(Element parent, String name) {
    return SafeXml.all(parent, name).stream()
        .map(element -> element.getTextContent().strip())
        .toList();
  }

  /** The objects or agents of the document. A link to an event counts from either side. */
  private final class Links {
    private final String linkFromEvent;
    private final Map<String, Element> byId = new HashMap<>();
    private final Map<String, List<Element>> byEvent = new HashMap<>();

    Links(String name, String linkFromEvent) {
      this.linkFromEvent = linkFromEvent;
      for (Element element : SafeXml.all(root, name)) {
        texts(element, name + "IdentifierValue").forEach(id -> byId.put(id, element));
        texts(element, "linkingEventIdentifierValue")
            .forEach(id -> byEvent.computeIfAbsent(id, unused -> new ArrayList<>()).add(element));
      }
    }

    List<Element> of(Element event, String id) {
      return Stream.concat(
              texts(event, linkFromEvent).stream()
                  .flatMap(link -> Stream.ofNullable(byId.get(link))),
              byEvent.getOrDefault(id, List.of()).stream())
          .distinct()
          .toList();
    }
  }
}
