package org.serai.preserve.validate;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.serai.policy.Specification;
import org.serai.support.text.Values;
import org.serai.support.xml.SafeXml;
import org.serai.transfer.Characterization;
import org.w3c.dom.Element;

/**
 * The technical values of a file, as its characterization has them. What no tool has reported is
 * absent.
 */
final class Measurements {
  private final List<Element> reports;

  Measurements(List<Characterization> characterizations) {
    reports = characterizations.stream().map(each -> SafeXml.parse(each.xml())).toList();
  }

  /** ExifTool gives the main picture's tags first. */
  private Optional<String> tag(String... names) {
    return Stream.of(names)
        .flatMap(name -> reports.stream().flatMap(report -> SafeXml.all(report, name).stream()))
        .map(element -> element.getTextContent().strip())
        .filter(text -> !text.isEmpty())
        .findFirst();
  }

  /** FFprobe's word on the first stream of sound. */
  private Optional<String> sound(String... attributes) {
    return reports.stream()
        .flatMap(report -> SafeXml.all(report, "stream").stream())
        .filter(stream -> stream.getAttribute("codec_type").equals("audio"))
        .limit(1)
        .flatMap(stream -> Stream.of(attributes).map(stream::getAttribute))
        .filter(value -> !value.matches("0?"))
        .findFirst();
  }

  Optional<String> extension() {
    return tag("FileTypeExtension").map(Values::word);
  }

  /** The lesser of the two directions, in pixels per inch. */
  OptionalLong resolution() {
    for (List<String> names :
        List.of(
            List.of("XResolution", "YResolution", "ResolutionUnit"),
            List.of("PixelsPerUnitX", "PixelsPerUnitY", "PixelUnits"),
            List.of("CaptureXResolution", "CaptureYResolution", "CaptureXResolutionUnit"),
            List.of("DisplayXResolution", "DisplayYResolution", "DisplayXResolutionUnit"))) {
      double perInch = unitsPerInch(tag(names.get(2)).orElse("inches"));
      List<Double> values =
          names.subList(0, 2).stream()
              .flatMap(name -> tag(name).stream())
              .filter(text -> text.matches("\\d+(\\.\\d+)?(e[+-]?\\d+)?"))
              .map(Double::valueOf)
              .toList();
      if (values.size() == 2 && perInch > 0) {
        return OptionalLong.of(Math.round(Math.min(values.get(0), values.get(1)) * perInch));
      }
    }
    return OptionalLong.empty();
  }

  /** 0 for a unit that says only how the two directions relate. */
  private static double unitsPerInch(String unit) {
    return switch (unit) {
      case "inches" -> 1;
      case "m", "meters" -> 0.0254;
      case "10 cm" -> 0.254;
      case "cm" -> 2.54;
      case "mm" -> 25.4;
      case "0.1 mm" -> 254;
      case "0.01 mm" -> 2540;
      default -> 0;
    };
  }

  /** The value, and then any other names that it goes by. */
  List<String> of(Specification.Measure measure) {
    Stream<String> values =
        switch (measure) {
          case BIT_DEPTH ->
              sound("bits_per_raw_sample", "bits_per_sample")
                  .or(() -> tag("BitsPerSample", "BitDepth", "BitsPerComponent"))
                  .map(text -> text.replaceFirst("\\D.*", ""))
                  .stream();
          case SAMPLE_RATE -> sound("sample_rate").or(() -> tag("SampleRate")).stream();
          case CHANNELS ->
              sound("channels")
                  .or(() -> tag("NumChannels", "ColorComponents", "SamplesPerPixel"))
                  .stream();
          case COMPRESSION ->
              sound("codec_name")
                  .or(() -> tag("EncodingProcess").map(unused -> "jpeg"))
                  .or(() -> tag("Compression"))
                  .stream();
          case COLOUR_SPACE ->
              colourModel().stream()
                  .flatMap(
                      model ->
                          Stream.concat(
                              Stream.of(model),
                              tag("ProfileDescription").stream()
                                  .flatMap(
                                      profile ->
                                          Stream.of(
                                              profile,
                                              profile.replaceFirst("\\s*(\\(|IEC|built).*", "")))));
        };
    return values.map(value -> Specification.plain(measure, value)).toList();
  }

  private Optional<String> colourModel() {
    return tag("PhotometricInterpretation", "ColorType")
        .or(
            () ->
                tag("ColorComponents", "NumberOfComponents")
                    .map(count -> count.equals("1") ? "Gray" : count.equals("3") ? "RGB" : "CMYK"))
        .map(
            model ->
                model.matches("(Black|White)IsZero|Gray.*")
                    ? "grey"
                    : model.contains("Palette")
                        ? "palette"
                        : model.matches("RGB.*|YCbCr") ? "rgb" : model);
  }
}
