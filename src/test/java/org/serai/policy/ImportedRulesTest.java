package org.serai.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.serai.support.text.Json;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;

/**
 * A registry with the faults that an import of Archivematica 1.17's showed. The scripts are our
 * own.
 */
class ImportedRulesTest extends SiteTest {
  private static final String CRASH =
      "import subprocess\nsubprocess.run(['a-program-that-is-absent'])";

  private final ArrayNode dump = Json.MAPPER.createArrayNode();

  private ObjectNode record(String model, String uuid) {
    return dump.addObject().put("model", "fpr." + model).putObject("fields").put("uuid", uuid);
  }

  private ObjectNode command(String description, String tool, String type, String script) {
    record("fptool", tool).put("description", tool).put("version", "1.26");
    return record("fpcommand", "c" + dump.size())
        .put("description", description)
        .put("tool", tool)
        .put("script_type", type)
        .put("command", script);
  }

  private void rule(String purpose, ObjectNode command, boolean enabled, String... formats) {
    for (String puid : formats) {
      record("formatversion", "f" + puid).put("pronom_id", puid);
      record("fprule", "r" + dump.size())
          .put("purpose", purpose)
          .put("format", "f" + puid)
          .put("command", command.path("uuid").asText())
          .put("enabled", enabled);
    }
  }

  private Path write() throws IOException {
    return Files.writeString(tmp.resolve("dump.json"), dump.toString());
  }

  private void load() throws IOException {
    new PolicyImport(SITE.policies()).run(write());
  }

  private Path bitmap() throws Exception {
    return made("convert -size 64x48 gradient:red-blue BMP3:a.bmp");
  }

  @Test
  void aValidatorThatCannotRunGivesWayAndNeverCostsACopy() throws Exception {
    rule(
        "validation",
        command("Validate using JHOVE", "JHOVE", "pythonScript", CRASH),
        true,
        "fmt/353");
    rule("validation", command("Our own check", "Checker", "pythonScript", CRASH), true, "fmt/353");
    load();
    Ingested result = ingest(bitmap(), "normalize=preservation thumbnails=no").isSound();
    assertThat(result.preservationCopy("a.bmp")).exists();
    assertThat(result.copyEvents("a.bmp", "validation"))
        .singleElement()
        .asString()
        .contains("JHOVE", "pass");
    assertThat(result.findings("command-failing"))
        .singleElement()
        .asString()
        .contains("Validate using JHOVE");
    assertThat(result.findings("validation-not-run"))
        .singleElement()
        .asString()
        .contains("preservation copy was not validated");
  }

  @Test
  void aWorkingImportedCommandRunsInPlaceOfTheShippedOneWithItsToolAndSaysItsVersion()
      throws Exception {
    rule(
        "validation",
        command(
            "Validate using JHOVE",
            "JHOVE",
            "bashScript",
            "echo '{\"eventOutcomeInformation\": \"pass\"}'"),
        true,
        "fmt/353");
    rule(
        "preservation",
        command("To TIFF", "convert", "command", "convert \"%fileFullName%\" out.tif")
            .put("output_location", "out.tif"),
        true,
        "fmt/116");
    load();
    Ingested result = ingest(bitmap(), "normalize=preservation thumbnails=no").isSound();
    assertThat(result.copyEvents("a.bmp", "validation"))
        .singleElement()
        .asString()
        .contains("1.26 (as the policy declares)");
    assertThat(result.events("a.bmp", "normalization"))
        .singleElement()
        .asString()
        .contains("program=\"convert\"")
        .doesNotContain("unknown", "1.26");
  }

