package org.serai.web;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.serai.finding.BadRequest;
import org.serai.service.Submissions;
import org.serai.support.disk.Names;
import org.serai.transfer.Transfer;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;

/** Starting a transfer from an upload or a source folder. */
@Controller
record NewTransferPages(Submissions submissions) {
  @GetMapping("/transfers/new")
  String start(
      @RequestParam(defaultValue = "") String source,
      @RequestParam(defaultValue = "") String path,
      Model model)
      throws IOException {

    model
        .addAttribute("configurations", submissions.configurationNames())
        .addAttribute("sources", submissions.sources())
        .addAttribute("source", source)
        .addAttribute("path", path)
        .addAttribute("up", Names.folder(path))
        .addAttribute("listing", source.isEmpty() ? List.of() : submissions.browse(source, path));
    return "new-transfer";
  }

  @PostMapping("/transfers")
  String submit(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @RequestParam Map<String, String> form,
      @RequestParam(required = false) @Nullable List<MultipartFile> files)
      throws IOException {
    Submissions.Choices choices =
        new Submissions.Choices(
            form.getOrDefault("name", ""),
            form.getOrDefault("configuration", "default"),
            form.getOrDefault("accession", ""),
            Map.of(),
            me.name());

    if (form.containsKey("source") && form.getOrDefault("path", "").isEmpty()) {
      throw new BadRequest("path", "choose a file or a folder");
    }
    Transfer transfer =
        form.containsKey("source")
            ? submissions.fromFolder(
                form.getOrDefault("source", ""), form.getOrDefault("path", ""), choices)
            : submissions.fromUpload(PageSupport.uploads(files), choices);
    return "redirect:/transfers/" + transfer.uuid();
  }
}
