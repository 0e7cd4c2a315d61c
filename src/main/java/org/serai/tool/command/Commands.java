package org.serai.tool.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.finding.Topic;
import org.serai.home.Home;
import org.serai.job.FileJob;
import org.serai.job.StepFailure;
import org.serai.policy.Command;
import org.serai.policy.Engine;
import org.serai.policy.Policy;
import org.serai.policy.Tool;
import org.serai.support.disk.Names;
import org.serai.support.disk.Space;
import org.serai.support.text.Values;
import org.serai.tool.InstalledTools;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.transfer.Event;
import org.serai.transfer.ToolRun;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the commands of the policy, and keeps a record of each run. */
public final class Commands {
  private static final Logger LOG = LoggerFactory.getLogger(Commands.class);
  private static final int RECORDED_BYTES = 4000;

  private final ScriptVariables variables;
  private final Scripts scripts;
  private final InstalledTools tools;
  private final Map<Engine, Builtin> engines;
  private final Map<String, Builtin> byScript = new ConcurrentHashMap<>();

  public Commands(
      Home home, ToolRunner runner, InstalledTools tools, Map<Engine, Builtin> engines) {
    this.variables = new ScriptVariables(home);
    this.scripts = new Scripts(runner, variables);
    this.tools = tools;
    this.engines = engines;
  }

  /** The command, or its fallback where its tool is missing. Anything else is a finding. */
  public Optional<Command> usable(FileJob file, Command wanted) {
    Policy policy = file.setup().policy();
    Tool tool = policy.toolOf(wanted);
    if (tools.has(tool)) {
      return Optional.of(wanted);
    }
    Optional<Command> fallback =
        policy.active(wanted.related().fallback()).filter(other -> tools.has(policy.toolOf(other)));
    // A shipped rule takes an optional tool where there is one. Nobody asked for it by name.
    boolean asked =
        wanted.usage() == Command.Usage.IDENTIFICATION
            || !tool.install().isEmpty()
            || policy.isSitesChoice(wanted);
    if (fallback.isPresent() && !asked) {
      return fallback;
    }
    String advice = tool.install().isEmpty() ? "" : " To install it: apt install " + tool.install();
    file.changes()
        .addFinding(
            fallback.isPresent()
                ? Finding.info(
                    "tool-fallback",
                    null,
                    tool.name()
                        + " is not installed, so "
                        + policy.toolOf(fallback.get()).name()
                        + " did the "
                        + wanted.usage()
                        + "."
                        + advice)
                : Finding.warning(
                        "tool-missing",
                        null,
                        tool.name()
                            + " is not installed, so its "
                            + wanted.usage()
                            + " was skipped."
                            + advice)
                    .about(
                        wanted.usage() == Command.Usage.NORMALIZATION
                            ? Set.of(Topic.NORMALIZATION)
                            : Set.of()));
    return fallback;
  }

  /** Records that an imported rule's command failed on a file, and that another takes over. */
  public void fellBack(FileJob file, Command failed, Command instead, String reason) {
    String message =
        "the imported command " + failed.label() + " failed, so " + instead.label() + " was used";
    file.changes()
        .addFinding(Finding.info("command-fallback", file.entry().name(), message).because(reason));
    noteFailing(file, failed);
  }

  /** One warning for the transfer, however many files it fails on. */
  public void noteFailing(FileJob file, Command failed) {
    file.changes()
        .addFinding(
            Finding.warning(
                "command-failing",
                null,
                "The imported command "
                    + failed.label()
                    + " failed on one file or more, and a shipped one took over. Mend or disable it."));
  }

  /** See {@link Builtin#warmUp}. Where the command's tool is missing, it is for its fallback. */
  public void warmUp(Policy policy, Command wanted) {
    Stream.concat(Stream.of(wanted), policy.active(wanted.related().fallback()).stream())
        .filter(command -> tools.has(policy.toolOf(command)))
        .findFirst()
        .filter(command -> command.scriptType() == Command.ScriptType.BUILTIN)
        .ifPresent(command -> engine(command).warmUp());
  }

