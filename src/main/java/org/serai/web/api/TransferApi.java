package org.serai.web.api;

import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Content.Shape.PAGE;
import static org.serai.web.api.contract.Verb.GET;
import static org.serai.web.api.contract.Verb.POST;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.finding.BadRequest;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.journal.Transfers;
import org.serai.service.Attention;
import org.serai.service.Decisions;
import org.serai.service.Redelivery;
import org.serai.service.Resubmissions;
import org.serai.service.Submissions;
import org.serai.service.Summaries;
import org.serai.service.Summary;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;
import org.serai.web.api.contract.Parameter;

/** Starting, following and steering transfers. */
record TransferApi(
    Transfers transfers,
    Summaries summaries,
    Submissions submissions,
    Decisions decisions,
    Redelivery redelivery,
    Resubmissions resubmissions,
    Attention attention)
    implements Operations.Group {
  private static final Page FIRST_FINDINGS = new Page(0, 100);

  @Operation(
      verb = GET,
      path = "/api/v1/sources",
      caller = ARCHIVIST,
      summary = "The names of the source folders",
      reply = @Content(shape = PAGE, schema = "{type: string}"))
  void listSources(ApiCall call) throws IOException {
    call.pageOf(submissions.sources());
  }

  @Operation(
      verb = GET,
      path = "/api/v1/sources/{source}",
      caller = ARCHIVIST,
      summary = "What is in a source folder",
      parameters = @Parameter(name = "path"),
      reply = @Content(shape = PAGE, schema = "SourceEntry"))
  void browseSource(ApiCall call) throws IOException {
    call.pageOf(submissions.browse(call.path("source"), call.query("path")));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/transfers",
      caller = ARCHIVIST,
      summary = "Transfers, newest first",
      parameters = @Parameter(name = "status"),
      reply = @Content(shape = PAGE, schema = "Transfer"))
  void listTransfers(ApiCall call) throws IOException {
    List<Status> statuses = Status.matching(call.query("status"));
    call.page(page -> transfers.list(statuses, true, page).stream().map(this::summary).toList());
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers",
      caller = ARCHIVIST,
      summary = "Starts a transfer from a source folder",
      body = @Content(schema = "StartRequest"),
      status = 202,
      reply = @Content(schema = "Transfer"))
  void startTransfer(ApiCall call) throws IOException {
    JsonNode body = call.json();
    started(
        call,
        submissions.fromFolder(
            body.path("source").asText(""),
            body.path("path").asText(""),
            new Submissions.Choices(
                body.path("name").asText(""),
                body.path("configuration").asText("default"),
                body.path("accession").asText(""),
                ApiCall.texts(body.path("set")),
                call.by())));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/upload",
      caller = ARCHIVIST,
      summary = "Starts a transfer from the body, which is a zip, a tar or any one file",
      parameters = {
        @Parameter(name = "filename", required = true),
        @Parameter(name = "name"),
        @Parameter(name = "configuration"),
        @Parameter(name = "accession"),
        @Parameter(name = "set", shared = true)
      },
      body = @Content(type = "application/octet-stream"),
      status = 202,
      reply = @Content(schema = "Transfer"))
  void uploadTransfer(ApiCall call) throws IOException {
    started(
        call,
        submissions.fromUpload(
            List.of(call.upload(call.query("filename"))),
            new Submissions.Choices(
                call.query("name"),
                call.query("configuration", "default"),
                call.query("accession"),
                overrides(call),
                call.by())));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/transfers/{uuid}",
      caller = ARCHIVIST,
      summary = "One transfer, with its first 100 findings",
      reply = @Content(schema = "Transfer"))
  void getTransfer(ApiCall call) throws IOException {
    show(call, uuid(call));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/transfers/{uuid}/activity",
      caller = ARCHIVIST,
      summary = "The stage that it is in, and how many files are done",
      reply = @Content(schema = "Activity"))
  void getActivity(ApiCall call) throws IOException {
    call.reply(summaries.activity(transfers.get(uuid(call))));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/decision",
      caller = ARCHIVIST,
      summary = "Answers its open question",
      body = @Content(schema = "Decision"),
      status = 202,
      reply = @Content(schema = "Transfer"))
  void decide(ApiCall call) throws IOException {
    JsonNode body = call.json();
    decisions.decide(
        uuid(call), body.path("key").asText(""), body.path("choice").asText(""), call.by());
    show(call, uuid(call));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/retry",
      caller = ARCHIVIST,
      summary = "Goes on after an error",
      status = 202,
      reply = @Content(schema = "Transfer"))
  void retry(ApiCall call) throws IOException {
    decisions.retry(uuid(call));
    show(call, uuid(call));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/cancel",
      caller = ARCHIVIST,
      summary = "Ends it as rejected, or calls off its reingest, unless the AIP is stored",
      status = 202,
      reply = @Content(schema = "Transfer"))
  void cancel(ApiCall call) throws IOException {
    decisions.cancel(uuid(call), call.by());
    show(call, uuid(call));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/delivery",
      caller = ARCHIVIST,
      summary = "Writes its records again, and brings ArchivesSpace in line",
      parameters = @Parameter(name = "parent"),
      status = 202,
      reply = @Content(schema = "Transfer"))
  void pushDelivery(ApiCall call) throws IOException {
    redelivery.request(uuid(call), call.query("parent"), Map.of());
    show(call, uuid(call));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/transfers/{uuid}/findings",
      caller = ARCHIVIST,
      summary = "Its findings, the gravest first",
      reply = @Content(shape = PAGE, schema = "Finding"))
  void listFindings(ApiCall call) throws IOException {
    call.page(page -> summaries.findings(uuid(call), page));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/resubmission",
      caller = ARCHIVIST,
      summary =
          "Hands a rejected transfer in again. With a filename, the body is a corrected control file.",
      parameters = @Parameter(name = "filename"),
      body = @Content(type = "application/octet-stream"),
      status = 202,
      reply = @Content(schema = "Transfer"))
  void resubmit(ApiCall call) throws IOException {
    String name = call.query("filename");
    started(
        call,
        resubmissions.submit(
            uuid(call), name.isEmpty() ? List.of() : List.of(call.upload(name)), call.by()));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/attention",
      caller = ARCHIVIST,
      summary = "All that needs a person",
      reply = @Content(shape = PAGE, schema = "Object"))
  void listAttention(ApiCall call) throws IOException {
    call.pageOf(attention.all());
  }

  private UUID uuid(ApiCall call) {
    return transfers.get(call.path("uuid")).uuid();
  }

  private Summary summary(TransferState transfer) {
    return summaries.of(transfer, FIRST_FINDINGS);
  }

  private void show(ApiCall call, UUID uuid) throws IOException {
    call.reply(summary(transfers.get(uuid)));
  }

  private void started(ApiCall call, Transfer transfer) throws IOException {
    call.setHeader("Location", "/api/v1/transfers/" + transfer.uuid());
    show(call, transfer.uuid());
  }

  private static Map<String, String> overrides(ApiCall call) {
    Map<String, String> overrides = new LinkedHashMap<>();
    for (String pair : call.queries("set")) {
      if (!pair.contains("=")) {
        throw new BadRequest("set takes KEY=VALUE");
      }
      overrides.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return overrides;
  }
}
