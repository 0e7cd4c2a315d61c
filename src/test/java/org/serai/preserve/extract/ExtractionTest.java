package org.serai.preserve.extract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.support.disk.Digests;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;

/** Packages of each kind, sound and hostile. */
class ExtractionTest extends SiteTest {

  @Test
  void eachKindOfPackageGivesItsFilesAndNestedOnesToo() throws Exception {
    Path source =
        made(
            """
        mkdir w; cd w; echo one > 'a b.txt'; convert rose: rose.png
        7z a ../seven.7z 'a b.txt' > /dev/null; tar czf ../layers.tar.gz rose.png; bzip2 -c 'a b.txt' > ../single.txt.bz2; gcab -c ../cabinet.cab 'a b.txt'
        genisoimage -quiet -J -o ../disc.iso 'a b.txt'
        /usr/sbin/mkfs.vfat -C ../floppy.img 360 > /dev/null; mcopy -i ../floppy.img 'a b.txt' ::
        cd ..; rm -r w
        """);
    Files.write(source.resolve("old.rar"), Fixtures.rar("dir/inner.txt", "hello"));
    Ingested result = ingest(source, NO_COPIES).holds(source);
    assertThat(result.originals())
        .contains(
            "objects/seven.7z/a b.txt",
            "objects/layers.tar.gz/layers.tar/rose.png",
            "objects/single.txt.bz2/single.txt",
            "objects/cabinet.cab/a b.txt",
            "objects/disc.iso/a b.txt",
            "objects/floppy.img/a b.txt",
            "objects/old.rar/dir/inner.txt");
    assertThat(result.findings("extraction-failed")).isEmpty();
    assertThat(result.puid("rose.png")).startsWith("fmt/1");
    assertThat(result.events("inner.txt", "unpacking").get(0))
        .contains(
            "Unpacked from: %transferDirectory%objects/old.rar (" + result.uuidOf("old.rar") + ")",
            "unrar-free");
    assertThat(result.of("floppy.img", "//*[local-name() = 'filename']")).contains("a b.txt");
  }

  @Test
  void aPackageIsDeletedOnlyAfterACompleteExtraction() throws Exception {
    Path source =
        made(
            "echo a > a; ln -s a link; tar cf whole.tar a; tar cf linked.tar a link; 7z a -snl linked.7z a link > /dev/null; genisoimage -quiet -o disc.iso a; rm a link");
    Ingested result = ingest(source, NO_COPIES + " delete-packages=yes").isSound();
    assertThat(result.originals())
        .contains(
            "objects/whole.tar/a",
            "objects/linked.tar",
            "objects/linked.7z",
            "objects/linked.7z/a",
            "objects/disc.iso")
        .doesNotContain("objects/whole.tar");
    assertThat(result.of("whole.tar", "//p:messageDigest"))
        .containsExactly(Digests.sha256(source.resolve("whole.tar")));
    assertThat(result.findings("extraction-incomplete"))
        .hasSize(2)
        .allMatch(finding -> finding.endsWith("so the package was kept"));
  }

  @Test
  void aCorruptEncryptedOrEmptyPackageIsKeptWithAFinding() throws Exception {
    Path source =
        made(
            """
        seq 2000 > a; 7z a -psecret locked.zip a; 7z a -psecret locked.7z a; 7z a -mx0 flipped.zip a; 7z a flipped.7z a; rm a
        for file in flipped.*; do printf XXXX | dd of=$file bs=1 seek=200 conv=notrunc; done
        printf 'PK\\5\\6' > empty.zip; head -c 18 /dev/zero >> empty.zip
        """);
    byte[] rar = Fixtures.rar("a.txt", "hello");
    rar[rar.length - 8] ^= 1;
    Files.write(source.resolve("flipped.rar"), rar);
    Ingested result =
        ingest(source, NO_COPIES + " delete-packages=yes identify=extension").holds(source);
    assertThat(result.originals()).hasSize(6);
    assertThat(result.findings("extraction-failed"))
        .hasSize(6)
        .anyMatch(finding -> finding.matches(".*locked.zip.*encrypted"))
        .anyMatch(finding -> finding.matches(".*locked.7z.*encrypted"))
        .anyMatch(finding -> finding.matches(".*flipped.zip.*CRC.*"))
        .anyMatch(finding -> finding.matches(".*flipped.rar.*CRC.*"))
        .anyMatch(finding -> finding.matches(".*empty.zip.*no files.*"));
  }

