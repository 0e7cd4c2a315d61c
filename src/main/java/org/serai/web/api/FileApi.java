package org.serai.web.api;

import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Content.Shape.PAGE;
import static org.serai.web.api.contract.Verb.GET;
import static org.serai.web.api.contract.Verb.POST;

import java.io.IOException;
import java.util.Set;
import java.util.UUID;
import org.serai.journal.Transfers;
import org.serai.service.Catalogue;
import org.serai.service.Downloads;
import org.serai.service.FileViews;
import org.serai.service.Searches;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;
import org.serai.web.api.contract.Parameter;

/** The files of transfers, and the holdings. */
record FileApi(
    Transfers transfers,
    FileViews files,
    Downloads downloads,
    Catalogue catalogue,
    Searches searches)
    implements Operations.Group {
  @Operation(
      verb = GET,
      path = "/api/v1/transfers/{uuid}/files",
      caller = ARCHIVIST,
      summary = "Its originals with their copies",
      parameters = {
        @Parameter(name = "q"),
        @Parameter(name = "with", description = "The code of a finding, any, or held")
      },
      reply = @Content(shape = PAGE, schema = "File"))
  void listFiles(ApiCall call) throws IOException {
    call.page(page -> files.page(uuid(call), call.query("q"), call.query("with"), page));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/transfers/{uuid}/files/{file}",
      caller = ARCHIVIST,
      summary = "A file's format, events, rights, publication and tool runs",
      reply = @Content(schema = "FileDetail"))
  void getFile(ApiCall call) throws IOException {
    call.reply(files.detail(uuid(call), call.path("file")));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/transfers/{uuid}/files/{file}/content",
      caller = ARCHIVIST,
      summary = "The file itself",
      reply = @Content(type = "application/octet-stream"))
  void getFileContent(ApiCall call) throws IOException {
    call.reply(downloads.file(uuid(call), call.path("file"), call.by()));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/transfers/{uuid}/files/{file}/preview",
      caller = ARCHIVIST,
      summary = "A small JPEG of it",
      reply = @Content(type = "image/jpeg"))
  void getFilePreview(ApiCall call) throws IOException {
    call.reply(downloads.preview(uuid(call), call.path("file"), call.by()));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/transfers/{uuid}/downloads/{what}",
      caller = ARCHIVIST,
      summary =
          "Its open files alone (open), or its aip, dip, mets, json, spreadsheet, specification or report. A folder comes as a zip.",
      parameters =
          @Parameter(name = "version", description = "An earlier one, of the aip or the mets"),
      reply = @Content(type = "application/octet-stream"))
  void download(ApiCall call) throws IOException {
    call.reply(downloads.of(uuid(call), call.path("what"), call.query("version"), call.by()));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/audit",
      caller = ARCHIVIST,
      summary = "Verifies its stored AIP now",
      reply = @Content(schema = "Audit"))
  void audit(ApiCall call) throws IOException {
    call.reply(catalogue.audit(uuid(call)));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/holdings",
      caller = ARCHIVIST,
      summary = "Stored AIPs, by name, file name, format name, PUID or description",
      parameters = @Parameter(name = "q"),
      reply = @Content(shape = PAGE, schema = "Holding"))
  void listHoldings(ApiCall call) throws IOException {
    String words = call.query("q");
    Set<UUID> described = words.isBlank() ? Set.of() : searches.describedBy(words);
    call.page(page -> catalogue.find(words, described, page));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/holdings/formats",
      caller = ARCHIVIST,
      summary = "The formats of all stored originals",
      reply = @Content(shape = PAGE, schema = "FormatShare"))
  void listHeldFormats(ApiCall call) throws IOException {
    call.pageOf(catalogue.formats());
  }

  private UUID uuid(ApiCall call) {
    return transfers.get(call.path("uuid")).uuid();
  }
}
