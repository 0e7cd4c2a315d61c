package org.serai.web;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.home.Home;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.journal.Transfers;
import org.serai.rights.RightsCsv;
import org.serai.service.Activity;
import org.serai.service.AddedMetadata;
import org.serai.service.FileViews;
import org.serai.service.RightsOverview;
import org.serai.service.Summaries;
import org.serai.service.Summary;
import org.serai.transfer.Status;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;

/** The list of transfers, and the page of each. */
@Controller
record TransferPages(
    Transfers transfers,
    Summaries summaries,
    FileViews files,
    AddedMetadata added,
    Home home,
    RightsOverview rights) {

  private static final int FINDINGS_PER_PAGE = 20;
  private static final int FILES_PER_PAGE = 20;

  /** A transfer in a list. */
  public record Line(Summary summary, Activity activity, long findings, String cause) {}

  private Line line(TransferState state) {
    return new Line(
        summaries.of(state, List.of()),
        summaries.activity(state),
        summaries.countFindings(state.uuid()),
        summaries.cause(state));
  }

  @GetMapping("/")
  String list(
      @RequestParam(defaultValue = "1") int page,
      @RequestParam(defaultValue = "") String status,
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      Model model) {
    if (!me.isStaff()) {
      return "redirect:/reading-room";
    }
    List<Status> shown = Status.matching(status);
    model
        .addAttribute("status", status)
        .addAttribute("statuses", Stream.of(Status.values()).map(Status::toString).toList())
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
                    transfers.list(shown, !status.isEmpty(), part).stream()
                        .map(this::line)
                        .toList()))
        .addAttribute("stillPublic", rights.stillPublic())
        .addAttribute("openings", rights.countWaiting())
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
    if (state.status() == Status.DELETED) {
      return "redirect:/transfers/" + uuid + "/aip";
    }
    // Previews cost a conversion each, so they wait until the work has stopped.
    boolean idle = !state.status().isRunnable();
    model
        .addAttribute("line", line(state))
        .addAttribute("transfer", state.transfer())
        .addAttribute("q", q)
        .addAttribute("idle", idle)
        .addAttribute(
            "findings",
            PageSupport.Slice.of(findings, FINDINGS_PER_PAGE, part -> summaries.causes(uuid, part)))
        .addAttribute(
            "files",
            PageSupport.Slice.of(
                page, FILES_PER_PAGE, part -> idle ? files.page(uuid, q, part) : List.of()))
        .addAttribute("inbox", added.files(uuid))
        .addAttribute("rightsColumns", RightsCsv.COLUMNS);
    return "transfer";
  }
}
