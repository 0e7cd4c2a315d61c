package org.serai.web.api;

import static org.serai.web.api.contract.Caller.ADMINISTRATOR;
import static org.serai.web.api.contract.Content.Shape.PAGE;
import static org.serai.web.api.contract.Verb.GET;

import java.io.IOException;
import org.serai.service.ActivityReport;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;
import org.serai.web.api.contract.Parameter;

/** The activity log, which can only be read. */
record ActivityApi(ActivityReport report) implements Operations.Group {
  @Operation(
      verb = GET,
      path = "/api/v1/admin/activity",
      caller = ADMINISTRATOR,
      summary = "Who did what, newest first",
      parameters = {
        @Parameter(name = "from", shared = true),
        @Parameter(name = "to", shared = true),
        @Parameter(name = "by"),
        @Parameter(name = "action"),
        @Parameter(name = "uuid")
      },
      reply = @Content(shape = PAGE, schema = "Act"))
  void listActs(ApiCall call) throws IOException {
    ActivityReport.Filter filter = filter(call);
    call.page(page -> report.list(filter, page));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/admin/activity/csv",
      caller = ADMINISTRATOR,
      summary = "The same as CSV",
      parameters = {
        @Parameter(name = "from", shared = true),
        @Parameter(name = "to", shared = true),
        @Parameter(name = "by"),
        @Parameter(name = "action"),
        @Parameter(name = "uuid")
      },
      reply = @Content(type = "text/csv"))
  void downloadActs(ApiCall call) throws IOException {
    call.reply(report.csv(filter(call)));
  }

  private static ActivityReport.Filter filter(ApiCall call) {
    return ActivityReport.Filter.of(
        call.query("from"),
        call.query("to"),
        call.query("by"),
        call.query("action"),
        call.query("uuid"));
  }
}
