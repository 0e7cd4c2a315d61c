package org.serai.preserve.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

class DiskImagesTest extends ContainerTest {

  @Test
  void everyKindOfSoundImageGivesItsFilesWithTheirDatesAndNoWarning() throws Exception {
    Path source = madeBy("disks.sh");
    Ingested result = ingest(source, NO_COPIES + " delete-packages=yes").holds(source);
    assertThat(result.problems()).isEmpty();
    assertThat(withNumbers(result))
        .containsExactlyInAnyOrder(
            """
        fat12.img fat16.ima fat32 dos1.img ext4.img exfat.img hfs.img diskcopy.image apple.dd/partition-2
        mbr.dd/partition-1 mbr.dd/partition-5 mbr.dd/partition-6 gpt.raw/partition-1 gpt.raw/partition-2
        pieces.001/partition-1 pieces.001/partition-5 pieces.001/partition-6 lettered.img.aa box.001 box.002
        single.E01/partition-1 single.E01/partition-2 segments.E01 forensic.aff
        virtual.qcow2 virtual.vmdk virtual.vdi virtual.vhd packed.dmg hfs-plus.img/ISOIMAGE all-sides.iso
        plain.iso joliet.iso rock-ridge.iso udf.iso udf-only.iso sectors.bin hybrid.iso hybrid-plus.iso
        sessions.iso sessions-joined.iso sessions-grown.iso sessions-apart.iso/session-1"""
                .split("\\s+"));
    String letter = "/Board papers/A letter of 1994.txt";
    assertDated(
        result,
        "fat12.img" + letter,
        "ext4.img" + letter,
        "joliet.iso" + letter,
        "udf.iso" + letter,
        "udf-only.iso" + letter,
        "segments.E01" + letter,
        "mbr.dd/partition-6/numbers.txt",
        "exfat.img/numbers.txt",
        "hfs-plus.img/ISOIMAGE/numbers.txt",
        "hfs.img/Board papers/Café 1:2");

    Map<String, Path> files = stored(result);
    assertThat(files)
        .containsKeys(
            "rock-ridge.iso/1/2/3/4/5/6/7/8/9/" + "long name ".repeat(15) + ".txt",
            "mbr.dd/partition-6/numbers.txt:remark");
    assertThat(files.keySet())
        .filteredOn(name -> name.matches("hybrid.*/hfs/.*"))
        .containsExactly("hybrid-plus.iso/hfs/ISOIMAGE/maconly.txt", "hybrid.iso/hfs/maconly.txt");
    assertThat(files.get("hfs.img/Board papers/._Café 1:2"))
        .content(ISO_8859_1)
        .contains("TEXTttxt")
        .endsWith("resource");
    for (String disc :
        List.of(
            "sessions.iso", "sessions-joined.iso", "sessions-grown.iso", "sessions-apart.iso")) {
      assertThat(files.get(disc + "/added.txt")).hasContent("Added later");
      assertThat(files.get(disc + "/zz.txt")).hasContent("A new end");
      assertThat(files.get(disc + "/session-1/zz.txt")).hasContent("The end");
    }
    assertThat(result.events("segments.E01/numbers.txt", "unpacking"))
        .singleElement()
        .asString()
        .contains(
            result.uuidOf("segments.E01"),
            result.uuidOf("segments.E02"),
            result.uuidOf("segments.E03"),
            "libewf")
        .doesNotContain("unknown");
  }

