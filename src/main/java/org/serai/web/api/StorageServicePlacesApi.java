package org.serai.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Base64;
import java.util.List;
import org.serai.finding.BadRequest;
import org.serai.finding.NotFound;
import org.serai.home.Home;
import org.serai.home.SettingsFile;
import org.serai.service.Submissions;
import org.serai.support.disk.Trees;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Json;

/** The Storage Service's routes for the pipeline and its locations. */
record StorageServicePlacesApi(
    Home home, SettingsFile settings, ArchivematicaPlaces places, Submissions submissions)
    implements Operations.Group {
  @Override
  public void addTo(Operations api) {
    api.add(
        "ssPipelines",
        call ->
            new StorageServiceList(call, "/api/v2/pipeline/")
                .replyFiltered(List.of(pipeline()), "uuid", "description"));
    api.add(
        "ssPipeline",
        call -> {
          if (!Replies.pipelineOf(home).toString().equalsIgnoreCase(call.path("uuid"))) {
            throw new NotFound("the only pipeline here is " + Replies.pipelineOf(home));
          }
          call.reply(200, pipeline());
        });
    api.add(
        "ssLocations",
        call ->
            new StorageServiceList(call, "/api/v2/location/")
                .replyFiltered(
                    places.all().stream().map(this::describe).toList(),
                    "uuid",
                    "purpose",
                    "description",
                    "relative_path"));
    api.add("ssLocation", call -> call.reply(200, describe(places.get(call.path("uuid")))));
    api.add("ssBrowse", this::browse);
  }

  static String pipelineUri(Home home) {
    return "/api/v2/pipeline/" + Replies.pipelineOf(home) + "/";
  }

  private ObjectNode pipeline() {
    return Json.object()
        .put("uuid", Replies.pipelineOf(home).toString())
        .put("description", settings.current().repositoryName())
        .put("remote_name", settings.current().notices().link())
        .put("resource_uri", pipelineUri(home));
  }

  private ObjectNode describe(ArchivematicaPlaces.Place place) {
    return Json.object()
        .put("uuid", place.uuid().toString())
        .put("description", place.name())
        .put("purpose", place.purpose())
        .put("enabled", true)
        .put("path", place.path())
        .put("relative_path", place.path().replaceFirst("^/", ""))
        .putNull("quota")
        .putPOJO("pipeline", List.of(pipelineUri(home)))
        .put("resource_uri", place.uri());
  }

  /** Names go in base64. Hidden ones are left out, so that no script takes one for a transfer. */
  private void browse(ApiCall call) throws IOException {
    ArchivematicaPlaces.Place place = places.get(call.path("uuid"));
    if (!place.purpose().equals("TS")) {
      throw new BadRequest("only a folder under sources can be browsed");
    }
    Path folder =
        submissions.resolve(
            place.name(),
            ArchivematicaPlaces.decode(call.query("path"))
                .orElseThrow(() -> new BadRequest("The path is not valid base64.")));
    ObjectNode reply = Json.object();
    ArrayNode entries = reply.putArray("entries");
    ArrayNode directories = reply.putArray("directories");
    ObjectNode properties = reply.putObject("properties");
    for (Path child : Files.isDirectory(folder) ? Trees.children(folder) : List.<Path>of()) {
      if (!TrueNames.of(child).startsWith(".")) {
        String name = Base64.getEncoder().encodeToString(TrueNames.of(child).getBytes(UTF_8));
        BasicFileAttributes attributes =
            Files.readAttributes(child, BasicFileAttributes.class, NOFOLLOW_LINKS);
        entries.add(name);
        properties.putObject(name).put("size", attributes.size());
        if (attributes.isDirectory()) {
          directories.add(name);
        }
      }
    }
    call.reply(200, reply);
  }
}
