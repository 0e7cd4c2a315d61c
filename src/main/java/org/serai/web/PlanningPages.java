package org.serai.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.policy.PolicyEditor;
import org.serai.policy.PolicyFiles;
import org.serai.policy.PolicyHistory;
import org.serai.policy.Purpose;
import org.serai.policy.Registry;
import org.serai.policy.Section;
import org.serai.service.AipEdits;
import org.serai.service.PolicyImpact;
import org.serai.service.PolicyPlanning;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
import org.serai.web.api.Replies;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** Preservation planning: the Format Policy Registry. */
@Controller
@RequestMapping("/planning")
record PlanningPages(PolicyPlanning planning, PolicyImpact impact, AipEdits edits) {
  /** So many stored files are looked at for a rule's page, which must come at once. */
  private static final int FILES_FOR_A_RULE = 20_000;

  @ModelAttribute
  void addSections(Model model) throws IOException {
    model
        .addAttribute("sections", PolicyForm.SECTIONS)
        .addAttribute("mistakes", planning.refresh().mistakes());
  }

  @GetMapping
  String home() {
    return "redirect:/planning/rules";
  }

  @GetMapping("/history")
  String history(
      @RequestParam(defaultValue = "") String id,
      @RequestParam(defaultValue = "1") int page,
      Model model)
      throws IOException {
    List<PolicyHistory.Change> changes = planning.history(id);
    model
        .addAttribute("id", id)
        .addAttribute("section", "history")
        .addAttribute(
            "changes", PageSupport.Slice.of(page, PageSupport.PAGE_SIZE, part -> part.of(changes)));
    return "policy-history";
  }

  @GetMapping("/{name}")
  String list(
      @PathVariable String name,
      @RequestParam(defaultValue = "") String q,
      @RequestParam(defaultValue = "") String purpose,
      @RequestParam(defaultValue = "1") int page,
      Model model)
      throws IOException {
    Section section = PolicyPlanning.section(name);
    List<Registry.Row> rows = planning.registry().rows(section, q, purpose);
    model
        .addAttribute("section", name)
        .addAttribute("singular", section.singular())
        .addAttribute("columns", Registry.columns(section))
        .addAttribute("q", q)
        .addAttribute("purpose", purpose)
        .addAttribute("purposes", PolicyForm.purposes(section))
        .addAttribute("total", rows.size())
        .addAttribute("rows", PageSupport.Slice.of(page, 100, part -> part.of(rows)));
    return "policy-list";
  }

  @GetMapping("/{name}/item")
  String item(@PathVariable String name, @RequestParam String id, Model model) throws IOException {
    Section section = PolicyPlanning.section(name);
    Registry.Detail detail = planning.detail(section, id);
    model.addAttribute("detail", detail);
    if (planning.registry().policy().rules().stream()
        .anyMatch(
            rule ->
                section == Section.RULES
                    && rule.id().equals(id)
                    && rule.enabled()
                    && (rule.purpose() == Purpose.PRESERVATION
                        || rule.purpose() == Purpose.ACCESS))) {
      model.addAttribute("impact", impact.ofRule(id, FILES_FOR_A_RULE));
    }
    return form(section, id, detail.fields(), detail.version(), model);
  }

  @PostMapping("/rules/redo")
  String redo(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @RequestParam String id,
      RedirectAttributes next)
      throws IOException {

    next.addFlashAttribute(
        "notice", "Reingests queued: " + edits.redo(impact.knownRule(id), me.name()).size() + ".");
    return "redirect:/";
  }

  @GetMapping("/{name}/new")
  String create(@PathVariable String name, Model model) throws IOException {
    return form(PolicyPlanning.section(name), "", Map.of(), PolicyEditor.NEW, model);
  }

  private String form(
      Section section, String id, Map<String, String> values, String version, Model model)
      throws IOException {
    model
        .addAttribute("section", section.toString())
        .addAttribute("singular", section.singular())
        .addAttribute("id", id)
        .addAttribute("itemVersion", version)
        .addAttribute(
            "fields", new PolicyForm(planning.registry().policy()).fields(section, values));
    return "policy-item";
  }

  @PostMapping("/{name}/item")
  String save(
      @RequestAttribute(ApiCall.ACCOUNT) Account me,
      @PathVariable String name,
      @RequestParam String id,
      @RequestParam String version,
      @RequestParam Map<String, String> form,
      Model model,
      HttpServletResponse response,
      RedirectAttributes next)
      throws IOException {
    Section section = PolicyPlanning.section(name);
    Map<String, String> fields = PageSupport.fields(form);
    try {
      planning.save(section, id.strip(), fields, version, me.name());
    } catch (InvalidInput e) {
      // What was typed stays in the form.
      response.setStatus(Replies.statusOf(e));
      Optional<Registry.Detail> stored =
          planning.registry().detail(section, id).filter(unused -> !form.containsKey("create"));
      Map<String, String> typed =
          new HashMap<>(stored.map(Registry.Detail::fields).orElse(Map.of()));
      typed.putAll(fields);
      model
          .addAttribute(
              "problem",
              Fault.describe(e)
                  .replaceAll("(?m)^policies/" + PolicyFiles.EDITS + " line \\d+: ", ""))
          .addAttribute("detail", stored.orElse(null));
      return form(section, id, typed, version, model);
    }
    next.addFlashAttribute(
            "notice",
            "Saved as revision "
                + planning.refresh().revision()
                + ". Transfers that start from now on use it.")
        .addAttribute("id", id.strip());
    return "redirect:/planning/" + section + "/item";
  }

  @PostMapping("/commands/trial")
  String tryOut(@RequestParam String id, @RequestParam MultipartFile sample, Model model)
      throws IOException {
    model.addAttribute("trial", planning.tryOut(id, PageSupport.upload(sample)));
    return item(Section.COMMANDS.toString(), id, model);
  }
}
