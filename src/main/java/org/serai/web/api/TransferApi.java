package org.serai.web.api;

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
import org.serai.service.Decisions;
import org.serai.service.Redelivery;
import org.serai.service.Submissions;
import org.serai.service.Summaries;
import org.serai.service.Summary;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

/** Starting, following and steering transfers. */
record TransferApi(
    Transfers transfers,
    Summaries summaries,
    Submissions submissions,
    Decisions decisions,
    Redelivery redelivery)
    implements Operations.Group {
  private static final Page FIRST_FINDINGS = new Page(0, 100);

  @Override
  public void addTo(Operations api) {

    api.add("listSources", call -> call.pageOf(submissions.sources()));
    api.add(
        "browseSource",
        call -> call.pageOf(submissions.browse(call.path("source"), call.query("path"))));
    api.add("listTransfers", this::list);
    api.add(
        "startTransfer",
        call -> {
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
        });
    api.add(
        "uploadTransfer",
        call ->
            started(
                call,
                submissions.fromUpload(
                    List.of(call.upload(call.query("filename"))),
                    new Submissions.Choices(
                        call.query("name"),
                        call.query("configuration", "default"),
                        call.query("accession"),
                        overrides(call),
                        call.by()))));
    api.add("getTransfer", call -> show(call, 200, uuid(call)));
    api.add("getActivity", call -> call.reply(200, summaries.activity(transfers.get(uuid(call)))));
    api.add(
        "decide",
        call -> {
          JsonNode body = call.json();
          decisions.decide(
              uuid(call), body.path("key").asText(""), body.path("choice").asText(""), call.by());
          show(call, 202, uuid(call));
        });
    api.add(
        "retry",
        call -> {
          decisions.retry(uuid(call));
          show(call, 202, uuid(call));
        });
    api.add(
        "cancel",
        call -> {
          decisions.cancel(uuid(call), call.by());
          show(call, 202, uuid(call));
        });
    api.add(
        "pushDelivery",
        call -> {
          redelivery.request(uuid(call), call.query("parent"), Map.of());
          show(call, 202, uuid(call));
        });
    api.add("listFindings", call -> call.page(page -> summaries.findings(uuid(call), page)));
  }

  private UUID uuid(ApiCall call) {
    return transfers.get(call.path("uuid")).uuid();
  }

  private void list(ApiCall call) throws IOException {
    List<Status> statuses = Status.matching(call.query("status"));
    call.page(page -> transfers.list(statuses, true, page).stream().map(this::summary).toList());
  }

  private Summary summary(TransferState transfer) {
    return summaries.of(transfer, FIRST_FINDINGS);
  }

  private void show(ApiCall call, int status, UUID uuid) throws IOException {
    call.reply(status, summary(transfers.get(uuid)));
  }

  private void started(ApiCall call, Transfer transfer) throws IOException {
    call.setHeader("Location", "/api/v1/transfers/" + transfer.uuid());
    show(call, 202, transfer.uuid());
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
