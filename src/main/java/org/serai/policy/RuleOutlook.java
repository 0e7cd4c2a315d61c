package org.serai.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What one rule does for one format. Whether it runs is read from {@link Policy#rulesFor}, as the
 * pipeline does.
 *
 * @param commands those that are tried in turn; none if it does not run
 * @param whyNot empty if it runs
 */
public record RuleOutlook(Rule rule, List<Command> commands, String whyNot) {
  /** Every rule that has to do with the format. By purpose, those that run come first, in order. */
  public static List<RuleOutlook> of(Policy policy, String formatId) {
    Format format = policy.formats().get(formatId);
    List<RuleOutlook> all = new ArrayList<>();
    for (Purpose purpose : Purpose.values()) {
      List<RuleSet.Step> steps = policy.rulesFor(formatId).steps(purpose);
      steps.forEach(step -> all.add(new RuleOutlook(step.rule(), step.commands().toList(), "")));
      policy.rules().stream()
          .filter(
              rule ->
                  rule.purpose() == purpose
                      && steps.stream().noneMatch(step -> step.rule().equals(rule)))
          .filter(
              rule ->
                  rule.claimOn(format) > 0
                      || rule.coverage().isDefault()
                      || rule.coverage().groups().contains(format.group()))
          .forEach(
              rule ->
                  all.add(new RuleOutlook(rule, List.of(), whyNot(policy, format, rule, steps))));
    }
    return all;
  }

  public boolean runs() {
    return whyNot.isEmpty();
  }

  private static String whyNot(
      Policy policy, Format format, Rule rule, List<RuleSet.Step> running) {
    String successor = policy.item(Section.RULES, rule.id()).map(Item::successor).orElse("");
    Optional<Command> command = policy.active(policy.commandOf(rule));
    boolean asDefault = rule.claimOn(format) == 0;
    if (!rule.enabled()) {
      return successor.isEmpty() ? "it is disabled" : "the rule " + successor + " replaces it";
    } else if (command.isEmpty()) {
      return policy.obstacle(rule).orElse("its command does not exist");
    } else if (asDefault && !rule.coverage().isDefault()) {
      return "it leaves this format out";
    } else if (!asDefault && !format.treatment().enabled()) {
      return "the format is disabled";
    } else if (running.isEmpty()
        || new ImportedRules(policy, format)
            .isBlocked(new RuleSet.Step(rule, command.get(), List.of()), asDefault)) {
      return "a disabled rule of this site blocks it";
    }
    Rule first = running.get(0).rule();
    if (asDefault && first.claimOn(format) > 0) {
      return rule.purpose() == Purpose.ACCESS || rule.purpose() == Purpose.THUMBNAIL
          ? "it is the default, and is tried only if " + first.id() + " makes no copy"
          : "it is the default, and this format has a rule of its own";
    } else if (!rule.purpose().takesOneRule()) {
      return "another rule runs the same command or tool";
    }
    return first.id()
        + " goes first, as "
        + (first.local() && !rule.local()
            ? "it is this site's own"
            : first.claimOn(format) > rule.claimOn(format)
                ? "it names the format, and not just its group"
                : "it stands earlier in the policy");
  }
}
