package org.serai.web;

import java.io.IOException;
import org.serai.journal.Audits;
import org.serai.journal.Transfers;
import org.serai.service.Catalogue;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The stored AIPs. */
@Controller
record HoldingPages(Transfers transfers, Catalogue catalogue) {

  @GetMapping("/holdings")
  String holdings(
      @RequestParam(defaultValue = "") String q,
      @RequestParam(defaultValue = "1") int page,
      Model model)
      throws IOException {

    model
        .addAttribute("q", q)
        .addAttribute("holdings", PageSupport.Slice.of(page, 20, part -> catalogue.find(q, part)))
        .addAttribute("formats", catalogue.formats());
    return "holdings";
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
