package org.serai.preserve.validate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.job.FileJob;
import org.serai.job.PlainCause;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.policy.Command;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.policy.Variable;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Names;
import org.serai.support.disk.StoredNames;
import org.serai.support.disk.Trees;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.Commands;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Option;
import org.serai.transfer.Use;

/** Checks files against their format's specification, and against the site's policies. */
@RouteBean("formatValidator")
public record FormatValidator(Commands commands, Home home) {
  static final String POLICY_FAILED = "policy-check-failed";

  /**
   * One check. The verdict is missing if the command could not give one, and the remark says why.
   */
  public record Outcome(
      String command, Optional<Verdict> verdict, Optional<Event> event, String remark) {
    public boolean is(String outcome) {
      return verdict.filter(each -> each.outcome().equals(outcome)).isPresent();
    }
  }

  @Step("Checks the file against the specification of its format.")
  public void validate(FileJob file) throws IOException {
    Use use = file.entry().use();
    if (use != Use.METADATA && use != Use.SUBMISSION_DOCUMENTATION) {
      List<Outcome> outcomes =
          run(file, file.entry(), file.path(), file.rules().steps(Purpose.VALIDATION));
      outcomes.forEach(outcome -> outcome.event().ifPresent(file::event));
      // Validators that come to the same conclusion share a finding.
      outcomes.stream()
          .filter(outcome -> !outcome.is(Verdict.PASS))
          .map(outcome -> finding(file.entry(), outcome))
          .collect(
              Collectors.toMap(
                  Finding::message,
                  each -> each,
                  (one, other) -> one.because(one.detail() + ". " + other.detail()),
                  LinkedHashMap::new))
          .values()
          .forEach(file.changes()::addFinding);
    }
  }

  private static Finding finding(Entry file, Outcome outcome) {
    Optional<String> cause = PlainCause.of(outcome.remark());

    Finding finding;
    if (outcome.verdict().isEmpty()) {
      finding =
          Finding.warning(
              "validation-not-run",
              file.name(),
              "it could not be validated: "
                  + cause.orElse("the validator came to no verdict")
                  + ". See whether it opens");
    } else if (outcome.is(Verdict.PARTIAL)) {
      finding =
          Finding.info(
              "validation-failed",
              file.name(),
              "it is soundly built, but departs in detail from the rules of its format");
    } else {
      finding =
          Finding.warning(
              "validation-failed",
              file.name(),
              "it breaks the rules of its format: "
                  + cause.orElse("it may be damaged")
                  + ". See whether it opens, and if not ask the donor for an undamaged copy");
    }
    return finding.because(outcome.remark());
  }

  @Step("Checks the file against the site's policies, if the configuration asks.")
  public void checkPolicy(FileJob file) throws IOException {
    if (file.entry().use() == Use.ORIGINAL && file.setup().wants(Option.POLICY_CHECK_ORIGINALS)) {
      checkAgainstPolicy(file, file.entry(), file.rules());
    }
  }

  /** Runs the file's rules for one of the two purposes, whatever the configuration says. */
  public void check(FileJob file, Purpose purpose) throws IOException {
    if (purpose == Purpose.POLICY_CHECK) {
      checkAgainstPolicy(file, file.entry(), file.rules());
    } else {
      validate(file);
    }
  }

  /** The event of an access copy goes on its original, since the METS does not list the copy. */
  public void checkAgainstPolicy(FileJob file, Entry subject, RuleSet rules) throws IOException {
    for (Outcome outcome :
        run(
            file,
            subject,
            file.contents().area().file(subject),
            rules.steps(Purpose.POLICY_CHECK))) {
      String which = subject.use() == Use.ORIGINAL ? "" : subject.use().label() + " copy: ";
      outcome
          .event()
          .map(
              event ->
                  Event.at(
                      file.now(),
                      event.type(),
                      event.detail() + "; policy-check=\"" + subject.use().label() + "\"",
                      event.outcome(),
                      event.note()))
          .ifPresent(
              event ->
                  file.changes()
                      .event(subject.use() == Use.ACCESS ? file.entry() : subject, event));
      if (!outcome.is(Verdict.PASS)) {
        file.warn(
            POLICY_FAILED,
            which
                + (outcome.verdict().isPresent()
                    ? "it does not meet the policy "
                    : "it could not be held against the policy ")
                + outcome.command(),
            outcome.remark());
      }
    }
  }

  public List<Outcome> run(FileJob file, Entry subject, Path path, List<RuleSet.Step> steps)
      throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    for (RuleSet.Step step : steps) {
      run(file, subject, path, step).ifPresent(outcomes::add);
    }
    return outcomes;
  }

  private Optional<Outcome> run(FileJob file, Entry subject, Path path, RuleSet.Step step)
      throws IOException {
    Optional<Command> command = commands.usable(file, step.command());
    if (command.isEmpty()) {
      return Optional.empty();
    }
    CommandCall call = CommandCall.on(file, command.get(), subject, path);
    boolean policyCheck = step.rule().purpose() == Purpose.POLICY_CHECK;
    Outcome outcome =
        run(
            policyCheck
                ? call.with(Variable.POLICIES_DIRECTORY, home.mediaConchPolicies() + "/")
                : call);
    Optional<RuleSet.Step> next = step.next().filter(unused -> outcome.verdict().isEmpty());
    if (next.isPresent()) {
      if (subject.equals(file.entry())) {
        commands.fellBack(file, command.get(), next.get().command(), outcome.remark());
      } else {
        commands.noteFailing(file, command.get());
      }
      return run(file, subject, path, next.get());
    }
    file.changes().count(step.rule().id(), outcome.is(Verdict.PASS));
    if (outcome.verdict().isPresent()) {
      keepReport(file, subject, outcome.verdict().get(), policyCheck, command.get().id());
    }
    return Optional.of(outcome);
  }

  private Outcome run(CommandCall call) throws IOException {
    String id = call.command().label();
    ToolResult result = commands.runOnce(call);
    Optional<Verdict> verdict = result.ok() ? Verdict.read(result.stdout()) : Optional.empty();
    if (verdict.isEmpty()) {
      return new Outcome(
          id,
          verdict,
          Optional.empty(),
          id
              + " gave no verdict: "
              + (result.ok() ? "its output has no eventOutcomeInformation" : result.reason()));
    }
    Event event =
        Event.at(
            call.file().now(),
            "validation",
            commands.detail(call),
            verdict.get().outcome(),
            verdict.get().note());
    return new Outcome(
        id,
        verdict,
        Optional.of(event),
        id + ": " + event.outcome() + ": " + Names.fit(event.note(), 600));
  }

  private static void keepReport(
      FileJob file, Entry subject, Verdict verdict, boolean policyCheck, String command)
      throws IOException {
    String policy =
        StoredNames.clean(
            verdict.policyName().isEmpty() ? command : Names.stem(verdict.policyName()));
    Path folder =
        file.contents()
            .area()
            .logs()
            .resolve(policyCheck ? "policyChecks/" + policy : "implementationChecks");
    if (!verdict.report().isEmpty()) {
      Files.write(
          Trees.prepare(
              folder.resolve(
                  Names.fit(Names.base(subject.path()), 200) + "-" + subject.uuid() + ".xml")),
          verdict.report().getBytes(UTF_8));
    }
    if (policyCheck && !verdict.policy().isEmpty() && !Files.exists(folder.resolve("policy.xml"))) {
      Durable.write(folder.resolve("policy.xml"), verdict.policy(), false);
    }
  }
}
