package org.serai.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.serai.journal.Transfers;
import org.serai.service.Downloads;
import org.serai.service.FileView;
import org.serai.service.FileViews;
import org.serai.support.text.Json;
import org.serai.transfer.Status;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.serai.web.api.Replies;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;

/** One file, and everything that downloads. */
@Controller
@RequestMapping("/transfers/{id}")
record FilePages(Transfers transfers, FileViews files, Downloads downloads) {

  /** An original or one of its copies, as they are shown side by side. */
  public record Pane(FileView file, Downloads.View view) {}

  private UUID uuid(String typed) {
    return transfers.get(typed).uuid();
  }

  @GetMapping("/files/{file}")
  String file(
      @PathVariable String id,
      @PathVariable String file,
      @RequestParam(defaultValue = "1") int page,
      Model model)
      throws IOException {
    FileView.Detail detail = files.detail(uuid(id), file);
    FileView original =
        detail.parent() == null || detail.publication() != null
            ? detail.file()
            : files.detail(uuid(id), detail.parent().toString()).file();
    List<Pane> panes = new ArrayList<>();
    for (FileView each :
        Stream.of(
                List.of(original), original.copiesFor("preservation"), original.copiesFor("access"))
            .flatMap(List::stream)
            .filter(each -> !each.content().removed())
            .toList()) {
      panes.add(new Pane(each, downloads.viewOf(uuid(id), each.uuid())));
    }
    model
        .addAttribute("transfer", transfers.get(id).transfer())
        .addAttribute("isStored", transfers.get(id).status() == Status.STORED)
        .addAttribute("detail", detail)
        .addAttribute("page", Math.max(1, page))
        .addAttribute("panes", panes);
    return "file";
  }

  @GetMapping("/files/{file}/content")
  void content(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @PathVariable String file,
      HttpServletResponse response)
      throws IOException {
    Replies.send(response, downloads.file(uuid(id), file, me.name()));
  }

  @GetMapping("/files/{file}/preview")
  void preview(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @PathVariable String file,
      HttpServletResponse response)
      throws IOException {
    Replies.send(response, downloads.preview(uuid(id), file, me.name()));
  }

  @GetMapping("/files/{file}/picture")
  void picture(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @PathVariable String file,
      @RequestParam(defaultValue = "1") int page,
      HttpServletResponse response)
      throws IOException {
    Replies.send(response, downloads.picture(uuid(id), file, page, me.name()));
  }

  @GetMapping("/files/{file}/play")
  ResponseEntity<Resource> play(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @PathVariable String file)
      throws IOException {
    Downloads.Playable media = downloads.playable(uuid(id), file, me.name());
    return ResponseEntity.ok()
        .contentType(MediaType.parseMediaType(media.mediaType()))
        .body(new SizedContent(media.size(), media.content()));
  }

  @GetMapping(path = "/paths", produces = "application/json")
  @ResponseBody
  String paths(@PathVariable String id, @RequestParam(defaultValue = "") String start) {
    return Json.write(files.paths(uuid(id), start));
  }

  @GetMapping("/downloads/{what}")
  void download(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @PathVariable String what,
      @RequestParam(defaultValue = "") String version,
      HttpServletResponse response)
      throws IOException {
    Replies.send(response, downloads.of(uuid(id), what, version, me.name()));
  }
}
