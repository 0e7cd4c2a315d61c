package org.serai.storage;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.mets.PointerFile;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;
import org.serai.support.xml.SafeXml;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;
import org.w3c.dom.Element;

/** Locations and compression. */
class StoreTest extends SiteTest {
  @Test
  void packagesGoToNamedLocationsAlsoOnAnotherDisk() throws Exception {
    Path other = Files.createTempDirectory(Path.of("/dev/shm"), "serai");
    try {
      settings("locations: {vault: " + other + ", web: " + tmp.resolve("web") + "}");
      Path source = transfer("a.txt", "a");
      Ingested result =
          decide(ingest(source, "aip-location=vault dip-location=ask"), "web").holds(source);
      assertThat(Trees.children(other)).containsExactly(other.resolve(".history"), result.aip());
      assertThat(result.dip()).hasParent(tmp.resolve("web"));
    } finally {
      Trees.delete(other);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "7z-bzip2, .7z, BZip2, bzip2",
    "7z-lzma, .7z, LZMA, lzma",
    "7z-copy, .7z, Copy, copy",
    "tar-gzip, .tar.gz, gzip, gzip tar",
    "tar-bzip2, .tar.bz2, bzip2, bzip2 tar"
  })
  void aCompressedAipHasAPointerFile(String choice, String suffix, String method, String layers)
      throws Exception {
    Path source = transfer("Montréal.txt", "a".repeat(5000), "empty", "");
    Ingested result = ingest(source, "compression=" + choice).holds(source);
    assertThat(result.aip().toString()).endsWith(suffix);
    assertThat(
            Shell.sh(tmp, "cp \"$1\" aip" + suffix + "; 7z t aip*; 7z l -slt aip*", result.aip()))
        .contains("Everything is Ok")
        .containsPattern("(Method|Type) = " + method);
    Path file = PointerFile.of(SITE.home(), result.uuid());
    Element pointer = SafeXml.parse(Files.readString(file));
    assertThat(SafeXml.text(pointer, "messageDigest")).isEqualTo(Digests.sha256(result.aip()));
    assertThat(
            SafeXml.all(pointer, "transformFile").stream()
                .map(each -> each.getAttribute("TRANSFORMALGORITHM"))
                .collect(joining(" ")))
        .isEqualTo(layers);
    assertThat(SafeXml.all(pointer, "eventType"))
        .map(Element::getTextContent)
        .containsExactly("compression", "fixity check");
  }

  @Test
  void aHigherLevelCompressesMore() throws Exception {
    Path source =
        made(
            "seq 200000 > numbers.txt; seq 200000 | rev >> numbers.txt; yes 'the caravan arrives' | head -c 3000000 >> numbers.txt || true");
    assertThat(
            Files.size(
                ingest(source, NO_COPIES + " compression=tar-gzip compression-level=9").aip()))
        .isLessThan(
            Files.size(
                ingest(source, NO_COPIES + " compression=tar-gzip compression-level=1").aip()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void somethingElseInTheAipsPlaceIsNotAccepted(boolean isASoundBag) throws Exception {
    Path source = transfer("a.txt", "a");
    Ingested waiting = ingest(source, NO_COPIES + " store-aip=ask");
    Path place = SITE.home().aips().resolve("transfer-" + waiting.uuid());
    Trees.copy(
        isASoundBag
            ? ingest(transfer("a.txt", "other"), NO_COPIES).aip()
            : transfer("data/half", "x"),
        place);
    Map<String, String> before = Fixtures.snapshot(place);
    assertThat(decide(waiting, "yes").is("error").problems().get(0))
        .contains(
            "already in the store",
            isASoundBag ? "its manifest is not the one" : "missing: manifest");
    assertThat(Fixtures.snapshot(place)).isEqualTo(before);
    Trees.delete(place);
    run(waiting.uuid()).holds(source);
  }
}
