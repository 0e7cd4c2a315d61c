package org.serai.preserve.characterize;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.serai.home.Scratch;
import org.serai.home.Settings;
import org.serai.tool.Processes;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.HelperPool;

/** ExifTool, kept running between files. */
public final class ExifToolEngine implements Builtin {
  private static final Pattern SHORTENED =
      Pattern.compile(
          "\\[Minor] (Extracted only|Excessive number|Not decoding|Ignoring .* excessive)");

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
    ToolResult result = ask(call, argument);
    if (result.ok() && SHORTENED.matcher(result.stdout()).find()) {
      // Only now, because this switch also hides the warnings about a file's lesser faults.
      ToolResult whole = ask(call, "-ignoreMinorErrors\n" + argument);
      if (whole.ok() && whole.bytes().length > 0 && !SHORTENED.matcher(whole.stdout()).find()) {
        return whole;
      }
      call.file()
          .warn(
              "characterization-partial",
              "it has a list of metadata that is too long for ExifTool, so the METS has only the start of that list");
    }
    return result.ok() && result.bytes().length == 0
        ? ToolResult.failure("ExifTool could not read the file")
        : result;
  }

  private ToolResult ask(CommandCall call, String arguments) throws IOException {
    Settings.Limits limits = call.job().settings().limits();
    return helpers.ask(
        "-X\n-api\nLargeFileSupport=1\n--System:all\n" + arguments + "\n-execute7\n",
        "{ready7}\n",
        call.timeout(limits.parserTimeout()),
        limits.toolOutput());
  }
}
