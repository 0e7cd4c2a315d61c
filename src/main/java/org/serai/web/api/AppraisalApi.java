package org.serai.web.api;

import static java.util.stream.Collectors.joining;
import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Verb.GET;
import static org.serai.web.api.contract.Verb.POST;

import java.io.IOException;
import java.util.UUID;
import org.serai.appraisal.Appraiser;
import org.serai.appraisal.Survey;
import org.serai.finding.BadRequest;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.journal.Transfers;
import org.serai.service.Appraisals;
import org.serai.service.Surveys;
import org.serai.support.text.Values;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;
import org.serai.web.api.contract.Parameter;

/** The survey and the appraisal of a transfer that waits. */
record AppraisalApi(Transfers transfers, Surveys surveys, Appraisals appraisals)
    implements Operations.Group {
  private static final String FLAG = "{type: boolean}";

  @Operation(
      verb = GET,
      path = "/api/v1/transfers/{uuid}/survey",
      caller = ARCHIVIST,
      summary = "What a waiting transfer holds: its totals, and each file",
      parameters = {
        @Parameter(name = "personalData", description = "Searches for it now", schema = FLAG),
        @Parameter(name = "q", description = "Words in the path"),
        @Parameter(name = "folder"),
        @Parameter(name = "format"),
        @Parameter(name = "year"),
        @Parameter(name = "flag", description = "Such as duplicate or system-file")
      },
      reply = @Content(schema = "Object"))
  void surveyTransfer(ApiCall call) throws IOException {
    call.replyAsItGoes(
        survey(call)
            .only(
                new Survey.Filter(
                    call.query("q"),
                    call.query("folder"),
                    call.query("format"),
                    call.query("year"),
                    call.query("flag"))));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/transfers/{uuid}/survey/sheet",
      caller = ARCHIVIST,
      summary = "The survey as a sheet, to fill in as an appraisal",
      parameters = {
        @Parameter(name = "type", schema = "{enum: [csv, xlsx]}"),
        @Parameter(name = "personalData", schema = FLAG)
      },
      reply = @Content(type = "application/octet-stream"))
  void getSurveySheet(ApiCall call) throws IOException {
    call.reply(surveys.sheet(survey(call), call.query("type", "csv")));
  }

  private Survey survey(ApiCall call) throws IOException {
    return surveys.of(
        transfers.get(call.path("uuid")).uuid(), Values.flag(call.query("personalData", "no")));
  }

  @Operation(
      verb = POST,
      path = "/api/v1/transfers/{uuid}/appraisal",
      caller = ARCHIVIST,
      summary =
          "Applies a sheet of decisions, in CSV or XLSX, to a waiting transfer, and lists what it did",
      parameters = {
        @Parameter(name = "dryRun", description = "Only lists what it would do", schema = FLAG),
        @Parameter(
            name = "confirmation",
            description =
                "That of a dry run. If the sheet would now do otherwise, the answer is 409")
      },
      body = @Content(type = "application/octet-stream"),
      reply = @Content(schema = "Object"))
  void appraiseTransfer(ApiCall call) throws IOException {
    UUID transfer = transfers.get(call.path("uuid")).uuid();
    UUID draft = appraisals.keep(transfer, call.upload("The sheet"));
    try {
      Appraiser.Sheet sheet = appraisals.kept(transfer, draft, call.by());
      if (Values.flag(call.query("dryRun", "no"))) {
        appraisals.preview(transfer, sheet, call::replyAsItGoes);
      } else {
        appraisals.apply(transfer, sheet, call.query("confirmation"), call::replyAsItGoes);
      }
    } catch (Rejection refused) {
      throw new BadRequest(refused.reasons().stream().map(Finding::message).collect(joining("; ")));
    } finally {
      appraisals.drop(transfer, draft);
    }
  }
}
