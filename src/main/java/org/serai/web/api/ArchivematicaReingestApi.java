package org.serai.web.api;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Verb.POST;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.serai.finding.BadRequest;
import org.serai.home.Configurations;
import org.serai.journal.Transfers;
import org.serai.service.AddedMetadata;
import org.serai.service.ClientReingests;
import org.serai.service.Submissions;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Json;
import org.serai.support.text.Values;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;

/** Archivematica's routes for a reingest, and for adding metadata. */
record ArchivematicaReingestApi(
    Transfers transfers,
    ArchivematicaPlaces places,
    Configurations configurations,
    ClientReingests reingests,
    AddedMetadata added)
    implements Operations.Group {
  @Operation(
      verb = POST,
      path = "/api/v2/file/{uuid}/reingest",
      caller = ARCHIVIST,
      summary = "Asks for a reingest",
      body = @Content(schema = "Object"),
      status = 202,
      reply = @Content(schema = "Object"))
  void ssReingest(ApiCall call) throws IOException {
    UUID uuid = transfers.get(call.path("uuid")).uuid();
    JsonNode body = call.json();
    String type =
        Values.oneOf(
            body.path("reingest_type").asText("").toLowerCase(Locale.ROOT),
            List.of("full", "objects", "metadata", "metadata_only"));
    String configuration = body.path("processing_config").asText("");
    boolean known = configurations.names().contains(configuration);
    reingests.request(
        uuid, type.startsWith("metadata"), known ? configuration : "default", call.by());
    call.reply(
        Json.object()
            .put("error", false)
            .put("status_code", 202)
            .put(
                "message",
                "Package "
                    + uuid
                    + " sent for reingest with the configuration "
                    + (known ? configuration : "default"))
            .put("reingest_uuid", uuid.toString()));
  }

  @Operation(
      verb = POST,
      path = "/api/ingest/reingest/approve",
      caller = ARCHIVIST,
      summary = "Approves a reingest",
      body = @Content(type = "application/x-www-form-urlencoded"),
      reply = @Content(schema = "Object"))
  void amApproveReingest(ApiCall call) throws IOException {
    reingests.approve(
        transfers.get(required(call.form().first("uuid"), "\"uuid\" is required.")).uuid());
    call.reply(Json.object().put("message", "Approval successful."));
  }

  @Operation(
      verb = POST,
      path = "/api/ingest/copy_metadata_files",
      caller = ARCHIVIST,
      summary = "Adds metadata from a source folder",
      body = @Content(type = "application/x-www-form-urlencoded"),
      status = 201,
      reply = @Content(schema = "Object"))
  void amCopyMetadata(ApiCall call) throws IOException {
    ApiCall.Form form = call.form();
    String missing = "sip_uuid and source_paths[] both required.";
    required(form.first("source_paths[]"), missing);
    UUID uuid = transfers.get(required(form.first("sip_uuid"), missing)).uuid();
    List<Submissions.Upload> files = new ArrayList<>();
    for (Path source : places.resolve(form.all("source_paths[]"))) {
      Trees.eachFile(
          source,
          (file, attributes) -> {
            String name = TrueNames.relative(Trees.parent(source), file);
            if (!attributes.isRegularFile()) {
              throw new BadRequest(name + " is a link or device, which Serai never opens");
            }
            files.add(
                new Submissions.Upload(name, () -> Files.newInputStream(file, NOFOLLOW_LINKS)));
          });
    }
    if (transfers.isHeld(uuid)) {
      reingests.addMetadata(uuid, files);
    } else {
      for (Submissions.Upload file : files) {
        added.addFile(uuid, file, call.by());
      }
    }
    call.reply(
        Json.object().put("error", false).put("message", "Metadata files added successfully."));
  }

  private static String required(String value, String complaint) {
    if (value.isBlank()) {
      throw new BadRequest(complaint);
    }
    return value;
  }
}
