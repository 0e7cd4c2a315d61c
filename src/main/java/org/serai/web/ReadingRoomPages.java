package org.serai.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.serai.search.SearchRequest;
import org.serai.service.Searches;
import org.serai.storage.OpenCopies;
import org.serai.web.api.Replies;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** What a reader may see: open files, and their access copies. Staff see the same here. */
@Controller
@RequestMapping("/reading-room")
record ReadingRoomPages(Searches searches, OpenCopies copies) {
  @GetMapping
  String search(
      @RequestParam(defaultValue = "1") int page,
      Model model,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException {
    return SearchPage.show(
        searches, SearchPage.form(request), SearchRequest.Viewer.READER, page, model, response);
  }

  @GetMapping("/search.csv")
  void csv(HttpServletRequest request, HttpServletResponse response) throws IOException {
    Replies.send(
        response, searches.download(SearchPage.form(request), SearchRequest.Viewer.READER));
  }

  @GetMapping("/files/{name}")
  ResponseEntity<Resource> file(
      @PathVariable String name,
      @RequestHeader(name = HttpHeaders.RANGE, defaultValue = "") String range)
      throws IOException {
    return OpenFiles.answer(copies.named(name), range);
  }
}
