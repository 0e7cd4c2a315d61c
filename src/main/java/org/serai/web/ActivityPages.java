package org.serai.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.serai.finding.InvalidInput;
import org.serai.home.Act;
import org.serai.service.ActivityReport;
import org.serai.web.api.Replies;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Who did what. There is no way to change it here. */
@Controller
record ActivityPages(ActivityReport report) {
  /** The filter as it was typed. */
  public record Form(
      @Nullable String from,
      @Nullable String to,
      @Nullable String by,
      @Nullable String action,
      @Nullable String uuid) {
    ActivityReport.Filter filter() {
      return ActivityReport.Filter.of(
          requireNonNullElse(from, ""),
          requireNonNullElse(to, ""),
          requireNonNullElse(by, ""),
          requireNonNullElse(action, ""),
          requireNonNullElse(uuid, ""));
    }
  }

  @GetMapping("/admin/activity")
  String activity(
      Form form,
      @RequestParam(defaultValue = "1") int page,
      Model model,
      HttpServletResponse response) {
    model.addAttribute("form", form).addAttribute("actions", Act.Action.values());
    try {
      ActivityReport.Filter filter = form.filter();
      model.addAttribute(
          "lines",
          PageSupport.Slice.of(page, PageSupport.PAGE_SIZE, part -> report.list(filter, part)));
    } catch (InvalidInput e) {
      PageSupport.showMistake(e, model, response);
    }
    return "admin-activity";
  }

  @GetMapping("/admin/activity.csv")
  void csv(Form form, HttpServletResponse response) throws IOException {
    Replies.send(response, report.csv(form.filter()));
  }
}
