package org.serai.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.UUID;
import org.serai.journal.Transfers;
import org.serai.service.Downloads;
import org.serai.service.FileViews;
import org.serai.transfer.Status;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.serai.web.api.Replies;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;

/** One file, and everything that downloads. */
@Controller
@RequestMapping("/transfers/{id}")
record FilePages(Transfers transfers, FileViews files, Downloads downloads) {

  private UUID uuid(String typed) {
    return transfers.get(typed).uuid();
  }

  @GetMapping("/files/{file}")
  String file(@PathVariable String id, @PathVariable String file, Model model) throws IOException {
    model
        .addAttribute("transfer", transfers.get(id).transfer())
        .addAttribute("isStored", transfers.get(id).status() == Status.STORED)
        .addAttribute("detail", files.detail(uuid(id), file));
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

  @GetMapping("/downloads/{what}")
  void download(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @PathVariable String what,
      HttpServletResponse response)
      throws IOException {
    Replies.send(response, downloads.of(uuid(id), what, me.name()));
  }
}
