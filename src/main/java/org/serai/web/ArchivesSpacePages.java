package org.serai.web;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.serai.archivesspace.server.ConnectionCheck;
import org.serai.finding.Conflict;
import org.serai.service.ArchivesSpaceAdministration;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The settings for ArchivesSpace, and the deliveries that are not through. */
@Controller
@RequestMapping("/admin")
record ArchivesSpacePages(ArchivesSpaceAdministration archivesSpace) {
  @GetMapping("/archivesspace")
  String show(Model model) {
    Map<String, String> settings = archivesSpace.settings();
    List<String> connection = List.of("url", "user", "repository", "retry-after");
    List<Field> server =
        new ArrayList<>(
            connection.stream().map(key -> setting(key, settings.getOrDefault(key, ""))).toList());
    server.add(
        2, new Field("password", "", "password", List.of(), "Leave empty to keep the stored one"));
    model
        .addAttribute("server", server)
        .addAttribute("deliveries", archivesSpace.deliveries())
        .addAttribute(
            "fields",
            settings.entrySet().stream()
                .filter(each -> !connection.contains(each.getKey()))
                .map(each -> setting(each.getKey(), each.getValue()))
                .toList());
    return "admin-archivesspace";
  }

  private static Field setting(String key, String value) {
    return switch (key) {
      case "publish", "restrictions" ->
          Field.choice(
              key,
              value,
              Stream.of("premis", "yes", "no"),
              "premis follows each file's rights; yes and no overrule them");
      case "xlink-actuate" ->
          Field.choice(key, value, Stream.of("onRequest", "onLoad", "other", "none"), "");
      case "xlink-show" ->
          Field.choice(key, value, Stream.of("new", "embed", "replace", "other", "none"), "");
      case "inherit-notes",
          "inherit-agents",
          "inherit-subjects",
          "create-agents",
          "publish-under-unpublished" ->
          Field.choice(key, value, Stream.of("yes", "no"), "");
      case "grouping" ->
          Field.choice(
              key,
              value,
              Stream.of("file", "parent"),
              "parent makes one object for a parent, with a component for each file");
      case "title" ->
          Field.choice(
              key,
              value,
              Stream.of("filename", "metadata"),
              "metadata takes the title and dates from metadata.csv");
      case "thumbnails" ->
          Field.choice(
              key, value, Stream.of("yes", "no"), "An open file's thumbnail represents its record");
      case "thumbnail-prefix" ->
          Field.text(key, value, "Where thumbnails are served, if not at the URI prefix");
      case "rights-statements" ->
          Field.choice(
              key,
              value,
              Stream.of("yes", "no"),
              "Sends the PREMIS rights as rights statements too");
      case "withhold-restricted" ->
          Field.choice(
              key,
              value,
              Stream.of("yes", "no"),
              "Keeps restricted copies in the DIP's restricted/");
      case "access-conditions", "use-conditions" ->
          new Field(key, value, "lines", List.of(), "Used where the rights have no note");
      case "url" ->
          Field.text(
              key, value, "The backend, usually on port 8089. Empty: only files are written");
      default -> Field.text(key, value, "");
    };
  }

  @PostMapping("/archivesspace")
  String save(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @RequestParam Map<String, String> form,
      RedirectAttributes next)
      throws IOException {
    archivesSpace.save(PageSupport.fields(form), me.name());
    List<ConnectionCheck.Check> checks =
        form.containsKey("test") ? archivesSpace.check() : List.of();
    next.addFlashAttribute("checks", checks);
    try {
      next.addFlashAttribute("notice", "Saved. " + ArchivesSpaceAdministration.verdict(checks));
    } catch (Conflict e) {
      next.addFlashAttribute("problem", "Saved, but the test failed: " + e.getMessage());
    }
    return "redirect:/admin/archivesspace";
  }
}
