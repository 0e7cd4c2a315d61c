package org.serai.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.BadRequest;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.finding.NotFound;
import org.serai.home.Configurations;
import org.serai.home.Home;
import org.serai.home.SettingsFile;
import org.serai.job.TransferJob;
import org.serai.job.TransferJobs;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.rights.RightsCsv;
import org.serai.service.Decisions;
import org.serai.service.Submissions;
import org.serai.support.text.Json;
import org.serai.support.text.SavedText;
import org.serai.transfer.Changes;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingMcp;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

/** The routes that Archivematica's automation scripts call, with the replies that they expect. */
record ArchivematicaApi(
    Journal journal,
    TransferJobs jobs,
    Submissions submissions,
    Decisions decisions,
    Configurations configurations,
    SettingsFile settings,
    Home home)
    implements Operations.Group {
  private static final String APPROVE = Option.APPROVE_TRANSFER.toString();

  @Override
  public void addTo(Operations api) {
    api.add("amPackage", this::startPackage);
    api.add("amStartTransfer", orServerError(this::startTransfer));
    api.add("amUnapproved", this::unapproved);
    api.add("amApprove", orServerError(this::approve));
    api.add("amWaiting", this::waiting);
    for (boolean ingest : List.of(false, true)) {
      String unit = ingest ? "amIngest" : "amTransfer";
      api.add(unit + "Status", call -> status(call, ingest));
      api.add(
          unit + "Completed",
          call ->
              call.reply(
                  200,
                  results(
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
    api.add(
        "amConfigurations",
        call ->
            call.reply(
                200, Json.object().putPOJO("processing_configurations", configurations.names())));
    api.add(
        "amConfiguration",
        orNotFound(
            call -> {
              if (call.header("Accept").matches("|.*\\*/\\*.*|.*xml.*")) {
                call.reply(
                    "text/xml", ProcessingMcp.write(configurations.named(call.path("name"))));
              } else {
                call.reply(415, error("Only XML is offered."));
              }
            }));
    api.add(
        "amDeleteConfiguration",
        orNotFound(
            call -> {
              configurations.delete(call.path("name"));
              call.reply(200, Json.object().put("success", true));
            }));
    api.add("amValidateRights", this::validateRights);
  }

  private void startPackage(ApiCall call) throws IOException {
    JsonNode body = call.json();
    Location location = locate(body.path("path").asText(""));
    orServerError(
            unused -> {
              if (body.path("name").asText("").isBlank()) {
                throw new BadRequest("No transfer name provided.");
              }
              Transfer transfer =
                  start(
                      location,
                      new Submissions.Choices(
                          body.path("name").asText(),
                          body.path("processing_config").asText("default"),
                          body.path("accession").asText(""),
                          Map.of(
                              APPROVE,
                              body.path("auto_approve").asBoolean(true) ? "yes" : Option.ASK),
                          call.by()));
              call.reply(202, Json.object().put("id", transfer.uuid().toString()));
            })
        .answer(call);
  }

  /** Clients expect an unknown configuration to mean the default one. The report says so. */
  private Transfer start(Location location, Submissions.Choices asked) throws IOException {
    boolean known = configurations.names().contains(asked.configuration());
    Transfer transfer =
        submissions.fromFolder(
            location.source(), location.path(), known ? asked : asked.withConfiguration("default"));
    if (!known && !asked.configuration().isEmpty()) {
      Finding fallback =
          Finding.warning(
              "configuration-unknown",
              null,
              "There is no processing configuration \""
                  + asked.configuration()
                  + "\", so default was used.");
      journal.of(transfer.uuid()).commit(TransferJob.KEPT, new Changes().find(fallback));
    }
    return transfer;
  }

  private record Location(String source, String path) {}

  /**
   * Base64 of "location:path", where the location is the name of a source folder, or of a bare
   * path.
   */
  private Location locate(String encoded) {
    String text;
    try {
      text = new String(Base64.getDecoder().decode(encoded.replaceAll("\\s", "")), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new BadRequest("The path is not valid base64.");
    }
    if (text.isEmpty()) {
      throw new BadRequest("No path provided.");
    }
    List<String> sources = submissions.sources();
    String named = text.substring(0, Math.max(0, text.indexOf(':')));
    if (sources.contains(named) || named.matches("[0-9a-f-]{36}")) {
      return new Location(named, text.substring(named.length() + 1));
    }
    return new Location(sources.size() == 1 ? sources.get(0) : "default", text);
  }

  private void startTransfer(ApiCall call) throws IOException {
    Map<String, List<String>> form = ApiCall.parseForm(new String(call.bytes(), UTF_8));
    List<String> paths = form.getOrDefault("paths[]", List.of());
    if (paths.size() != 1 || first(form, "name").isBlank()) {
      throw new BadRequest("Give a name and exactly one path.");
    }
    Transfer transfer =
        start(
            locate(paths.get(0)),
            new Submissions.Choices(
                first(form, "name"),
                "default",
                first(form, "accession"),
                Map.of(APPROVE, Option.ASK),
                call.by()));
    call.reply(
        200,
        Json.object()
            .put("message", "Copy successful.")
            .put("path", home.work().resolve(transfer.packageName()) + "/"));
  }

  /** Also those still being read in, because clients approve straight after they start. */
  private List<Transfer> awaitingApproval() throws IOException {
    List<Transfer> found = new ArrayList<>();
    for (TransferState each :
        journal
            .transfers()
            .list(List.of(Status.QUEUED, Status.PROCESSING, Status.WAITING), true, Page.ALL)) {
      if (jobs.load(each.uuid()).config().get(Option.APPROVE_TRANSFER).equals(Option.ASK)) {
        found.add(each.transfer());
      }
    }
    return found;
  }

  private void unapproved(ApiCall call) throws IOException {
    call.reply(
        200,
        results(
            "Fetched unapproved transfers successfully.",
            awaitingApproval().stream()
                .map(
                    each ->
                        Json.object()
                            .put("type", "standard")
                            .put("directory", each.packageName())
                            .put("uuid", each.uuid().toString()))
                .toList()));
  }

  private void approve(ApiCall call) throws IOException {
    String directory =
        first(ApiCall.parseForm(new String(call.bytes(), UTF_8)), "directory")
            .replaceAll("/+$", "");
    UUID uuid =
        awaitingApproval().stream()
            .filter(each -> each.packageName().equals(directory))
            .findFirst()
            .orElseThrow(
                () -> new NotFound("Unable to find an unapproved transfer in " + directory + "."))
            .uuid();
    decisions.decideAhead(uuid, APPROVE, "yes", call.by());
    call.reply(
        200, Json.object().put("message", "Approval successful.").put("uuid", uuid.toString()));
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
                    error("Cannot fetch unit with UUID " + call.path("uuid"))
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
        results(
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

  private void validateRights(ApiCall call) throws IOException {
    String reason;
    try {
      reason =
          !call.header("Content-Type").startsWith("text/csv")
              ? "Content type should be \"text/csv; charset=utf-8\""
              : RightsCsv.read(
                      SavedText.decode(call.bytes()).text(),
                      settings.current().rights().dateOrder())
                  .errors()
                  .stream()
                  .map(Finding::message)
                  .collect(joining("; "));
    } catch (InvalidInput e) {
      reason = Fault.describe(e);
    }
    call.reply(
        reason.isEmpty() ? 200 : 400,
        reason.isEmpty()
            ? Json.object().put("valid", true)
            : Json.object().put("valid", false).put("reason", reason));
  }

  private static Operations.Operation orServerError(Operations.Operation operation) {
    return call -> {
      try {
        operation.answer(call);
      } catch (InvalidInput e) {
        call.reply(500, error(Fault.describe(e)));
      }
    };
  }

  private static Operations.Operation orNotFound(Operations.Operation operation) {
    return call -> {
      try {
        operation.answer(call);
      } catch (NotFound e) {
        call.reply(404, Json.object().put("success", false).put("error", Fault.describe(e)));
      }
    };
  }

  private static String first(Map<String, List<String>> form, String name) {
    return form.getOrDefault(name, List.of("")).get(0);
  }

  private static ObjectNode results(String message, List<?> results) {
    return Json.object().put("message", message).putPOJO("results", results);
  }

  private static ObjectNode error(String message) {
    return Json.object().put("error", true).put("message", message);
  }
}
