package org.serai.preserve.proof;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.serai.policy.Trait;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.InputLink;
import org.serai.tool.helper.HostedParsers;

/** Measures a workbook. Those older than Excel 97, and of other makers, are read by Gnumeric. */
public record WorkbookMeasurer(ToolRunner runner, HostedParsers parsers) implements Builtin {
  @Override
  public ToolResult run(CommandCall call) throws IOException {
    Path folder = call.file().newFolder();
    String cells = folder.resolve("cells").toString();
    ToolResult direct = parsers.parse(call, WorkbookInventory.class, call.input(), cells);
    if (!direct.ok() || direct.bytes().length > 0) {
      return direct;
    }
    String input = InputLink.input(call, folder);

    if (!runner
        .run(
            call.request(
                call.confined(input, List.of("ssconvert", input, "read.ods")),
                Map.of("HOME", folder.toString(), "GSETTINGS_BACKEND", "memory"),
                folder))
        .ok()) {
      return ToolResult.success(
          new Measurement().set(Measurement.UNREAD, "no second reader knows its format").print());
    }
    Measurement found =
        Measurement.read(
            parsers
                .parse(call, WorkbookInventory.class, folder.resolve("read.ods"), cells)
                .orFail()
                .stdout());
    // Gnumeric makes up names for sheets, headers and properties where these formats store none.
    Stream.of(Trait.SHEETS, Trait.METADATA, Trait.OBJECTS, Trait.FEATURES).forEach(found::without);
    DocumentInventory.listProperties(call.input(), found);
    return ToolResult.success(
        found
            .set(Measurement.ROUGH, "yes")
            .add(Measurement.METHOD, "the source was read by Gnumeric")
            .print());
  }
}
