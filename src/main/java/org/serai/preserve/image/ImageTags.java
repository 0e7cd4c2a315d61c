package org.serai.preserve.image;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What ExifTool reads in an image. A key is the kind of metadata, its place, and the tag. */
public record ImageTags(JsonNode json) {
  private static final double INCH = 0.0254;

  /** These describe how the pixels are stored, and so change with the format. */
  private static final Pattern OF_THE_ENCODING =
      Pattern.compile(
          "Image(Width|Height)|BitsPerSample|Compression|PhotometricInterpretation|(Strip|Tile|YCbCr|Thumbnail|PreviewImage|OtherImage|JPEG|Free|T[46]|CleanFax|BadFax|ConsecutiveBadFax)\\w*|RowsPerStrip|SamplesPerPixel|PlanarConfiguration|Orientation|[XY]Resolution|ResolutionUnit|ReferenceBlackWhite|(Old)?SubfileType|PageNumber|FillOrder|Predictor|ColorMap|ExtraSamples|SampleFormat|S?M(in|ax)SampleValue|Thresholding|Padding|OffsetSchema|ComponentsConfiguration|CompressedBitsPerPixel|Interop\\w+|XMPToolkit|\\w+RecordVersion|CodedCharacterSet");

  /** The descriptive tags of formats that have their own. */
  private static final Pattern DESCRIPTIVE =
      Pattern.compile(
          "Comment|Title|Author|Artist|Description|Copyright|Creat\\w+|Software|Source|Disclaimer|Project|ImageFileName|SourceFileName|SourceCreateDate|InputDevice\\w+|FrameID|SlateInformation|TimeCode|FrameRate|OriginalFrameRate|URL|Scanner\\w+|PhotoFinisherName|ModifyDate");

  private static final Pattern UNSET = Pattern.compile("|NaN|0000:00:00.*|00\\.00");

  /** Dots an inch. */
  public record Resolution(double x, double y) {}

  public Optional<JsonNode> find(String keyPattern) {
    return json.propertyStream()
        .filter(tag -> tag.getKey().matches(keyPattern))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  public double number(String keyPattern) {
    return find(keyPattern).map(JsonNode::asDouble).orElse(0.0);
  }

  public String fileType() {
    return find("File(:\\w+)?:FileType").map(JsonNode::asText).orElse("");
  }

  /** Each tag that says something about the picture, by its name. */
  public void descriptions(BiConsumer<String, String> found) {
    json.propertyStream()
        .forEach(
            tag -> {
              String key = tag.getKey();
              String name = key.substring(key.lastIndexOf(':') + 1);
              boolean standard = key.matches("EXIF:(IFD0|ExifIFD|GPS):.*|(XMP|IPTC|MakerNotes):.*");
              if (standard
                  ? !OF_THE_ENCODING.matcher(name).matches()
                  : DESCRIPTIVE.matcher(name).matches()
                      && !key.matches("(EXIF|ICC_Profile|Composite):.*|File.*:Software")) {
                String value =
                    tag.getValue().isValueNode()
                        ? tag.getValue().asText()
                        : tag.getValue().toString();
                if (!UNSET.matcher(value).matches()) {
                  found.accept(name, value);
                }
              }
            });
  }

  /** From the format's own field, or else from EXIF. */
  Optional<Resolution> resolution() {
    double exifUnit = number("EXIF:IFD0:ResolutionUnit");
    double jfifUnit = number("JFIF.*:ResolutionUnit");
    return Stream.of(
            jpeg2000("Capture"),
            jpeg2000("Display"),
            resolution("Photoshop.*:%sResolution", 1),
            resolution("File.*:PixelsPerMeter%s", INCH),
            resolution("PNG.*:PixelsPerUnit%s", number("PNG.*:PixelUnits") * INCH),
            resolution("EXIF:IFD0:%sResolution", exifUnit == 3 ? 2.54 : exifUnit == 1 ? 0 : 1),
            resolution("JFIF.*:%sResolution", jfifUnit == 2 ? 2.54 : jfifUnit))
        .filter(each -> each.x() >= 1 && each.y() >= 1)
        .findFirst();
  }

  private Resolution jpeg2000(String kind) {
    String key = "Jpeg2000.*:" + kind + "%sResolution";
    Resolution plain = resolution(key, INCH);
    return new Resolution(
        plain.x() * Math.pow(10, number(key.formatted("X") + "Unit")),
        plain.y() * Math.pow(10, number(key.formatted("Y") + "Unit")));
  }

  private Resolution resolution(String key, double factor) {
    return new Resolution(number(key.formatted("X")) * factor, number(key.formatted("Y")) * factor);
  }

  /**
   * Of the largest picture that a TIFF keeps apart from its pages, as a camera does its raw one.
   */
  public Optional<String> sizeOfSubPicture() {
    return json.propertyStream()
        .map(Map.Entry::getKey)
        .filter(key -> key.matches("EXIF:SubIFD\\d*:ImageWidth"))
        .max(Comparator.comparingLong(key -> json.path(key).asLong()))
        .map(
            key ->
                json.path(key).asText() + "x" + json.path(key.replace("Width", "Height")).asText());
  }
}
