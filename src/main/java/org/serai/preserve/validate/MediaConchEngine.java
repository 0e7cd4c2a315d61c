package org.serai.preserve.validate;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.serai.home.Home;
import org.serai.job.StepFailure;
import org.serai.support.xml.EmbeddedXml;
import org.serai.support.xml.SafeXml;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.InputLink;
import org.w3c.dom.Element;

/** MediaConch's implementation check, or with an argument its check against a policy file. */
public record MediaConchEngine(ToolRunner runner, Home home) implements Builtin {
  private static final int MAX_FAILURES = 8;

  /** It would answer from a database in HOME, and checks nothing if that path holds a quote. */
  private static final Map<String, String> ENVIRONMENT = Map.of("HOME", "/proc/self/cwd");

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    Path folder = call.file().newFolder();
    String policy = call.argument().isEmpty() ? "" : policyText(call);
    String input = InputLink.input(call, folder);

    List<String> words = new ArrayList<>(List.of("mediaconch", "-fx", "-mc"));
    if (!policy.isEmpty()) {
      words.addAll(
          List.of("-p", Files.writeString(folder.resolve("policy.xml"), policy).toString()));
    }
    words.add(input);
    ToolResult result = runner.run(call.request(call.confined(input, words), ENVIRONMENT, folder));
    if (!result.ok()) {
      return result;
    }
    Element report = SafeXml.parse(EmbeddedXml.of(result.bytes()).xml());
    Verdict verdict =
        policy.isEmpty() ? implementation(report) : againstPolicy(report, call.argument());
    return ToolResult.success(
        new Verdict(verdict.outcome(), verdict.note(), result.stdout(), call.argument(), policy)
            .json());
  }

  private String policyText(CommandCall call) throws IOException {
    Path own = home.mediaConchPolicies().resolve(call.argument());
    Path file = Files.exists(own) ? own : call.file().scratch().support().resolve(call.argument());
    if (!Files.isRegularFile(file)) {
      throw new StepFailure("there is no MediaConch policy " + own);
    }
    return SafeXml.serialize(SafeXml.parse(SafeXml.load(file)));
  }

  private static Verdict implementation(Element report) {
    List<Element> checks = SafeXml.all(report, "check");
    String failed =
        names(
            checks.stream().filter(check -> !check.getAttribute("fail_count").matches("0?")),
            "icid");
    boolean passed = !checks.isEmpty() && failed.isEmpty();
    return new Verdict(
        passed ? Verdict.PASS : Verdict.FAIL,
        "format=\"Matroska\"; checks=\""
            + checks.size()
            + "\""
            + (passed ? "" : "; failed=\"" + failed + "\""));
  }

  private static Verdict againstPolicy(Element report, String name) {
    boolean passed =
        SafeXml.all(report, "policy").stream()
            .findFirst()
            .filter(policy -> policy.getAttribute("outcome").equals("pass"))
            .isPresent();
    String failed =
        names(
            SafeXml.all(report, "rule").stream()
                .filter(rule -> rule.getAttribute("outcome").equals("fail")),
            "name");
    return new Verdict(
        passed ? Verdict.PASS : Verdict.FAIL,
        "policy=\"" + name + "\"" + (passed ? "" : "; failed=\"" + failed + "\""));
  }

  private static String names(Stream<Element> elements, String attribute) {
    return elements
        .map(element -> element.getAttribute(attribute))
        .distinct()
        .limit(MAX_FAILURES)
        .collect(joining(", "));
  }
}
