package org.serai.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.serai.journal.Audits;
import org.serai.journal.Transfers;
import org.serai.search.SearchRequest;
import org.serai.service.Catalogue;
import org.serai.service.Deaccession;
import org.serai.service.PreservationReport;
import org.serai.service.SearchForm;
import org.serai.service.Searches;
import org.serai.support.text.Values;
import org.serai.web.api.Replies;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The stored AIPs, and the search for their files. */
@Controller
record HoldingPages(
    Transfers transfers,
    Catalogue catalogue,
    PreservationReport report,
    Deaccession deaccession,
    Searches searches) {

  @GetMapping("/holdings")
  String holdings(
      @RequestParam(defaultValue = "1") int page,
      Model model,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException {
    SearchForm form = SearchPage.form(request);
    if (request.getParameter("q") != null || !form.parts().isEmpty()) {
      return SearchPage.show(searches, form, SearchRequest.Viewer.STAFF, page, model, response);
    }
    List<Catalogue.FormatShare> formats = catalogue.formats();
    model
        .addAttribute("holdings", PageSupport.Slice.of(page, 20, part -> catalogue.find("", part)))
        .addAttribute("formats", formats)
        .addAttribute("originals", formats.stream().mapToLong(Catalogue.FormatShare::files).sum())
        .addAttribute("deletions", deaccession.waiting());
    return "holdings";
  }

  @GetMapping("/holdings/search.csv")
  void hits(HttpServletRequest request, HttpServletResponse response) throws IOException {
    Replies.send(response, searches.download(SearchPage.form(request), SearchRequest.Viewer.STAFF));
  }

  @GetMapping("/holdings/report")
  String report(
      @RequestParam(defaultValue = "formats") String part,
      @RequestParam(defaultValue = "") String format,
      @RequestParam(defaultValue = "1") int page,
      Model model)
      throws IOException {
    PreservationReport.Part chosen = Values.constant(part, PreservationReport.Part.class);
    Stream<PreservationReport.Row> rows =
        chosen == PreservationReport.Part.UNCOPIED ? report.uncopied(format) : report.rows(chosen);
    model
        .addAttribute("part", chosen)
        .addAttribute("parts", PreservationReport.Part.values())
        .addAttribute(
            "rows", PageSupport.Slice.of(page, PageSupport.PAGE_SIZE, slice -> slice.of(rows)));
    return "preservation-report";
  }

  @GetMapping("/holdings/report.csv")
  void csv(@RequestParam String part, HttpServletResponse response) throws IOException {
    Replies.send(response, report.csv(Values.constant(part, PreservationReport.Part.class)));
  }

  @PostMapping("/transfers/{id}/audit")
  String audit(@PathVariable String id, RedirectAttributes next) throws IOException {
    Audits.Audit audit = catalogue.audit(transfers.get(id).uuid());
    next.addFlashAttribute(
        audit.passed() ? "notice" : "problem",
        audit.aip()
            + (audit.passed()
                ? " is intact: " + audit.files() + " files verified."
                : " failed: " + String.join("; ", audit.faults())));
    return "redirect:/holdings";
  }
}
