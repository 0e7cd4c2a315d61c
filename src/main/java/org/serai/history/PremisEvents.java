package org.serai.history;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import javax.xml.XMLConstants;
import org.serai.support.xml.XmlFile;
import org.serai.support.xml.XmlWriter;
import org.serai.transfer.Agent;
import org.serai.transfer.Event;

/**
 * Streams a PREMIS 3 document of events about one AIP and its files. It does without the classes
 * that the METS is written with, because loading those would double the time of a small audit.
 */
final class PremisEvents implements Closeable {
  private static final String PREMIS = "http://www.loc.gov/premis/v3";

  private final XmlFile file;
  private final XmlWriter out;
  private final List<Agent> keepers;
  private final Set<Agent> agents = new LinkedHashSet<>();
  private long count;

  PremisEvents(Path target, UUID aip, List<Agent> keepers) throws IOException {
    this.file = new XmlFile(target, 0);
    this.keepers = keepers;
    this.out =
        file.xml()
            .declaration()
            .start(
                "premis:premis",
                "xmlns:premis",
                PREMIS,
                "xmlns:xsi",
                XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
                "version",
                "3.0")
            .start("premis:object", "xsi:type", "premis:intellectualEntity");
    identifier("object", "UUID", aip.toString());
    out.end();
  }

  void add(Event event, UUID object) {
    count++;
    out.start("premis:event");
    identifier("event", "UUID", event.uuid().toString());
    out.leaf("premis:eventType", event.type())
        .leaf("premis:eventDateTime", event.time())
        .start("premis:eventDetailInformation")
        .leaf("premis:eventDetail", event.detail())
        .end()
        .start("premis:eventOutcomeInformation")
        .leaf("premis:eventOutcome", event.outcome())
        .start("premis:eventOutcomeDetail")
        .leaf("premis:eventOutcomeDetailNote", event.note())
        .end()
        .end();
    for (Agent agent : event.agents().isEmpty() ? keepers : event.agents()) {
      agents.add(agent);
      identifier("linkingAgent", agent.identifierType(), agent.identifier());
    }
    identifier("linkingObject", "UUID", object.toString());
    out.end();
  }

  private void identifier(String of, String type, String value) {
    String name = "premis:" + of + "Identifier";
    out.start(name).leaf(name + "Type", type).leaf(name + "Value", value).end();
  }

  long count() {
    return count;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      for (Agent agent : agents) {
        out.start("premis:agent");
        identifier("agent", agent.identifierType(), agent.identifier());
        out.leaf("premis:agentName", agent.name()).leaf("premis:agentType", agent.type()).end();
      }
      out.end().text("\n");
    }
  }
}
