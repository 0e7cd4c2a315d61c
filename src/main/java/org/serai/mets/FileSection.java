package org.serai.mets;

import static java.util.stream.Collectors.joining;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.InvalidInput;
import org.serai.rights.Hold;
import org.serai.rights.RightsStatement;
import org.serai.support.disk.Digests;
import org.serai.support.xml.EmbeddedXml;
import org.serai.support.xml.SafeXml;
import org.serai.transfer.Agent;
import org.serai.transfer.Appraisal;
import org.serai.transfer.ArchivematicaDetail;
import org.serai.transfer.Characterization;
import org.serai.transfer.Derivation;
import org.serai.transfer.EarlierVersions;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Fact;
import org.serai.transfer.Identification;
import org.serai.transfer.Identifier;
import org.serai.transfer.MetadataPointer;
import org.serai.transfer.Nature;
import org.serai.transfer.SetMembership;
import org.serai.transfer.Use;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * The amdSec of one file, in PREMIS 2 or 3.
 *
 * @param reports what tools said of the file
 * @param unread takes a few words on each thing that Serai has no place for
 */
record FileSection(
    Element section, Element object, UUID uuid, List<Element> reports, Consumer<String> unread) {

  /** Nothing if the section is about no file. */
  static Optional<FileSection> of(Element section, Consumer<String> unread) {
    List<Element> reports = new ArrayList<>();
    List<Element> technical =
        children(section).stream().filter(each -> each.getLocalName().equals("techMD")).toList();
    Optional<Element> current =
        technical.stream()
            .filter(each -> !isSuperseded(each))
            .reduce((first, last) -> last)
            .or(() -> technical.stream().findFirst());
    // A tool's own elements can have any name, so they are taken out first.
    for (Element extension :
        current
            .map(each -> SafeXml.all(each, "objectCharacteristicsExtension"))
            .orElse(List.of())) {
      reports.addAll(children(extension));
      extension.getParentNode().removeChild(extension);
    }
    Optional<Element> object =
        current.flatMap(each -> SafeXml.all(each, "object").stream().findFirst());
    if (technical.stream()
        .anyMatch(each -> !SafeXml.all(each, "objectCharacteristicsExtension").isEmpty())) {
      unread.accept("earlier technical metadata");
    }
    return object.map(
        each ->
            new FileSection(
                section,
                each,
                uuidOf(each)
                    .orElseThrow(
                        () ->
                            new IllegalArgumentException(
                                "the file in " + section.getAttribute("ID") + " has no UUID")),
                reports,
                unread));
  }

  static List<Element> children(Node parent) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling)
        .filter(Element.class::isInstance)
        .map(Element.class::cast)
        .toList();
  }

  static boolean isSuperseded(Element section) {
    return section.getAttribute("STATUS").matches(".*superseded|deleted");
  }

  static List<Identifier> identifiers(Element object) {
    return SafeXml.all(object, "objectIdentifier").stream()
        .map(
            each ->
                new Identifier(
                    SafeXml.text(each, "objectIdentifierType"),
                    SafeXml.text(each, "objectIdentifierValue")))
        .toList();
  }

  static Optional<UUID> uuidOf(Element object) {
    return identifiers(object).stream()
        .filter(each -> each.type().equals(PremisEntities.UUID_TYPE))
        .findFirst()
        .map(each -> UUID.fromString(each.value()));
  }

  static Stream<Fact> otherIdentifiers(Element object) {
    return identifiers(object).stream()
        .filter(each -> !each.type().equals(PremisEntities.UUID_TYPE))
        .map(Identifier.FACT::of);
  }

  /** As if it were removed: only the fileSec tells that the package holds it, and where. */
  Entry entry(List<Event> events) {
    String originalName =
        SafeXml.all(object, "originalName").stream()
            .findFirst()
            .map(Element::getTextContent)
            .orElse("");
    String size = SafeXml.text(object, "size");
    UUID container =
        events.stream()
            .flatMap(event -> ArchivematicaDetail.containerIn(event).stream())
            .findFirst()
            .orElse(null);
    boolean isCopy = derivations().anyMatch(link -> !link.isSource());
    Entry entry =
        new Entry(
            uuid,
            isCopy ? Use.PRESERVATION : Use.ORIGINAL,
            "objects/" + uuid + ".removed",
            Entry.nameOf(originalName),
            originalName,
            container,
            null,
            new Entry.Content(
                size.isEmpty() ? 0 : Long.parseLong(size),
                SafeXml.text(object, "messageDigest").toLowerCase(Locale.ROOT),
                modified()),
            formatIn(object),
            true);
    for (Event event : events) {
      entry = Appraisal.replay(Nature.replay(entry, event), event);
    }
    return entry;
  }

  private static @Nullable Identification formatIn(Element object) {
    String key = SafeXml.text(object, "formatRegistryKey");
    String name = SafeXml.text(object, "formatName");
    String basis = SafeXml.text(object, "formatNote").replaceFirst("^Basis: ", "");
    return key.isEmpty() && name.matches("|Unknown")
        ? null
        : new Identification(
            key,
            name,
            SafeXml.text(object, "formatVersion"),
            basis.isEmpty() ? "the stored METS" : basis);
  }

  /** What its superseded techMDs say, and then the current one if that is to be superseded too. */
  List<EarlierVersions.Identified> identifications(boolean currentToo) {
    return Stream.concat(
            children(section).stream()
                .filter(each -> each.getLocalName().equals("techMD") && isSuperseded(each)),
            Stream.of(object).filter(unused -> currentToo))
        .map(each -> new EarlierVersions.Identified(formatIn(each), each.isSameNode(object)))
        .toList();
  }

  /** An mdRef whose label ends in the UUID of the file that it points into. */
  static Optional<MetadataPointer> pointerIn(Element part) {
    return children(part).stream()
        .filter(each -> each.getLocalName().equals("mdRef") && each.hasAttribute("XPTR"))
        .findFirst()
        .flatMap(
            reference -> {
              try {
                return Optional.of(
                    new MetadataPointer(
                        MetsReader.uuidAtEnd(reference.getAttribute("LABEL")),
                        reference.getAttribute("XPTR")));
              } catch (IllegalArgumentException other) {
                return Optional.empty();
              }
            });
  }

  private Instant modified() {
    String date = SafeXml.text(object, "dateCreatedByApplication");
    try {
      return date.isEmpty()
          ? Instant.EPOCH
          : Instant.parse(
              date.length() == 10 ? date + "T00:00:00Z" : date.length() == 19 ? date + "Z" : date);
    } catch (DateTimeException e) {
      unread.accept("a file's date");
      return Instant.EPOCH;
    }
  }

  /** Each with the agents that it had, whoever makes the next version. */
  List<Event> events() {
    Map<String, Agent> agents = new HashMap<>();
    for (Element each : provenance("agent")) {
      Agent agent =
          new Agent(
              SafeXml.text(each, "agentIdentifierType"),
              SafeXml.text(each, "agentIdentifierValue"),
              SafeXml.text(each, "agentName"),
              SafeXml.text(each, "agentType"));
      agents.put(agent.identifierType() + " " + agent.identifier(), agent);
    }
    return provenance("event").stream()
        .map(
            event -> {
              List<Agent> actors =
                  SafeXml.all(event, "linkingAgentIdentifier").stream()
                      .map(
                          link -> {
                            String type = SafeXml.text(link, "linkingAgentIdentifierType");
                            String value = SafeXml.text(link, "linkingAgentIdentifierValue");
                            return agents.getOrDefault(
                                type + " " + value, new Agent(type, value, value, "unknown"));
                          })
                      .toList();
              return new Event(
                  eventId(SafeXml.text(event, "eventIdentifierValue")),
                  SafeXml.text(event, "eventType"),
                  SafeXml.text(event, "eventDateTime"),
                  joined(event, "eventDetail"),
                  joined(event, "eventOutcome"),
                  joined(event, "eventOutcomeDetailNote"),
                  actors.isEmpty() ? List.of(Agent.UNKNOWN) : actors);
            })
        .toList();
  }

  private List<Element> provenance(String name) {
    return SafeXml.all(section, "digiprovMD").stream()
        .flatMap(each -> SafeXml.all(each, name).stream())
        .toList();
  }

  private UUID eventId(String id) {
    try {
      return UUID.fromString(id);
    } catch (IllegalArgumentException other) {
      unread.accept("the identifier of an event");
      return id.isEmpty() ? UUID.randomUUID() : Digests.derive(uuid, "event " + id);
    }
  }

  private static String joined(Element parent, String name) {
    return SafeXml.all(parent, name).stream().map(Element::getTextContent).collect(joining("\n"));
  }

  private Stream<Derivation> derivations() {
    return SafeXml.all(object, "relationship").stream()
        .filter(each -> SafeXml.text(each, "relationshipType").equals("derivation"))
        .map(
            each ->
                new Derivation(
                    SafeXml.text(each, "relationshipSubType").equals("is source of"),
                    UUID.fromString(SafeXml.text(each, "relatedObjectIdentifierValue")),
                    eventId(SafeXml.text(each, "relatedEventIdentifierValue"))));
  }

  /** Its identifiers, relationships and rights. */
  List<Fact> statements() {
    List<Fact> facts =
        new ArrayList<>(
            Stream.concat(otherIdentifiers(object), derivations().map(Derivation.FACT::of))
                .toList());
    for (Element relationship : SafeXml.all(object, "relationship")) {
      String kind = SafeXml.text(relationship, "relationshipSubType");
      if (kind.equals("has sibling")) {
        facts.add(
            SetMembership.FACT.of(
                new SetMembership(
                    UUID.fromString(SafeXml.text(relationship, "relatedObjectIdentifierValue")),
                    "")));
      } else if (!kind.matches("is source of|has source|is part of")) {
        unread.accept("a relationship \"" + kind + "\"");
      }
    }
    for (Element part : children(section)) {
      List<Element> statements = SafeXml.all(part, "rightsStatement");
      statements.stream()
          .flatMap(each -> PremisRightsReader.read(each).stream())
          .map((isSuperseded(part) ? RightsStatement.SUPERSEDED : RightsStatement.FACT)::of)
          .forEach(facts::add);
      Optional<MetadataPointer> pointer =
          pointerIn(part).filter(unused -> part.getLocalName().equals("rightsMD"));
      if (pointer.isPresent()) {
        facts.add(MetadataPointer.RIGHTS.of(pointer.get()));
      } else if (part.getLocalName().equals("rightsMD") && statements.isEmpty()) {
        unread.accept("rights that are not PREMIS");
        facts.add(Hold.FACT.of(Hold.UNREAD_RIGHTS));
      } else if (part.getLocalName().equals("sourceMD")) {
        unread.accept("a file's source metadata");
      }
    }
    return facts;
  }

  List<Characterization> characterizations() {
    List<Characterization> kept = new ArrayList<>();
    for (Element report : reports) {
      try {
        kept.add(new Characterization("stored", EmbeddedXml.of(SafeXml.serialize(report)).xml()));
      } catch (InvalidInput e) {
        unread.accept("a tool's report");
      }
    }
    return kept;
  }
}
