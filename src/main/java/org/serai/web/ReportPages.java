package org.serai.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.serai.finding.InvalidInput;
import org.serai.service.HoldingsReport;
import org.serai.service.Period;
import org.serai.service.SearchForm;
import org.serai.web.api.Replies;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** The report on the holdings, for a director or an auditor. */
@Controller
record ReportPages(HoldingsReport report) {
  /** The shares by one filter of the search. */
  public record Chart(String filter, String title, List<HoldingsReport.Share> shares) {}

  @GetMapping("/reports")
  String report(
      @RequestParam(defaultValue = "") String from,
      @RequestParam(defaultValue = "") String to,
      @RequestParam(defaultValue = "1") int page,
      Model model,
      HttpServletResponse response)
      throws IOException {
    model.addAttribute("from", from).addAttribute("to", to);
    try {
      Period period = Period.of(from, to);
      HoldingsReport.Result result = report.of(period);
      model
          .addAttribute("period", period.words())
          .addAttribute("report", result)
          .addAttribute(
              "files", SearchForm.of(name -> Map.of("from", from, "to", to).getOrDefault(name, "")))
          .addAttribute(
              "charts",
              List.of(
                  new Chart("accession", "By accession", result.accessions()),
                  new Chart("location", "By location", result.locations()),
                  new Chart("format", "By format", result.formats())))
          .addAttribute(
              "aips",
              PageSupport.Slice.of(page, PageSupport.PAGE_SIZE, part -> part.of(result.aips())));
    } catch (InvalidInput e) {
      PageSupport.showMistake(e, model, response);
    }
    return "report";
  }

  @GetMapping("/reports.csv")
  void csv(
      @RequestParam(defaultValue = "") String from,
      @RequestParam(defaultValue = "") String to,
      HttpServletResponse response)
      throws IOException {
    Replies.send(response, HoldingsReport.csv(report.of(Period.of(from, to))));
  }
}
