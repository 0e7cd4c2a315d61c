package org.serai.web;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.job.Site;
import org.serai.service.Administration;
import org.serai.support.text.Values;
import org.serai.tool.InstalledTools;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
import org.serai.web.account.Account;
import org.serai.web.account.Accounts;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** Configurations, ArchivesSpace, tools and accounts. */
@Controller
@RequestMapping("/admin")
record AdministrationPages(Site site, InstalledTools tools, Accounts accounts) {

  private Administration administration() {
    return new Administration(site, tools);
  }

  @GetMapping
  String home() {
    return "redirect:/admin/configurations";
  }

  @GetMapping("/configurations")
  String configurations(@RequestParam(defaultValue = "default") String name, Model model)
      throws IOException {
    ProcessingConfig config = site.configurations().named(name);
    model
        .addAttribute("names", site.configurations().names())
        .addAttribute("name", name)
        .addAttribute(
            "fields",
            Stream.of(Option.values()).map(option -> field(option, config.get(option))).toList());
    return "admin-configurations";
  }

  private Field field(Option option, String value) {
    Stream<String> choices =
        option.namesLocation()
            ? Stream.concat(
                Stream.of("default"), site.settings().current().locations().keySet().stream())
            : option.choices().stream();
    return option.choices().isEmpty() && !option.namesLocation()
        ? Field.text(option.toString(), value, option.question())
        : Field.choice(
            option.toString(),
            value,
            Stream.concat(choices, Stream.of(Option.ASK)),
            option.question());
  }

  @PostMapping("/configurations")
  String saveConfiguration(
      @RequestParam String name, @RequestParam Map<String, String> form, RedirectAttributes next)
      throws IOException {
    administration().saveConfiguration(name, PageSupport.fields(form));
    next.addFlashAttribute(
            "notice", "Saved. Its watched folder is " + site.home().watch().resolve(name) + ".")
        .addAttribute("name", name);
    return "redirect:/admin/configurations";
  }

  @PostMapping("/configurations/removal")
  String removeConfiguration(@RequestParam String name, RedirectAttributes next)
      throws IOException {
    site.configurations().delete(name);
    next.addFlashAttribute("notice", "This site's own " + name + " was removed.");
    return "redirect:/admin/configurations";
  }

  @GetMapping("/archivesspace")
  String archivesSpace(Model model) {
    Map<String, String> settings = administration().archivesSpace();
    List<String> connection = List.of("url", "user", "repository", "retry-after");
    List<Field> server =
        new ArrayList<>(
            connection.stream().map(key -> setting(key, settings.getOrDefault(key, ""))).toList());
    server.add(
        2, new Field("password", "", "password", List.of(), "Leave empty to keep the stored one"));
    model
        .addAttribute("server", server)
        .addAttribute("deliveries", administration().deliveries())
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
      case "inherit-notes", "inherit-agents", "inherit-subjects", "create-agents" ->
          Field.choice(key, value, Stream.of("yes", "no"), "");
      case "access-conditions", "use-conditions" ->
          new Field(key, value, "lines", List.of(), "Used where the rights have no note");
      case "url" ->
          Field.text(
              key, value, "The backend, usually on port 8089. Empty: only files are written");
      default -> Field.text(key, value, "");
    };
  }

  @PostMapping("/archivesspace")
  String saveArchivesSpace(@RequestParam Map<String, String> form, RedirectAttributes next)
      throws IOException {
    administration().saveArchivesSpace(PageSupport.fields(form));
    try {
      next.addFlashAttribute(
          "notice",
          "Saved. " + (form.containsKey("test") ? administration().testArchivesSpace() : ""));
    } catch (Conflict e) {
      next.addFlashAttribute("problem", "Saved, but the test failed: " + e.getMessage());
    }
    return "redirect:/admin/archivesspace";
  }

  @GetMapping("/tools")
  String tools(Model model) throws IOException {
    model
        .addAttribute("tools", administration().tools())
        .addAttribute("signatures", site.signatures().current().version());
    return "admin-tools";
  }

  @GetMapping("/users")
  String users(Model model) {
    model.addAttribute("users", accounts.all());
    return "admin-users";
  }

  @PostMapping("/users")
  String changeUser(
      @RequestParam String name,
      @RequestParam String action,
      @RequestParam(defaultValue = "archivist") String role,
      RedirectAttributes next)
      throws IOException {
    switch (action) {
      case "create" ->
          reveal(
              next,
              "password",
              name,
              accounts.create(name.strip(), Values.constant(role, Account.Role.class)));
      case "password" -> reveal(next, "password", name, accounts.resetPassword(name));
      case "key" -> reveal(next, "API key", name, accounts.newKey(name));
      case "revoke" -> accounts.revokeKey(name);
      case "role" -> accounts.setRole(name, Values.constant(role, Account.Role.class));
      case "remove" -> accounts.remove(name);
      default -> throw new BadRequest("there is no action " + action);
    }
    return "redirect:/admin/users";
  }

  private static void reveal(RedirectAttributes next, String what, String name, String secret) {
    next.addFlashAttribute(
            "notice", "The " + what + " of " + name + ". It is shown only this once:")
        .addFlashAttribute("secret", secret);
  }
}
