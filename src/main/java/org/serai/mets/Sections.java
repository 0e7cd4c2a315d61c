package org.serai.mets;

import jakarta.xml.bind.JAXBElement;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.serai.job.TransferContents;
import org.serai.rights.RightsStatement;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.xml.XmlWriter;
import org.serai.transfer.Agent;
import org.serai.transfer.Characterization;
import org.serai.transfer.Described;
import org.serai.transfer.Description;
import org.serai.transfer.EarlierVersions;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Facts;
import org.serai.transfer.MetadataPointer;
import org.serai.transfer.Reingest;
import org.serai.transfer.Superseded;
import org.serai.transfer.SuppliedXml;

/** Writes the dmdSecs and amdSecs of one METS, and numbers them. Each method returns the new id. */
final class Sections {

  /** The terms that have capitals inside, so that a header in any case gives the right element. */
  private static final List<String> CAMEL_CASE_TERMS =
      List.of(
          "accessRights",
          "accrualMethod",
          "accrualPeriodicity",
          "accrualPolicy",
          "bibliographicCitation",
          "conformsTo",
          "dateAccepted",
          "dateCopyrighted",
          "dateSubmitted",
          "educationLevel",
          "hasFormat",
          "hasPart",
          "hasVersion",
          "instructionalMethod",
          "isFormatOf",
          "isPartOf",
          "isReferencedBy",
          "isReplacedBy",
          "isRequiredBy",
          "isVersionOf",
          "rightsHolder",
          "tableOfContents");

  private static final ThreadLocal<PremisMarshaller> PREMIS =
      ThreadLocal.withInitial(PremisMarshaller::new);

  private final Map<String, Integer> counters = new HashMap<>();
  private final Map<Agent, String> agentXml = new ConcurrentHashMap<>();
  private final Map<Agent, Instant> agentsSince;
  private final List<Agent> agents;
  private final List<Agent> fromTheStart;
  private final MetsWriter.Dates dates;
  private final TransferContents job;

  Sections(TransferContents job, MetsWriter.Dates dates) {
    this.job = job;
    this.agentsSince = job.agentsSince();
    this.agents = List.copyOf(agentsSince.keySet());
    this.fromTheStart =
        agents.stream().filter(agent -> Instant.MIN.equals(agentsSince.get(agent))).toList();
    this.dates = dates;
  }

  String nextId(String kind) {
    return kind + "_" + counters.merge(kind, 1, Integer::sum);
  }

  /** A file's amdSec, all but its numbers. */
  record Administrative(
      List<Entity> before, List<MetadataPointer> rights, List<Entity> provenance) {}

  record Entity(Wrapper wrapper, String xml) {}

  String administrative(XmlWriter out, Administrative section) {
    String id = nextId("amdSec");
    out.start("mets:amdSec", "ID", id);
    section.before().forEach(entity -> write(out, entity));
    section.rights().forEach(pointer -> point(out, "rightsMD", "METSRIGHTS", pointer));
    section.provenance().forEach(entity -> write(out, entity));
    out.end();
    return id;
  }

  /** Unlike the methods that write, this one is for any thread. */
  Administrative prepare(Entry entry, Facts facts, RelatedFiles relatives, int compositionLevel) {
    List<Entity> before = technical(entry, facts, relatives, compositionLevel);
    // The superseded come first, so that a statement keeps its identifier from version to version.
    List<RightsStatement> earlier = facts.all(RightsStatement.SUPERSEDED);
    List<RightsStatement> rights =
        Stream.concat(earlier.stream(), facts.all(RightsStatement.FACT).stream().distinct())
            .toList();
    for (int i = 0; i < rights.size(); i++) {
      before.add(
          new Entity(
              new Wrapper(
                  "rightsMD",
                  "PREMIS:RIGHTS",
                  "",
                  i < earlier.size() ? Superseded.STATUS : earlier.isEmpty() ? "" : "current"),
              render(
                  new PremisRightsMapping(rights.get(i))
                      .statement(Digests.derive(entry.uuid(), "rights " + i), entry.uuid()))));
    }
    List<Entity> provenance = new ArrayList<>();
    Set<Agent> involved = new LinkedHashSet<>(agents);
    for (Event event : facts.all(Event.FACT)) {
      involved.addAll(event.agents());
      // Only an imported event has agents of its own, and Serai had no part in it.
      provenance.add(entityOf(event, event.agents().isEmpty() ? agentsAt(event) : event.agents()));
    }
    involved.forEach(agent -> provenance.add(entityOf(agent)));
    return new Administrative(before, facts.all(MetadataPointer.RIGHTS), provenance);
  }