  @Test
  void eachKindOfFailedCommandFallsBackToTheShippedRule() throws Exception {
    rule(
        "preservation",
        command(
                "A copy that is wrong",
                "convert",
                "command",
                "convert \"%fileFullName%\" -resize 10x10 out.tif")
            .put("output_location", "out.tif"),
        true,
        "fmt/116");
    rule("extract", command("Unzip", "7Zip", "bashScript", "exit 2"), true, "x-fmt/263");
    rule(
        "characterization",
        command("Read tags", "ExifTool", "bashScript", "exit 2"),
        true,
        "fmt/116");
    rule(
        "transcription",
        command("OCR", "Tesseract", "bashScript", "exit 2").put("output_location", "out.txt"),
        true,
        "fmt/116");
    load();
    Path source = bitmap();
    Files.write(source.resolve("box.zip"), Fixtures.zip("inner.txt", "words"));
    Ingested result =
        ingest(source, "normalize=preservation thumbnails=no transcribe=yes").isSound();
    assertThat(result.events("a.bmp", "normalization"))
        .singleElement()
        .asString()
        .contains("image-to-tiff");
    assertThat(result.originals()).anyMatch(path -> path.endsWith("inner.txt"));
    assertThat(result.of("a.bmp", "//p:objectCharacteristicsExtension/*")).isNotEmpty();
    assertThat(result.paths("text/ocr")).hasSize(1);
    assertThat(result.problems()).hasSize(4).allMatch(line -> line.contains("Mend or disable it"));
  }

  @Test
  void whatTheSiteDisabledStaysDisabledUntilItEnablesIt() throws Exception {
    ObjectNode toMatroska =
        command("To Matroska", "ffmpeg", "bashScript", "exit 2").put("output_location", "out.mkv");
    rule("preservation", toMatroska, false, "fmt/131", "fmt/132", "fmt/133", "fmt/116");
    rule("preservation", toMatroska, true, "fmt/116");
    load();
    Path source =
        made(
            "convert -size 64x48 gradient:red-blue BMP3:a.bmp; ffmpeg -v error -f lavfi -i sine=d=0.3 a.wma -f lavfi -i testsrc=d=0.3:s=64x48 -map 1 a.wmv");
    assertThat(
            ingest(source, "normalize=preservation thumbnails=no").isSound().paths("preservation"))
        .singleElement()
        .asString()
        .endsWith(".tif");
  }

  @Test
  void soundInAVideoContainerFallsBackToTheRuleForSound() throws Exception {
    rule(
        "preservation",
        command("To WAV", "ffmpeg", "bashScript", "exit 2").put("output_location", "out.wav"),
        true,
        "fmt/131",
        "fmt/132");
    load();
    assertThat(
            ingest(
                    made("ffmpeg -v error -f lavfi -i sine=d=0.3 a.wma"),
                    "normalize=preservation thumbnails=no")
                .paths("preservation"))
        .singleElement()
        .asString()
        .endsWith(".wav");
  }

  @Test
  void theImportSaysWhichCommandsWorkHereAndAPlaceholderIsNoWarning() throws Exception {
    rule(
        "validation",
        command("Validate using JHOVE", "JHOVE", "pythonScript", CRASH),
        true,
        "fmt/43");
    rule(
        "access",
        command("To MP3", "ffmpeg", "command", "ffmpeg -i \"%fileFullName%\" out.mp3")
            .put("output_location", "out.mp3"),
        true,
        "fmt/141");
    rule("extract", command("Unpack RAR", "unrar", "command", "true"), true, "x-fmt/264");
    rule(
        "default_characterization",
        command(
            "FITS", "FITS", "bashScript", "ng edu.harvard.hul.ois.fits.Fits -i %relativeLocation%"),
        true,
        "");
    record("formatversion", "jpeg").put("description", "Generic JPEG");
    rule(
        "default_thumbnail",
        command(
                "Using default thumbnail",
                "Script",
                "command",
                "convert -size 100x100 xc:gray out.jpg")
            .put("output_location", "out.jpg")
            .put("output_format", "jpeg"),
        true,
        "");

    assertThat(serai("policy", "import", write()).out())
        .containsPattern("FAILS +\"Validate using JHOVE\".*a-program-that-is-absent")
        .containsPattern("works +\"To MP3\"")
        .containsPattern("untried +\"Unpack RAR\"")
        .contains("nailgun", "2 of 4 commands");
    assertThat(serai("doctor").out()).containsPattern("WARNING .*Validate using JHOVE");
    Ingested result = ingest(transfer("a.txt", "words\n"), "normalize=access");
    assertThat(result.thumbnail("a.txt")).exists();
    assertThat(result.problems()).isEmpty();
  }
}
