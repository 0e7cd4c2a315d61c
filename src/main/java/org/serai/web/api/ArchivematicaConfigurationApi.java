package org.serai.web.api;

import static java.util.stream.Collectors.joining;
import static org.serai.web.api.contract.Caller.ADMINISTRATOR;
import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Verb.DELETE;
import static org.serai.web.api.contract.Verb.GET;
import static org.serai.web.api.contract.Verb.POST;

import java.io.IOException;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.home.Configurations;
import org.serai.home.SettingsFile;
import org.serai.rights.RightsCsv;
import org.serai.service.ConfigurationEditor;
import org.serai.support.text.Json;
import org.serai.support.text.SavedText;
import org.serai.transfer.ProcessingMcp;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;

/** Archivematica's routes for processing configurations, and for checking a rights.csv. */
record ArchivematicaConfigurationApi(
    ConfigurationEditor editor, Configurations configurations, SettingsFile settings)
    implements Operations.Group {
  @Operation(
      verb = GET,
      path = "/api/processing-configuration",
      caller = ARCHIVIST,
      summary = "The names of the processing configurations",
      reply = @Content(schema = "Object"))
  void amConfigurations(ApiCall call) throws IOException {
    call.reply(Json.object().putPOJO("processing_configurations", configurations.names()));
  }

  @Operation(
      verb = GET,
      path = "/api/processing-configuration/{name}",
      caller = ARCHIVIST,
      summary = "One as processingMCP.xml",
      reply = @Content(type = "text/xml"))
  void amConfiguration(ApiCall call) throws IOException {
    ArchivematicaReplies.orNotFound(
        call,
        () -> {
          if (call.header("Accept").matches("|.*\\*/\\*.*|.*xml.*")) {
            call.reply(
                "text/xml", ProcessingMcp.writeWhole(configurations.named(call.path("name"))));
          } else {
            call.reply(415, ArchivematicaReplies.error("Only XML is offered."));
          }
        });
  }

  @Operation(
      verb = DELETE,
      path = "/api/processing-configuration/{name}",
      caller = ADMINISTRATOR,
      summary = "Removes the site's own version of it",
      reply = @Content(schema = "Object"))
  void amDeleteConfiguration(ApiCall call) throws IOException {
    ArchivematicaReplies.orNotFound(
        call,
        () -> {
          editor.delete(call.path("name"), call.by());
          call.reply(Json.object().put("success", true));
        });
  }

  @Operation(
      verb = POST,
      path = "/api/v2beta/validate/rights",
      caller = ARCHIVIST,
      summary = "Checks a rights.csv",
      body = @Content(type = "text/csv"),
      reply = @Content(schema = "Object"))
  void amValidateRights(ApiCall call) throws IOException {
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
