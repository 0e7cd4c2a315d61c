package org.serai.web;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.journal.RightsCalendar;
import org.serai.journal.Transfers;
import org.serai.review.RightsReview;
import org.serai.rights.RightsChange;
import org.serai.service.Clearances;
import org.serai.service.Consequences;
import org.serai.service.RightsOverview;
import org.serai.support.text.Values;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The records that wait to open, and those that will open or close or have done so. */
@Controller
record RightsPages(
    RightsOverview overview,
    RightsReview review,
    Clearances clearances,
    Transfers transfers,
    Consequences consequences) {
  @GetMapping("/rights")
  String list(
      @RequestParam(defaultValue = "waiting") String part,
      @RequestParam(required = false) @Nullable UUID transfer,
      @RequestParam(defaultValue = "1") int page,
      Model model) {
    RightsOverview.Part chosen = Values.constant(part, RightsOverview.Part.class);
    RightsCalendar.Filter filter = overview.filter(chosen, RightsOverview.DAYS).in(transfer);
    model
        .addAttribute("part", chosen.toString())
        .addAttribute("days", RightsOverview.DAYS)
        .addAttribute("hasServer", overview.hasServer())
        .addAttribute("stillPublic", overview.stillPublic());
    if (transfer == null) {
      model.addAttribute(
          "lots",
          PageSupport.Slice.of(page, PageSupport.PAGE_SIZE, slice -> overview.lots(filter, slice)));
    } else {
      model
          .addAttribute("transfer", transfers.get(transfer).transfer())
          .addAttribute("count", overview.journal().rightsCalendar().count(filter))
          .addAttribute(
              "files",
              PageSupport.Slice.of(
                  page, PageSupport.PAGE_SIZE, slice -> overview.list(filter, slice)));
    }
    return "rights";
  }

  @PostMapping("/transfers/{id}/opening")
  String approve(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable UUID id,
      @RequestParam(defaultValue = "") String confirmed,
      @RequestParam(required = false) @Nullable UUID file,
      RedirectAttributes next)
      throws IOException {
    LocalDate seen = overview.today();
    consequences.ofOpening(id, file).require(confirmed);
    RightsCalendar calendar = overview.journal().rightsCalendar();
    long mark = calendar.mark();
    review.review(id, Optional.of(new RightsReview.Consent(me.name(), seen, file)));
    long opened =
        calendar.count(
            RightsCalendar.Filter.due(RightsChange.Kind.OPENED, overview.today())
                .in(id)
                .since(mark));
    next.addFlashAttribute(
        "notice", opened == 1 ? "1 file is open now." : opened + " files are open now.");
    return "redirect:/rights" + (file == null ? "" : "?transfer=" + id);
  }

  @PostMapping("/transfers/{id}/files/{file}/clearance")
  String clear(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable UUID id,
      @PathVariable UUID file,
      @RequestParam String reason,
      @RequestParam(defaultValue = "") String confirmed,
      RedirectAttributes next)
      throws IOException {
    consequences.ofLiftingHolds(id, file).require(confirmed);
    clearances.clear(
        transfers.get(id).uuid(), List.of(file.toString()), reason, me.name(), unused -> {});
    next.addFlashAttribute("notice", "The hold is lifted.");
    return "redirect:/transfers/" + id + "/files/" + file;
  }
}
