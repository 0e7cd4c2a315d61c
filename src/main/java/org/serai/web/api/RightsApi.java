package org.serai.web.api;

import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Content.Shape.PAGE;
import static org.serai.web.api.contract.Verb.GET;
import static org.serai.web.api.contract.Verb.POST;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.finding.BadRequest;
import org.serai.journal.RightsCalendar;
import org.serai.journal.Transfers;
import org.serai.review.RightsReview;
import org.serai.service.Access;
import org.serai.service.Clearances;
import org.serai.service.RightsOverview;
import org.serai.service.Summaries;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.location.PackageName;
import org.serai.support.text.Values;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;
import org.serai.web.api.contract.Parameter;

/** Records that open and close as time passes. */
record RightsApi(
    RightsOverview overview,
    RightsReview review,
    Clearances clearances,
    Holdings holdings,
    Transfers transfers,
    Summaries summaries)
    implements Operations.Group {
  @Operation(
      verb = GET,
      path = "/api/v1/rights/changes",
      caller = ARCHIVIST,
      summary = "The files that wait to open, that will open or close, or that have",
      parameters = {
        @Parameter(
            name = "part",
            schema = "{type: string, enum: [waiting, upcoming, recent], default: waiting}"),
        @Parameter(name = "days", schema = "{type: integer, default: 90}")
      },
      reply = @Content(shape = PAGE, schema = "RightsChange"))
  void listRightsChanges(ApiCall call) throws IOException {
    RightsCalendar.Filter filter =
        overview.filter(
            Values.constant(call.query("part", "waiting"), RightsOverview.Part.class),
            Math.min(
                36_500, Values.number(call.query("days", Integer.toString(RightsOverview.DAYS)))));
    call.page(page -> overview.list(filter, page));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/rights/still-public",
      caller = ARCHIVIST,
      summary = "The transfers with records or copies that have closed, and may still be public",
      reply = @Content(shape = PAGE, schema = "StillPublic"))
  void listStillPublic(ApiCall call) throws IOException {
    call.pageOf(overview.stillPublic());
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/opening",
      caller = ARCHIVIST,
      summary = "Approves the openings that wait, or that of one file",
      parameters = @Parameter(name = "file"),
      reply = @Content(schema = "Transfer"))
  void approveOpening(ApiCall call) throws IOException {
    UUID uuid = holdings.aip(transfers.get(call.path("uuid")).uuid()).uuid();
    String file = call.query("file");
    UUID only =
        file.isEmpty()
            ? null
            : PackageName.uuidIn(file)
                .orElseThrow(() -> new BadRequest("file must be the UUID of a file"));
    review.review(uuid, Optional.of(new RightsReview.Consent(call.by(), overview.today(), only)));
    call.reply(summaries.of(transfers.get(uuid), List.of()));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/transfers/{uuid}/access",
      caller = ARCHIVIST,
      summary = "Each original: open or closed today, why, and its next change",
      reply = @Content(shape = PAGE, schema = "Access"))
  void listAccess(ApiCall call) throws IOException {
    Stream<Access> all = Access.all(review.jobs().load(transfers.get(call.path("uuid")).uuid()));
    call.page(page -> page.of(all));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/clearance",
      caller = ARCHIVIST,
      summary = "Lifts the holds of some files, with an event",
      body = @Content(schema = "Clearance"),
      reply = @Content(schema = "Transfer"))
  void clearHolds(ApiCall call) throws IOException {
    UUID uuid = transfers.get(call.path("uuid")).uuid();
    JsonNode body = call.json();
    clearances.clear(
        uuid,
        body.path("files").valueStream().map(JsonNode::asText).toList(),
        body.path("reason").asText(""),
        call.by(),
        unused -> {});
    call.reply(summaries.of(transfers.get(uuid), List.of()));
  }
}
