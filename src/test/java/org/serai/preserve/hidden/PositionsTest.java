package org.serai.preserve.hidden;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.serai.preserve.hidden.Specimens.exif;
import static org.serai.preserve.hidden.Specimens.photograph;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.serai.testing.FolderTest;

class PositionsTest extends FolderTest {
  private static final String MP4 = "\0\0\0\020ftypisom\0\0\0\0";
  private static final String PNG = "\211PNG\r\n\032\n\0\0\0\rIHDR";

  static List<Named<String>> erasable() {
    return List.of(
        named("Exif", photograph(48)),
        named("a second picture", photograph(0) + "\0".repeat(300_000) + photograph(48)),
        named("across two reads", "\0".repeat((1 << 18) - 2) + exif(48)),
        named("a sound's cover", "ID3\3\0\0\0\0\0\0APIC" + photograph(48)),
        named("PostScript", "%!PS-Adobe\n" + " ".repeat(9000) + photograph(48)),
        named("an XMP attribute", "<x:xmpmeta><d exif:GPSLatitude='48,51.46N'/></x:xmpmeta>"),
        named("an XMP element", "\0<exif:GPSLongitude>2,17.7E</exif:GPSLongitude>"),
        named("an iPhone", MP4 + "data\0\0\0\1\0\0\0\0+48.8577+002.2950+035.000/"),
        named("Android", MP4 + "\251xyz\0\022\025\307+48.8577+002.2950/"),
        named("3GPP", MP4 + "loci\0\0\0\0\025\307\0\0\0\2\113\205\0\060\333\222"),
        named("Matroska", "\032E\337\243\0LOCATIOND\207\222+48.8577+002.2950/"));
  }

  static List<Named<String>> others() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      String digits = HexFormat.of().formatHex(exif(48).getBytes(ISO_8859_1));
      out.write(("\nexif\n  68\n" + digits).getBytes(ISO_8859_1));
    }
    String late = base64("RIFF\0\0\0\0WEBP" + "\1".repeat(400_000) + exif(48));
    return List.of(
        named(
            "compressed in a PNG",
            PNG + "\0\0\1\0zTXtRaw profile type exif\0\0" + packed.toString(ISO_8859_1)),
        named("a dashboard camera", MP4 + "$GPRMC,120000.00,A,4851.46,N"),
        named("a web page", "<img src='data:image/png;base64," + base64(PNG + exif(48)) + "'>"),
        named("a vCard", "BEGIN:VCARD\nPHOTO;ENCODING=b:" + base64(photograph(48))),
        named("late in a long picture", "![](data:image/webp;base64," + late + ")"),
        named("lines in XML", "<i href='data:;base64," + late.replace("\r\n", "&#10;") + "'/>"),
        named("lines in JSON", "{\"a\": \"data:;base64," + late.replace("\r\n", "\\n") + "\"}"));
  }

  static List<Named<String>> harmless() {
    byte[] noise = new byte[1 << 22];
    new Random(1).nextBytes(noise);
    return List.of(
        named("nothing", ""),
        named("noise", new String(noise, ISO_8859_1)),
        named("a camera with no fix", photograph(0)),
        named("a phone with no fix", MP4 + "\251xyz\0\022\025\307+00.0000+000.0000/"),
        named("Exif cut short", photograph(48).substring(0, 30)),
        named("a position to be read", "The location +48.8577+002.2950/ or GPSLatitude='48'"),
        named("a route", "<gpx><wpt lat='48.8577' lon='2.2950'/></gpx>"),
        named(
            "a clean picture in a page", "<img src='data:;base64," + base64(photograph(0)) + "'>"),
        named("words on Base64", "Write data:;base64, and a letter, or ;base64,x"));
  }

  private static String base64(String bytes) {
    return Base64.getMimeEncoder().encodeToString(bytes.getBytes(ISO_8859_1));
  }

  private Path file(String bytes) throws IOException {
    return Files.writeString(tmp.resolve("file"), bytes, ISO_8859_1);
  }

  private static boolean hasPosition(Path file) throws IOException {
    return Positions.in(file, FileKind.of(file));
  }

  @ParameterizedTest
  @MethodSource({"erasable", "others"})
  void findsAPosition(String bytes) throws IOException {
    assertThat(hasPosition(file(bytes))).isTrue();
  }

  @ParameterizedTest
  @MethodSource("harmless")
  void findsNoneWhereNoneIsHidden(String bytes) throws IOException {
    assertThat(hasPosition(file(bytes))).isFalse();
  }

  @ParameterizedTest
  @MethodSource("erasable")
  void erasesItAndMovesNoByte(String bytes) throws IOException {
    Path file = file(bytes);
    Positions.erase(file, FileKind.of(file));
    assertThat(hasPosition(file)).isFalse();
    assertThat(file).hasSize(bytes.length()).content(ISO_8859_1).doesNotContain("48.8", "48,5");
  }
}
