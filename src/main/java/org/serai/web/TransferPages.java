package org.serai.web;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.serai.home.Home;
import org.serai.home.SettingsFile;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.journal.Transfers;
import org.serai.rights.RightsCsv;
import org.serai.service.Activity;
import org.serai.service.AddedMetadata;
import org.serai.service.AddedTable;
import org.serai.service.AipEdits;
import org.serai.service.Attention;
import org.serai.service.FileViews;
import org.serai.service.PauseOutlook;
import org.serai.service.Resubmissions;
import org.serai.service.Summaries;
import org.serai.service.Summary;
import org.serai.transfer.Option;
import org.serai.transfer.Question;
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
    SettingsFile settings,
    Attention attention,
    Resubmissions resubmissions,
    PauseOutlook outlook) {

  private static final int FINDINGS_PER_PAGE = 20;
  private static final int FILES_PER_PAGE = 20;

  /** A transfer in a list. */
  public record Line(Summary summary, Activity activity, long findings, String cause) {}

  /** A matter, and the way to mend it. */
  public record Need(Attention.Matter matter, String link, String label) {
    static Need of(Attention.Matter matter) {
      String transfer = matter.uuid() == null ? "" : "/transfers/" + matter.uuid();
      UnaryOperator<String> at = part -> transfer.isEmpty() ? "" : transfer + part;
      return switch (matter.kind()) {
        case STILL_PUBLIC, DELIVERY -> new Need(matter, transfer, "See why, and send again");
        case FAILED_AUDIT, MISSING_REPLICA ->
            new Need(matter, at.apply("/aip"), "Verify and repair");
        case ERROR, DECISION -> new Need(matter, transfer, "See why, and retry");
        case REJECTED -> new Need(matter, transfer, "Mend or dismiss it");
        case REFUSED_REINGEST -> new Need(matter, at.apply("/aip"), "See why");
        case DELETION -> new Need(matter, at.apply("/aip"), "Look at it");
        case HOLD -> new Need(matter, at.apply("?with=held#files"), "Look at them");
        case OPENING -> new Need(matter, "/rights", "Review");
        case SETUP, DROP -> new Need(matter, "", "");
      };
    }
  }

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
      Model model)
      throws IOException {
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
        .addAttribute(
            "matters",
            attention.all().stream()
                .filter(matter -> matter.kind() != Attention.Kind.DECISION)
                .map(Need::of)
                .toList())
        .addAttribute("watch", home.watch().resolve("default"));
    return "transfers";
  }

  @GetMapping("/transfers/{id}")
  String show(
      @PathVariable String id,
      @RequestParam(defaultValue = "") String q,
      @RequestParam(defaultValue = "1") int page,
      @RequestParam(defaultValue = "1") int findings,
      @RequestParam(defaultValue = "") String with,
      @RequestParam(defaultValue = "") String edit,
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
                page, FILES_PER_PAGE, part -> idle ? files.page(uuid, q, with, part) : List.of()))
        .addAttribute("with", with)
        .addAttribute(
            "codes", idle ? files.jobs().journal().of(uuid).findings().codes() : Map.of());
    if (state.status() == Status.REJECTED) {
      model
          .addAttribute("successor", resubmissions.successor(uuid).orElse(null))
          .addAttribute("hasSource", resubmissions.source(state.transfer()).isPresent());
    } else if (state.status() == Status.WAITING) {
      Question question = state.progress().question();
      showAdded(
          uuid,
          question != null && question.key().equals(Option.ADD_METADATA.toString()),
          edit,
          model);
    }
    return "transfer";
  }

  /** With the entry to correct in the form. */
  private void showAdded(UUID uuid, boolean isPause, String edit, Model model) throws IOException {
    List<AddedTable.Row> statements = added.rows(uuid, AddedTable.Kind.RIGHTS);
    List<AddedTable.Row> descriptions = added.rows(uuid, AddedTable.Kind.DESCRIPTIONS);
    Function<List<AddedTable.Row>, AddedTable.Row> inForm =
        rows ->
            rows.stream()
                .filter(row -> row.key().equals(edit))
                .findFirst()
                .orElse(new AddedTable.Row("", AddedMetadataPages.BLANK));
    model
        .addAttribute("inbox", added.files(uuid))
        .addAttribute("outlook", isPause ? outlook.of(uuid).orElse(null) : null)
        .addAttribute(
            "entries",
            Map.of(
                AddedTable.Kind.RIGHTS.fileName,
                statements,
                AddedTable.Kind.DESCRIPTIONS.fileName,
                descriptions))
        .addAttribute("statement", inForm.apply(statements))
        .addAttribute("description", inForm.apply(descriptions))
        .addAttribute("rightsColumns", RightsCsv.COLUMNS)
        .addAttribute("terms", AipEdits.TERMS)
        .addAttribute(
            "titlesFromMetadata", settings.current().archivesSpace().extras().titleFromMetadata());
  }
}
