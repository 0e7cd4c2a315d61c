package org.serai.preserve.hidden;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.serai.container.FileStart;
import org.serai.support.disk.Trees;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.ExifTool;

/** Takes the position out of a picture, a sound, a clip or XMP, or copies it into a picture. */
record PositionWriter(ExifTool exifTool) {
  /** JPEG, PNG, GIF, WebP, JPEG 2000, and the family of MP4, QuickTime and HEIF. */
  private static final Pattern FOR_EXIFTOOL =
      Pattern.compile(
          "(?s)\\xFF\\xD8|\\x89PNG|GIF8|RIFF.{4}WEBP|.{4}(ftyp(?!crx)|moov|mdat|wide|jP  )");

  /** These have no checksum over their metadata. */
  private static final Pattern FOR_OVERWRITING =
      Pattern.compile(
          "(?s)\\xFF\\xD8|II|MM|GIF8|RIFF|FORM|8BPS|ID3|fLaC|FUJIFILM|.{4}(ftyp|moov|mdat|wide|jP  |JXL )");

  ToolResult remove(CommandCall call, Path output) throws IOException {
    String head = FileStart.of(call.input());
    // Without an extension, which may be the wrong one, ExifTool goes by the content.
    Path copy = Files.copy(call.input(), call.file().newFolder().resolve("copy"));
    copy.toFile().setWritable(true);
    List<String> done = new ArrayList<>();
    if (FOR_EXIFTOOL.matcher(head).lookingAt()
        && isUpdated(
            exifTool.run(
                call,
                List.of(
                    "-m",
                    "-overwrite_original",
                    "-GPS:all=",
                    "-GPS*=",
                    "-QuickTime:Location*=",
                    copy.toString())))) {
      done.add("ExifTool took out its GPS tags");
    }
    // What ExifTool cannot write: a damaged or raw file, a cover, a second picture.
    FileKind kind = FileKind.of(copy);
    if ((kind == FileKind.MARKUP || FOR_OVERWRITING.matcher(head).lookingAt())
        && Positions.in(copy, kind)) {
      Positions.erase(copy, kind);
      done.add("the coordinates were overwritten in place");
    }
    if (done.isEmpty()) {
      return ToolResult.declined("a position cannot be taken out of its format");
    }
    Trees.move(copy, output);
    return ToolResult.success(String.join(", and ", done));
  }

  /** From the call's input into a JPEG that is there. */
  ToolResult carry(CommandCall call, Path jpeg) throws IOException {
    Path folder = call.file().newFolder();
    Path copy = Files.copy(jpeg, folder.resolve("copy.jpg"));
    Files.createSymbolicLink(folder.resolve("source"), call.input());
    // In this argument ExifTool expands %d, so the home's path cannot stand in it.
    ToolResult result =
        exifTool.run(
            call,
            List.of(
                "-m",
                "-n",
                "-overwrite_original",
                "-tagsFromFile",
                "%dsource",
                "-GPS:all",
                "-XMP:GPS*",
                copy.toString()));
    if (!isUpdated(result)) {
      return ToolResult.failure("ExifTool could not write the position");
    }
    Files.move(copy, jpeg, StandardCopyOption.REPLACE_EXISTING);
    return ToolResult.success("");
  }

  private static boolean isUpdated(ToolResult result) {
    return result.stdout().contains("1 image files updated");
  }
}
