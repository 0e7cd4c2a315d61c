package org.serai.web.api;

import static org.serai.web.api.contract.Caller.ARCHIVIST;
import static org.serai.web.api.contract.Verb.GET;

import java.io.IOException;
import org.serai.service.HoldingsReport;
import org.serai.service.Period;
import org.serai.web.api.contract.Content;
import org.serai.web.api.contract.Operation;
import org.serai.web.api.contract.Parameter;

/** The report on the holdings. */
record ReportApi(HoldingsReport report) implements Operations.Group {
  @Operation(
      verb = GET,
      path = "/api/v1/report",
      caller = ARCHIVIST,
      summary =
          "What came in during a period, what is held, and what was checked, repaired and deleted",
      parameters = {
        @Parameter(name = "from", shared = true),
        @Parameter(name = "to", shared = true)
      },
      reply = @Content(schema = "Object"))
  void getHoldingsReport(ApiCall call) throws IOException {
    call.reply(result(call));
  }

  @Operation(
      verb = GET,
      path = "/api/v1/report/csv",
      caller = ARCHIVIST,
      summary = "The same as CSV",
      parameters = {
        @Parameter(name = "from", shared = true),
        @Parameter(name = "to", shared = true)
      },
      reply = @Content(type = "text/csv"))
  void downloadHoldingsReport(ApiCall call) throws IOException {
    call.reply(HoldingsReport.csv(result(call)));
  }

  private HoldingsReport.Result result(ApiCall call) throws IOException {
    return report.of(Period.of(call.query("from"), call.query("to")));
  }
}
