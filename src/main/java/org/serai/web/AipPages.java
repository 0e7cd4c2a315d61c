package org.serai.web;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Conflict;
import org.serai.finding.Fault;
import org.serai.journal.Transfers;
import org.serai.rights.RightsCsv;
import org.serai.service.AipEdits;
import org.serai.service.Aips;
import org.serai.service.Catalogue;
import org.serai.service.Consequences;
import org.serai.service.Deaccession;
import org.serai.service.EditDrafts;
import org.serai.service.MetadataTrial;
import org.serai.service.ReingestRequests;
import org.serai.service.Summaries;
import org.serai.storage.audit.Repairer;
import org.serai.support.text.Values;
import org.serai.transfer.Description;
import org.serai.transfer.Reingest;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/**
 * The page of one AIP: its versions, replicas and audits, and the forms that make its next version.
 */
@Controller
@RequestMapping("/transfers/{id}")
record AipPages(
    Transfers transfers,
    Aips aips,
    Deaccession deaccession,
    AipEdits edits,
    EditDrafts drafts,
    Catalogue catalogue,
    Repairer repairer,
    Consequences consequences,
    Summaries summaries) {
  @GetMapping("/aip")
  String show(@PathVariable String id, @RequestParam(defaultValue = "") String path, Model model)
      throws IOException {
    UUID uuid = uuid(id);
    model
        .addAttribute("aip", aips.life(uuid))
        .addAttribute("remarks", aips.remarks(uuid))
        .addAttribute("doomed", deaccession.doomed(uuid))
        .addAttribute("chosen", !path.isEmpty())
        .addAttribute("subject", edits.subject(uuid, path.isEmpty() ? "objects/" : path))
        .addAttribute("rightsColumns", RightsCsv.COLUMNS)
        .addAttribute("cause", summaries.cause(transfers.get(uuid)))
        .addAttribute("blank", AddedMetadataPages.BLANK)
        .addAttribute(
            "titlesFromMetadata",
            edits.jobs().settings().current().archivesSpace().extras().titleFromMetadata());
    return "aip";
  }

  @PostMapping("/aip/audit")
  String audit(
      @PathVariable String id,
      @RequestParam(defaultValue = "false") boolean repair,
      RedirectAttributes next)
      throws IOException {
    Repairer.Result result =
        repair
            ? repairer.repair(uuid(id))
            : new Repairer.Result(List.of(), catalogue.audit(uuid(id)));
    next.addFlashAttribute(
        result.audit().passed() ? "notice" : "problem",
        Stream.concat(
                Stream.of(
                    result.audit().passed()
                        ? "Every replica is intact."
                        : "The audit found faults."),
                result.repairs().stream()
                    .map(
                        each ->
                            (each.mended() ? "Repaired " : "Not repaired: ")
                                + each.address()
                                + ": "
                                + each.note()
                                + "."))
            .collect(joining("\n")));
    return back(id);
  }

  @PostMapping("/aip/rights")
  String rights(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam String scope,
      @RequestParam String reason,
      @RequestParam Map<String, String> form,
      RedirectAttributes next)
      throws IOException {
    AddedMetadataPages.requireRestriction(PageSupport.fields(form));
    return submit(
        id,
        next,
        new AipEdits.Edit(List.of(PageSupport.fields(form)), List.of(), List.of()),
        wish(
            me, reason, scope.equals("named") ? Reingest.Metadata.NAMED : Reingest.Metadata.ADDED));
  }

  /** Read from the whole form, since Spring would split a single value at its commas. */
  @PostMapping("/aip/description")
  String description(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam String filename,
      @RequestParam(defaultValue = "") String version,
      @RequestParam String reason,
      @RequestParam MultiValueMap<String, String> form,
      RedirectAttributes next)
      throws IOException {
    if (form.containsKey("show")) {
      edits.requirePath(uuid(id), filename);
      next.addAttribute("path", filename);
      return back(id) + "#description";
    }
    edits.requireShown(uuid(id), filename, version);
    List<Description.Field> fields =
        form.entrySet().stream()
            .filter(field -> field.getKey().startsWith("d."))
            .flatMap(
                field ->
                    field.getValue().stream()
                        .map(
                            value ->
                                new Description.Field(
                                    field.getKey().substring(2), value.replace("\r\n", "\n"))))
            .toList();
    return submit(
        id,
        next,
        new AipEdits.Edit(List.of(), List.of(new AipEdits.Described(filename, fields)), List.of()),
        wish(me, reason, Reingest.Metadata.NAMED));
  }

  @PostMapping("/aip/metadata")
  String metadata(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam String reason,
      @RequestParam(required = false) @Nullable List<MultipartFile> files,
      RedirectAttributes next)
      throws IOException {
    return submit(
        id,
        next,
        new AipEdits.Edit(List.of(), List.of(), PageSupport.uploads(files)),
        wish(me, reason, Reingest.Metadata.ALL));
  }

  @GetMapping("/aip/drafts/{draft}")
  String draft(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @PathVariable UUID draft,
      @RequestParam(defaultValue = "1") int page,
      Model model)
      throws IOException {
    try (MetadataTrial trial = drafts.preview(uuid(id), draft, me.name())) {
      model
          .addAttribute("draft", draft)
          .addAttribute("outcome", trial.outcome())
          .addAttribute(
              "files",
              PageSupport.Slice.of(
                  page,
                  PageSupport.PAGE_SIZE,
                  part ->
                      part.of(StreamSupport.stream(trial.outcome().files().spliterator(), false))));
    }
    return "draft";
  }

  /** Without the confirmation of a list, it drops the draft. */
  @PostMapping("/aip/drafts/{draft}")
  String confirm(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @PathVariable UUID draft,
      @RequestParam(defaultValue = "") String confirmation,
      RedirectAttributes next)
      throws IOException {
    if (confirmation.isEmpty()) {
      drafts.drop(draft);
      next.addFlashAttribute("notice", "Nothing was changed.");
      return back(id);
    }
    try {
      drafts.confirm(uuid(id), draft, me.name(), confirmation);
      return back(id);
    } catch (Conflict changed) {
      next.addFlashAttribute("problem", Fault.describe(changed));
      return back(id) + "/drafts/" + draft;
    }
  }

  @PostMapping("/aip/copies")
  String copies(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam String reason,
      @RequestParam String remake,
      @RequestParam(defaultValue = "") String confirmed)
      throws IOException {
    ReingestRequests.Wish wish =
        ReingestRequests.Wish.forCopies(
            me.name(), reason, Values.constant(remake, Reingest.Remake.class), "", Map.of());
    consequences.ofRemaking(List.of(uuid(id)), wish).require(confirmed);
    edits.requests().submitIfIdle(uuid(id), wish);
    return back(id);
  }

  @PostMapping("/reingest/end")
  String abandon(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam(defaultValue = "") String confirmed)
      throws IOException {
    consequences.ofEnding(uuid(id), "Cancel").require(confirmed);
    edits.requests().abandon(uuid(id), me.name());
    return back(id);
  }

  private static ReingestRequests.Wish wish(Account me, String reason, Reingest.Metadata scope) {
    return new ReingestRequests.Wish(
        me.name(), reason, scope, null, Reingest.Remake.NONE, "", Map.of());
  }

  private String submit(
      String id, RedirectAttributes next, AipEdits.Edit edit, ReingestRequests.Wish wish)
      throws IOException {
    EditDrafts.Result result = drafts.submit(uuid(id), edit, wish);
    if (!result.closed().isEmpty()) {
      next.addFlashAttribute(
          "notice", "The new rights hold from now on.\n" + String.join("\n", result.closed()));
    } else if (result.draft().isEmpty() && !edit.rights().isEmpty()) {
      next.addFlashAttribute(
          "notice",
          "The statement is being stored, but no file opens or closes by it today. Where a file has several, the strictest decides; to open it, replace its earlier statements.");
    }
    return back(id) + result.draft().map(draft -> "/drafts/" + draft).orElse("");
  }

  private UUID uuid(String typed) {
    return transfers.get(typed).uuid();
  }

  private String back(String id) {
    return "redirect:/transfers/" + uuid(id) + "/aip";
  }
}
