package org.serai.preserve.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.transfer.Option;

class ArchivesTest extends ContainerTest {

  @Test
  void everyKindOfSoundArchiveAndSetIsExtractedAndThenDeletedWhole() throws Exception {
    Path source = madeBy("archives.sh");
    Ingested result = ingest(source, NO_COPIES + " delete-packages=yes").isSound();
    assertThat(result.problems()).isEmpty();
    assertThat(withNumbers(result))
        .containsExactlyInAnyOrder(
            """
        volumes.zip volumes.7z.001 pieces.zip.001 pieces.tar.gz.00/pieces.tar new.part1.rar old.rar lzma.zip ppmd.zip
        packed.tar.xz/packed.tar packed.tar.zst/packed.tar old.lzh old.arj five.rar five.part01.rar binhex.hqx stuffed.sit"""
                .split("\\s+"));
    assertThat(stored(result))
        .containsKeys("stuffed.sit/._numbers.txt", "old.arj/Board papers/A letter of 1994.txt");
    assertThat(stored(result).keySet()).allMatch(name -> name.endsWith(".txt"));
    assertDated(
        result,
        "volumes.7z.001/numbers.txt",
        "old.rar/numbers.txt",
        "old.lzh/numbers.txt",
        "stuffed.sit/numbers.txt");
    assertThat(result.events("old.r01", "deletion")).hasSize(1);
    assertThat(result.events("old.rar/numbers.txt", "unpacking"))
        .singleElement()
        .asString()
        .contains(
            result.uuidOf("old.rar"),
            result.uuidOf("old.r00"),
            result.uuidOf("old.r01"),
            "The Unarchiver")
        .doesNotContain("unrar-free");
  }

  @Test
  void whatCannotBeReadIsNamedAndItsPackageKept() throws Exception {
    Path source = madeBy("damaged-archives.sh");
    Ingested result = ingest(source, NO_COPIES + " delete-packages=yes").holds(source);
    assertThat(withNumbers(result)).isEmpty();
    assertThat(stored(result))
        .containsKeys(
            "flipped.zip/zz.txt",
            "flipped.7z/zz.txt",
            "flipped.lzh/zz.txt",
            "half-locked.zip/zz.txt",
            "cut.tar/zz.txt");
    assertTold(
        result,
        """
        cut.zip: it is cut short
        cut.tar: cut short after "numbers.txt"
        cut.tar.xz: is cut short
        cut.tar.zst: is cut short
        flipped.zip: "numbers.txt" is damaged and fails its CRC
        flipped.7z: "numbers.txt" is damaged and fails its CRC
        flipped.lzh: numbers.txt" is damaged
        flipped.sit: "numbers.txt" is damaged
        flipped.hqx: "numbers.txt" is damaged
        half-locked.zip: "numbers.txt" is encrypted
        spanned.arj: another ARJ volume
        volumes.z01: volumes.zip is missing
        only-last.zip: only-last.z01 is missing
        volumes.7z.001: volumes.7z.003 may be missing
        only-middle.7z.002: only-middle.7z.001 is missing
        pieces.zip.001: pieces.zip.002 is missing
        new.part1.rar: new.part3.rar is missing
        old.r00: old.rar is missing
        """);
  }

  @Test
  void theContentOfASetIsTiedToEveryPartAndClosedByAny() throws Exception {
    Path source =
        made(
            "seq 20000 >a.txt; 7z a -mx0 -v64k set.7z a.txt; rm a.txt; echo one >LETTER.001; echo two >LETTER.002");
    Fixtures.files(
        source,
        "metadata/rights.csv",
        Fixtures.RIGHTS_HEADER
            + "objects/,policy,Disseminate,Allow,,,\nobjects/set.7z.002,donor,Disseminate,Disallow,,,\n");
    Ingested result = ingest(source, NO_COPIES).holds(source);
    assertThat(result.of("set.7z.002", "//p:relatedObjectIdentifierValue"))
        .containsExactly(result.uuidOf("set.7z.001"));
    assertThat(result.published()).contains("LETTER.002").doesNotContain("a.txt");
    assertThat(result.puid("LETTER.002")).isEqualTo("x-fmt/111");
  }

  @Test
  void everyOmissionIsNamedHoweverMany() throws Exception {
    Path source =
        made(
            "mkdir d; echo a >d/a; for i in {1..100}; do ln -s a d/link$i; done; tar cf links.tar d; rm -r d");
    List<String> findings = ingest(source, NO_COPIES).findings("extraction-incomplete");
    assertThat(findings).hasSizeLessThan(25);
    assertThat(String.join("", findings))
        .contains(IntStream.rangeClosed(1, 100).mapToObj(i -> "\"d/link" + i + "\"").toList());
  }

