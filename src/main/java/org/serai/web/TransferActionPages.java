package org.serai.web;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Conflict;
import org.serai.journal.Transfers;
import org.serai.service.Consequences;
import org.serai.service.Decisions;
import org.serai.service.Redelivery;
import org.serai.service.Resubmissions;
import org.serai.transfer.Question;
import org.serai.transfer.Status;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The buttons that end a transfer, or set it or its delivery going again. */
@Controller
record TransferActionPages(
    Transfers transfers,
    Decisions decisions,
    Redelivery redelivery,
    Consequences consequences,
    Resubmissions resubmissions) {
  @PostMapping("/transfers/{id}/decision")
  String decide(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam String key,
      @RequestParam String choice,
      @RequestParam(defaultValue = "") String confirmed) {
    Question question = decisions.question(uuid(id));
    if (question.key().equals(key) && question.isRejectedBy(Decisions.choose(question, choice))) {
      consequences.ofEnding(uuid(id), "Reject").require(confirmed);
    }
    decisions.decide(uuid(id), key, choice, me.name());
    return back(id);
  }

  @PostMapping("/transfers/{id}/retry")
  String retry(@PathVariable String id) {
    decisions.retry(uuid(id));
    return back(id);
  }

  @PostMapping("/transfers/{id}/cancel")
  String cancel(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam(defaultValue = "") String confirmed) {
    consequences.ofEnding(uuid(id), "Cancel").require(confirmed);
    decisions.cancel(uuid(id), me.name());
    return back(id);
  }

  @PostMapping("/transfers/{id}/resubmission")
  String resubmit(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam(required = false) @Nullable List<MultipartFile> files)
      throws IOException {
    return back(
        resubmissions.submit(uuid(id), PageSupport.uploads(files), me.name()).uuid().toString());
  }

  @PostMapping("/transfers/{id}/dismissal")
  String dismiss(@PathVariable String id, RedirectAttributes next) {
    if (transfers.get(id).status() != Status.REJECTED) {
      throw new Conflict("only a rejected transfer can be dismissed");
    }
    transfers.hide(uuid(id));
    next.addFlashAttribute("notice", "Dismissed. It is still listed under Rejected.");
    return "redirect:/";
  }

  @PostMapping("/transfers/{id}/delivery")
  String push(@PathVariable String id, @RequestParam(defaultValue = "") String parent)
      throws IOException {
    redelivery.request(uuid(id), parent, Map.of());
    return back(id);
  }

  private UUID uuid(String typed) {
    return transfers.get(typed).uuid();
  }

  private String back(String id) {
    return "redirect:/transfers/" + uuid(id);
  }
}
