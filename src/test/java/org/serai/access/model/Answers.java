package org.serai.access.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.serai.app.Site;
import org.serai.journal.TransferJournal;
import org.serai.service.Access;
import org.serai.support.text.Json;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Use;

/** What Serai says of one AIP, which the loss of its journal must not change. */
record Answers(JsonNode status, JsonNode rights, JsonNode life, JsonNode records, JsonNode events) {
  static Answers of(Site site, UUID aip) throws IOException {
    TransferJournal record = site.journal().of(aip);
    List<String> events = new ArrayList<>();
    for (Entry original : record.entries().of(Use.ORIGINAL)) {
      record
          .facts(original.uuid(), Event.FACT)
          .forEach(event -> events.add(original.name() + " " + event.type() + " " + event.uuid()));
    }
    return new Answers(
        tree(site.summaries().of(aip)),
        tree(Access.all(site.jobs().load(aip)).toList()),
        tree(site.aips().life(aip)),
        tree(site.journal().sentRecords().all(aip)),
        tree(events.stream().sorted().toList()));
  }

  private static JsonNode tree(Object value) {
    return Json.read(Json.write(value), JsonNode.class);
  }

  /** Without where the replicas lie, for after one of them is lost. */
  Answers anywhere() {
    return new Answers(
        status.<ObjectNode>deepCopy().without(List.of("aip", "replicas")),
        rights,
        life.<ObjectNode>deepCopy().without(List.of("address", "replicas")),
        records,
        events);
  }
}