  /**
   * Archivematica's readers expect a new techMD whether or not the format has changed, and take the
   * last for the current one. Most others take the first.
   */
  private List<Entity> technical(
      Entry entry, Facts facts, RelatedFiles relatives, int compositionLevel) {
    boolean asArchivematica = job.reingest().filter(Reingest::asArchivematica).isPresent();
    List<Entity> sections = new ArrayList<>();
    for (EarlierVersions.Identified each : facts.all(EarlierVersions.IDENTIFIED)) {
      if (asArchivematica || !each.wasCurrent() || !each.isOf(entry)) {
        sections.add(
            new Entity(
                new Wrapper("techMD", "PREMIS:OBJECT", "", Superseded.STATUS),
                render(
                    PremisEntities.file(
                        entry.withFormat(each.format()),
                        new Facts(List.of()),
                        RelatedFiles.NONE,
                        compositionLevel,
                        false))));
      }
    }
    List<String> reports =
        facts.all(Characterization.FACT).stream().map(Characterization::xml).toList();
    sections.add(
        asArchivematica ? sections.size() : 0,
        new Entity(
            new Wrapper("techMD", "PREMIS:OBJECT", "", sections.isEmpty() ? "" : "current"),
            PREMIS
                .get()
                .inMets(
                    PremisEntities.file(
                        entry, facts, relatives, compositionLevel, !reports.isEmpty()),
                    reports)));
    return sections;
  }

  /** Nothing is written if the file that it points into is gone. */
  private Optional<String> point(
      XmlWriter out, String kind, String otherType, MetadataPointer pointer) {
    return job.entries()
        .find(pointer.file())
        .filter(Entry::isPresent)
        .map(
            target -> {
              String id = nextId(kind);
              boolean isDescription = kind.equals("dmdSec");
              out.start(
                      "mets:" + kind,
                      "ID",
                      id,
                      "CREATED",
                      isDescription ? dates.created() : "",
                      "STATUS",
                      isDescription ? DescriptionHistory.ORIGINAL : "")
                  .start(
                      "mets:mdRef",
                      "LABEL",
                      Names.base(target.name()) + "-" + target.uuid(),
                      "xlink:href",
                      MetsWriter.href(target.path()),
                      "MDTYPE",
                      "OTHER",
                      "OTHERMDTYPE",
                      otherType,
                      "LOCTYPE",
                      "OTHER",
                      "OTHERLOCTYPE",
                      "SYSTEM",
                      "XPTR",
                      pointer.sections())
                  .end()
                  .end();
              return id;
            });
  }

  /** Whoever decides about a transfer had no part in what was done before. */
  private List<Agent> agentsAt(Event event) {
    if (fromTheStart.size() == agents.size()) {
      return agents;
    }
    try {
      Instant time = OffsetDateTime.parse(event.time()).toInstant();
      return agents.stream()
          .filter(
              agent ->
                  fromTheStart.contains(agent)
                      || !agentsSince
                          .getOrDefault(agent, time)
                          .truncatedTo(ChronoUnit.MICROS)
                          .isAfter(time))
          .toList();
    } catch (DateTimeException ofASitesRoute) {
      return fromTheStart;
    }
  }

  private static Entity entityOf(Event event, List<Agent> actors) {
    return new Entity(
        new Wrapper("digiprovMD", "PREMIS:EVENT", "", ""),
        render(PremisEntities.event(event, actors)));
  }

  private Entity entityOf(Agent agent) {
    return new Entity(
        new Wrapper("digiprovMD", "PREMIS:AGENT", "", ""),
        agentXml.computeIfAbsent(agent, unused -> render(PremisEntities.agent(agent))));
  }

  private void write(XmlWriter out, Entity entity) {
    wrap(out, entity.wrapper(), () -> out.raw(entity.xml()));
  }

  private static String render(JAXBElement<?> entity) {
    return PREMIS.get().inMets(entity, List.of());
  }

  /**
   * What came with the transfer's bag, and what has happened to the AIP in the store. With neither,
   * the id is empty.
   *
   * @param keepers the agents of an event that names none
   */
  String ofPackage(
      XmlWriter out, Optional<Description> bagInfo, Iterable<Event> history, List<Agent> keepers) {
    if (bagInfo.isEmpty() && !history.iterator().hasNext()) {
      return "";
    }
    String id = nextId("amdSec");
    out.start("mets:amdSec", "ID", id);
    bagInfo.ifPresent(
        info ->
            wrap(
                out,
                "sourceMD",
                "OTHER",
                "BagIt",
                () -> {
                  out.start("transfer_metadata");
                  info.fields().forEach(field -> field(out, XmlWriter.name(field.header()), field));
                  out.end();
                }));
    Set<Agent> involved = new LinkedHashSet<>();
    for (Event event : history) {
      List<Agent> actors = event.agents().isEmpty() ? keepers : event.agents();
      involved.addAll(actors);
      write(out, entityOf(event, actors));
    }
    involved.forEach(agent -> write(out, entityOf(agent)));
    out.end();
    return id;
  }

