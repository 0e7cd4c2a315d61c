package org.serai.web;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.home.Home;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.journal.Transfers;
import org.serai.rights.RightsCsv;
import org.serai.service.Activity;
import org.serai.service.AddedMetadata;
import org.serai.service.Decisions;
import org.serai.service.FileViews;
import org.serai.service.Redelivery;
import org.serai.service.Summaries;
import org.serai.service.Summary;
import org.serai.transfer.Status;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;

/** Following and steering transfers. */
@Controller
record TransferPages(
    Transfers transfers,
    Summaries summaries,
    FileViews files,
    AddedMetadata added,
    Decisions decisions,
    Redelivery redelivery,
    Home home) {
  private static final int FINDINGS_PER_PAGE = 20;
  private static final int FILES_PER_PAGE = 20;

  /** A transfer in a list. */
  public record Line(Summary summary, Activity activity, long findings) {}

  private Line line(TransferState state) {
    return new Line(
        summaries.of(state, List.of()),
        summaries.activity(state),
        summaries.countFindings(state.uuid()));
  }

  private UUID uuid(String typed) {
    return transfers.get(typed).uuid();
  }

  @GetMapping("/")
  String list(@RequestParam(defaultValue = "1") int page, Model model) {

    model
        .addAttribute(
            "waiting",
            transfers
                .list(List.of(Status.WAITING), true, new Page(0, PageSupport.PAGE_SIZE))
                .stream()
                .map(this::line)
                .toList())
        .addAttribute(
            "transfers",
            PageSupport.Slice.of(
                page,
                PageSupport.PAGE_SIZE,
                part ->
                    transfers.list(List.of(Status.values()), false, part).stream()
                        .map(this::line)
                        .toList()))
        .addAttribute("watch", home.watch().resolve("default"));
    return "transfers";
  }

  @GetMapping("/transfers/{id}")
  String show(
      @PathVariable String id,
      @RequestParam(defaultValue = "") String q,
      @RequestParam(defaultValue = "1") int page,
      @RequestParam(defaultValue = "1") int findings,
      Model model)
      throws IOException {
    TransferState state = transfers.get(id);
    UUID uuid = state.uuid();
    // Previews cost a conversion each, so they wait until the work has stopped.
    boolean atRest = !state.status().isRunnable();
    model
        .addAttribute("line", line(state))
        .addAttribute("transfer", state.transfer())
        .addAttribute("q", q)
        .addAttribute("atRest", atRest)
        .addAttribute(
            "findings",
            PageSupport.Slice.of(
                findings, FINDINGS_PER_PAGE, part -> summaries.findings(uuid, part)))
        .addAttribute(
            "files",
            PageSupport.Slice.of(
                page, FILES_PER_PAGE, part -> atRest ? files.page(uuid, q, part) : List.of()))
        .addAttribute("inbox", added.files(uuid))
        .addAttribute("rightsColumns", RightsCsv.COLUMNS);
    return "transfer";
  }

  @PostMapping("/transfers/{id}/decision")
  String decide(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam String key,
      @RequestParam String choice) {
    decisions.decide(uuid(id), key, choice, me.name());
    return back(id);
  }

  @PostMapping("/transfers/{id}/retry")
  String retry(@PathVariable String id) {
    decisions.retry(uuid(id));
    return back(id);
  }

  @PostMapping("/transfers/{id}/delivery")
  String push(@PathVariable String id, @RequestParam(defaultValue = "") String parent)
      throws IOException {
    redelivery.request(uuid(id), parent, Map.of());
    return back(id);
  }

  private String back(String id) {
    return "redirect:/transfers/" + uuid(id);
  }
}
