package org.serai.web.api;

import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Verb.GET;
import static org.serai.web.api.contract.Verb.POST;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.finding.BadRequest;
import org.serai.finding.Finding;
import org.serai.finding.NotFound;
import org.serai.job.RunSetup;
import org.serai.job.TransferJobs;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.service.ClientReingests;
import org.serai.service.Decisions;
import org.serai.service.StagedStarts;
import org.serai.service.Submissions;
import org.serai.support.text.Json;
import org.serai.transfer.Changes;
import org.serai.transfer.Option;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;

/** The routes by which Archivematica's automation scripts start and approve transfers. */
record ArchivematicaStartApi(
    Journal journal,
    TransferJobs jobs,
    Submissions submissions,
    Decisions decisions,
    ArchivematicaPlaces places,
    StagedStarts starts,
    ClientReingests reingests)
    implements Operations.Group {
  private static final String APPROVE = Option.APPROVE_TRANSFER.toString();

  @Operation(
      verb = POST,
      path = "/api/v2beta/package",
      caller = ARCHIVIST,
      summary = "Starts a transfer from a source folder",
      body = @Content(schema = "Object"),
      status = 202,
      reply = @Content(schema = "Object"))
  void amPackage(ApiCall call) throws IOException {
    JsonNode body = call.json();
    ArchivematicaPlaces.Source location = places.locate(body.path("path").asText(""));
    ArchivematicaReplies.orServerError(
        call,
        () -> {
          if (body.path("name").asText("").isBlank()) {
            throw new BadRequest("No transfer name provided.");
          }
          ArchivematicaType type = new ArchivematicaType(body.path("type").asText(""));
          Transfer transfer =
              start(
                  location,
                  new Submissions.Choices(
                      body.path("name").asText(),
                      body.path("processing_config").asText("default"),
                      body.path("accession").asText(""),
                      type.with(
                          Map.of(
                              APPROVE,
                              body.path("auto_approve").asBoolean(true) ? "yes" : Option.ASK)),
                      call.by()));
          type.note(journal.of(transfer.uuid()));
          call.reply(Json.object().put("id", transfer.uuid().toString()));
        });
  }

  @Operation(
      verb = POST,
      path = "/api/transfer/start_transfer",
      caller = ARCHIVIST,
      summary = "Starts a transfer that waits for approval",
      body = @Content(type = "application/x-www-form-urlencoded"),
      reply = @Content(schema = "Object"))
  void amStartTransfer(ApiCall call) throws IOException {
    ArchivematicaReplies.orServerError(call, () -> startTransfer(call));
  }

  @Operation(
      verb = GET,
      path = "/api/transfer/unapproved",
      caller = ARCHIVIST,
      summary = "Transfers that wait for approval",
      reply = @Content(schema = "Object"))
  void amUnapproved(ApiCall call) throws IOException {
    call.reply(
        ArchivematicaReplies.results(
            "Fetched unapproved transfers successfully.",
            awaitingApproval().stream()
                .map(
                    each ->
                        Json.object()
                            .put("type", "standard")
                            .put("directory", ArchivematicaUnit.directoryOf(each))
                            .put("uuid", each.uuid().toString()))
                .toList()));
  }

  @Operation(
      verb = POST,
      path = "/api/transfer/approve",
      caller = ARCHIVIST,
      summary = "Approves one",
      body = @Content(type = "application/x-www-form-urlencoded"),
      reply = @Content(schema = "Object"))
  void amApprove(ApiCall call) throws IOException {
    ArchivematicaReplies.orServerError(call, () -> approve(call));
  }

  /** Clients expect an unknown configuration to mean the default one. The report says so. */
  private Transfer start(ArchivematicaPlaces.Source location, Submissions.Choices asked)
      throws IOException {
    boolean known = submissions.configurationNames().contains(asked.configuration());
    Transfer transfer =
        submissions.fromFolder(
            location.name(), location.path(), known ? asked : asked.withConfiguration("default"));
    if (!known && !asked.configuration().isEmpty()) {
      Finding fallback =
          Finding.warning(
              "configuration-unknown",
              null,
              "There is no processing configuration \""
                  + asked.configuration()
                  + "\", so default was used.");
      journal.of(transfer.uuid()).commit(TransferWork.KEPT, new Changes().addFinding(fallback));
    }
    return transfer;
  }

  private void startTransfer(ApiCall call) throws IOException {
    ApiCall.Form form = call.form();
    if (form.all("paths[]").isEmpty() || form.first("name").isBlank()) {
      throw new BadRequest("Give a name and at least one path.");
    }
    ArchivematicaType type = new ArchivematicaType(form.first("type"));
    Transfer transfer =
        starts.start(
            places.resolve(form.all("paths[]")),
            new Submissions.Choices(
                form.first("name"),
                "default",
                form.first("accession"),
                type.with(Map.of(APPROVE, Option.ASK)),
                call.by()));
    type.note(journal.of(transfer.uuid()));
    Path copy = transfer.sourcePath();
    call.reply(
        Json.object()
            .put("message", "Copy successful.")
            .put("path", copy + (Files.isDirectory(copy) ? "/" : "")));
  }

  /** Also those still being read in, because clients approve straight after they start. */
  private List<Transfer> awaitingApproval() throws IOException {
    List<Transfer> found = new ArrayList<>();
    for (TransferState each :
        journal
            .transfers()
            .list(List.of(Status.QUEUED, Status.PROCESSING, Status.WAITING), true, Page.ALL)) {
      if (!journal.transfers().isHeld(each.uuid()) && asksForApproval(jobs.load(each.uuid()))) {
        found.add(each.transfer());
      }
    }
    reingests.all().stream()
        .filter(uuid -> reingests.pending(uuid).filter(request -> !request.approved()).isPresent())
        .forEach(uuid -> found.add(journal.transfers().get(uuid).transfer()));
    return found;
  }

  private static boolean asksForApproval(RunSetup setup) {
    return setup.config().get(Option.APPROVE_TRANSFER).equals(Option.ASK);
  }

  private void approve(ApiCall call) throws IOException {
    String directory = call.form().first("directory").replaceAll("/+$", "");
    UUID uuid =
        awaitingApproval().stream()
            .filter(
                each ->
                    each.packageName().equals(directory)
                        || ArchivematicaUnit.directoryOf(each).equals(directory))
            .findFirst()
            .orElseThrow(
                () -> new NotFound("Unable to find an unapproved transfer in " + directory + "."))
            .uuid();
    if (journal.transfers().isHeld(uuid)) {
      reingests.approve(uuid);
    } else {
      decisions.decideAhead(uuid, APPROVE, "yes", call.by());
    }
    call.reply(Json.object().put("message", "Approval successful.").put("uuid", uuid.toString()));
  }
}
