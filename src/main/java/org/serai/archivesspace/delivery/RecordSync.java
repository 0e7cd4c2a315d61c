package org.serai.archivesspace.delivery;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.serai.archivesspace.Backend;
import org.serai.archivesspace.RecordJson;
import org.serai.archivesspace.merge.RecordMerge;
import org.serai.archivesspace.server.AgentLinks;
import org.serai.archivesspace.server.RecordCloser;
import org.serai.archivesspace.server.RecordSearch;
import org.serai.archivesspace.server.RecordServer;
import org.serai.archivesspace.server.TransferRecords;
import org.serai.journal.SentRecords;
import org.serai.journal.SentRecords.Visibility;
import org.serai.rights.FlagOverride;
import org.serai.support.text.Json;

/** Writes one record on the server, and keeps the journal true whenever it is cut short. */
record RecordSync(
    RecordServer server, TransferRecords transferRecords, AgentLinks agents, DeliveryLog log) {
  /**
   * What a record is to become.
   *
   * @param inherits whether both have what comes from the parent
   * @param moveTo the URI of the object that a component is to move to, or empty
   */
  record Goal(ObjectNode base, ObjectNode wanted, boolean inherits, String moveTo) {}

  /** Is asked again if the record changes meanwhile. */
  @FunctionalInterface
  interface Planner {
    Goal plan(SentRecords.Sent sent, ObjectNode current);
  }

  /** A record as it stands on the server. */
  record Placed(SentRecords.Sent sent, ObjectNode current, boolean unpublishedByHand) {
    boolean isShown() {
      return RecordJson.isPublished(current);
    }

    List<String> linkedTo() {
      return current.path("linked_instances").findValuesAsText("ref");
    }
  }

  /**
   * @param allowed its rights let it be published
   */
  Placed create(ObjectNode wanted, String group, boolean allowed) {
    ObjectNode body = wanted.deepCopy();
    agents.resolve(body, Json.object());
    SentRecords.Sent earlier = transferRecords.of(wanted);
    Visibility before = transferRecords.visibility(earlier);
    SentRecords.Sent sent =
        TransferRecords.unseen(wanted).at("", agents.unresolved(body).toString(), true);
    if (!group.isEmpty()) {
      body.putObject("digital_object").put("ref", group);
    }
    transferRecords.save(sent, visibility(body, allowed, before), allowed);
    try {
      sent = sent.at(server.create(body), sent.base(), true);
    } catch (Backend.Refused e) {
      // Its identifier may be taken by the record itself, suppressed and out of the account's
      // sight.
      transferRecords.save(earlier.uri().isEmpty() ? sent : earlier, before, allowed);
      throw e;
    }
    transferRecords.update(sent);
    log.changed(
        wanted,
        "",
        List.of("create it, " + (RecordJson.isPublished(body) ? "published" : "unpublished")));
    return new Placed(sent, body.put("uri", sent.uri()), false);
  }

  Placed update(SentRecords.Sent known, ObjectNode found, boolean allowed, Planner planner) {
    String uri = found.path("uri").asText();
    ObjectNode current = found;
    SentRecords.Sent sent = settled(known, current);
    Visibility before = transferRecords.visibility(known);
    for (int attempt = 0; attempt < RecordServer.MAX_CONFLICTS; attempt++) {
      Goal goal = planner.plan(sent, current);
      agents.resolve(goal.wanted(), goal.base());
      RecordMerge merge = new RecordMerge(current, goal.base(), goal.wanted(), !allowed);
      ObjectNode merged = merge.record();
      List<String> changes = new ArrayList<>(merge.changes());
      if (!goal.moveTo().isEmpty()
          && !merged.at("/digital_object/ref").asText().equals(goal.moveTo())) {
        merged
            .remove(List.of("parent", "position"))
            .putObject("digital_object")
            .put("ref", goal.moveTo());
        changes.add("move it to " + goal.moveTo());
      }
      SentRecords.Sent next =
          sent.at(uri, agents.unresolved(merge.nextBase()).toString(), goal.inherits());
      if (changes.isEmpty() || save(sent, next, current, merged, allowed, before)) {
        if (!allowed && RecordJson.hasPublicPart(current)) {
          transferRecords.save(next, Visibility.SHOWN, false);
          server.confirmClosed(uri);
        }
        transferRecords.save(next, visibility(merged, allowed, before), allowed);
        log.changed(goal.wanted(), uri, changes);
        log.kept(goal.wanted(), merge.kept());
        return new Placed(next, merged, merge.isUnpublishedByHand());
      }
      current = server.read(uri);
    }
    throw RecordServer.keptChanging(uri);
  }

  /** Only {@link #close}, which looks for every copy, ends the doubt about a closed record. */
  private static Visibility visibility(JsonNode record, boolean allowed, Visibility before) {
    if (allowed) {
      return Visibility.of(RecordJson.isPublished(record));
    }
    return RecordJson.hasPublicPart(record) ? Visibility.SHOWN : before;
  }

  /** An update whose answer never came has been made if the record's lock version has moved on. */
  private static SentRecords.Sent settled(SentRecords.Sent sent, JsonNode current) {
    SentRecords.Attempt attempt = sent.attempt();
    String uri = current.path("uri").asText();
    return attempt != null && current.path("lock_version").asLong() != attempt.lockVersion()
        ? sent.at(uri, attempt.base(), attempt.inherits())
        : sent.at(uri, sent.base(), sent.inherits());
  }

  private boolean save(
      SentRecords.Sent sent,
      SentRecords.Sent next,
      ObjectNode current,
      ObjectNode merged,
      boolean allowed,
      Visibility before) {
    Visibility unchanged = visibility(current, allowed, before);
    transferRecords.save(
        sent.trying(
            new SentRecords.Attempt(
                next.base(), next.inherits(), current.path("lock_version").asLong())),
        RecordJson.isPublished(merged) ? Visibility.SHOWN : unchanged,
        allowed);
    try {
      if (server.save(merged)) {
        return true;
      }
    } catch (Backend.Refused e) {
      transferRecords.save(sent, unchanged, allowed);
      throw e;
    }
    transferRecords.save(sent, unchanged, allowed);
    return false;
  }

  /** Unpublishes a record, wherever it is, and changes nothing else that could be refused. */
  RecordCloser.Result close(SentRecords.Sent known, RecordSearch search) {
    boolean restricts =
        transferRecords.job().settings().archivesSpace().flags().restrictions() != FlagOverride.NO;
    RecordCloser.Result result =
        new RecordCloser(search)
            .close(
                known,
                transferRecords.visibility(known),
                found ->
                    unpublish(known, found, false, restricts && !RecordJson.isComponent(found)));
    SentRecords.Sent now =
        transferRecords.records().find(transferRecords.job().uuid(), known.name()).orElse(known);
    transferRecords.save(result.whereabouts().locate(now), result.visibility(), false);
    return result;
  }

  Placed unpublish(SentRecords.Sent known, ObjectNode found, boolean allowed, boolean restrict) {
    return update(
        known,
        found,
        allowed,
        (sent, current) -> {
          ObjectNode wanted = RecordJson.unpublish(TransferRecords.baseOf(sent));
          return new Goal(
              TransferRecords.baseOf(sent),
              restrict ? wanted.put("restrictions", true) : wanted,
              sent.inherits(),
              "");
        });
  }
}
