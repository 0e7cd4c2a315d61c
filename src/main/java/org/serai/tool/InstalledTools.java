package org.serai.tool;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.serai.home.Scratch;
import org.serai.policy.Policy;
import org.serai.policy.Section;
import org.serai.policy.Tool;
import org.serai.support.disk.Programs;
import org.serai.support.text.ShellWords;

/** Knows which tools this machine has, and asks each for its version once. */
public final class InstalledTools {
  private static final Pattern VERSION = Pattern.compile("\\d+(\\.\\d+)+(-\\d+)?|\\b20\\d{6}\\b");

  private final Programs programs;
  private final ToolRunner runner;
  private final Scratch scratch;
  private final Map<String, String> versions = new ConcurrentHashMap<>();

  /** One line of {@code serai doctor}. The version is empty for a tool that is missing. */
  public record State(String name, boolean found, String version, String install, String uses) {}

  public InstalledTools(Programs programs, ToolRunner runner, Scratch scratch) {
    this.programs = programs;
    this.runner = runner;
    this.scratch = scratch;
  }

  public boolean has(Tool tool) {
    return tool.programs().stream().allMatch(programs::has);
  }

  /** Asked again after the program is upgraded, so that a long-running service stays truthful. */
  public String version(Tool tool) throws IOException {
    String key =
        tool.versionCommand()
            + tool.programs().stream()
                .map(program -> programs.find(program).map(file -> file.toFile().lastModified()))
                .toList();
    String known = versions.get(key);
    if (known == null) {
      ToolResult result = ask(ShellWords.split(tool.versionCommand()));
      Matcher found = VERSION.matcher(result.stdout() + result.stderr());
      known = found.find() ? found.group() : "unknown";
      versions.put(key, known);
    }
    return known;
  }

  /** Every external tool of a policy, and those that the pipeline calls itself. */
  public List<State> survey(Policy policy) throws IOException {
    List<State> states = new ArrayList<>();
    for (Tool tool : policy.tools()) {
      if (tool.enabled() && !tool.programs().isEmpty()) {
        boolean found = has(tool);
        states.add(
            new State(
                tool.name(),
                found,
                found && !tool.versionCommand().isEmpty() ? version(tool) : "",
                tool.install(),
                policy
                    .item(Section.TOOLS, tool.id())
                    .map(item -> item.node().text("description"))
                    .orElse("")));
      }
    }
    if (programs.has("fc-list")) {
      states.addAll(fonts());
    }
    return states;
  }

  /** A line for each font package, which is missing if one of its scripts has no font. */
  private List<State> fonts() throws IOException {
    Set<String> languages =
        Set.copyOf(List.of(ask(List.of("fc-list", "--format=%{lang}|")).stdout().split("\\|", -1)));
    return FontAdvice.PACKAGES.stream()
        .map(
            fonts ->
                new State(
                    "Fonts",
                    languages.containsAll(fonts.languages()),
                    "",
                    fonts.install(),
                    "draw " + fonts.scripts() + " in copies of documents"))
        .toList();
  }

  private ToolResult ask(List<String> words) throws IOException {
    return runner.run(
        new ToolRequest(
            words,
            Map.of("HOME", scratch.root().toString()),
            scratch.root(),
            Duration.ofMinutes(1),
            16 << 20,
            ToolRequest.Guard.NONE));
  }

  /** A tool that the pipeline calls itself, if the policy has it and it is installed. */
  public Optional<Tool> installed(Policy policy, String id) {
    return policy.tools().stream()
        .filter(tool -> tool.id().equals(id) && tool.enabled() && has(tool))
        .findFirst();
  }
}
