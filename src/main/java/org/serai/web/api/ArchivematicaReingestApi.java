package org.serai.web.api;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

/** Archivematica's routes for a reingest, and for adding metadata. */
record ArchivematicaReingestApi(
    Transfers transfers,
    ArchivematicaPlaces places,
    Configurations configurations,
    ClientReingests reingests,
    AddedMetadata added)
    implements Operations.Group {
  @Override
  public void addTo(Operations api) {
    api.add("ssReingest", this::request);
    api.add(
        "amApproveReingest",
        call -> {
          reingests.approve(
              transfers.get(required(call.form().first("uuid"), "\"uuid\" is required.")).uuid());
          call.reply(200, Json.object().put("message", "Approval successful."));
        });
    api.add("amCopyMetadata", this::copyMetadata);
  }

  private void request(ApiCall call) throws IOException {
    UUID uuid = transfers.get(call.path("uuid")).uuid();
    JsonNode body = call.json();
    String type =
        Values.oneOf(
            body.path("reingest_type").asText(""), List.of("FULL", "OBJECTS", "METADATA_ONLY"));
    String configuration = body.path("processing_config").asText("");
    boolean known = configurations.names().contains(configuration);
    reingests.request(
        uuid, type.equals("METADATA_ONLY"), known ? configuration : "default", call.by());
    call.reply(
        202,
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

  private void copyMetadata(ApiCall call) throws IOException {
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
        added.addFile(uuid, file);
      }
    }
    call.reply(
        201,
        Json.object().put("error", false).put("message", "Metadata files added successfully."));
  }

  private static String required(String value, String complaint) {
    if (value.isBlank()) {
      throw new BadRequest(complaint);
    }
    return value;
  }
}