  String entity(XmlWriter out, UUID uuid, String originalName, Facts facts) {
    return wrap(
        out,
        "dmdSec",
        "PREMIS:OBJECT",
        PremisEntities.intellectualEntity(uuid, originalName, facts));
  }

  List<String> descriptive(XmlWriter out, UUID subject, Facts facts) {
    List<String> ids = new ArrayList<>();
    facts
        .all(MetadataPointer.DESCRIPTION)
        .forEach(pointer -> point(out, "dmdSec", "", pointer).ifPresent(ids::add));
    new DescriptionHistory(subject, facts, dates)
        .sections()
        .forEach(section -> ids.add(describe(out, section)));
    return ids;
  }

  private String describe(XmlWriter out, DescriptionHistory.Section section) {
    Described first = section.parts().get(0);
    boolean isOfMets =
        first instanceof SuppliedXml xml
            ? xml.type().equals("DDI")
                && xml.xml().contains("=\"" + SuppliedXml.DDI_NAMESPACE + "\"")
                && xml.xml().stripLeading().startsWith("<ddi:codebook")
            : first.type().equals(Description.DUBLIN_CORE);
    List<Description.Field> fields =
        section.parts().stream()
            .flatMap(
                part -> part instanceof Description rows ? rows.fields().stream() : Stream.empty())
            .toList();
    return wrap(
        out,
        new Wrapper(
            "dmdSec",
            isOfMets ? first.type() : "OTHER",
            isOfMets ? "" : first.type(),
            section.status(),
            section.created(),
            section.group()),
        () -> {
          if (first instanceof SuppliedXml xml) {
            out.raw(xml.xml());
          } else if (isOfMets) {
            dublinCore(out, fields);
          } else {
            fields.forEach(
                field ->
                    field(
                        out,
                        XmlWriter.name(
                            field.header().toLowerCase(Locale.ROOT).replaceAll("(?U)\\W+", "_")),
                        field));
          }
        });
  }

  private static void dublinCore(XmlWriter out, List<Description.Field> fields) {
    out.start(
        "dcterms:dublincore",
        "xmlns:dcterms",
        "http://purl.org/dc/terms/",
        "xmlns:dc",
        "http://purl.org/dc/elements/1.1/",
        "xsi:schemaLocation",
        "http://purl.org/dc/terms/ https://dublincore.org/schemas/xmls/qdc/2008/02/11/dcterms.xsd");
    for (Description.Field field : fields) {
      String header = field.header().toLowerCase(Locale.ROOT);
      String term = Description.DUBLIN_CORE_HEADER.matcher(header).replaceFirst("$2").strip();
      out.leaf(
          Description.DUBLIN_CORE_HEADER.matcher(header).replaceFirst("$1")
              + ":"
              + CAMEL_CASE_TERMS.stream()
                  .filter(term::equalsIgnoreCase)
                  .findFirst()
                  .orElseGet(() -> XmlWriter.name(term)),
          field.value());
    }
    out.end();
  }

  /** A header that had to change to become an element name is kept as its label. */
  private static void field(XmlWriter out, String name, Description.Field field) {
    out.start(name, "label", name.equalsIgnoreCase(field.header()) ? "" : field.header())
        .text(field.value())
        .end();
  }

  private String wrap(XmlWriter out, String kind, String type, JAXBElement<?> entity) {
    return wrap(out, kind, type, "", () -> out.raw(render(entity)));
  }

  private String wrap(XmlWriter out, String kind, String type, String otherType, Runnable content) {
    return wrap(
        out,
        kind.equals("dmdSec")
            ? new Wrapper(kind, type, otherType, DescriptionHistory.ORIGINAL, dates.created(), "")
            : new Wrapper(kind, type, otherType, ""),
        content);
  }

  record Wrapper(
      String kind, String type, String otherType, String status, String created, String group) {
    Wrapper(String kind, String type, String otherType, String status) {
      this(kind, type, otherType, status, "", "");
    }
  }

  private String wrap(XmlWriter out, Wrapper section, Runnable content) {
    String id = nextId(section.kind());
    out.start(
            "mets:" + section.kind(),
            "ID",
            id,
            "GROUPID",
            section.group(),
            "CREATED",
            section.created(),
            "STATUS",
            section.status())
        .start("mets:mdWrap", "MDTYPE", section.type(), "OTHERMDTYPE", section.otherType())
        .start("mets:xmlData");
    content.run();
    out.end().end().end();
    return id;
  }
}