  @Test
  void aTextFileThatIsTakenForADiskImageIsKeptWithAFinding() throws Exception {
    Path source = transfer("GAME.001", "You are in a maze of twisty little passages.\n");
    assertThat(
            ingest(source, NO_COPIES + " identify=extension")
                .holds(source)
                .findings("extraction-failed"))
        .singleElement()
        .asString()
        .contains("GAME.001", "no file system");
  }

  @Test
  void entriesCannotLandOutsideTheirFolder() throws Exception {
    Path outside = Files.createDirectory(tmp.resolve("outside"));
    String climb = "../".repeat(20) + outside.toString().substring(1) + "/escaped";
    Path source =
        made(
            """
        ln -s "$1" door; tar cf through.tar door; rm door; mkdir door; echo x > door/escaped; tar rf through.tar door/escaped; rm -r door
        echo x > a; 7z a climb.7z a; 7z rn climb.7z a "$2"; rm a
        """,
            outside,
            climb);
    Files.write(source.resolve("climb.zip"), Fixtures.zip(climb, "x"));
    Files.write(source.resolve("climb.rar"), Fixtures.rar(climb, "x"));
    Files.write(source.resolve("absolute.zip"), Fixtures.zip(outside + "/escaped", "x"));
    Ingested result = ingest(source, NO_COPIES).holds(source);
    assertThat(outside).isEmptyDirectory();
    assertThat(result.findings("extraction-failed"))
        .hasSize(3)
        .allMatch(finding -> finding.contains("outside its folder"));
    assertThat(result.originals())
        .contains(
            "objects/absolute.zip" + outside + "/escaped", "objects/through.tar/door/escaped");
  }

  @Test
  void limitsStopARunawayArchive() throws Exception {
    settings("limits: {package-depth: 3, package-entries: 20, package-size: 5MB}");
    Path source =
        made(
            "head -c 80000000 /dev/zero > zeros; 7z a -mx1 bomb.zip zeros; gzip -1 zeros; mkdir many; touch many/{1..30}; tar cf many.tar many; 7z a many.7z many; rm -r many");
    byte[] nested = Fixtures.zip("core.txt", "x");
    for (int level = 0; level < 6; level++) {
      nested = Fixtures.zip(UTF_8, Map.of("level" + level + ".zip", nested));
    }
    Files.write(source.resolve("deep.zip"), nested);
    Ingested result = ingest(source, NO_COPIES).holds(source);
    assertThat(result.originals()).hasSize(8);
    assertThat(result.findings("extraction-failed"))
        .hasSize(5)
        .filteredOn(finding -> finding.contains("limits.package-size"))
        .hasSize(2);
    assertThat(result.findings("extraction-failed"))
        .filteredOn(finding -> finding.contains("20 entries"))
        .hasSize(2);
    assertThat(result.findings("extraction-failed"))
        .anyMatch(
            finding -> finding.contains("level3.zip") && finding.contains("limits.package-depth"));
  }

  @ParameterizedTest
  @CsvSource({
    "IBM437, Café für Müller.txt",
    "IBM437, Résumé.txt",
    "Shift_JIS, 資料/表紙のメモ.txt",
    "Shift_JIS, 表.txt",
    "UTF-8, Ελλάδα.txt"
  })
  void namesInOldCodePagesExtract(String codePage, String name) throws Exception {
    Path source = transfer();
    Files.write(
        source.resolve("old.zip"),
        Fixtures.zip(Charset.forName(codePage), Map.of(name, new byte[] {'a'})));
    assertThat(ingest(source, NO_COPIES).originals()).contains("objects/old.zip/" + name);
  }
}
