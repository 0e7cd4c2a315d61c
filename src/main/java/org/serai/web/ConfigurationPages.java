package org.serai.web;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.serai.home.Configurations;
import org.serai.home.SettingsFile;
import org.serai.service.ConfigurationEditor;
import org.serai.service.SetupConsequences;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingConfig;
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

/** The processing configurations. */
@Controller
@RequestMapping("/admin")
record ConfigurationPages(
    Configurations configurations,
    ConfigurationEditor editor,
    SettingsFile settings,
    SetupConsequences consequences) {
  @GetMapping
  String home() {
    return "redirect:/admin/configurations";
  }

  @GetMapping("/configurations")
  String configurations(@RequestParam(defaultValue = "default") String name, Model model)
      throws IOException {
    ProcessingConfig config = configurations.named(name);
    model
        .addAttribute("names", configurations.names())
        .addAttribute("name", name)
        .addAttribute("itemVersion", editor.version(name))
        .addAttribute("isLocal", configurations.isLocal(name))
        .addAttribute(
            "fields",
            Stream.of(Option.values()).map(option -> field(option, config.get(option))).toList());
    return "admin-configurations";
  }

  private Field field(Option option, String value) {
    Stream<String> choices =
        option.namesLocation()
            ? settings.current().locationNames().stream()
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
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @RequestParam String name,
      @RequestParam Map<String, String> form,
      RedirectAttributes next)
      throws IOException {
    Path watched =
        editor.saveAs(
            name.strip(),
            form.getOrDefault("shown", ""),
            form.getOrDefault("version", ""),
            PageSupport.fields(form),
            me.name());
    next.addFlashAttribute("notice", "Saved. Its watched folder is " + watched + ".")
        .addAttribute("name", name.strip());
    return "redirect:/admin/configurations";
  }

  @PostMapping("/configurations/removal")
  String removeConfiguration(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @RequestParam String name,
      @RequestParam(defaultValue = "") String confirmed,
      RedirectAttributes next)
      throws IOException {
    consequences.ofRemovingConfiguration(name).require(confirmed);
    editor.delete(name, me.name());
    next.addFlashAttribute("notice", "This site's own " + name + " was removed.");
    return "redirect:/admin/configurations";
  }
}
