package org.serai.preserve.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;

class SpecificationCheckTest extends AipTest {
  @Test
  void theSampleWaitsWithItsThreeFaultsAndASheetForTheVendor() throws Exception {
    Ingested waiting =
        ingest("vendor-scans", Fixtures.SAMPLES.resolve("vendor-scans"), "thumbnails=no");
    assertThat(waiting.question()).isEqualTo("on-policy-failure");
    assertThat(waiting.findings("specification-failed"))
        .containsExactlyInAnyOrder(
            "objects/dues-002.tif: its resolution is 300 ppi, but must be at least 400",
            "objects/dues-003.tif: it is missing from the numbering",
            "objects/dues-004.tif: its access copy is missing, but must be supplied in access/");
    Ingested rejected = decide(waiting, "reject").is("rejected");
    assertThat(Files.readAllLines(rejected.path("specificationSheet")))
        .map(line -> line.replaceFirst("^([^,]*,[^,]*),.*", "$1"))
        .containsExactly(
            "\uFEFFfile,result",
            "objects/dues-001.tif,pass",
            "objects/dues-002.tif,fail",
            "objects/dues-004.tif,fail",
            "objects/dues-003.tif,fail");
  }

  @Test
  void eachValueComesFromTheFileAndOneThatIsNotKnownFails() throws Exception {
    Fixtures.files(
        SITE.home().specifications(),
        "own.yaml",
        "format: [tif, fmt/11]\nresolution: 300 ppi\nbit-depth: 8\ncolour-space: [RGB]\ncompression: [Uncompressed, ZIP]\nnames: '[a-z]+\\.\\w+'\nignore: '.*\\.txt'\n");
    Path source =
        made(
            """
        c() { convert -size 8x8 gradient:red-blue -depth 8 -type TrueColor -units PixelsPerInch -density 300 -compress none "$@"; }
        c good.tif; c -units PixelsPerCentimeter -density 118.11 metric.tif; c -compress zip PNG24:web.png; c -depth 16 deep.tif; c -colorspace Gray -type Grayscale grey.tif
        c -compress LZW packed.tif; c -density 300x200 uneven.tif; c Upper.tif; c JPEG:false.tif; echo notes >notes.txt; echo nothing >none.tif
        """);
    Ingested result = ingest(source, NO_COPIES + " specification=own").is("stored");
    Map<String, List<String>> faults =
        result.findings("specification-failed").stream()
            .collect(
                Collectors.groupingBy(
                    finding -> finding.replaceFirst("objects/(.*?):.*", "$1"),
                    Collectors.mapping(
                        finding -> finding.replaceFirst(".*?: its (.*?), but must.*", "$1"),
                        Collectors.toList())));
    assertThat(faults.remove("none.tif"))
        .contains(
            "resolution is not known",
            "bit depth is not known",
            "colour space is not known",
            "compression is not known");
    assertThat(faults.remove("false.tif"))
        .hasSize(2)
        .contains("compression is jpeg")
        .anyMatch(fault -> fault.startsWith("format is JPEG"));
    assertThat(faults)
        .containsExactlyInAnyOrderEntriesOf(
            Map.of(
                "deep.tif",
                List.of("bit depth is 16"),
                "grey.tif",
                List.of("colour space is grey"),
                "packed.tif",
                List.of("compression is lzw"),
                "uneven.tif",
                List.of("resolution is 200 ppi"),
                "Upper.tif",
                List.of("name is outside the pattern")));
    assertThat(result.events("good.tif", "validation"))
        .anyMatch(event -> event.contains("specification=\"own\" | pass"));
    assertThat(result.data().resolve("logs/specification.csv"))
        .hasSameBinaryContentAs(result.path("specificationSheet"));
  }

  @Test
  void soundIsCheckedAndAFailureCanReject() throws Exception {
    Path source =
        made(
            """
        mkdir access; echo copy >access/tape-1.mp3; printf 'OggS\\0' >access/tape-2.ogg; printf '%032d  tape-3.wav\\n' 0 >list.md5
        ffmpeg -nostdin -v error -f lavfi -i sine=d=0.1 -ar 96000 -c:a pcm_s24le tape-1.wav -ar 44100 -c:a pcm_s16le tape-2.wav
        """);
    assertThat(
            ingest(source, NO_COPIES + " specification=sound on-policy-failure=reject")
                .is("rejected")
                .findings("specification-failed"))
        .containsExactlyInAnyOrder(
            "objects/tape-2.wav: its sample rate is 44100, but must be 96000",
            "objects/tape-2.wav: its bit depth is 16, but must be 24",
            "objects/tape-2.wav: its access copy is cut short, but must be whole",
            "tape-3.wav: it is in a list of checksums, but was not delivered");
  }

  @Test
  void aSpecificationThatIsAbsentOrWrongIsRefusedBeforeAnyWork() throws Exception {
    Fixtures.files(SITE.home().specifications(), "own.yaml", "format: tif\nresolutoin: 300\n");
    assertThat(serai("ingest", transfer("a", "a"), "--set", "specification=scnas").all())
        .contains("there are own, scans, sound");
    assertThat(serai("ingest", transfer("a", "a"), "--set", "specification=own").all())
        .contains("own.yaml", "2", "resolutoin");
  }
}