  Path outputLocation(CommandCall call, Path folder) {
    return variables.outputLocation(call, folder);
  }

  public ToolResult run(CommandCall call) throws IOException {
    Optional<Command> precondition =
        call.setup().policy().active(call.command().related().precondition());
    if (precondition.isPresent()) {
      ToolResult checked = runAlone(call.as(precondition.get()));
      if (!checked.ok()) {
        return checked;
      }
    }
    return runAlone(call);
  }

  /**
   * For a command that only reads. Where an engine has read the same bytes in this pass, its answer
   * stands: a source is measured for each of its copies, and two copies can be equal.
   */
  public ToolResult runOnce(CommandCall call) throws IOException {
    if (call.command().scriptType() != Command.ScriptType.BUILTIN) {
      return run(call);
    }

    String content = call.subject().content().sha256();
    String question =
        List.of(call.command().id(), call.subject().formatId(), call.extra(), call.forScreen())
            .toString();
    Optional<String> known = call.file().recall(question, content);
    if (known.isPresent()) {
      return ToolResult.success(known.get());
    }
    ToolResult result = run(call);
    if (result.ok() && !content.isEmpty()) {
      call.file().remember(question, content, result.stdout());
    }
    return result;
  }

  private ToolResult runAlone(CommandCall call) throws IOException {
    long start = System.nanoTime();
    Command command = call.command();
    ToolResult result =
        command.scriptType() == Command.ScriptType.BUILTIN ? runBuiltin(call) : scripts.run(call);
    if (!result.ok()) {
      Space.blameIfFull(call.contents().area().root(), result.stderr());
    }
    // XML that succeeded stands in the METS, and would only double the journal.
    boolean inMets = result.ok() && command.usage() == Command.Usage.CHARACTERIZATION;
    call.file()
        .changes()
        .state(
            call.file().entry().uuid(),
            ToolRun.FACT,
            new ToolRun(
                command.id(),
                command.script(),
                result.exitCode(),
                Names.fit(result.stdout(), inMets ? RECORDED_BYTES / 10 : RECORDED_BYTES),
                Names.fit(result.stderr(), RECORDED_BYTES),
                (System.nanoTime() - start) / 1_000_000));
    return result;
  }

  /** A library that trips over a damaged file has failed one step, no more. */
  private ToolResult runBuiltin(CommandCall call) throws IOException {
    try {
      return engine(call.command()).run(call);
    } catch (StepFailure | InvalidInput e) {
      return ToolResult.failure(Fault.describe(e));
    } catch (Fault e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      LOG.warn("{} failed on {}", call.command().id(), call.input(), e);
      return ToolResult.failure(Fault.describe(e));
    }
  }

  private Builtin engine(Command command) {
    return byScript.computeIfAbsent(
        command.script(),
        unused ->
            requireNonNull(engines.get(Values.constant(command.words().get(0), Engine.class))));
  }

  /** The program and version that run this command on this machine, for an event. */
  public String detail(CommandCall call) throws IOException {
    Command command = call.command();
    Tool tool = call.setup().policy().toolOf(command);
    boolean builtin = command.scriptType() == Command.ScriptType.BUILTIN;
    String version =
        !tool.versionCommand().isEmpty()
            ? tools.version(tool)
            : builtin
                ? engine(command).version(call.setup())
                : tool.declaredVersion().isEmpty()
                    ? "unknown"
                    : tool.declaredVersion() + " (as the policy declares)";
    String detail = Event.program(builtin && tool.id().isEmpty() ? "Serai" : tool.name(), version);
    Optional<Command> own = call.setup().policy().active(command.related().eventDetail());
    String said = own.isPresent() ? run(call.as(own.get())).stdout().strip() : "";
    // Without a version of our own to give, the command's word stands alone.
    return said.isEmpty()
        ? detail
        : tool.versionCommand().isEmpty() && !builtin ? said : detail + "; " + said;
  }
}
