package org.serai.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.finding.BadRequest;
import org.serai.finding.Finding;
import org.serai.finding.NotFound;
import org.serai.home.Home;
import org.serai.job.TransferJob;
import org.serai.job.TransferJobs;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.service.Decisions;
import org.serai.service.Submissions;
import org.serai.support.text.Json;
import org.serai.transfer.Changes;
import org.serai.transfer.Option;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

/** The routes by which Archivematica's automation scripts start and approve transfers. */
record ArchivematicaStartApi(
    Journal journal, TransferJobs jobs, Submissions submissions, Decisions decisions, Home home)
    implements Operations.Group {
  private static final String APPROVE = Option.APPROVE_TRANSFER.toString();

  @Override
  public void addTo(Operations api) {
    api.add("amPackage", this::startPackage);
    api.add("amStartTransfer", ArchivematicaReplies.orServerError(this::startTransfer));
    api.add("amUnapproved", this::unapproved);
    api.add("amApprove", ArchivematicaReplies.orServerError(this::approve));
  }

  private void startPackage(ApiCall call) throws IOException {
    JsonNode body = call.json();
    Location location = locate(body.path("path").asText(""));
    ArchivematicaReplies.orServerError(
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
    boolean known = submissions.configurationNames().contains(asked.configuration());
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
        ArchivematicaReplies.results(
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

  private static String first(Map<String, List<String>> form, String name) {
    return form.getOrDefault(name, List.of("")).get(0);
  }
}
