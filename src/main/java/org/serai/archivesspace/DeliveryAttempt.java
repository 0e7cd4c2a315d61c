package org.serai.archivesspace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Settings;
import org.serai.job.TransferJob;
import org.serai.support.disk.Names;
import org.serai.support.text.Json;
import org.serai.transfer.Entry;
import org.serai.transfer.Product;

/**
 * One attempt to deliver a transfer's digital objects: the message body of the delivery route. It
 * sends what the JSON file holds, so identifiers stay the same whatever the settings become.
 */
public final class DeliveryAttempt {
  static final String TAG = "delivery";

  private static final int RECORDS_PER_READ = 500;

  private final TransferJob job;
  private final Backend backend;
  private final Parents parents;
  private final RecordCreator creator;
  private final Map<String, String> agentUris = new HashMap<>();
  private boolean complete = true;

  /** Records that share a parent, which is then updated once for them all. */
  public static final class ParentGroup {
    private final DeliveryAttempt attempt;
    private final String reference;
    private final List<ObjectNode> records = new ArrayList<>();
    private final List<String> created = new ArrayList<>();
    private Parents.@Nullable Parent parent;

    private ParentGroup(DeliveryAttempt attempt, String reference) {
      this.attempt = attempt;
      this.reference = reference;
    }

    /** Without its parent an object would lack its context for good, so none is made. */
    void findParent() {
      if (reference.isEmpty()) {
        attempt.note(
            Finding.warning(
                "archivesspace-no-parent",
                null,
                "No parent is named for some files, so their digital objects are not linked. Name it in archivesspaceids.csv or archivesspace-parent."));
        return;
      }
      try {
        parent = attempt.parents.find(reference);
      } catch (Backend.Refused e) {
        records.forEach(
            record ->
                attempt.fail(
                    "archivesspace-parent",
                    record,
                    e.getMessage() + ", so its digital object was not sent"));
        records.clear();
      }
    }

    void create() {
      for (ObjectNode record : records) {
        ObjectNode object = record.deepCopy();
        object
            .path("linked_agents")
            .forEach(
                link ->
                    ((ObjectNode) link)
                        .put(
                            "ref",
                            attempt.agentUris.getOrDefault(
                                link.path("ref").asText(), link.path("ref").asText())));
        object
            .withArray("linked_agents")
            .removeIf(link -> link.path("ref").asText().contains("/import_"));
        if (parent != null) {
          Parents.inherit(parent, object, attempt.job.settings().archivesSpace());
          if (object.path("publish").asBoolean() && !parent.record().path("publish").asBoolean()) {
            attempt.note(
                Finding.warning(
                    "archivesspace-parent-unpublished",
                    null,
                    "The parent "
                        + parent.uri()
                        + " is unpublished, but the rights publish digital objects of it, and ArchivesSpace shows those."));
          }
        }
        try {
          created.add(attempt.creator.digitalObject(object));
        } catch (Backend.Refused e) {
          attempt.fail("archivesspace-refused", record, Fault.describe(e));
        }
      }
    }

    void link() {
      try {
        if (parent != null) {
          attempt.parents.link(parent.uri(), created);
        }
      } catch (Backend.Refused e) {
        records.forEach(
            record ->
                attempt.fail(
                    "archivesspace-refused", record, "it is not linked: " + e.getMessage()));
      }
    }
  }

  DeliveryAttempt(TransferJob job) {
    this.job = job;
    Settings.ArchivesSpace settings = job.settings().archivesSpace();
    String repository = "/repositories/" + settings.repository();
    backend = new Backend(settings.login());
    parents = new Parents(backend, repository);
    creator = new RecordCreator(backend, repository, this::note);
  }

  TransferJob job() {
    return job;
  }

  boolean isComplete() {
    return complete;
  }

  void logIn() {
    backend.logIn();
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
                .records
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

  private static UUID fileOf(JsonNode record) {
    return UUID.fromString(Names.base(record.path("uri").asText()).replace("import_", ""));
  }

  private void fail(String code, JsonNode record, String message) {
    complete = false;
    note(
        Finding.warning(
            code, job.entries().find(fileOf(record)).map(Entry::name).orElse(null), message));
  }

  private void note(Finding finding) {
    job.find(TAG, finding);
  }
}
