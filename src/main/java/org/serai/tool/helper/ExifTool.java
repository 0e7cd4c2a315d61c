package org.serai.tool.helper;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.serai.home.Scratch;
import org.serai.home.Settings;
import org.serai.tool.Processes;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;

/** ExifTool, kept running between files. */
public final class ExifTool {
  private static final String EXECUTE = "-execute7\n";
  private static final String READY = "{ready7}\n";

  private final HelperPool helpers;

  public ExifTool(Processes processes, Scratch scratch) {
    helpers =
        new HelperPool(
            processes,
            scratch,
            List.of("exiftool", "-config", "", "-stay_open", "True", "-@", "-"),
            Duration.ofMillis(300));
  }

  public void warmUp() {
    helpers.warmUp("-ver\n" + EXECUTE, READY, Duration.ofMinutes(1));
  }

  public ToolResult run(CommandCall call, List<String> arguments) throws IOException {
    Settings.Limits limits = call.setup().settings().limits();
    return helpers.ask(
        "-api\nLargeFileSupport=1\n"
            + arguments.stream().map(ExifTool::asLine).collect(joining())
            + EXECUTE,
        READY,
        call.timeout(limits.parser().timeout()),
        limits.toolOutput());
  }

  /** Each line is one argument, so a line end in the home's name needs ExifTool's escapes. */
  private static String asLine(String argument) {
    return (argument.lines().count() > 1
            ? "#[CSTR]" + argument.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r")
            : argument)
        + "\n";
  }
}
