package org.serai.preserve.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.serai.policy.Variable;
import org.serai.support.ColourProfiles;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.support.text.Values;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;

/**
 * Converts images with ImageMagick. Its argument is {@code tiff}, {@code access} or {@code
 * thumbnail}.
 */
public record ImageEngine(ImageTools tools) implements Builtin {
  @Override
  public ToolResult run(CommandCall call) throws IOException {
    String make = Values.oneOf(call.argument(), List.of("tiff", "access", "thumbnail"));
    ImageSource source = ImageSource.open(tools, call);
    Path output = Path.of(call.value(Variable.OUTPUT_LOCATION));
    boolean paged = make.equals("access") && source.pages().size() > 1;
    String made = make.equals("tiff") || paged ? "made.tif" : "made.jpg";
    List<String> words = new ArrayList<>(List.of("convert"));
    if (make.equals("thumbnail")) {
      words.addAll(List.of("-define", "jpeg:size=200x200"));
    }
    words.addAll(source.reading(!make.equals("thumbnail")));
    if (!source.first().type().startsWith("TIFF")) {
      source
          .resolution()
          .ifPresent(
              dots ->
                  words.addAll(
                      List.of(
                          "-set",
                          "units",
                          "PixelsPerInch",
                          "-units",
                          "PixelsPerInch",
                          "-density",
                          dots.x() + "x" + dots.y(),
                          "-set",
                          "density",
                          dots.x() + "x" + dots.y())));
    }
    words.addAll(
        make.equals("tiff") ? lossless(source) : forScreen(source, make.equals("thumbnail")));
    words.addAll(paged ? List.of("-compress", "zip", made) : List.of(made));
    ToolResult result = source.run(words).orFail();
    if (paged) {
      // Without -n it passes the data of a page in two colours on as it is, and calls it a fax's.
      source.run(List.of("tiff2pdf", "-n", "-z", "-o", "made.pdf", made)).orFail();
      made = "made.pdf";
    }
    Path file = source.folder().resolve(made);
    if (make.equals("tiff")) {
      carryMetadata(call, source, file);
    }
    Trees.move(
        file,
        output.toString().endsWith(".*")
            ? output.resolveSibling(Names.stem(output.toString()) + Names.suffix(made))
            : output);
    return result;
  }

  private static List<String> lossless(ImageSource source) {
    List<String> words = new ArrayList<>(List.of("-auto-orient", "+repage", "-compress", "none"));
    // TIFF's readers know few depths.
    if (source.pages().stream()
        .anyMatch(page -> page.samples().depth() > 8 && page.samples().depth() < 16)) {
      words.addAll(List.of("-depth", "16"));
    } else if (source.first().samples().depth() > 1 && source.first().samples().depth() < 8) {
      words.addAll(List.of("-depth", "8"));
    }
    return words;
  }

  /** Upright, in sRGB, with square pixels, and without what a camera wrote of place and owner. */
  private static List<String> forScreen(ImageSource source, boolean small) throws IOException {
    List<String> words = new ArrayList<>();
    if (source.squareResolution() > 0) {
      double dots = source.squareResolution();
      Frame first = source.first();
      // The pages of a fax can differ in resolution.
      words.addAll(
          first.type().startsWith("TIFF")
              ? List.of("-resample", dots + "x" + dots)
              : List.of(
                  "-resize",
                  100 * dots / first.resolution().x()
                      + "%x"
                      + 100 * dots / first.resolution().y()
                      + "%",
                  "-density",
                  "" + dots));
    }
    words.addAll(List.of("-auto-orient", "+repage"));
    if (small) {
      words.addAll(List.of("-resize", "100x100>"));
    }
    Optional<byte[]> profile = source.profile();
    if (profile.isEmpty() && source.first().samples().colourSpace().equals("CMYK")) {
      profile = Optional.of(ColourProfiles.cmyk());
    }
    if (profile.isPresent()) {
      Files.write(source.folder().resolve("own.icc"), profile.get());
      Files.write(source.folder().resolve("srgb.icc"), ColourProfiles.srgb());
      words.addAll(List.of("-profile", "own.icc", "-profile", "srgb.icc"));
    }
    words.addAll(
        List.of(
            "-colorspace",
            "sRGB",
            "-background",
            "white",
            "-alpha",
            "remove",
            "-alpha",
            "off",
            "-depth",
            "8",
            "-strip",
            "-quality",
            "85"));
    return words;
  }

  /** What ExifTool fails to write, the proof of the copy finds missing. */
  private void carryMetadata(CommandCall call, ImageSource source, Path tiff) throws IOException {
    if (source.tags().find("(EXIF|XMP|IPTC|ICC_Profile):.*|.*:Comment|PNG:.*").isEmpty()) {
      return;
    }
    // In this argument ExifTool expands %d, so the home's path cannot stand in it.
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-n",
                "-overwrite_original",
                "-tagsFromFile",
                "%d"
                    + Files.createSymbolicLink(source.folder().resolve("tags"), call.input())
                        .getFileName(),
                "-ExifIFD:UserComment<Comment",
                "-IFD0:ModifyDate<PNG:ModifyDate",
                "-IFD0:DocumentName<PNG:Title",
                "-IFD0:Artist<PNG:Author",
                "-IFD0:ImageDescription<PNG:Description",
                "-IFD0:Copyright<PNG:Copyright",
                "-IFD0:Software<PNG:Software",
                "-all:all<EXIF:all",
                "--IFD1:all",
                "-MakerNotes",
                "-XMP",
                "-IPTC:all",
                "--Orientation",
                "--XResolution",
                "--YResolution",
                "--ResolutionUnit",
                "--YCbCrPositioning",
                "--ImageWidth",
                "--ImageHeight"));
    if (source.profile().isPresent()) {
      arguments.add("-ICC_Profile");
    }
    arguments.add(tiff.toString());
    // Told to pass over minor faults, it writes more tags but reads fewer.
    if (!tools.exifTool().run(call, arguments).stdout().contains("1 image files updated")) {
      arguments.add(0, "-m");
      tools.exifTool().run(call, arguments);
    }
    if (source.tags().number("XMP.*:Orientation") > 1) {
      tools
          .exifTool()
          .run(
              call,
              List.of(
                  "-m", "-n", "-overwrite_original", "-XMP-tiff:Orientation=1", tiff.toString()));
    }
  }
}
