package org.serai.mets;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.serai.finding.InvalidInput;
import org.serai.support.xml.EmbeddedXml;
import org.serai.support.xml.SafeXml;
import org.serai.transfer.Description;
import org.serai.transfer.Fact;
import org.serai.transfer.FactType;
import org.serai.transfer.Superseded;
import org.serai.transfer.SuppliedXml;
import org.w3c.dom.Element;

/**
 * A dmdSec, kept in the journal until the structMap says what it is about.
 *
 * @param entity the UUID and name of a folder or the AIP, if the section gives those
 * @param isUpdate it takes the place of the sections of its kind that are not updates
 */
record DescriptiveSection(
    List<Fact> facts,
    @Nullable UUID entity,
    String originalName,
    String kind,
    boolean isSuperseded,
    boolean isUpdate) {
  static final FactType<DescriptiveSection> FACT =
      new FactType<>("descriptive-section", DescriptiveSection.class);

  private static final Map<String, String> PREFIXES =
      Map.of("http://purl.org/dc/elements/1.1/", "dc.", "http://purl.org/dc/terms/", "dcterms.");

  static DescriptiveSection of(Element section, Consumer<String> unread) {
    Optional<Element> wrap =
        FileSection.children(section).stream()
            .filter(each -> each.getLocalName().equals("mdWrap"))
            .findFirst();
    String kind =
        wrap.map(
                each ->
                    each.getAttribute(each.hasAttribute("OTHERMDTYPE") ? "OTHERMDTYPE" : "MDTYPE"))
            .orElse("");
    List<Element> content =
        wrap.stream()
            .flatMap(each -> FileSection.children(each).stream())
            .flatMap(data -> FileSection.children(data).stream())
            .toList();
    boolean isEntity = kind.equals("PREMIS:OBJECT") && !content.isEmpty();
    if (content.isEmpty() && !kind.equals("CUSTOM")) {
      unread.accept("a description that is not XML in the METS itself");
    }
    return new DescriptiveSection(
        isEntity
            ? FileSection.otherIdentifiers(content.get(0)).toList()
            : describe(kind, content, unread),
        isEntity ? FileSection.uuidOf(content.get(0)).orElse(null) : null,
        isEntity ? SafeXml.text(content.get(0), "originalName") : "",
        kind,
        FileSection.isSuperseded(section),
        section.getAttribute("STATUS").startsWith("update"));
  }

  /** As fields if those say all that it does, and else as XML. */
  private static List<Fact> describe(String kind, List<Element> content, Consumer<String> unread) {
    List<Element> fields =
        kind.equals("DC")
                && content.size() == 1
                && content.get(0).getLocalName().equals("dublincore")
            ? FileSection.children(content.get(0))
            : content;
    if (kind.matches("DC|CUSTOM") && fields.stream().allMatch(field -> isPlain(field, kind))) {
      return fields.isEmpty()
          ? List.of()
          : List.of(
              Description.FACT.of(
                  new Description(fields.stream().map(DescriptiveSection::field).toList())));
    }
    try {
      String xml =
          content.stream()
              .map(each -> EmbeddedXml.of(SafeXml.serialize(each)).xml())
              .collect(joining());
      return xml.isEmpty()
          ? List.of()
          : List.of(SuppliedXml.DESCRIPTION.of(new SuppliedXml(kind, xml)));
    } catch (InvalidInput e) {
      unread.accept("a description of the type " + kind);
      return List.of();
    }
  }

  private static boolean isPlain(Element field, String kind) {
    return FileSection.children(field).isEmpty()
        && field.getAttributes().getLength() == (field.hasAttribute("label") ? 1 : 0)
        && (kind.equals("DC")
            ? PREFIXES.containsKey(String.valueOf(field.getNamespaceURI()))
            : field.getNamespaceURI() == null);
  }

  static Description.Field field(Element field) {
    return new Description.Field(
        field.hasAttribute("label")
            ? field.getAttribute("label")
            : PREFIXES.getOrDefault(String.valueOf(field.getNamespaceURI()), "")
                + field.getLocalName(),
        field.getTextContent());
  }

  /**
   * The facts of the sections that one div names. Archivematica has not always marked the
   * superseded.
   */
  static List<Fact> factsOf(List<DescriptiveSection> sections) {
    List<Fact> facts = new ArrayList<>();
    for (DescriptiveSection section : sections) {
      boolean replaced =
          section.isSuperseded
              || (!section.isUpdate
                  && sections.stream()
                      .anyMatch(
                          other ->
                              other.isUpdate
                                  && !other.isSuperseded
                                  && other.kind.equals(section.kind)));
      for (Fact fact : section.facts) {
        String earlier =
            fact.kind().equals(Description.FACT.name())
                ? Superseded.DESCRIPTION.name()
                : fact.kind().equals(SuppliedXml.DESCRIPTION.name())
                    ? Superseded.XML.name()
                    : fact.kind();
        facts.add(replaced ? new Fact(earlier, fact.json()) : fact);
      }
    }
    return facts;
  }
}
