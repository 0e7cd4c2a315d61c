package org.serai.archivesspace.delivery;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.serai.archivesspace.Backend;
import org.serai.archivesspace.ParentChoice;
import org.serai.archivesspace.RecordJson;
import org.serai.archivesspace.server.AgentLinks;
import org.serai.archivesspace.server.FormatNames;
import org.serai.archivesspace.server.Parents;
import org.serai.archivesspace.server.Permissions;
import org.serai.archivesspace.server.RecordCloser;
import org.serai.archivesspace.server.RecordSearch;
import org.serai.archivesspace.server.RecordServer;
import org.serai.archivesspace.server.TransferRecords;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Settings;
import org.serai.job.TransferWork;
import org.serai.journal.Deliveries;
import org.serai.journal.SentRecords;
import org.serai.journal.SentRecords.Visibility;
import org.serai.transfer.Identifier;
import org.serai.transfer.Option;
import org.serai.transfer.Transfer;

/**
 * One attempt to bring the server in line with a transfer's JSON file: the message body of the
 * delivery route.
 */
public final class DeliveryAttempt {
  private final TransferRecords transferRecords;
  private final Plan plan;
  private final DeliveryLog log;
  private final Permissions permissions;
  private final RecordServer server;
  private final RecordSearch search;
  private final AgentLinks agents;
  private final FormatNames formatNames;
  private final RecordSync sync;
  private final Map<String, ParentGroup.Placement> groups = new HashMap<>();
  private boolean placedAny;

  /**
   * What is to be sent.
   *
   * @param preview gets the differences of a dry run
   */
  record Plan(
      Path file,
      ParentChoice parents,
      Deliveries.Scope scope,
      Optional<Consumer<String>> preview) {}

  DeliveryAttempt(TransferRecords transferRecords, Plan plan) {
    this.transferRecords = transferRecords;
    this.plan = plan;
    Settings.ArchivesSpace settings = transferRecords.job().settings().archivesSpace();
    String repository = "/repositories/" + settings.repository();
    Backend backend = new Backend(settings.login(), transferRecords.readOnly());
    log = new DeliveryLog(transferRecords, plan.preview());
    permissions = new Permissions(backend, repository);
    server = new RecordServer(backend, repository, transferRecords.job().uuid());
    search = new RecordSearch(server);
    agents = new AgentLinks(backend, transferRecords, log::note);
    formatNames = new FormatNames(permissions, log::note);
    sync = new RecordSync(server, transferRecords, agents, log);
  }

  TransferWork job() {
    return transferRecords.job();
  }

  TransferRecords transferRecords() {
    return transferRecords;
  }

  DeliveryLog log() {
    return log;
  }

  RecordServer server() {
    return server;
  }

  RecordSync sync() {
    return sync;
  }

  FormatNames formatNames() {
    return formatNames;
  }

  Parents parents() {
    return new Parents(server);
  }

  ParentChoice parentChoice() {
    return plan.parents();
  }

  Deliveries.Scope scope() {
    return plan.scope();
  }

  boolean hasPlacedAny() {
    return placedAny;
  }

  /** Closings come before all else, so that no other trouble can keep a record public. */
  void logInAndClose() {
    server.backend().logIn();
    if (!transferRecords.readOnly()) {
      transferRecords.records().notYetClosed(job().uuid()).forEach(this::close);
    }
  }

  void close(SentRecords.Sent sent) {
    RecordCloser.Result result = sync.close(sent, search);
    for (String problem : result.problems()) {
      log.fail(
          "archivesspace-refused",
          TransferRecords.baseOf(sent),
          "it could not be closed: " + problem);
    }
    if (result.whereabouts().copies().isEmpty()) {
      new AbsentRecords(this, search).warnIfUnsearched(sent);
    }
  }

  /**
   * Deals with a record that is suppressed, or is not in Serai's repository. Returns whether it is,
   * or may be, on the server.
   */
  boolean accountForAbsent(ObjectNode record, SentRecords.Sent sent, boolean isSuppressed) {
    // A first delivery is spared a search of every repository for each of its records.
    boolean isNew =
        !isSuppressed
            && job().transfer().origin() != Transfer.Origin.STORE
            && transferRecords.records().find(job().uuid(), sent.name()).isEmpty();
    boolean isThere = !isNew && new AbsentRecords(this, search).accountFor(record, sent);
    placedAny |= isThere;
    return isThere;
  }

  /** Ends the attempt if saving a parent could lose its links. */
  void requireSight() {
    if (!plan.parents().fallback().isEmpty()
        || !job().choice(Option.ARCHIVESSPACE_PARENT).isEmpty()
        || job().has(Identifier.ARCHIVAL_OBJECT)) {
      permissions
          .blindness()
          .ifPresent(
              cause -> {
                throw new Backend.Unavailable("Serai writes nothing but closings while " + cause);
              });
    }
  }

  void readAgents() throws IOException {
    RecordJson.each(
        plan.file(),
        record -> {
          if (RecordJson.isAgent(record)) {
            agents.learn(record);
          }
        });
  }

  ParentGroups lots() throws IOException {
    return new ParentGroups(this, plan.file());
  }

  void placed(ParentGroup.Placement placement) {
    placedAny = true;
    if (!RecordJson.isComponent(placement.record())
        && job().entries().find(RecordJson.uuid(placement.record())).isEmpty()) {
      groups.put(placement.placed().sent().name(), placement);
    }
  }

  /** The object of a component, if that is on the server. */
  Optional<ParentGroup.Placement> groupOf(JsonNode record) {
    return RecordJson.isComponent(record)
        ? Optional.ofNullable(groups.get(RecordJson.groupOf(record)))
        : Optional.empty();
  }

  /**
   * An object whose components have all moved to another is closed by now. Deleting it is left to a
   * person.
   */
  void unlinkRetired() {
    for (SentRecords.Sent sent : transferRecords.records().retired(job().uuid())) {
      ObjectNode record = TransferRecords.baseOf(sent);
      try {
        Optional<ObjectNode> found = server.find(record, sent.uri());
        if (found.filter(RecordJson::isPublished).isPresent()
            || transferRecords.visibility(sent) != Visibility.NONE) {
          continue;
        }
        found.ifPresent(
            object -> {
              String uri = object.path("uri").asText();
              if (object.path("linked_instances").findValuesAsText("ref").contains(sent.parent())) {
                parents().unlink(sent.parent(), List.of(uri));
              }
              job()
                  .addFinding(
                      TransferWork.KEPT,
                      Finding.info(
                          "archivesspace-unused",
                          null,
                          uri
                              + " holds no file of this transfer any more. It is unpublished, and can be deleted."));
            });
        transferRecords.records().drop(job().uuid(), sent.name());
      } catch (Backend.Refused e) {
        log.fail(
            "archivesspace-refused",
            record,
            "it holds no file any more, but is still linked: " + Fault.describe(e));
      }
    }
  }
}
