package org.serai.web;

import java.io.IOException;
import java.util.List;
import org.serai.journal.Revisions;
import org.serai.policy.PolicyEditor;
import org.serai.policy.PolicyHistory;
import org.serai.service.PolicyPlanning;
import org.serai.service.SetupConsequences;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The revisions of the policy: what each changed, how two differ, and the way back to one. */
@Controller
@RequestMapping("/planning/history")
record PolicyHistoryPages(PolicyPlanning planning, SetupConsequences consequences) {
  @GetMapping
  String history(
      @RequestParam(defaultValue = "") String id,
      @RequestParam(defaultValue = "0") long from,
      @RequestParam(defaultValue = "0") long to,
      @RequestParam(defaultValue = "1") int page,
      Model model)
      throws IOException {
    PolicyHistory history = planning.history();
    boolean compares = from > 0 && to > 0;
    List<PolicyHistory.Change> changes = compares ? history.between(from, to) : history.changes(id);
    List<Revisions.Revision> revisions = planning.revisions().all();
    long newest = planning.refresh().revision();
    PlanningPages.addSections(planning, model);
    model
        .addAttribute("id", id)
        .addAttribute("section", "history")
        .addAttribute("compares", compares)
        .addAttribute("revisions", revisions)
        .addAttribute("newest", newest)
        .addAttribute(
            "from", compares ? from : revisions.get(Math.max(0, revisions.size() - 2)).number())
        .addAttribute("to", compares ? to : newest)
        .addAttribute(
            "changes", PageSupport.Slice.of(page, PageSupport.PAGE_SIZE, part -> part.of(changes)));
    return "policy-history";
  }

  /** Of the whole policy, unless an item is named. */
  @PostMapping
  String restore(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @RequestParam long revision,
      @RequestParam(defaultValue = "") String section,
      @RequestParam(defaultValue = "") String id,
      @RequestParam(defaultValue = "") String confirmed,
      RedirectAttributes next)
      throws IOException {
    if (id.isEmpty()) {
      consequences.ofRestoring(revision).require(confirmed);
      planning.policies().restore(revision, me.name());
    } else {
      consequences.ofRestoring(PolicyPlanning.section(section), id, revision).require(confirmed);
      new PolicyEditor(planning.policies())
          .restore(PolicyPlanning.section(section), id, revision, me.name());
      next.addAttribute("id", id);
    }
    next.addFlashAttribute(
        "notice",
        "Restored as revision "
            + planning.refresh().revision()
            + ". Transfers that start from now on use it.");
    return "redirect:/planning/history";
  }
}
