package org.serai.service;

import java.io.IOException;
import java.util.List;
import org.serai.finding.Conflict;
import org.serai.finding.NotFound;
import org.serai.home.Configurations;
import org.serai.policy.PolicyHistory;
import org.serai.policy.Section;
import org.serai.support.disk.Trees;

/**
 * Works out the {@link Consequence} of each change to the policy that cannot simply be typed again.
 */
public record SetupConsequences(PolicyPlanning planning, ConfigurationEditor editor) {
  public Consequence ofRemovingConfiguration(String name) throws IOException {
    Configurations configurations = editor.configurations();
    if (!configurations.isLocal(name)) {
      throw new NotFound("this site has no processing configuration \"" + name + "\" of its own");
    }
    int drops = Trees.children(editor.home().watch().resolve(name)).size();
    return new Consequence(
        "Remove this site's configuration \"" + name + "\"?",
        List.of(
            configurations.isShipped(name)
                ? "It goes back to how it ships."
                : drops == 0
                    ? "Its watched folder goes too."
                    : "Its watched folder stays, because it holds "
                        + Consequences.counted(drops, "drop")
                        + ". Move those to another watched folder.",
            "Transfers that have started keep their choices."),
        "Remove it",
        editor.version(name));
  }

  public Consequence ofRestoring(long revision) throws IOException {
    List<PolicyHistory.Change> changes = planning.history().ofRestoring(revision);
    if (changes.isEmpty()) {
      throw new Conflict("the policy is already as this site had it in revision " + revision);
    }
    return new Consequence(
        "Restore the policy of revision " + revision + "?",
        Consequences.some(
            changes.stream()
                .map(
                    change ->
                        "The "
                            + Section.of(change.section()).singular()
                            + " "
                            + change.id()
                            + " is "
                            + change.action()
                            + "."),
            changes.size()),
        "Restore it",
        "from " + planning.refresh().revision());
  }

  public Consequence ofRestoring(Section section, String id, long revision) throws IOException {
    List<String> lines =
        planning.history().between(planning.refresh().revision(), revision).stream()
            .filter(change -> change.section().equals(section.toString()) && change.id().equals(id))
            .flatMap(change -> change.difference().stream())
            .filter(line -> !line.startsWith(" "))
            .toList();
    if (lines.isEmpty()) {
      throw new Conflict(
          "the " + section.singular() + " " + id + " is already as it was in revision " + revision);
    }
    return new Consequence(
        "Restore the " + section.singular() + " " + id + " as it was in revision " + revision + "?",
        Consequences.some(lines.stream(), lines.size()),
        "Restore it",
        lines.toString());
  }
}
