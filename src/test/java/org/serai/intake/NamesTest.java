package org.serai.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.serai.support.disk.Digests;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

/** Whatever a file is called, it is kept, and so is its true name. */
class NamesTest extends SiteTest {

  @Test
  void namesThatCleanToTheSameAreAllKept() throws Exception {
    List<String> names =
        List.of(
            "a-^~",
            "a-~^",
            "a-__",
            "A.txt",
            "a.txt",
            "é.txt",
            Normalizer.normalize("é.txt", Normalizer.Form.NFD));
    Path source =
        transfer(
            names.stream()
                .flatMap(name -> Stream.of(name, "This is " + name))
                .toArray(String[]::new));
    Ingested result = ingest(source).holds(source);
    assertThat(result.originals())
        .containsExactlyInAnyOrderElementsOf(
            names.stream().map(name -> "objects/" + name).toList());
    assertThat(result.paths("original").stream().map(path -> path.toLowerCase(Locale.ROOT)))
        .doesNotHaveDuplicates()
        .hasSize(7);
    assertThat(result.data().resolve("objects/a-__")).hasContent("This is a-__");
  }

  @Test
  void awkwardNamesAreStoredAndNormalized() throws Exception {
    String chinese = "档".repeat(82) + ".bmp";
    Path source =
        made(
            """
        convert rose: x.bmp; convert rose: x.png; convert rose: x.tif
        for name in "$1" "$(printf 'caf\\351.bmp')" "$(printf 'line\\nbreak.bmp')" -rf "$(printf 'bell\\a\\r.bmp')"; do cp -- x.bmp "./$name"; done
        mv x.png '$(x).png'; mv x.tif 'scan[0].tif'; rm x.bmp; cp "$2" '16 + 14%.pdf'
        """,
            chinese, Fixtures.SAMPLES.resolve("letters/objects/tariff.pdf"));
    Ingested result = ingest(source).holds(source);
    assertThat(result.problems()).isEmpty();
    assertThat(result.originals())
        .containsExactlyInAnyOrder(
            "objects/" + chinese,
            "objects/caf%E9.bmp",
            "objects/line\nbreak.bmp",
            "objects/-rf",
            "objects/bell%07\r.bmp",
            "objects/$(x).png",
            "objects/scan[0].tif",
            "objects/16 + 14%.pdf");
    assertThat(result.paths("preservation")).hasSize(6);
    assertThat(result.paths("original"))
        .allSatisfy(path -> assertThat(result.data().resolve(path)).exists());
    assertThat(result.accessCopy("scan[0].tif").toString()).endsWith("-scan_0_.jpg");
    assertThat(result.events("16 + 14%.pdf", "filename change").get(0))
        .contains("new name=\"%SIPDirectory%objects/16___14_.pdf\"");
  }

  @Test
  void aLongTransferNameAndALongPathWork() throws Exception {
    String deep = ("d".repeat(99) + "/").repeat(10) + "rose.bmp";
    Path source = tmp.resolve("n".repeat(250));
    Shell.sh(source, "mkdir -p \"$(dirname \"$1\")\"; convert rose: \"$1\"", deep);
    Ingested result = ingest(source).holds(source);
    assertThat(result.json().path("name").asText()).hasSize(250);
    assertThat(result.paths("original")).containsExactly("objects/" + deep);
    assertThat(result.preservationCopy("rose.bmp")).exists();
  }

  @Test
  void hiddenFilesAreKeptClutterGoesWithAnEventAndLinksAreNotFollowed() throws Exception {
    Path secret = Files.writeString(tmp.resolve("secret"), "not for the archive");
    Path source =
        made(
            "mkdir .git; echo a > .git/config; echo b > notes~; echo c > Thumbs.db; : > empty.txt; ln -s \"$1\" link; mkfifo pipe",
            secret);
    Ingested result = ingest(source).holds(source);
    assertThat(result.originals())
        .containsExactlyInAnyOrder("objects/.git/config", "objects/notes~", "objects/empty.txt");
    assertThat(result.events("Thumbs.db", "deletion")).hasSize(1);
    assertThat(result.data().resolve("objects/Thumbs.db")).doesNotExist();
    assertThat(result.findings("special-file"))
        .hasSize(2)
        .anySatisfy(finding -> assertThat(finding).contains("objects/link", secret.toString()));
    assertThat(result.findings("empty-file")).singleElement().asString().contains("empty.txt");
    assertThat(Fixtures.snapshot(result.aip())).doesNotContainValue(Digests.sha256(secret));
  }

  @Test
  void contentCalledLikeSeraisOwnFoldersIsNotMixedWithThem() throws Exception {
    Path source =
        transfer(
            "objects/metadata/a.txt",
            "inner",
            "metadata/b.txt",
            "outer",
            "objects/same.txt",
            "one",
            "same.txt",
            "two",
            "README.html",
            "<p>kept</p>");
    Ingested result = ingest(source, NO_COPIES).holds(source);
    assertThat(result.paths("original"))
        .containsExactlyInAnyOrder(
            "objects/metadata_1/a.txt",
            "objects/same.txt",
            "objects/same_1.txt",
            "objects/README.html");
  }
}