  @Test
  void whatCannotBeReadIsNamedAndNeverStored() throws Exception {
    Path source = madeBy("damaged-disks.sh");
    Ingested result = ingest(source, NO_COPIES).holds(source);
    assertThat(withNumbers(result))
        .containsExactlyInAnyOrder(
            "doubled.img", "links.img", "second-table.img", "umlaut.img", "unknown.dd/partition-1");
    assertThat(stored(result)).containsKeys("broken-chain.img/zz.txt", "rotten.E01/zz.txt");
    assertTold(
        result,
        """
        broken-chain.img: "numbers.txt" has a broken chain
        crossed.img: "zz.txt" shares clusters
        cut.img: "numbers.txt" lies past the end
        cut.iso: it is cut short
        cut-ext.img: "numbers.txt"
        cut-ntfs.img: "numbers.txt"
        cut-udf.iso: "numbers.txt"
        last-session.iso: "numbers.txt" lies in a session that the image lacks
        doubled.img: another file system
        links.img: "link" is a link
        umlaut.img: code-page
        unknown.dd: partition 2 (1.0 MB) was not read
        unknown.dd: hold data that was not read
        gap.001: gap.002 is missing
        unfinished.001: unfinished.003 may be missing
        shifted.001: shifted.002 may be cut short
        last-lost.E01: last-lost.E02 is missing
        first-lost.E02: first-lost.E01 is missing
        rotten.E01: "numbers.txt" lies on sectors that are damaged
        """);
  }

  @Test
  void theLimitsHoldForImagesOldArchivesAndMail() throws Exception {
    settings("limits: {package-depth: 1, package-entries: 20, package-size: 1MB}");
    Path source =
        made(
            """
        . "$1/functions.sh"
        mkdir "$t/many"; (cd "$t/many"; for i in {1..30}; do echo $i >$i; done; jlha aq "$here/many.lzh" *)
        genisoimage -quiet -o many.iso "$t/many"; mke2fs -q -d "$t/many" many.img 1M
        fat "$t/large" 1440; ewfacquire -u -q -c fast -t large "$t/large"
        head -c 2000000 /dev/zero | zstd -q >large.zst
        fat "$t/inner.img" 360; genisoimage -quiet -J -o deep.iso "$t/inner.img"
        for i in {1..30}; do printf 'From a Sat Mar  5 10:20:30 1994\\nContent-Type: image/png\\n\\nx\\n\\n'; done >many.mbox
        """,
            SCRIPTS);
    Ingested result = ingest(source, NO_COPIES).holds(source);
    assertThat(result.originals()).hasSize(8);
    assertTold(
        result,
        """
        many.lzh: 20 entries
        many.iso: 20 entries
        many.img: 20 entries
        many.mbox: 20 entries
        large.E01: limits.package-size
        large.zst: limits.package-size
        deep.iso/inner.img: limits.package-depth
        """);
  }

  @Test
  void withoutItsToolAContainerIsKeptAndThePackageIsNamed() throws Exception {
    policy("tools: [{id: ewf-tools, programs: [absent]}, {id: unar, programs: [absent]}]");
    Path source =
        made(
            ". \"$1/functions.sh\"; fat \"$t/a\" 360; ewfacquire -u -q -t a \"$t/a\"; cd \"$t/s\"; jlha aq \"$here/a.lzh\" zz.txt",
            SCRIPTS);
    Ingested result = ingest(source, NO_COPIES + " delete-packages=yes").holds(source);
    assertThat(result.originals()).hasSize(2);
    assertThat(result.findings("tool-missing"))
        .hasSize(2)
        .anyMatch(each -> each.endsWith("apt install ewf-tools"))
        .anyMatch(each -> each.endsWith("apt install unar"));
  }

  @Test
  void aConfinedExtractorReadsOnlyItsInputsAndWritesOnlyInItsFolder() throws Exception {
    Assumptions.assumeTrue(
        Shell.sh(tmp, "perl -e 'print syscall(444, 0, 0, 1) > 0'").equals("1"),
        "this kernel has no Landlock");
    Fixtures.files(tmp, "given", "given", "other", "other");
    String printed =
        Shell.sh(
            tmp.resolve("work"),
            """
        mkdir in; ln -s ../../given in/a
        HOME=$PWD perl "$1" --write-here in sh -c 'cat in/a >copy; cat copy ../other; echo >>in/a; echo >../new; true'
        """,
            Fixtures.ROOT.resolve("policies/support/confine.pl"));
    assertThat(printed).isEqualTo("given");
    assertThat(tmp.resolve("given")).hasBinaryContent("given".getBytes(UTF_8));
    assertThat(tmp.resolve("new")).doesNotExist();
  }
}
