package org.serai.mets;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.InvalidInput;
import org.serai.support.xml.EmbeddedXml;
import org.serai.support.xml.SafeXml;
import org.serai.transfer.Described;
import org.serai.transfer.Description;
import org.serai.transfer.Fact;
import org.serai.transfer.FactType;
import org.serai.transfer.Facts;
import org.serai.transfer.MetadataPointer;
import org.serai.transfer.Superseded;
import org.serai.transfer.SuppliedXml;
import org.w3c.dom.Element;

/**
 * A dmdSec, kept in the journal until the structMap says what it is about.
 *
 * @param entity the UUID and name of a folder or the AIP, if the section gives those
 * @param isUpdate it takes the place of the sections of its kind that are not updates, or are older
 */
record DescriptiveSection(
    List<Fact> facts,
    @Nullable UUID entity,
    String originalName,
    String kind,
    boolean isSuperseded,
    boolean isDeleted,
    boolean isUpdate,
    String created) {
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
    Optional<MetadataPointer> pointer = FileSection.pointerIn(section);
    if (content.isEmpty() && !kind.equals("CUSTOM") && pointer.isEmpty()) {
      unread.accept("a description that is not XML in the METS itself");
    }
    return new DescriptiveSection(
        isEntity
            ? FileSection.otherIdentifiers(content.get(0)).toList()
            : pointer
                .map(each -> List.of(MetadataPointer.DESCRIPTION.of(each)))
                .orElseGet(() -> describe(kind, content, unread)),
        isEntity ? FileSection.uuidOf(content.get(0)).orElse(null) : null,
        isEntity ? SafeXml.text(content.get(0), "originalName") : "",
        kind,
        FileSection.isSuperseded(section),
        section.getAttribute("STATUS").equals(MetsWriter.DELETED),
        section.getAttribute("STATUS").startsWith("update"),
        MetsReader.time(section.getAttribute("CREATED")).orElse(""));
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

  static List<Fact> factsOf(List<DescriptiveSection> sections) {
    List<Fact> facts = new ArrayList<>();
    for (DescriptiveSection section : sections) {
      boolean replaced =
          section.isSuperseded
              || sections.stream().anyMatch(other -> other.replaces(section, sections));
      Facts stated = new Facts(section.facts);
      List<Description> descriptions = stated.all(Description.FACT);
      List<SuppliedXml> xml = stated.all(SuppliedXml.DESCRIPTION);
      if (replaced && !(descriptions.isEmpty() && xml.isEmpty())) {
        descriptions.forEach(each -> facts.add(Superseded.DESCRIPTION.of(each)));
        xml.forEach(each -> facts.add(Superseded.XML.of(each)));
      } else {
        facts.addAll(section.facts);
      }
      for (Described each :
          Stream.<Described>concat(descriptions.stream(), xml.stream()).toList()) {
        if (section.isUpdate && !section.created.isEmpty()) {
          facts.add(Described.ARRIVAL.of(new Described.Arrival(each.digest(), section.created)));
        } else if (section.isDeleted) {
          facts.add(Superseded.WITHDRAWN.of(each.digest()));
        }
      }
    }
    return facts;
  }

  /** Of two updates without dates, the one that is named later is the newer. */
  private boolean replaces(DescriptiveSection other, List<DescriptiveSection> all) {
    return isUpdate
        && !isSuperseded
        && kind.equals(other.kind)
        && (!other.isUpdate
            || created.compareTo(other.created) > 0
            || (created.isEmpty()
                && other.created.isEmpty()
                && all.indexOf(this) > all.indexOf(other)));
  }
}
