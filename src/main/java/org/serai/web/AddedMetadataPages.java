package org.serai.web;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.journal.Transfers;
import org.serai.service.AddedMetadata;
import org.serai.service.Submissions;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;

/** The forms of the pause in which metadata and rights can be added. */
@Controller
record AddedMetadataPages(Transfers transfers, AddedMetadata added) {
  @PostMapping("/transfers/{id}/metadata")
  String addFiles(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam(required = false) @Nullable List<MultipartFile> files)
      throws IOException {
    for (Submissions.Upload upload : PageSupport.uploads(files)) {
      added.addFile(uuid(id), upload, me.name());
    }
    return back(id);
  }

  @PostMapping("/transfers/{id}/metadata/removal")
  String removeFile(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam String name)
      throws IOException {
    added.removeFile(uuid(id), name, me.name());
    return back(id);
  }

  @PostMapping("/transfers/{id}/rights")
  String addRights(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String id,
      @RequestParam Map<String, String> form)
      throws IOException {
    added.addRights(uuid(id), PageSupport.fields(form), me.name());
    return back(id);
  }

  @PostMapping("/transfers/{id}/descriptions")
  String addDescription(@PathVariable String id, @RequestParam Map<String, String> form)
      throws IOException {
    added.addDescription(uuid(id), PageSupport.fields(form));
    return back(id);
  }

  private UUID uuid(String typed) {
    return transfers.get(typed).uuid();
  }

  private String back(String id) {
    return "redirect:/transfers/" + uuid(id);
  }
}
