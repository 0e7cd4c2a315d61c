package org.serai.preserve.image;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.serai.support.text.Json;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.ExifTool;

/** The programs that read and write images. */
public record ImageTools(ToolRunner runner, ExifTool exifTool, PlainPictures plain) {

  ToolResult run(CommandCall call, Path folder, List<String> words) throws IOException {
    return runner.run(
        call.request(
            words,
            Map.of(
                "MAGICK_CONFIGURE_PATH",
                call.file().scratch().support().toString(),
                "TMPDIR",
                folder.toString(),
                "HOME",
                folder.toString(),
                "VIPS_CONCURRENCY",
                "1"),
            folder));
  }

  /** Runs a program that can then read no file but this and those in the folder. */
  public ToolResult confined(CommandCall call, Path folder, String input, String... words)
      throws IOException {
    return run(call, folder, call.confined(input, List.of(words)));
  }

  ImageTags tags(CommandCall call, Path file) throws IOException {
    String printed =
        call.file()
            .remembered(
                "exiftool",
                file,
                () ->
                    exifTool
                        .run(
                            call,
                            List.of(
                                "-json",
                                "-n",
                                "-a",
                                "-G0:1",
                                "-binary",
                                "--ThumbnailImage",
                                "--PreviewImage",
                                "--System:all",
                                "--Composite:all",
                                "-all",
                                "-ICC_Profile",
                                file.toString()))
                        .orFail()
                        .stdout());
    return new ImageTags(printed.isBlank() ? Json.object() : Json.MAPPER.readTree(printed).path(0));
  }
}
