package org.serai.policy;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The rules that apply to one format. */
public record RuleSet(List<Step> specific, List<Step> defaults) {

  /** A rule with its command, and those to try after it. */
  public record Step(Rule rule, Command command, List<Command> thenTry) {
    /** All of them, in the order in which they are tried. */
    public Stream<Command> commands() {
      return Stream.concat(Stream.of(command), thenTry.stream());
    }

    /** The same with the next command first, if there is one. */
    public Optional<Step> next() {
      return thenTry.stream()
          .findFirst()
          .map(first -> new Step(rule, first, thenTry.subList(1, thenTry.size())));
    }
  }

  /** What runs for a purpose: the format's own rules, or else the default ones. */
  public List<Step> steps(Purpose purpose) {
    List<Step> own = pick(specific, purpose);
    return own.isEmpty() ? pick(defaults, purpose) : own;
  }

  public Optional<Step> step(Purpose purpose) {
    return steps(purpose).stream().findFirst();
  }

  public Optional<Step> defaultStep(Purpose purpose) {
    return pick(defaults, purpose).stream().findFirst();
  }

  private static List<Step> pick(List<Step> steps, Purpose purpose) {
    Set<String> seen = new HashSet<>();
    return steps.stream()
        .filter(step -> step.rule().purpose() == purpose && seen.add(step.command().id()))
        .limit(purpose.takesOneRule() ? 1 : Long.MAX_VALUE)
        .toList();
  }
}
