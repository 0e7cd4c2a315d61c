package org.serai.web;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.appraisal.Survey;
import org.serai.appraisal.SurveyedFile;
import org.serai.appraisal.Totals;
import org.serai.finding.BadRequest;
import org.serai.finding.Finding;
import org.serai.finding.Rejection;
import org.serai.journal.TransferState;
import org.serai.journal.Transfers;
import org.serai.service.Appraisals;
import org.serai.service.Surveys;
import org.serai.support.text.UrlText;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.serai.web.api.Replies;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The survey of a waiting transfer, and the way from a selection or a sheet to its effect. */
@Controller
record AppraisalPages(Transfers transfers, Surveys surveys, Appraisals appraisals) {
  private static final int MAX_BARS = 12;
  private static final int MAX_EFFECTS = 500;

  /** The filter and the decision, as the survey's forms give them. All can be absent. */
  public record Form(
      @Nullable String q,
      @Nullable String folder,
      @Nullable String format,
      @Nullable String year,
      @Nullable String flag,
      @Nullable Boolean search,
      @Nullable Boolean all,
      @Nullable List<UUID> file,
      @Nullable String decision,
      @Nullable String reason,
      @Nullable String moveTo,
      @Nullable String parent) {
    public Survey.Filter filter() {
      return new Survey.Filter(text(q), text(folder), text(format), text(year), text(flag));
    }

    public boolean has(UUID chosen) {
      return file != null && file.contains(chosen);
    }

    /** The survey's address with one part of the filter changed. */
    public String with(String key, String value) {
      Map<String, String> query =
          new TreeMap<>(
              Map.of(
                  "q",
                  text(q),
                  "folder",
                  text(folder),
                  "format",
                  text(format),
                  "year",
                  text(year),
                  "flag",
                  text(flag),
                  "search",
                  Boolean.TRUE.equals(search) ? "true" : ""));
      query.put(key, value);
      return "survey?"
          + query.entrySet().stream()
              .filter(each -> !each.getValue().isEmpty())
              .map(each -> each.getKey() + "=" + UrlText.encode(each.getValue()))
              .collect(joining("&"));
    }

    private static String text(@Nullable String value) {
      return requireNonNullElse(value, "");
    }
  }

  /**
   * A table with a bar for each group.
   *
   * @param key the part of the filter that a bar sets
   */
  public record Chart(String title, String key, List<Totals.Group> bars, long largest, int more) {
    /**
     * That of the files which lie beside the other folders leads nowhere, since as a filter it
     * would show them all.
     */
    public boolean isLink(Totals.Group bar) {
      return !bar.name().equals(Totals.OTHERS)
          && bars.stream().noneMatch(other -> other.name().startsWith(bar.name() + "/"));
    }

    static Chart of(String title, String key, List<Totals.Group> groups) {
      List<Totals.Group> bars =
          key.equals("year") ? groups : groups.subList(0, Math.min(groups.size(), MAX_BARS));
      return new Chart(
          title,
          key,
          bars,
          Math.max(1, bars.stream().mapToLong(Totals.Group::bytes).max().orElse(0)),
          groups.size() - bars.size());
    }
  }

  @GetMapping("/transfers/{id}/survey")
  String survey(
      @PathVariable String id,
      @ModelAttribute("form") Form form,
      @RequestParam(defaultValue = "1") int page,
      Model model)
      throws IOException {
    TransferState state = transfers.get(id);
    Survey whole = surveys.of(state.uuid(), Boolean.TRUE.equals(form.search()));
    Survey shown = whole.only(form.filter());
    Totals totals = shown.totals();
    model
        .addAttribute("transfer", state.transfer())
        .addAttribute("whole", whole)
        .addAttribute("totals", totals)
        .addAttribute(
            "charts",
            List.of(
                Chart.of("By folder", "folder", totals.byFolder()),
                Chart.of("By format", "format", totals.byFormat()),
                Chart.of("By year", "year", totals.byYear())))
        .addAttribute(
            "files",
            PageSupport.Slice.of(
                page,
                PageSupport.PAGE_SIZE,
                part ->
                    StreamSupport.stream(shown.files().spliterator(), false)
                        .skip(part.offset())
                        .limit(part.size())
                        .toList()));
    return "survey";
  }

  @GetMapping("/transfers/{id}/survey/sheet")
  void sheet(
      @PathVariable String id,
      @ModelAttribute("form") Form form,
      @RequestParam String type,
      HttpServletResponse response)
      throws IOException {
    Replies.send(
        response,
        surveys.sheet(
            surveys.of(transfers.get(id).uuid(), Boolean.TRUE.equals(form.search())), type));
  }

  @PostMapping("/transfers/{id}/survey")
  String choose(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @ModelAttribute("form") Form form,
      @RequestParam(required = false) @Nullable MultipartFile sheet)
      throws IOException {
    UUID uuid = transfers.get(id).uuid();
    Survey survey = surveys.of(uuid, Boolean.TRUE.equals(form.search()));
    Predicate<SurveyedFile> chosen =
        Boolean.TRUE.equals(form.all())
            ? file -> file.isOriginal() && form.filter().matches(file)
            : file -> form.has(file.uuid());
    try {
      UUID draft =
          sheet != null
              ? appraisals.keep(uuid, PageSupport.upload(sheet))
              : appraisals.keep(
                  uuid,
                  new Appraisals.Selection(
                      () ->
                          StreamSupport.stream(survey.files().spliterator(), false)
                              .filter(chosen)
                              .map(SurveyedFile::file)
                              .iterator(),
                      Form.text(form.decision()),
                      Form.text(form.reason()),
                      Form.text(form.moveTo()),
                      Form.text(form.parent())));
      appraisals.preview(uuid, appraisals.kept(uuid, draft, me.name()), outcome -> {});
      return "redirect:/transfers/" + uuid + "/appraisals/" + draft;
    } catch (Rejection refused) {
      throw new BadRequest(
          sheet == null ? "" : "sheet",
          refused.reasons().stream().map(Finding::message).collect(joining("\n")));
    }
  }

  @GetMapping("/transfers/{id}/appraisals/{draft}")
  String preview(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @PathVariable UUID draft,
      @RequestParam(defaultValue = "1") int page,
      Model model)
      throws IOException {
    TransferState state = transfers.get(id);
    appraisals.preview(
        state.uuid(),
        appraisals.kept(state.uuid(), draft, me.name()),
        outcome ->
            model
                .addAttribute("outcome", outcome)
                .addAttribute(
                    "effects",
                    PageSupport.Slice.of(
                        page,
                        MAX_EFFECTS,
                        part ->
                            StreamSupport.stream(outcome.effects().spliterator(), false)
                                .skip(part.offset())
                                .limit(part.size())
                                .toList())));
    model.addAttribute("transfer", state.transfer()).addAttribute("draft", draft);
    return "appraisal";
  }

  @PostMapping("/transfers/{id}/appraisals/{draft}")
  String apply(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @PathVariable UUID draft,
      @RequestParam String confirmation,
      RedirectAttributes next)
      throws IOException {
    UUID uuid = transfers.get(id).uuid();
    appraisals.apply(
        uuid,
        appraisals.kept(uuid, draft, me.name()),
        confirmation,
        outcome -> next.addFlashAttribute("notice", "Done: " + outcome.line() + "."));
    return "redirect:/transfers/" + uuid + "/survey";
  }
}
