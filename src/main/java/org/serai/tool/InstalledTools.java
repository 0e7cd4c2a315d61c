package org.serai.tool;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private static final Pattern VERSION = Pattern.compile("\\d+(\\.\\d+)+(-\\d+)?");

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
      ToolResult result =
          runner.run(
              new ToolRequest(
                  ShellWords.split(tool.versionCommand()),
                  Map.of("HOME", scratch.root().toString()),
                  scratch.root(),
                  Duration.ofMinutes(1),
                  1 << 20,
                  ToolRequest.Guard.NONE));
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
    return states;
  }

  /** A tool that the pipeline calls itself, if the policy has it and it is installed. */
  public Optional<Tool> installed(Policy policy, String id) {
    return policy.tools().stream()
        .filter(tool -> tool.id().equals(id) && tool.enabled() && has(tool))
        .findFirst();
  }
}
