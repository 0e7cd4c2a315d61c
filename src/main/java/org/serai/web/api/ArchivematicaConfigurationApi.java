package org.serai.web.api;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.home.Configurations;
import org.serai.home.SettingsFile;
import org.serai.rights.RightsCsv;
import org.serai.support.text.Json;
import org.serai.support.text.SavedText;
import org.serai.transfer.ProcessingMcp;

/** Archivematica's routes for processing configurations, and for checking a rights.csv. */
record ArchivematicaConfigurationApi(Configurations configurations, SettingsFile settings)
    implements Operations.Group {
  @Override
  public void addTo(Operations api) {
    api.add(
        "amConfigurations",
        call ->
            call.reply(
                200, Json.object().putPOJO("processing_configurations", configurations.names())));
    api.add(
        "amConfiguration",
        ArchivematicaReplies.orNotFound(
            call -> {
              if (call.header("Accept").matches("|.*\\*/\\*.*|.*xml.*")) {
                call.reply(
                    "text/xml", ProcessingMcp.writeWhole(configurations.named(call.path("name"))));
              } else {
                call.reply(415, ArchivematicaReplies.error("Only XML is offered."));
              }
            }));
    api.add(
        "amDeleteConfiguration",
        ArchivematicaReplies.orNotFound(
            call -> {
              configurations.delete(call.path("name"));
              call.reply(200, Json.object().put("success", true));
            }));
    api.add("amValidateRights", this::validateRights);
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
}
