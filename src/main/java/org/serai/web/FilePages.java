package org.serai.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.UUID;
import org.serai.job.Site;
import org.serai.service.Downloads;
import org.serai.service.FileView;
import org.serai.service.Previews;
import org.serai.web.api.Replies;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;

/** One file, and everything that downloads. */
@Controller
@RequestMapping("/transfers/{id}")
record FilePages(Site site, Previews previews) {

  private UUID uuid(String typed) {
    return site.journal().transfers().get(typed).uuid();
  }

  @GetMapping("/files/{file}")
  String file(@PathVariable String id, @PathVariable String file, Model model) throws IOException {
    model
        .addAttribute("transfer", site.journal().transfers().get(id).transfer())
        .addAttribute("detail", FileView.detail(site, uuid(id), file));
    return "file";
  }

  @GetMapping("/files/{file}/content")
  void content(@PathVariable String id, @PathVariable String file, HttpServletResponse response)
      throws IOException {
    Replies.send(response, new Downloads(site, previews).file(uuid(id), file));
  }

  @GetMapping("/files/{file}/preview")
  void preview(@PathVariable String id, @PathVariable String file, HttpServletResponse response)
      throws IOException {
    Replies.send(response, new Downloads(site, previews).preview(uuid(id), file));
  }

  @GetMapping("/downloads/{what}")
  void download(@PathVariable String id, @PathVariable String what, HttpServletResponse response)
      throws IOException {
    Replies.send(response, new Downloads(site, previews).of(uuid(id), what));
  }
}
