package org.serai.preserve.characterize;

import java.io.IOException;
import java.util.List;
import org.serai.home.Scratch;
import org.serai.home.Settings;
import org.serai.tool.Processes;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.HelperPool;

/** ExifTool, kept running between files. */
public final class ExifToolEngine implements Builtin {
  private final HelperPool helpers;

  public ExifToolEngine(Processes processes, Scratch scratch) {
    helpers =
        new HelperPool(
            processes,
            scratch,
            List.of("exiftool", "-config", "", "-stay_open", "True", "-@", "-"));
  }

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    String path = call.input().toString();
    // Each line is one argument, so a line end in the home's name needs ExifTool's escapes.
    String argument =
        path.lines().count() > 1
            ? "#[CSTR]" + path.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r")
            : path;
    Settings.Limits limits = call.job().settings().limits();
    ToolResult result =
        helpers.ask(
            "-X\n-api\nLargeFileSupport=1\n--System:all\n" + argument + "\n-execute7\n",
            "{ready7}\n",
            call.timeout(limits.parserTimeout()),
            limits.toolOutput());
    return result.ok() && result.bytes().length == 0
        ? ToolResult.failure("ExifTool could not read the file")
        : result;
  }
}
