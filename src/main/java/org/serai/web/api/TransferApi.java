package org.serai.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.archivesspace.DeliverySteps;
import org.serai.finding.BadRequest;
import org.serai.job.Desk;
import org.serai.job.Site;
import org.serai.job.Summary;
import org.serai.job.TransferJob;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.service.Activity;
import org.serai.service.AddedMetadata;
import org.serai.service.Catalogue;
import org.serai.service.Downloads;
import org.serai.service.FileView;
import org.serai.service.Submissions;
import org.serai.support.text.Values;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;

/** Transfers, their files, and the holdings. */
record TransferApi(Site site, Downloads downloads) {
  private static final Page FIRST_FINDINGS = new Page(0, 100);

  void addTo(Operations api) {
    Submissions submissions = new Submissions(site);
    Catalogue catalogue = new Catalogue(site);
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
    api.add(
        "getActivity",
        call -> call.reply(200, Activity.of(site, site.journal().transfers().get(uuid(call)))));
    api.add(
        "decide",
        call -> {
          JsonNode body = call.json();
          new Desk(site)
              .decide(
                  uuid(call),
                  body.path("key").asText(""),
                  body.path("choice").asText(""),
                  call.by());
          show(call, 202, uuid(call));
        });
    api.add(
        "retry",
        call -> {
          new Desk(site).retry(uuid(call));
          show(call, 202, uuid(call));
        });
    api.add(
        "pushDelivery",
        call -> {
          new DeliverySteps()
              .pushAgain(TransferJob.load(site, uuid(call)), call.query("parent"), Map.of());
          show(call, 202, uuid(call));
        });
    api.add(
        "listFindings",
        call -> call.page(page -> site.journal().findings().list(uuid(call), page)));
    api.add(
        "listFiles",
        call ->
            call.page(page -> FileView.page(site.journal(), uuid(call), call.query("q"), page)));
    api.add(
        "getFile", call -> call.reply(200, FileView.detail(site, uuid(call), call.path("file"))));
    api.add("getFileContent", call -> call.reply(downloads.file(uuid(call), call.path("file"))));
    api.add("getFilePreview", call -> call.reply(downloads.preview(uuid(call), call.path("file"))));
    api.add("download", call -> call.reply(downloads.of(uuid(call), call.path("what"))));
    api.add(
        "addMetadataFile",
        inInbox((call, inbox) -> inbox.addFile(call.upload(call.query("filename")))));
    api.add(
        "removeMetadataFile", inInbox((call, inbox) -> inbox.removeFile(call.query("filename"))));
    api.add("addRights", inInbox((call, inbox) -> inbox.addRights(ApiCall.texts(call.json()))));
    api.add(
        "addDescription",
        inInbox((call, inbox) -> inbox.addDescription(ApiCall.texts(call.json()))));
    api.add("audit", call -> call.reply(200, catalogue.audit(uuid(call))));
    api.add("listHoldings", call -> call.page(page -> catalogue.find(call.query("q"), page)));
    api.add("listHeldFormats", call -> call.pageOf(catalogue.formats()));
  }

  private UUID uuid(ApiCall call) {
    return site.journal().transfers().get(call.path("uuid")).uuid();
  }

  private void list(ApiCall call) throws IOException {
    List<Status> statuses =
        call.query("status").isEmpty()
            ? List.of(Status.values())
            : List.of(Values.constant(call.query("status"), Status.class));
    call.page(
        page ->
            site.journal().transfers().list(statuses, true, page).stream()
                .map(this::summary)
                .toList());
  }

  private Summary summary(TransferState transfer) {
    return Summary.of(
        site, transfer, site.journal().findings().list(transfer.uuid(), FIRST_FINDINGS));
  }

  private void show(ApiCall call, int status, UUID uuid) throws IOException {
    call.reply(status, summary(site.journal().transfers().get(uuid)));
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

  private interface InboxChange {
    void apply(ApiCall call, AddedMetadata inbox) throws IOException;
  }

  private Operations.Operation inInbox(InboxChange change) {
    return call -> {
      AddedMetadata inbox = new AddedMetadata(site, uuid(call));
      change.apply(call, inbox);
      call.reply(200, inbox.files());
    };
  }
}
