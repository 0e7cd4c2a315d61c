package org.serai.web.api;

import static org.serai.web.api.contract.Caller.READER;
import static org.serai.web.api.contract.Verb.GET;

import java.io.IOException;
import org.serai.finding.Conflict;
import org.serai.finding.NotFound;
import org.serai.search.SearchRequest;
import org.serai.service.Downloads;
import org.serai.service.SearchForm;
import org.serai.service.Searches;
import org.serai.storage.OpenCopies;
import org.serai.support.text.Values;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;
import org.serai.web.api.contract.Parameter;

/** Finding files, and fetching the open ones. A reader may do both. */
record SearchApi(Searches searches, OpenCopies copies) implements Operations.Group {
  @Operation(
      verb = GET,
      path = "/api/v1/search",
      caller = READER,
      summary = "Files by name, description, identifier and text, with counts for each filter",
      parameters = {
        @Parameter(name = "q", description = "The words"),
        @Parameter(name = "format", shared = true),
        @Parameter(name = "year", shared = true),
        @Parameter(name = "transfer", shared = true),
        @Parameter(name = "access", shared = true),
        @Parameter(name = "accession", shared = true),
        @Parameter(name = "location", shared = true),
        @Parameter(name = "from", shared = true),
        @Parameter(name = "to", shared = true),
        @Parameter(name = "unread", shared = true),
        @Parameter(name = "open", shared = true),
        @Parameter(name = "offset", shared = true),
        @Parameter(name = "limit", shared = true)
      },
      reply = @Content(schema = "SearchResults"))
  void searchFiles(ApiCall call) throws IOException {
    call.reply(searches.find(SearchForm.of(call::query), viewer(call), call.page()));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/search/csv",
      caller = READER,
      summary = "All hits of the same search",
      parameters = {
        @Parameter(name = "q", description = "The words"),
        @Parameter(name = "format", shared = true),
        @Parameter(name = "year", shared = true),
        @Parameter(name = "transfer", shared = true),
        @Parameter(name = "access", shared = true),
        @Parameter(name = "accession", shared = true),
        @Parameter(name = "location", shared = true),
        @Parameter(name = "from", shared = true),
        @Parameter(name = "to", shared = true),
        @Parameter(name = "unread", shared = true),
        @Parameter(name = "open", shared = true)
      },
      reply = @Content(type = "text/csv"))
  void downloadSearch(ApiCall call) throws IOException {
    call.reply(searches.download(SearchForm.of(call::query), viewer(call)));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/open-files/{name}",
      caller = READER,
      summary =
          "The access copy or thumbnail of an open file, by its name or by the original's UUID",
      reply = @Content(type = "application/octet-stream"))
  void getOpenFile(ApiCall call) throws IOException {
    OpenCopies.Copy copy =
        copies.named(call.path("name")).orElseThrow(() -> new NotFound("there is no such file"));
    if (!copy.isThere()) {
      throw new Conflict("this file cannot be reached just now");
    }
    call.reply(
        new Downloads.Download(copy.name(), "application/octet-stream", false, copy::writeTo));
  }

  private static SearchRequest.Viewer viewer(ApiCall call) {
    return call.account().isStaff() && !Values.flag(call.query("open", "no"))
        ? SearchRequest.Viewer.STAFF
        : SearchRequest.Viewer.READER;
  }
}
