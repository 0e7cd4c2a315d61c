package org.serai.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.serai.home.Home;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.journal.TransferJournal;
import org.serai.journal.TransferState;
import org.serai.pipeline.Cancellations;
import org.serai.reingest.VersionOutcome;
import org.serai.service.ClientReingests;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Json;
import org.serai.transfer.Changes;
import org.serai.transfer.FactType;
import org.serai.transfer.Option;
import org.serai.transfer.Product;
import org.serai.transfer.Question;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

/**
 * One half of a transfer's life as Archivematica's clients see it: "transfer" until its SIP is
 * created, and "ingest" from then on. Both halves have the one UUID.
 */
record ArchivematicaUnit(
    Journal journal, Home home, ClientReingests reingests, TransferState state, boolean ingest) {

  private static final FactType<String> HIDDEN = new FactType<>("hidden-unit", String.class);

  static List<ArchivematicaUnit> all(
      Journal journal, Home home, ClientReingests reingests, boolean ingest) {
    return journal.transfers().list(List.of(Status.values()), true, Page.ALL).stream()
        .map(each -> new ArchivematicaUnit(journal, home, reingests, each, ingest))
        .filter(ArchivematicaUnit::exists)
        .toList();
  }

  boolean exists() {
    return !ingest || hasSip();
  }

  boolean hasSip() {
    return state.status() == Status.STORED
        || journal.reingests().find(state.uuid()).isPresent()
        || journal.transfers().finishedStages(state.uuid()).contains("create-sip");
  }

  private boolean inBacklog() {
    Question question = state.progress().question();
    return question != null
        && question.hold()
        && question.key().equals(Option.CREATE_SIP.toString());
  }

  String status() {
    Optional<ClientReingests.Pending> pending = reingests.pending(state.uuid());
    if (pending.filter(reingest -> ingest || !reingest.approved()).isPresent()
        && state.status() == Status.STORED) {
      return !ingest || reingests.awaitsClient(state.uuid()) ? "USER_INPUT" : "PROCESSING";
    }
    if (!ingest && (hasSip() || inBacklog())) {
      return "COMPLETE";
    }
    return switch (state.status()) {
      case QUEUED, PROCESSING -> "PROCESSING";
      case WAITING -> "USER_INPUT";
      case STORED ->
          record().findings().withCode(VersionOutcome.REJECTED).iterator().hasNext()
              ? "FAILED"
              : "COMPLETE";
      case DELETED -> "COMPLETE";
      case ERROR -> "FAILED";
      case REJECTED ->
          record().findings().errors().stream()
                  .anyMatch(
                      reason ->
                          List.of("rejected-by-decision", Cancellations.CODE)
                              .contains(reason.code()))
              ? "REJECTED"
              : "FAILED";
    };
  }

  /** That of its copy, if start_transfer made one. */
  static String directoryOf(Transfer transfer) {
    String source = TrueNames.of(transfer.sourcePath());
    return transfer.origin() == Transfer.Origin.UPLOAD && source.startsWith(transfer.packageName())
        ? source
        : transfer.packageName();
  }

  String directory() {
    return ingest ? state.transfer().packageName() : directoryOf(state.transfer());
  }

  String path() {
    return record()
            .products()
            .address(Product.AIP)
            .filter(unused -> ingest)
            .orElse(
                state.progress().stage().isEmpty()
                        && state.transfer().origin() == Transfer.Origin.UPLOAD
                    ? state.transfer().sourcePath().toString()
                    : home.work().resolve(state.transfer().packageName()).toString())
        + "/";
  }

  ObjectNode describe() {
    ObjectNode reply =
        Json.object()
            .put("type", ingest ? "SIP" : "transfer")
            .put("uuid", state.uuid().toString())
            .put("name", state.transfer().name())
            .put("directory", directory())
            .put("path", path())
            .put("status", status())
            .put("microservice", state.progress().stage())
            .put("message", "Fetched status for " + state.uuid() + " successfully.");
    return !ingest && status().equals("COMPLETE")
        ? reply.put("sip_uuid", inBacklog() ? "BACKLOG" : state.uuid().toString())
        : reply;
  }

  /** Finished, and not hidden yet. */
  boolean isListedAsCompleted() {
    return status().equals("COMPLETE") && !record().facts(state.uuid(), HIDDEN).contains(kind());
  }

  void hide() {
    record().commit(TransferWork.KEPT, new Changes().state(state.uuid(), HIDDEN, kind()));
    if (ingest) {
      journal.transfers().hide(state.uuid());
    }
  }

  private TransferJournal record() {
    return journal.of(state.uuid());
  }

  private String kind() {
    return ingest ? "ingest" : "transfer";
  }
}
