package org.serai.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.serai.finding.InvalidInput;
import org.serai.journal.Page;
import org.serai.search.SearchRequest;
import org.serai.service.SearchForm;
import org.serai.service.Searches;
import org.springframework.ui.Model;

/** Fills the page of hits, which the holdings and the reading room share. */
final class SearchPage {
  private static final int HITS = 20;

  private SearchPage() {}

  static SearchForm form(HttpServletRequest request) {
    return SearchForm.of(name -> requireNonNullElse(request.getParameter(name), ""));
  }

  static String show(
      Searches searches,
      SearchForm form,
      SearchRequest.Viewer viewer,
      int page,
      Model model,
      HttpServletResponse response)
      throws IOException {
    boolean isStaff = viewer == SearchRequest.Viewer.STAFF;
    model
        .addAttribute("form", form)
        .addAttribute("staff", isStaff)
        .addAttribute("here", isStaff ? "/holdings" : "/reading-room");
    try {
      int number = Math.max(1, page);
      Searches.Results results = searches.find(form, viewer, new Page((number - 1L) * HITS, HITS));
      model
          .addAttribute("results", results)
          .addAttribute(
              "hits", new PageSupport.Slice<>(results.items(), number, results.next() != null));
    } catch (InvalidInput e) {
      PageSupport.showMistake(e, model, response);
    }
    return "search";
  }
}
