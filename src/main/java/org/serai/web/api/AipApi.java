package org.serai.web.api;

import static org.serai.web.api.contract.Caller.ADMINISTRATOR;
import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Content.Shape.PAGE;
import static org.serai.web.api.contract.Verb.DELETE;
import static org.serai.web.api.contract.Verb.GET;
import static org.serai.web.api.contract.Verb.POST;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.finding.BadRequest;
import org.serai.service.AipEdits;
import org.serai.service.Aips;
import org.serai.service.Deaccession;
import org.serai.service.DeletionApprovals;
import org.serai.service.MetadataTrial;
import org.serai.service.PreservationReport;
import org.serai.service.ReingestRequests;
import org.serai.storage.audit.Repairer;
import org.serai.support.text.Spelling;
import org.serai.support.text.Values;
import org.serai.transfer.Description;
import org.serai.transfer.Reingest;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;
import org.serai.web.api.contract.Parameter;

/** The life of stored AIPs: versions, repairs, reingests and deletion. */
record AipApi(
    Aips aips,
    AipEdits edits,
    Repairer repairer,
    PreservationReport report,
    Deaccession deaccession,
    DeletionApprovals approvals)
    implements Operations.Group {
  private static final String REPORT_PART =
      "{type: string, enum: [formats, uncopied, unidentified, invalid, duplicates, replicas]}";
  private static final List<String> REINGEST_KEYS =
      List.of("reason", "rights", "descriptions", "replace", "copies", "set", "confirmation");

  @Operation(
      verb = GET,
      path = "/api/v1/transfers/{uuid}/aip",
      caller = ARCHIVIST,
      summary = "Its AIP, with versions, replicas, audits and events, or its tombstone",
      reply = @Content(schema = "Aip"))
  void getAip(ApiCall call) throws IOException {
    show(call);
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/repair",
      caller = ARCHIVIST,
      summary = "Verifies every copy of its AIP, and mends what it can from a sound one",
      reply = @Content(schema = "Repairs"))
  void repair(ApiCall call) throws IOException {
    call.reply(repairer.repair(uuid(call)));
  }

  /** Its route needs another id than the route {@code reingest} of transfer.yaml. */
  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/reingest",
      routeId = "api-reingest",
      caller = ARCHIVIST,
      summary = "Queues the next version of its AIP",
      body = @Content(schema = "ReingestRequest"),
      status = 202,
      reply = @Content(schema = "Aip"))
  void reingest(ApiCall call) throws IOException {
    JsonNode body = request(call);
    edits.submit(
        uuid(call),
        edit(body),
        wish(call, body),
        body.has("confirmation")
            ? ReingestRequests.Confirmation.of(body.path("confirmation").asText())
            : ReingestRequests.Confirmation.NONE);
    show(call);
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/reingest/preview",
      caller = ARCHIVIST,
      summary = "Names each file that such a reingest would open or close, and changes nothing",
      body = @Content(schema = "ReingestRequest"),
      reply = @Content(schema = "ReingestPreview"))
  void previewReingest(ApiCall call) throws IOException {
    JsonNode body = request(call);
    try (MetadataTrial trial = edits.preview(uuid(call), edit(body), wish(call, body))) {
      call.replyAsItGoes(trial.outcome());
    }
  }

  private static JsonNode request(ApiCall call) throws IOException {
    JsonNode body = call.json();
    body.fieldNames()
        .forEachRemaining(
            key -> {
              if (!REINGEST_KEYS.contains(key)) {
                throw new BadRequest(
                    "unknown field \"" + key + "\"" + Spelling.hint(key, REINGEST_KEYS));
              }
            });
    return body;
  }

  private static AipEdits.Edit edit(JsonNode body) {
    return new AipEdits.Edit(
        objects(body, "rights").map(ApiCall::texts).toList(),
        objects(body, "descriptions").map(AipApi::described).toList(),
        List.of());
  }

  private static ReingestRequests.Wish wish(ApiCall call, JsonNode body) {
    Reingest.Metadata scope =
        switch (Values.oneOf(
            body.path("replace").asText("named"), List.of("all", "named", "nothing"))) {
          case "all" -> Reingest.Metadata.ALL;
          case "named" -> Reingest.Metadata.NAMED;
          default -> Reingest.Metadata.ADDED;
        };
    return new ReingestRequests.Wish(
        call.by(),
        body.path("reason").asText(""),
        scope,
        null,
        Values.constant(body.path("copies").asText("none"), Reingest.Remake.class),
        "",
        ApiCall.texts(body.path("set")));
  }

  @Operation(
      verb = DELETE,
      path = "/api/v1/transfers/{uuid}/reingest",
      caller = ARCHIVIST,
      summary = "Calls off a reingest that waits or has failed",
      reply = @Content(schema = "Aip"))
  void abandonReingest(ApiCall call) throws IOException {
    edits.requests().abandon(uuid(call), call.by());
    show(call);
  }

  @Operation(
      verb = GET,
      path = "/api/v1/holdings/outdated",
      caller = ARCHIVIST,
      summary = "The stored files whose copies today's policy would make differently",
      parameters = @Parameter(name = "rule", description = "Only the copies of this rule"),
      reply = @Content(schema = "Impact"))
  void getOutdated(ApiCall call) throws IOException {
    call.reply(edits.impact().ofRule(rule(call), Long.MAX_VALUE));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/holdings/outdated",
      caller = ADMINISTRATOR,
      summary = "Queues a reingest of their AIPs, and gives the UUIDs",
      parameters = @Parameter(name = "rule", description = "Only the copies of this rule"),
      status = 202,
      reply = @Content(schema = "Names"))
  void redoOutdated(ApiCall call) throws IOException {
    call.reply(edits.redo(rule(call), call.by()));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/holdings/report/{part}",
      caller = ARCHIVIST,
      summary = "One part of the preservation report",
      parameters = @Parameter(name = "part", schema = REPORT_PART),
      reply = @Content(shape = PAGE, schema = "ReportRow"))
  void listReport(ApiCall call) throws IOException {
    Stream<PreservationReport.Row> rows = report.rows(part(call));
    call.page(page -> page.of(rows));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/holdings/report/{part}/csv",
      caller = ARCHIVIST,
      summary = "The same, whole, as CSV",
      parameters = @Parameter(name = "part", schema = REPORT_PART),
      reply = @Content(type = "text/csv", schema = "{type: string}"))
  void downloadReport(ApiCall call) throws IOException {
    call.reply(report.csv(part(call)));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/admin/deletions",
      caller = ADMINISTRATOR,
      summary = "The deletions that wait for a second administrator",
      reply = @Content(shape = PAGE, schema = "Deletion"))
  void listDeletions(ApiCall call) throws IOException {
    call.pageOf(deaccession.waiting());
  }

  @Operation(
      verb = POST,
      path = "/api/v1/admin/deletions/{uuid}",
      caller = ADMINISTRATOR,
      summary = "Asks for the deletion of an AIP, or of files in it",
      body = @Content(schema = "DeletionRequest"),
      status = 202,
      reply = @Content(schema = "Aip"))
  void requestDeletion(ApiCall call) throws IOException {
    JsonNode body = call.json();
    if (body.has("file")) {
      throw new BadRequest("unknown field \"file\" (did you mean \"files\"?)");
    }
    JsonNode files = body.path("files");
    if (body.has("files")
        && (files.isEmpty()
            || !files.isArray()
            || !files.valueStream().allMatch(JsonNode::isTextual))) {
      throw new BadRequest(
          "files must be an array of one or more paths; leave it out to ask for the whole AIP");
    }
    deaccession.request(
        uuid(call),
        files.valueStream().map(JsonNode::asText).toList(),
        body.path("reason").asText(""),
        call.by());
    show(call);
  }

  @Operation(
      verb = POST,
      path = "/api/v1/admin/deletions/{uuid}/approval",
      caller = ADMINISTRATOR,
      summary = "Deletes it, if another administrator asked; 202 while a location is away",
      reply = @Content(schema = "Aip"))
  void approveDeletion(ApiCall call) throws IOException {
    boolean finished = approvals.approve(uuid(call), call.by()).isEmpty();
    call.reply(finished ? 200 : 202, aips.life(uuid(call)));
  }

  @Operation(
      verb = DELETE,
      path = "/api/v1/admin/deletions/{uuid}",
      caller = ADMINISTRATOR,
      summary = "Keeps the AIP after all",
      reply = @Content(schema = "Aip"))
  void withdrawDeletion(ApiCall call) throws IOException {
    deaccession.withdraw(uuid(call), call.by());
    show(call);
  }

  private UUID uuid(ApiCall call) {
    return aips.journal().transfers().get(call.path("uuid")).uuid();
  }

  private String rule(ApiCall call) throws IOException {
    return edits.impact().knownRule(call.query("rule"));
  }

  private static PreservationReport.Part part(ApiCall call) {
    return Values.constant(call.path("part"), PreservationReport.Part.class);
  }

  private void show(ApiCall call) throws IOException {
    call.reply(aips.life(uuid(call)));
  }

  private static Stream<JsonNode> objects(JsonNode body, String key) {
    if (body.has(key)
        && !(body.path(key).isArray()
            && body.path(key).valueStream().allMatch(JsonNode::isObject))) {
      throw new BadRequest(key + " must be an array of objects");
    }
    return body.path(key).valueStream();
  }

  private static AipEdits.Described described(JsonNode item) {
    return new AipEdits.Described(
        item.path("filename").asText(""),
        item.propertyStream()
            .flatMap(
                field ->
                    (field.getValue().isArray()
                            ? field.getValue().valueStream()
                            : Stream.of(field.getValue()))
                        .map(
                            value ->
                                new Description.Field(
                                    field.getKey(),
                                    value.isContainerNode() ? value.toString() : value.asText(""))))
            .toList());
  }
}
