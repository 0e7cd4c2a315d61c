package org.serai.web;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.serai.service.Consequences;
import org.serai.service.Deaccession;
import org.serai.service.DeletionApprovals;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** One administrator asks for a deletion, and another approves it. */
@Controller
@RequestMapping("/admin/deletions/{id}")
record DeletionPages(
    Deaccession deaccession, DeletionApprovals approvals, Consequences consequences) {
  @PostMapping
  String request(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable UUID id,
      @RequestParam String reason,
      @RequestParam(defaultValue = "") String file,
      @RequestParam(defaultValue = "") String confirmed)
      throws IOException {
    consequences.ofAskingToDelete(id, file).require(confirmed);
    deaccession.request(id, file.isEmpty() ? List.of() : List.of(file), reason, me.name());
    return back(id);
  }

  @PostMapping("/approval")
  String approve(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable UUID id,
      @RequestParam(defaultValue = "") String confirmed)
      throws IOException {
    consequences.ofDeleting(id).require(confirmed);
    approvals.approve(id, me.name());
    return back(id);
  }

  @PostMapping("/withdrawal")
  String withdraw(@RequestAttribute(ApiCall.ACCOUNT) Account me, @PathVariable UUID id) {
    deaccession.withdraw(id, me.name());
    return back(id);
  }

  private static String back(UUID id) {
    return "redirect:/transfers/" + id + "/aip";
  }
}
