package org.serai.web;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.serai.policy.Formats;
import org.serai.policy.PolicyEditor;
import org.serai.policy.Purpose;
import org.serai.policy.Registry;
import org.serai.policy.RuleOutlook;
import org.serai.policy.Section;
import org.serai.service.AipEdits;
import org.serai.service.Consequences;
import org.serai.service.PolicyImpact;
import org.serai.service.PolicyPlanning;
import org.serai.service.ReingestRequests;
import org.serai.transfer.Reingest;
import org.serai.web.account.Account;
import org.serai.web.api.ApiCall;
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
record PlanningPages(
    PolicyPlanning planning, PolicyImpact impact, AipEdits edits, Consequences consequences) {
  /** So many stored files are looked at for a rule's page, which must come at once. */
  private static final int FILES_FOR_A_RULE = 20_000;

  public record Outlook(RuleOutlook of, List<String> missingTools) {}

  @ModelAttribute
  void addSections(Model model) throws IOException {
    addSections(planning, model);
  }

  static void addSections(PolicyPlanning planning, Model model) throws IOException {
    model
        .addAttribute("sections", PolicyForm.SECTIONS)
        .addAttribute("mistakes", planning.refresh().mistakes());
  }

  @GetMapping
  String home() {
    return "redirect:/planning/rules";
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
    if (section == Section.RULES && !q.isBlank()) {
      Formats formats = planning.registry().policy().formats();
      model
          .addAttribute("format", formats.knows(q.strip()) ? formats.get(q.strip()) : null)
          .addAttribute("formats", planning.registry().formatsLike(q));
    }
    return "policy-list";
  }

  @GetMapping("/{name}/item")
  String item(@PathVariable String name, @RequestParam String id, Model model) throws IOException {
    Section section = PolicyPlanning.section(name);
    Registry.Detail detail = planning.detail(section, id);
    model.addAttribute("detail", detail);
    if (section == Section.FORMATS) {
      List<Outlook> rules = new ArrayList<>();
      for (RuleOutlook each : RuleOutlook.of(planning.registry().policy(), id)) {
        rules.add(new Outlook(each, planning.missingTools(each)));
      }
      model
          .addAttribute("outlook", rules)
          .addAttribute("lacksPath", planning.registry().lacksPreservationPath(id));
    }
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
      @RequestParam(defaultValue = "") String confirmed,
      RedirectAttributes next)
      throws IOException {
    consequences
        .ofRemaking(
            impact.jobs().journal().transfers().held(),
            ReingestRequests.Wish.forCopies(
                me.name(), "", Reingest.Remake.OUTDATED, impact.knownRule(id), Map.of()))
        .require(confirmed);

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
      RedirectAttributes next)
      throws IOException {
    Section section = PolicyPlanning.section(name);
    Map<String, String> fields = PageSupport.fields(form);
    if (form.containsKey("create")) {
      planning.create(section, id.strip(), fields, me.name());
    } else {
      planning.save(section, id, fields, version, me.name());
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
