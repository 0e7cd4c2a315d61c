package org.serai.preserve.proof;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.serai.policy.Variable;
import org.serai.tool.ToolResult;
import org.serai.tool.ToolRunner;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.tool.command.InputLink;

/** Measures a raster image with ImageMagick, as it looks when turned upright. */
public record ImageMeasurer(ToolRunner runner) implements Builtin {
  private static final Set<String> TURNED =
      Set.of("LeftTop", "RightTop", "RightBottom", "LeftBottom");
  private static final Set<String> LOSSLESS_FILES =
      Set.of("TIFF", "TIFF64", "PNG", "BMP", "BMP3", "PPM", "PGM", "PAM");

  private record Frame(String size, int depth, boolean alpha, String type, String compression) {
    static Frame read(String line) {
      List<String> field = List.of(line.split("\\|", -1));
      return new Frame(
          TURNED.contains(field.get(4))
              ? field.get(1) + "x" + field.get(0)
              : field.get(0) + "x" + field.get(1),
          Integer.parseInt(field.get(2)),
          !field.get(3).matches("False|Undefined"),
          field.get(5),
          field.get(6));
    }
  }

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    Path folder = call.file().newFolder();
    String input = InputLink.input(call, folder);
    Map<String, String> environment =
        Map.of(
            "MAGICK_CONFIGURE_PATH",
            call.file().scratch().support().toString(),
            "TMPDIR",
            folder.toString());
    // With -ping it would miss the alpha channel of a TIFF.
    ToolResult listing =
        runner.run(
            call.request(
                List.of(
                    "identify", "-quiet", "-format", "%w|%h|%z|%A|%[orientation]|%m|%C\\n", input),
                environment,
                folder));
    if (!listing.ok() || listing.bytes().length == 0) {
      return ToolResult.failure(listing.reason());
    }
    List<Frame> frames = listing.stdout().lines().map(Frame::read).toList();
    Frame first = frames.get(0);
    // After the picture itself, a Photoshop file lists its layers.
    boolean layered = first.type().matches("PS[DB]");
    List<Frame> pages = layered ? List.of(first) : frames;
    String measured =
        "pages="
            + pages.size()
            + "\npixel-size="
            + join(pages, Frame::size)
            + "\nbit-depth="
            + join(pages, frame -> "" + frame.depth())
            + "\nalpha="
            + join(pages, frame -> frame.alpha() ? "1" : "0")
            + "\n";
    if (first.depth() > 16 || first.type().equals("EXR")) {
      measured +=
          "caveat=ImageMagick holds 16 bits a sample, so finer or brighter values were neither kept nor compared\n";
    }
    String decodeAs = call.value(Variable.DECODE_AS);
    boolean lossless =
        LOSSLESS_FILES.contains(first.type()) && !first.compression().contains("JPEG");
    if (decodeAs.isEmpty() || (decodeAs.equals("own") && !lossless)) {
      return ToolResult.success(measured);
    }
    ToolResult pixels =
        runner.run(
            call.request(
                List.of(
                    "/bin/bash",
                    "-o",
                    "pipefail",
                    "-c",
                    "convert -quiet \"$0\" -auto-orient -depth 16 -endian LSB rgba:- | md5sum",
                    input + (layered ? "[0]" : "")),
                environment,
                folder));
    return pixels.ok()
        ? ToolResult.success(
            measured + "decode-as=rgba\ncontent=" + pixels.stdout().substring(0, 32) + "\n")
        : pixels;
  }

  private static String join(List<Frame> frames, Function<Frame, String> property) {
    return frames.stream().map(property).collect(joining(" "));
  }
}
