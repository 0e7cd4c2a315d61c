package org.serai.preserve.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.serai.container.FileStart;
import org.serai.support.text.Values;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;

/**
 * Converts plain pictures with libvips, and declines others. Its argument is {@code access}, {@code
 * thumbnail}, or {@code page-N} for a page of a PDF.
 */
public record PlainImageEngine(ImageTools tools) implements Builtin {
  /** Twice a thumbnail's, for smooth edges. */
  private static final String PAGE_PIXELS = "200";

  private static final String SCREEN_PIXELS = "1400";

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    if (call.argument().matches("page-\\d+")) {
      return draw(
          call, call.input(), call.argument().substring("page-".length()), SCREEN_PIXELS, "access");
    } else if (Values.oneOf(call.argument(), List.of("access", "thumbnail")).equals("thumbnail")) {
      return thumbnail(call);
    }
    // Only what Pillow can look at, or libvips would be the judge of its own copy.
    return tools.plain().look(call).isPresent()
        ? tools.plain().convert(call, "access", call.input())
        : ToolResult.declined("it is no plain picture");
  }

  /** From the access copy where there is one, so that the source is decoded once for both. */
  public ToolResult thumbnail(CommandCall call) throws IOException {
    Path input = call.file().recall(ACCESS_COPY, call.input()).map(Path::of).orElse(call.input());
    if (!FileStart.of(input).startsWith("%PDF-")) {
      return tools.plain().convert(call, "thumbnail", input);
    }
    return draw(call, input, "1", PAGE_PIXELS, "thumbnail");
  }

  private ToolResult draw(CommandCall call, Path input, String page, String pixels, String make)
      throws IOException {
    Path folder = call.file().newFolder();
    Files.createSymbolicLink(folder.resolve("in.pdf"), input);
    ToolResult drawn =
        tools.run(
            call,
            folder,
            List.of(
                "mutool",
                "draw",
                "-q",
                "-w",
                pixels,
                "-h",
                pixels,
                "-c",
                "rgb",
                "-o",
                "page%d.png",
                "in.pdf",
                page));
    // For a page past the end, MuPDF draws the last.
    Path picture = folder.resolve("page" + page + ".png");
    return drawn.ok() && Files.exists(picture)
        ? tools.plain().convert(call, make, picture)
        : ToolResult.declined(drawn.reason());
  }
}
