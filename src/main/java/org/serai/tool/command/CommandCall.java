package org.serai.tool.command;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.job.FileJob;
import org.serai.job.TransferJob;
import org.serai.policy.Command;
import org.serai.policy.Variable;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.tool.ToolRequest;
import org.serai.transfer.Entry;

/**
 * One command about to run on one file.
 *
 * @param subject the file that it reads: the one in hand, or a copy of it
 * @param extra the variables beyond those that follow from the subject
 */
public record CommandCall(
    FileJob file,
    Command command,
    Entry subject,
    Path input,
    Map<Variable, String> extra,
    ToolRequest.Guard guard) {

  public static CommandCall on(FileJob file, Command command) {
    return on(file, command, file.entry(), file.path());
  }

  public static CommandCall on(FileJob file, Command command, Entry subject, Path input) {
    return new CommandCall(file, command, subject, input, Map.of(), ToolRequest.Guard.NONE);
  }

  public CommandCall with(Variable variable, String value) {
    Map<Variable, String> more = new EnumMap<>(Variable.class);
    more.putAll(extra);
    more.put(variable, value);
    return new CommandCall(file, command, subject, input, more, guard);
  }

  public CommandCall guardedBy(ToolRequest.Guard watcher) {
    return new CommandCall(file, command, subject, input, extra, watcher);
  }

  /** The same file and variables for a related command. */
  public CommandCall as(Command other) {
    return new CommandCall(file, other, subject, input, extra, ToolRequest.Guard.NONE);
  }

  public TransferJob job() {
    return file.job();
  }

  public String value(Variable variable) {
    return extra.getOrDefault(variable, "");
  }

  /** A builtin's first argument, or an empty string. */
  public String argument() {
    return command.words().stream().skip(1).findFirst().orElse("");
  }

  public Duration timeout(Duration otherwise) {
    return requireNonNullElse(command.timeout(), otherwise);
  }

  public ToolRequest request(List<String> words, Map<String, String> environment, Path folder) {
    Settings.Limits limits = job().settings().limits();
    return new ToolRequest(
        words, environment, folder, timeout(limits.toolTimeout()), limits.toolOutput(), guard);
  }

  /** The command's output location, with its variables filled in. */
  public Path outputLocation(Path folder) {
    return folder
        .resolve(Substitution.plain(command.outputLocation(), Variable.byName(variables())))
        .normalize();
  }

  public Map<Variable, String> variables() {
    TransferJob job = job();
    Home home = job.site().home();
    String sip = job.area().sip() + "/";
    String name = String.valueOf(input.getFileName());
    Map<Variable, String> values = new EnumMap<>(Variable.class);
    values.put(Variable.SIP_UUID, job.uuid().toString());
    values.put(Variable.SIP_NAME, job.area().packageName().replace("-" + job.uuid(), ""));
    values.put(Variable.CURRENT_PATH, sip);
    values.put(Variable.SIP_DIRECTORY, sip);
    values.put(Variable.SIP_DIRECTORY_BASENAME, job.area().packageName());
    values.put(Variable.SIP_LOGS_DIRECTORY, sip + "logs/");
    values.put(Variable.SIP_OBJECTS_DIRECTORY, sip + "objects/");
    values.put(Variable.FILE_UUID, subject.uuid().toString());
    values.put(Variable.ORIGINAL_LOCATION, sip + subject.name());
    Stream.of(
            Variable.CURRENT_LOCATION,
            Variable.RELATIVE_LOCATION,
            Variable.INPUT_FILE,
            Variable.FILE_FULL_NAME)
        .forEach(each -> values.put(each, input.toString()));
    values.put(Variable.FILE_DIRECTORY, Trees.parent(input).toString());
    values.put(Variable.FILE_GRP_USE, subject.use().label());
    values.put(Variable.FILE_NAME, command.manualVariables() ? name : Names.stem(name));
    values.put(Variable.FILE_EXTENSION, Names.suffix(name).replace(".", ""));
    values.put(Variable.FILE_EXTENSION_WITH_DOT, Names.suffix(name));
    values.put(Variable.TMP_DIRECTORY, file.scratch().root() + "/");
    values.put(Variable.PROCESSING_DIRECTORY, home.work() + "/");
    values.put(Variable.WATCH_DIRECTORY_PATH, home.watch() + "/");
    values.put(Variable.REJECTED_DIRECTORY, home.rejected() + "/");
    values.put(Variable.SUPPORT_DIRECTORY, file.scratch().support() + "/");
    values.putAll(extra);
    if (command.manualVariables()) {
      values.replaceAll((variable, value) -> value.replaceFirst("/$", ""));
      Optional.ofNullable(values.get(Variable.OUTPUT_FILE_PATH))
          .ifPresent(path -> values.put(Variable.OUTPUT_FILE_NAME, path));
    }
    return values;
  }
}
