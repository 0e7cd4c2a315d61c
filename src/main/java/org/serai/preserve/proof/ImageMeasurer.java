package org.serai.preserve.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.serai.policy.Trait;
import org.serai.policy.Variable;
import org.serai.preserve.image.Frame;
import org.serai.preserve.image.ImageSource;
import org.serai.preserve.image.ImageTags;
import org.serai.preserve.image.ImageTools;
import org.serai.preserve.image.PlainPictures;
import org.serai.preserve.image.SecondDecoder;
import org.serai.support.disk.Digests;
import org.serai.support.text.ShellWords;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;

/**
 * Measures a raster image as it looks when turned upright: its pixels by ImageMagick, its look by a
 * second decoder, and its metadata by ExifTool.
 */
public record ImageMeasurer(ImageTools tools) implements Builtin {
  private static final Set<String> LOSSLESS_FILES =
      Set.of("TIFF", "TIFF64", "PNG", "BMP", "BMP3", "PPM", "PGM", "PAM");

  private static final String OTHER_DECODER = " again";
  private static final Pattern WORDS = Pattern.compile("(?s)(?=.*\\p{L}).{6,}");

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    String decodeAs = call.value(Variable.DECODE_AS);
    boolean again = decodeAs.endsWith(OTHER_DECODER.strip());
    String exactness = decodeAs.replace(OTHER_DECODER.strip(), "").strip();
    Optional<PlainPictures.Look> plain =
        call.forScreen() ? tools.plain().look(call) : Optional.empty();
    if (plain.isPresent() && !again && !plain.get().transparent()) {
      return ToolResult.success(measured(plain.get()).print());
    }
    ImageSource image = ImageSource.open(tools, call);
    Frame first = image.first();
    // Only a copy that need not keep every pixel may make them square.
    double square = exactness.isEmpty() ? image.squareResolution() : 0;
    Measurement found =
        new Measurement()
            .set(Trait.PAGES, image.pages().size())
            .set(Trait.PIXEL_SIZE, join(image, page -> page.uprightSize(square)))
            .set(Trait.BIT_DEPTH, join(image, page -> "" + page.samples().depth()))
            .set(
                Trait.ALPHA,
                join(
                    image,
                    page -> (image.isAnimated() ? first : page).samples().alpha() ? "1" : "0"));
    if (first.type().startsWith("PCD")) {
      found
          .set(Measurement.ROUGH, "yes")
          .add(
              Measurement.UNCHECKED,
              "its exact colours, on which the decoders of Photo CD disagree",
              Trait.CONTENT);
    }
    describe(image, found);
    if (call.forScreen() && first.samples().alpha()) {
      WhiteOnClear.measure(image, found);
    }
    // A plain picture may have been converted by libvips.
    List<SecondDecoder> decoders =
        plain.isPresent()
            ? List.of(SecondDecoder.FFMPEG)
            : SecondDecoder.of(image).stream().skip(again ? 1 : 0).toList();
    look(image, decoders, again, exactness + OTHER_DECODER, found);
    boolean lossless =
        LOSSLESS_FILES.contains(first.type()) && !first.encoding().compression().contains("JPEG");
    if (exactness.equals("own") && !lossless) {
      found.add(
          Measurement.UNCHECKED, "its exact pixels, being compressed with loss", Trait.CONTENT);
    } else if (!exactness.isEmpty()) {
      List<String> words =
          ShellWords.pipeline(
              "convert -quiet \"$@\" -auto-orient -depth 16 -endian LSB \"$0:-\" | md5sum",
              first.samples().colourSpace().equals("CMYK") ? "cmyka" : "rgba",
              image.reading(true));
      found
          .set(Measurement.DECODE_AS, "rgba")
          .set(Trait.CONTENT, image.run(words).orFail().stdout().substring(0, 32));
    }
    return ToolResult.success(found.print());
  }

  private static Measurement measured(PlainPictures.Look look) {
    return new Measurement()
        .set(Trait.PAGES, 1)
        .set(Trait.PIXEL_SIZE, look.width() + "x" + look.height())
        .add(Trait.LOOK, "1", look.rendering())
        .add(Measurement.METHOD, "the first page was decoded a second time by Pillow")
        .set(Measurement.SECOND_OPINION, OTHER_DECODER);
  }

  private static void look(
      ImageSource image,
      List<SecondDecoder> decoders,
      boolean again,
      String secondOpinion,
      Measurement found)
      throws IOException {
    for (int i = 0; i < decoders.size(); i++) {
      Optional<Path> picture = decoders.get(i).render(image);
      if (picture.isPresent()) {
        found
            .add(Trait.LOOK, "1", picture.get())
            .add(
                Measurement.METHOD,
                "the first page was decoded a second time by " + decoders.get(i))
            .set(
                Measurement.SECOND_OPINION,
                !again && i == 0 && decoders.size() > 1 ? secondOpinion : "");
        return;
      }
    }
    if (again) {
      found.set(Measurement.UNFIT, LookComparison.DIFFERS);
    }
    found.set(Measurement.UNREAD, "no second decoder could read it");
  }

  private static void describe(ImageSource image, Measurement found) {
    ImageTags tags = image.tags();
    tags.sizeOfSubPicture().ifPresent(size -> found.set(Measurement.STATED_SIZE, size));
    // Words are found wherever the copy keeps them; a number only under the same name.
    tags.descriptions(
        (name, value) ->
            found.add(
                Trait.METADATA,
                name,
                value.isBlank()
                    ? ""
                    : WORDS.matcher(value).matches()
                        ? Digests.sha256(value.strip())
                        : name + "=" + rounded(value)));
    image
        .profile()
        .ifPresent(
            profile ->
                found.add(Trait.PROFILE, "ICC", Digests.sha256(new String(profile, ISO_8859_1))));
    image
        .resolution()
        .ifPresent(
            dots ->
                found.add(
                    Trait.RESOLUTION,
                    Math.round(Math.min(dots.x(), dots.y()))
                        + "x"
                        + Math.round(Math.max(dots.x(), dots.y()))));
    if (tags.number("Photoshop.*:LayerCount") > 1
        || tags.find("EXIF:IFD0:ImageSourceData").isPresent()) {
      found.add(Trait.FEATURES, "the separate layers");
    }
    if (image.isAnimated() || tags.find(".*:Animation(Frames|LoopCount)").isPresent()) {
      found.add(Trait.FEATURES, "the timing of the animation");
    }
    if (image.otherPictures() > 0
        || tags.find("MPF.*:MPImageType|.*:AuxiliaryImageType").isPresent()) {
      found.add(Trait.FEATURES, "the further pictures in the file");
    }
    if (image.first().samples().colourSpace().equals("Log")) {
      found.add(Trait.FEATURES, "the mark that its values are film densities");
    }
    if (image.first().samples().depth() > 16 || image.first().type().equals("EXR")) {
      found.add(Measurement.LACKS, "values finer or brighter than 16 bits hold", Trait.CONTENT);
    }
  }

  /** A fraction that is written again can change in its last digits. */
  private static String rounded(String value) {
    return Pattern.compile("\\d+\\.\\d+")
        .matcher(value)
        .replaceAll(
            number ->
                new BigDecimal(number.group())
                    .round(new MathContext(6))
                    .stripTrailingZeros()
                    .toPlainString());
  }

  private static String join(ImageSource image, Function<Frame, String> property) {
    return image.pages().stream().map(property).collect(joining(" "));
  }
}
