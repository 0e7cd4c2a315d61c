package org.serai.archivesspace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Settings;
import org.serai.job.TransferJob;
import org.serai.rights.Publication;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Identifier;
import org.serai.transfer.Option;
import org.serai.transfer.Product;
import org.serai.transfer.Reingest;

/**
 * One attempt to deliver a transfer's digital objects: the message body of the delivery route. It
 * sends what the JSON file holds, so identifiers stay the same whatever the settings become.
 */
public final class DeliveryAttempt {
  static final String TAG = "delivery";

  private static final int RECORDS_PER_READ = 500;

  private final TransferJob job;
  private final String repository;
  private final Backend backend;
  private final Parents parents;
  private final RecordCreator creator;
  private final Map<String, String> agentUris = new HashMap<>();
  private final boolean laterVersion;
  private boolean complete = true;

  DeliveryAttempt(TransferJob job) {
    this.job = job;
    laterVersion = !job.facts(job.uuid(), Reingest.SUMMARY).isEmpty();
    Settings.ArchivesSpace settings = job.settings().archivesSpace();
    repository = "/repositories/" + settings.repository();
    backend = new Backend(settings.login());
    parents = new Parents(backend, repository);
    creator = new RecordCreator(backend, repository, this::note);
  }

  TransferJob job() {
    return job;
  }

  /** Whether the records come from a reingest, so that those on the server may have to follow. */
  boolean isOfLaterVersion() {
    return laterVersion;
  }

  boolean isComplete() {
    return complete;
  }

  Parents parents() {
    return parents;
  }

  RecordCreator creator() {
    return creator;
  }

  /** Ends the attempt, before anything is written, if saving a parent could lose its links. */
  void logIn() {
    backend.logIn();
    if (!job.choice(Option.ARCHIVESSPACE_PARENT).isEmpty() || job.has(Identifier.ARCHIVAL_OBJECT)) {
      Visibility.requireAll(backend, repository);
    }
  }

  /** A copy of a record that links to the agents as the server knows them. */
  ObjectNode withAgentsLinked(ObjectNode record) {
    ObjectNode object = record.deepCopy();
    object
        .path("linked_agents")
        .forEach(
            link ->
                ((ObjectNode) link)
                    .put(
                        "ref",
                        agentUris.getOrDefault(
                            link.path("ref").asText(), link.path("ref").asText())));
    object
        .withArray("linked_agents")
        .removeIf(link -> link.path("ref").asText().contains("/import_"));
    return object;
  }

  /** Keeps the counts true of an object that is less public on the server than its rights allow. */
  void markUnpublished(JsonNode record, String reason) {
    job.commit(
        Publication.DELIVERED,
        new Changes()
            .state(
                fileOf(record),
                Publication.FACT,
                new Publication(false, record.path("restrictions").asBoolean(), reason)));
  }

  void createAgents() throws IOException {
    try (MappingIterator<ObjectNode> records = records()) {
      while (records.hasNextValue()) {
        ObjectNode record = records.nextValue();
        if (record.path("jsonmodel_type").asText().startsWith("agent_")) {
          try {
            agentUris.put(record.path("uri").asText(), creator.agent(record));
          } catch (Backend.Refused e) {
            note(Finding.warning("archivesspace-agent", null, Fault.describe(e)));
          }
        }
      }
    }
  }

  /** Reads the file a few hundred records at a time. It closes itself at its end. */
  Iterator<ParentGroup> lots() throws IOException {
    return new Groups(records());
  }

  private final class Groups implements Iterator<ParentGroup>, Closeable {
    private final MappingIterator<ObjectNode> records;
    private Iterator<ParentGroup> ready = Collections.emptyIterator();

    Groups(MappingIterator<ObjectNode> records) {
      this.records = records;
    }

    @Override
    public boolean hasNext() {
      while (!ready.hasNext() && records.hasNext()) {
        Map<String, ParentGroup> byParent = new LinkedHashMap<>();
        for (int i = 0; i < RECORDS_PER_READ && records.hasNext(); i++) {
          ObjectNode record = records.next();
          if (record.path("jsonmodel_type").asText().equals("digital_object")) {
            byParent
                .computeIfAbsent(
                    RecordExport.parentOf(job, fileOf(record)),
                    parent -> new ParentGroup(DeliveryAttempt.this, parent))
                .add(record);
          }
        }
        ready = byParent.values().iterator();
      }
      return ready.hasNext();
    }

    @Override
    public ParentGroup next() {
      return ready.next();
    }

    @Override
    public void close() throws IOException {
      records.close();
    }
  }

  private MappingIterator<ObjectNode> records() throws IOException {
    return Json.MAPPER
        .readerFor(ObjectNode.class)
        .readValues(job.products().file(Product.ARCHIVESSPACE).orElseThrow().toFile());
  }

  static UUID fileOf(JsonNode record) {
    return UUID.fromString(Names.base(record.path("uri").asText()).replace("import_", ""));
  }

  void fail(String code, JsonNode record, String message) {
    complete = false;
    note(
        Finding.warning(
            code, job.entries().find(fileOf(record)).map(Entry::name).orElse(null), message));
  }

  void note(Finding finding) {
    job.find(TAG, finding);
  }
}
