package org.serai.mets;

import static java.util.Objects.requireNonNull;

import jakarta.xml.bind.JAXBElement;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;
import org.serai.support.xml.SaxCopy;
import org.serai.support.xml.XmlFile;
import org.serai.support.xml.XmlWriter;
import org.serai.transfer.Agent;
import org.serai.transfer.Event;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Copies a METS without some files. Each keeps its amdSec, as any removed file does, but loses what
 * tools have read from it, and gets the event of its deletion.
 */
public final class MetsErasure extends SaxCopy {
  private final XmlWriter out;
  private final Map<UUID, Event> deleted;
  private final PremisMarshaller premis = new PremisMarshaller();
  private final Deque<Division> divisions = new ArrayDeque<>();
  private final List<List<String>> removedLabels = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private final Set<String> agents = new HashSet<>();
  private Map<String, String> prefixes = new LinkedHashMap<>();
  private @Nullable UUID described;
  private boolean inValidation;
  private boolean normative;
  private int skipped;

  /** A div is written only once something in it is, so one that held nothing else goes too. */
  private static final class Division {
    final String name;
    final Attributes attributes;
    final Map<String, String> prefixes;
    boolean written;
    boolean lostContent;

    Division(String name, Attributes attributes, Map<String, String> prefixes) {
      this.name = name;
      this.attributes = new AttributesImpl(attributes);
      this.prefixes = prefixes;
    }
  }

  private MetsErasure(XmlWriter out, Map<UUID, Event> deleted) {
    super(out);
    this.out = out;
    this.deleted = deleted;
  }

  /** The map has the event for each file and for each of its copies. */
  public static void copy(Path from, Path to, Map<UUID, Event> deleted) throws IOException {
    try (XmlFile file = new XmlFile(Trees.prepare(to), -1);
        InputStream in = Files.newInputStream(from)) {
      MetsReader.parse(in, new MetsErasure(file.xml().declaration().text("\n"), deleted));
      file.xml().text("\n");
    }
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    prefixes.put(prefix, uri);
  }

  @Override
  public void startElement(String uri, String element, String name, Attributes attributes)
      throws SAXException {
    Map<String, String> declared = prefixes;
    prefixes = new LinkedHashMap<>();
    String kind = uri.equals(MetsWriter.METS) ? element : "";
    text.setLength(0);
    if (skipped > 0 || (described != null && element.equals("objectCharacteristicsExtension"))) {
      skipped++;
    } else if (described != null
        && inValidation
        && element.matches("eventOutcomeDetail(Note|Extension)")) {
      // The schema wants the element, so only its content goes.
      write(name, attributes, declared);
      out.end();
      skipped++;
    } else if (isDeleted(attributes.getValue(kind.equals("file") ? "ID" : "FILEID"))
        && !kind.isEmpty()) {
      skipped++;
      if (!divisions.isEmpty()) {
        divisions.element().lostContent = true;
        removedLabels.add(labels());
      }
    } else if (kind.equals("div")) {
      divisions.push(new Division(name, attributes, declared));
      if (normative && removedLabels.remove(labels())) {
        divisions.pop();
        skipped++;
      }
    } else {
      normative =
          kind.equals("structMap")
              ? MetsReader.NORMATIVE.equals(attributes.getValue("LABEL"))
              : normative;
      writeDivisions();
      write(name, attributes, declared);
    }
  }

  private boolean isDeleted(@Nullable String id) {
    return id != null && fileIn(id).isPresent();
  }

  private Optional<UUID> fileIn(String id) {
    try {
      return Optional.of(MetsReader.uuidAtEnd(id.strip())).filter(deleted::containsKey);
    } catch (IllegalArgumentException other) {
      return Optional.empty();
    }
  }

  private List<String> labels() {
    return divisions.stream()
        .map(each -> String.valueOf(each.attributes.getValue("LABEL")))
        .toList();
  }

  private void writeDivisions() throws SAXException {
    for (Iterator<Division> outermostFirst = divisions.descendingIterator();
        outermostFirst.hasNext(); ) {
      Division division = outermostFirst.next();
      if (!division.written) {
        out.text("\n");
        write(division.name, division.attributes, division.prefixes);
        division.written = true;
      }
    }
  }

  private void write(String name, Attributes attributes, Map<String, String> declared)
      throws SAXException {
    declared.forEach(super::startPrefixMapping);
    super.startElement("", "", name, attributes);
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    if (skipped == 0 && (divisions.isEmpty() || divisions.element().written)) {
      super.characters(characters, start, length);
      if (text.length() < 1000) {
        text.append(characters, start, length);
      }
    }
  }

  @Override
  public void endElement(String uri, String element, String name) {
    if (skipped > 0) {
      skipped--;
    } else if (uri.equals(MetsWriter.METS) && element.equals("div")) {
      endDivision();
    } else {
      switch (element) {
        case "objectIdentifierValue" -> described = fileIn(text.toString()).orElse(described);
        case "eventType" -> inValidation = text.toString().strip().equals("validation");
        case "agentIdentifierValue" -> agents.add(text.toString().strip());
        case "amdSec", "dmdSec" -> endSection(element.equals("amdSec"));
        default -> {}
      }
      out.end();
    }
  }

  private void endDivision() {
    Division division = divisions.element();
    if (!division.written && division.lostContent && divisions.size() > 1) {
      divisions.pop();
      divisions.element().lostContent = true;
      return;
    }
    try {
      writeDivisions();
    } catch (SAXException e) {
      throw new IllegalStateException(e);
    }
    divisions.pop();
    out.end();
  }

  private void endSection(boolean isOfAFile) {
    Event event = described == null || !isOfAFile ? null : deleted.get(described);
    if (event != null) {
      Event own = event.withUuid(Digests.derive(requireNonNull(described), "deletion"));
      wrap("digiprovMD_" + own.uuid(), "PREMIS:EVENT", PremisEntities.event(own, own.agents()));
      for (Agent agent : own.agents()) {
        if (agents.add(agent.identifier())) {
          wrap(
              "digiprovMD_" + own.uuid() + "_" + agents.size(),
              "PREMIS:AGENT",
              PremisEntities.agent(agent));
        }
      }
    }
    described = null;
    agents.clear();
  }

  private void wrap(String id, String type, JAXBElement<?> entity) {
    out.start(
            "mets:digiprovMD",
            "xmlns:mets",
            MetsWriter.METS,
            "xmlns:xsi",
            XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
            "ID",
            id)
        .start("mets:mdWrap", "MDTYPE", type)
        .start("mets:xmlData");
    premis.write(entity, out);
    out.end().end().end().text("\n");
  }
}