  @Test
  void namesInAnUnknownCodePageGetAFindingUntilTheConfigurationNamesIt() throws Exception {
    Path source = transfer();
    Files.write(
        source.resolve("old.zip"),
        Fixtures.zip(Charset.forName("GBK"), Map.of("审计文件.txt", new byte[] {'a'})));
    assertTold(
        ingest(source, NO_COPIES + " delete-packages=yes").holds(source), "old.zip: code-page");
    Ingested named = ingest(source, NO_COPIES + " code-page=936");
    assertThat(named.originals()).contains("objects/old.zip/审计文件.txt");
    assertThat(named.problems()).isEmpty();
    assertThatThrownBy(() -> Option.CODE_PAGE.check("Klingon"))
        .hasMessageContaining("such as IBM850");
  }

  @Test
  void aZippedTransferInPpmdIsUnpackedAndADamagedOneRefusedWhole() throws Exception {
    Path source =
        made(
            "seq 20000 >numbers.txt; echo a >a.txt; 7z a -mm=PPMd sound.zip *.txt; zip -0 bad.zip *.txt; printf XXXX | dd of=bad.zip bs=1 seek=900 conv=notrunc");
    assertThat(withNumbers(ingest(source.resolve("sound.zip"), NO_COPIES).isSound())).hasSize(1);
    assertThat(
            ingest(source.resolve("bad.zip"), NO_COPIES)
                .is("rejected")
                .findings("archive-unreadable"))
        .singleElement()
        .asString()
        .contains("numbers.txt", "CRC");
  }

  @ParameterizedTest
  @ValueSource(strings = {"droid", "extension"})
  void formatsThatOnlyHappenToBeCompressedStayWhole(String identifier) throws Exception {
    Path source =
        made(
            """
        printf 'WARC/1.0\\r\\nWARC-Type: warcinfo\\r\\n\\r\\n' | gzip | tee crawl.warc.gz >misnamed.gz
        echo '<svg xmlns="http://www.w3.org/2000/svg"/>' | gzip >drawing.svgz; echo '<PremiereData/>' | gzip >edit.prproj
        echo '{}' >project.json; zip -m game.sb3 project.json; cp game.sb3 backup.old
        """);
    Ingested result =
        ingest(source, NO_COPIES + " delete-packages=yes identify=" + identifier).holds(source);
    assertThat(result.originals())
        .filteredOn(name -> !name.equals("objects/backup.old/project.json"))
        .hasSize(6);
    assertThat(result.findings("extension-mismatch")).isEmpty();
  }

  @Test
  void aSitesOwnScriptForAShippedCommandStillRuns() throws Exception {
    policy(
        "commands: [{id: 7-zip, script: 'mkdir %outputDirectory%; echo own >%outputDirectory%/own.txt'}]");
    assertThat(ingest(made("echo a >a; 7z a a.7z a; rm a"), NO_COPIES).originals())
        .contains("objects/a.7z/own.txt");
  }

  @Test
  void anAccessCopyThatIsTheOriginalKeepsItsDate() throws Exception {
    Path source =
        made(
            "echo Minutes >loose.txt; touch -d $1 loose.txt; cp -p loose.txt packed.txt; 7z a -sdel a.7z packed.txt",
            DATE);
    Ingested result = ingest(source, "thumbnails=no");
    assertThat(Files.getLastModifiedTime(result.accessCopy("loose.txt"))).hasToString(DATE);
    assertThat(Files.getLastModifiedTime(result.accessCopy("packed.txt"))).hasToString(DATE);
  }

  @Test
  void theReferenceArchivesAndMailAreExtractedWhole() throws Exception {
    Path source = Fixtures.REFERENCE.resolve("data/corpus/mail-and-archives");
    Assumptions.assumeTrue(
        Files.isDirectory(source), "there is no reference data beside the checkout");
    Ingested result = ingest(source, "thumbnails=no").holds(source);
    assertThat(result.problems()).noneMatch(problem -> problem.contains("extraction-"));
    assertThat(stored(result))
        .containsKeys(
            "testZSTD.zst/testZSTD",
            "test-bz2.txt.bz2/test-bz2.txt",
            "testMHTMLFirefox.mhtml/sflogo.png");
    assertThat(result.copyEvents("testPST_variousBodyTypes.pst", "verification").get(0))
        .contains("messages 4", "attachments 0");
    assertThat(
            Shell.sh(
                    tmp,
                    "python3 -c 'import mailbox, sys; print(*(m[\"Subject\"] for m in mailbox.mbox(sys.argv[1])), sep=\"|\")' \"$1\"",
                    result.preservationCopy("testPST_variousBodyTypes.pst"))
                .split("\\|"))
        .hasSize(4)
        .allMatch(subject -> subject.endsWith("original email"));

    Path damaged =
        made(
            "head -c 200000 \"$1\" >cut.pst; cat \"$1\" >flipped.pst; printf XX | dd of=flipped.pst bs=1 seek=90000 conv=notrunc",
            source.resolve("testPST_variousBodyTypes.pst"));
    Ingested refused = ingest(damaged, "thumbnails=no").holds(damaged);
    assertThat(refused.paths("preservation")).isEmpty();
    assertTold(refused, "cut.pst: cut short\nflipped.pst: damaged at byte");
  }
}
