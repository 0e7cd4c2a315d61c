package org.serai.preserve.characterize;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.ExifTool;

/** Embedded metadata, as ExifTool's XML. */
public record ExifToolEngine(ExifTool exifTool) implements Builtin {
  private static final Pattern SHORTENED =
      Pattern.compile(
          "\\[Minor] (Extracted only|Excessive number|Not decoding|Ignoring .* excessive)");

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    String path = call.input().toString();
    ToolResult result = exifTool.run(call, List.of("-X", "--System:all", path));
    if (result.ok() && SHORTENED.matcher(result.stdout()).find()) {
      // Only now, because this switch also hides the warnings about a file's lesser faults.
      ToolResult whole =
          exifTool.run(call, List.of("-X", "--System:all", "-ignoreMinorErrors", path));
      if (whole.ok() && whole.bytes().length > 0 && !SHORTENED.matcher(whole.stdout()).find()) {
        return whole;
      }
      call.file()
          .inform(
              "characterization-partial",
              "it has a list of metadata that is too long for ExifTool, so the METS has only the start of that list",
              "");
    }
    return result.ok() && result.bytes().length == 0
        ? ToolResult.failure("ExifTool could not read the file")
        : result;
  }

  @Override
  public void warmUp() {
    exifTool.warmUp();
  }
}
