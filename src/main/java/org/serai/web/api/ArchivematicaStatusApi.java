package org.serai.web.api;

import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Verb.DELETE;
import static org.serai.web.api.contract.Verb.GET;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.finding.NotFound;
import org.serai.home.Home;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.service.ClientReingests;
import org.serai.support.text.Json;
import org.serai.transfer.Status;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;

/** The routes by which Archivematica's automation scripts follow and hide transfers. */
record ArchivematicaStatusApi(Journal journal, Home home, ClientReingests reingests)
    implements Operations.Group {
  @Operation(
      verb = GET,
      path = "/api/ingest/waiting",
      caller = ARCHIVIST,
      summary = "Those that wait for a decision",
      reply = @Content(schema = "Object"))
  void amWaiting(ApiCall call) throws IOException {
    call.reply(
        ArchivematicaReplies.results(
            "Fetched units successfully.",
            Stream.concat(
                    journal.transfers().list(List.of(Status.WAITING), true, Page.ALL).stream(),
                    reingests.all().stream()
                        .filter(reingests::awaitsClient)
                        .map(journal.transfers()::get))
                .map(
                    each ->
                        Json.object()
                            .put("sip_directory", each.transfer().packageName())
                            .put("sip_uuid", each.uuid().toString())
                            .put("sip_name", each.transfer().name())
                            .put("microservice", each.progress().stage()))
                .toList()));
  }

  @Operation(
      verb = GET,
      path = "/api/transfer/status/{uuid}",
      caller = ARCHIVIST,
      summary = "Its status until the SIP is created",
      reply = @Content(schema = "Object"))
  void amTransferStatus(ApiCall call) throws IOException {
    status(call, false);
  }

  @Operation(
      verb = GET,
      path = "/api/ingest/status/{uuid}",
      caller = ARCHIVIST,
      summary = "Its status from then on",
      reply = @Content(schema = "Object"))
  void amIngestStatus(ApiCall call) throws IOException {
    status(call, true);
  }

  @Operation(
      verb = GET,
      path = "/api/transfer/completed",
      caller = ARCHIVIST,
      summary = "Those whose SIP is created",
      reply = @Content(schema = "Object"))
  void amTransferCompleted(ApiCall call) throws IOException {
    listCompleted(call, false);
  }

  @Operation(
      verb = GET,
      path = "/api/ingest/completed",
      caller = ARCHIVIST,
      summary = "Those that are stored",
      reply = @Content(schema = "Object"))
  void amIngestCompleted(ApiCall call) throws IOException {
    listCompleted(call, true);
  }

  @Operation(
      verb = DELETE,
      path = "/api/transfer/{uuid}/delete",
      caller = ARCHIVIST,
      summary = "Hides one from the completed transfers",
      reply = @Content(schema = "Object"))
  void amTransferHide(ApiCall call) throws IOException {
    hide(call, false);
  }

  @Operation(
      verb = DELETE,
      path = "/api/ingest/{uuid}/delete",
      caller = ARCHIVIST,
      summary = "Hides one from the completed ingests and the Transfers page",
      reply = @Content(schema = "Object"))
  void amIngestHide(ApiCall call) throws IOException {
    hide(call, true);
  }

  @Operation(
      verb = DELETE,
      path = "/api/transfer/delete",
      caller = ARCHIVIST,
      summary = "Hides all completed transfers",
      reply = @Content(schema = "Object"))
  void amTransferHideAll(ApiCall call) throws IOException {
    hideAll(call, false);
  }

  @Operation(
      verb = DELETE,
      path = "/api/ingest/delete",
      caller = ARCHIVIST,
      summary = "Hides all completed ingests",
      reply = @Content(schema = "Object"))
  void amIngestHideAll(ApiCall call) throws IOException {
    hideAll(call, true);
  }

  private void listCompleted(ApiCall call, boolean ingest) throws IOException {
    call.reply(
        ArchivematicaReplies.results(
            "Fetched completed " + (ingest ? "ingests" : "transfers") + " successfully.",
            completed(ingest).stream().map(each -> each.state().uuid()).toList()));
  }

  private void hideAll(ApiCall call, boolean ingest) throws IOException {
    List<ArchivematicaUnit> units = completed(ingest);
    units.forEach(ArchivematicaUnit::hide);
    call.reply(
        Json.object().putPOJO("removed", units.stream().map(each -> each.state().uuid()).toList()));
  }

  private Optional<ArchivematicaUnit> unit(ApiCall call, boolean ingest) {
    try {
      return Optional.of(
              new ArchivematicaUnit(
                  journal, home, reingests, journal.transfers().get(call.path("uuid")), ingest))
          .filter(ArchivematicaUnit::exists);
    } catch (NotFound e) {
      return Optional.empty();
    }
  }

  private void status(ApiCall call, boolean ingest) throws IOException {
    Optional<ArchivematicaUnit> unit = unit(call, ingest);
    call.reply(
        unit.isPresent() ? 200 : 400,
        unit.map(ArchivematicaUnit::describe)
            .orElseGet(
                () ->
                    ArchivematicaReplies.error("Cannot fetch unit with UUID " + call.path("uuid"))
                        .put("type", ingest ? "SIP" : "transfer")));
  }

  private List<ArchivematicaUnit> completed(boolean ingest) {
    return ArchivematicaUnit.all(journal, home, reingests, ingest).stream()
        .filter(ArchivematicaUnit::isListedAsCompleted)
        .toList();
  }

  private void hide(ApiCall call, boolean ingest) throws IOException {
    Optional<ArchivematicaUnit> unit =
        unit(call, ingest).filter(ArchivematicaUnit::isListedAsCompleted);
    unit.ifPresent(ArchivematicaUnit::hide);
    call.reply(unit.isPresent() ? 200 : 409, Json.object().put("removed", unit.isPresent()));
  }
}
