package org.serai.web.api;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.serai.finding.NotFound;
import org.serai.home.Home;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.support.text.Json;
import org.serai.transfer.Status;

/** The routes by which Archivematica's automation scripts follow and hide transfers. */
record ArchivematicaStatusApi(Journal journal, Home home) implements Operations.Group {
  @Override
  public void addTo(Operations api) {
    api.add("amWaiting", this::waiting);
    for (boolean ingest : List.of(false, true)) {
      String unit = ingest ? "amIngest" : "amTransfer";
      api.add(unit + "Status", call -> status(call, ingest));
      api.add(
          unit + "Completed",
          call ->
              call.reply(
                  200,
                  ArchivematicaReplies.results(
                      "Fetched completed " + (ingest ? "ingests" : "transfers") + " successfully.",
                      completed(ingest).stream().map(each -> each.state().uuid()).toList())));
      api.add(unit + "Hide", call -> hide(call, ingest));
      api.add(
          unit + "HideAll",
          call -> {
            List<ArchivematicaUnit> units = completed(ingest);
            units.forEach(ArchivematicaUnit::hide);
            call.reply(
                200,
                Json.object()
                    .putPOJO("removed", units.stream().map(each -> each.state().uuid()).toList()));
          });
    }
  }

  private Optional<ArchivematicaUnit> unit(ApiCall call, boolean ingest) {
    try {
      return Optional.of(
              new ArchivematicaUnit(
                  journal, home, journal.transfers().get(call.path("uuid")), ingest))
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
    return ArchivematicaUnit.all(journal, home, ingest).stream()
        .filter(ArchivematicaUnit::isListedAsCompleted)
        .toList();
  }

  private void hide(ApiCall call, boolean ingest) throws IOException {
    Optional<ArchivematicaUnit> unit =
        unit(call, ingest).filter(ArchivematicaUnit::isListedAsCompleted);
    unit.ifPresent(ArchivematicaUnit::hide);
    call.reply(unit.isPresent() ? 200 : 409, Json.object().put("removed", unit.isPresent()));
  }

  private void waiting(ApiCall call) throws IOException {
    call.reply(
        200,
        ArchivematicaReplies.results(
            "Fetched units successfully.",
            journal.transfers().list(List.of(Status.WAITING), true, Page.ALL).stream()
                .map(
                    each ->
                        Json.object()
                            .put("sip_directory", each.transfer().packageName())
                            .put("sip_uuid", each.uuid().toString())
                            .put("sip_name", each.transfer().name())
                            .put("microservice", each.progress().stage()))
                .toList()));
  }
}
