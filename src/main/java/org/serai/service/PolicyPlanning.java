package org.serai.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.finding.NotFound;
import org.serai.home.Scratch;
import org.serai.home.SettingsFile;
import org.serai.journal.Revisions;
import org.serai.policy.Format;
import org.serai.policy.Policy;
import org.serai.policy.PolicyEditor;
import org.serai.policy.PolicyHistory;
import org.serai.policy.PolicyStore;
import org.serai.policy.Registry;
import org.serai.policy.RuleOutlook;
import org.serai.policy.Section;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.support.text.Spelling;
import org.serai.support.text.YamlNode;

/** Reads and edits the policy on behalf of a form or a request. */
public record PolicyPlanning(
    PolicyStore policies,
    Revisions revisions,
    SettingsFile settings,
    CommandTester tester,
    Scratch scratch) {
  public Registry registry() throws IOException {
    return new Registry(policies.current(), revisions);
  }

  public PolicyStore.Current refresh() throws IOException {
    return policies.refresh();
  }

  public static Section section(String name) {
    return Stream.of(Section.values())
        .filter(section -> section.toString().equals(name))
        .findFirst()
        .orElseThrow(() -> new NotFound("the policy has no section \"" + name + "\""));
  }

  public Registry.Detail detail(Section section, String id) throws IOException {
    return registry()
        .detail(section, id)
        .orElseThrow(() -> new NotFound("there is no " + section.singular() + " \"" + id + "\""));
  }

  /**
   * Writes the fields that differ from what was shown.
   *
   * @param fields as text; the items of a list are parted by commas, semicolons or lines
   */
  public Registry.Detail save(
      Section section, String id, Map<String, String> fields, String version, String author)
      throws IOException {
    Map<String, String> shown =
        registry().detail(section, id).map(Registry.Detail::fields).orElse(Map.of());
    Map<String, YamlNode> changed = new LinkedHashMap<>();
    fields.forEach(
        (key, typed) -> {
          if (!section.keys().contains(key)) {
            throw new BadRequest(
                "a "
                    + section.singular()
                    + " has no field \""
                    + key
                    + "\""
                    + Spelling.hint(key, section.keys()));
          }
          String text = key.equals("script") ? typed.replace("\r\n", "\n") : typed.strip();
          // What was shown and not touched is not written, so upgrades and PRONOM still reach it.
          if (!text.equals(shown.getOrDefault(key, ""))) {
            changed.put(
                key, Section.isList(key) && !text.isEmpty() ? list(key, text) : YamlNode.of(text));
          }
        });
    if (changed.containsKey("formats") && fields.containsKey("families")) {
      changed.putIfAbsent(
          "families",
          registry()
              .policy()
              .item(section, id)
              .flatMap(item -> item.node().field("families"))
              .orElse(YamlNode.of("")));
    }
    new PolicyEditor(policies).save(section, id, changed, version, author);
    return detail(section, id);
  }

  /** By spaces too, where no item can have one. */
  private static YamlNode list(String key, String text) {
    return YamlNode.of(
        Stream.of(
                text.split(
                    key.matches("families|groups|output") ? "\\s*[,;\\n]\\s*" : "[\\s,;]+", -1))
            .filter(item -> !item.isEmpty())
            .map(YamlNode::of)
            .toList());
  }

  /** Refuses an id that is taken, also by PRONOM, and a format's name and version likewise. */
  public void create(Section section, String id, Map<String, String> fields, String author)
      throws IOException {
    Registry registry = registry();
    if (registry.detail(section, id).isPresent()) {
      throw new Conflict(
          "id",
          "there is already a "
              + section.singular()
              + " \""
              + id
              + "\"; open that one to change it, or choose another id");
    }
    for (Format other :
        section == Section.FORMATS ? registry.policy().formats().all() : List.<Format>of()) {
      if (other.name().equalsIgnoreCase(fields.getOrDefault("name", "").strip())
          && other.version().equals(fields.getOrDefault("version", "").strip())) {
        throw new Conflict(
            "name", "the format " + other.id() + " has this name and version already");
      }
    }
    save(section, id, fields, PolicyEditor.NEW, author);
  }

  /** What the tools of a rule's commands lack on this machine, in words. */
  public List<String> missingTools(RuleOutlook outlook) throws IOException {
    Policy policy = policies.current();
    return outlook.commands().stream()
        .filter(command -> !policies.isInstalled(policy.toolOf(command)))
        .map(
            command ->
                policy.toolOf(command).name()
                    + " is not installed, so "
                    + policy
                        .active(command.related().fallback())
                        .filter(other -> policies.isInstalled(policy.toolOf(other)))
                        .map(other -> other.id() + " runs in place of " + command.id())
                        .orElse(command.id() + " is skipped"))
        .toList();
  }

  public PolicyHistory history() throws IOException {
    policies.refresh();
    return new PolicyHistory(policies, revisions);
  }

  public CommandTester.Result tryOut(String command, Submissions.Upload sample) throws IOException {
    Path folder = scratch.newFolder();
    try {
      Submissions.save(sample, folder, settings.current().limits().upload());
      return tester.test(
          command, folder.resolve(sample.name()), Names.base(sample.name()), Optional.empty());
    } finally {
      Trees.delete(folder);
    }
  }
}
