package org.serai.preserve.image;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.serai.home.Scratch;
import org.serai.home.Settings;
import org.serai.support.text.Json;
import org.serai.tool.Processes;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.HelperPool;

/** The programs that read and write images. ExifTool stays running between files. */
public final class ImageTools {
  private final ToolRunner runner;
  private final HelperPool exifTools;

  public ImageTools(ToolRunner runner, Processes processes, Scratch scratch) {
    this.runner = runner;
    exifTools =
        new HelperPool(
            processes,
            scratch,
            List.of("exiftool", "-config", "", "-stay_open", "True", "-@", "-"));
  }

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
    return run(
        call,
        folder,
        Stream.concat(
                Stream.of(
                    "perl",
                    call.file().scratch().support().resolve("confine.pl").toString(),
                    input),
                Stream.of(words))
            .toList());
  }

  ImageTags tags(CommandCall call, Path file) throws IOException {
    String printed =
        call.file()
            .remembered(
                "exiftool",
                file,
                () ->
                    exifTool(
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
                        .stdout());
    return new ImageTags(printed.isBlank() ? Json.object() : Json.MAPPER.readTree(printed).path(0));
  }

  /** Each line is one argument, so every one is written with ExifTool's escapes. */
  ToolResult exifTool(CommandCall call, List<String> arguments) throws IOException {
    Settings.Limits limits = call.job().settings().limits();
    String request =
        arguments.stream()
            .map(
                each ->
                    each.lines().count() > 1
                        ? "#[CSTR]"
                            + each.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r")
                        : each)
            .collect(joining("\n"));
    return exifTools
        .ask(
            "-api\nLargeFileSupport=1\n" + request + "\n-execute7\n",
            "{ready7}\n",
            call.timeout(limits.toolTimeout()),
            limits.toolOutput())
        .orFail();
  }
}
