package org.serai.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

/** Each kind of transfer is recognised without being told. */
class TransferTypesTest extends SiteTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7z a -tzip \"$1.zip\" papers",
        "tar cf \"$1.tar\" papers",
        "tar czf \"$1.tar.gz\" papers",
        "tar cjf \"$1.tar.bz2\" papers",
        "tar -C papers --format=pax -czf \"$1.tgz\" ."
      })
  void anArchiveIsUnpackedAndALoneRootFolderUnwrapped(String pack) throws Exception {
    Path folder =
        transfer(
            "papers/objects/Montréal.txt",
            "a",
            "papers/metadata/metadata.csv",
            "filename,dc.title\nobjects/Montréal.txt,A title\n");
    Shell.sh(folder, "mkdir ../out; " + pack, "../out/box");
    Ingested result =
        ingest(Trees.children(folder.resolveSibling("out")).get(0), NO_COPIES)
            .holds(folder.resolve("papers"));
    assertThat(result.json().path("name").asText()).isEqualTo("box");
    assertThat(result.originals()).containsExactly("objects/Montréal.txt");
    assertThat(result.select("//dc:title")).containsExactly("A title");
  }

  @Test
  void aTarKeepsNamesThatAreNotUtf8AndItsHardLinks() throws Exception {
    Path folder =
        made(
            "mkdir t; echo a > \"t/$(printf 'caf\\351')\"; echo b > t/one; ln t/one t/two; ln -s one t/soft; tar cf box.tar t");
    Ingested result = ingest(folder.resolve("box.tar"), NO_COPIES).holds(folder.resolve("t"));
    assertThat(result.originals())
        .containsExactlyInAnyOrder("objects/caf%E9", "objects/one", "objects/two");
    assertThat(result.findings("archive-entry"))
        .hasSize(2)
        .anyMatch(each -> each.contains("t/soft"))
        .anyMatch(each -> each.contains("code-page"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7z a -tzip w.zip f* >&2; head -c -30 w.zip > cut.zip; echo cut.zip",
        "tar cf w.tar f*; head -c 1024 w.tar > cut.tar; echo cut.tar",
        "tar czf w.tgz f*; head -c -4 w.tgz > cut.tgz; echo cut.tgz"
      })
  void aCutArchiveIsRejected(String script) throws Exception {
    Path folder = Fixtures.manyFiles(transfer(), 3);
    String name = Shell.sh(folder, script);
    assertThat(ingest(folder.resolve(name)).is("rejected").findings("archive-unreadable"))
        .singleElement()
        .asString()
        .contains(name, "damaged");
  }

  @Test
  void aSingleFileIsATransfer() throws Exception {
    Ingested result =
        ingest(transfer("memo.txt", "a", "other.txt", "b").resolve("memo.txt")).isSound();
    assertThat(result.originals()).containsExactly("objects/memo.txt");
  }

  @Test
  void aBagIsVerifiedAndItsTagFilesAndRepeatedLabelsAreKept() throws Exception {
    Path bag = Fixtures.SAMPLES.resolve("born-digital");
    Shell.sh(bag.getParent(), "7z a -tzip \"$1\" born-digital", tmp.resolve("bag.zip"));
    for (Path source : List.of(bag, tmp.resolve("bag.zip"))) {
      Ingested result = ingest(source, NO_COPIES).holds(bag);
      assertThat(result.originals()).contains("data/objects/minutes.pdf");
      assertThat(result.events("minutes.pdf", "fixity check"))
          .singleElement()
          .asString()
          .contains("manifest-sha256.txt", "| pass |");
      assertThat(
              result.select(
                  "//m:amdSec[@ID = //m:div[@LABEL = 'objects']/@ADMID]//transfer_metadata/Record-Type"))
          .containsExactly("minutes", "budgets");
      assertThat(result.of("minutes.pdf", "//p:restriction")).containsExactly("Disallow");
    }
  }

  private Path bag(String change) throws Exception {
    return made(
        "mkdir data; echo a > data/a.txt; echo b > 'data/50% b.txt'; printf 'BagIt-Version: 1.0\\nTag-File-Character-Encoding: UTF-8\\n' > bagit.txt;"
            + " md5sum data/* | sed 's/%/%25/' > manifest-md5.txt; "
            + change);
  }

  @Test
  void aBagNeedsNoBagInfo() throws Exception {
    Path bag = bag("");
    assertThat(ingest(bag, NO_COPIES).holds(bag).originals())
        .containsExactlyInAnyOrder("data/a.txt", "data/50% b.txt");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rm bagit.txt | no file bagit.txt",
        "echo x > data/a.txt | but the file has",
        "rm data/a.txt | which is not in the bag",
        "echo c > data/c.txt | not in manifest-md5.txt",
        "rm manifest-md5.txt | no payload manifest",
        "echo 'Payload-Oxum: 9.2' > bag-info.txt | Payload-Oxum is 9.2",
        "echo 'abcd  data/../../x' >> manifest-md5.txt | lies outside",
        "md5sum bagit.txt > tagmanifest-md5.txt; echo >> bagit.txt | tagmanifest-md5.txt line 1"
      })
  void aBrokenBagIsRejected(String damage, String cause) throws Exception {
    assertThat(String.join("\n", ingest(bag(damage)).is("rejected").problems())).contains(cause);
  }

  @Test
  void aMaildirGetsAnMboxAndItsAttachmentsComeOut() throws Exception {
    String plain =
        "From: a@example.org\nSubject: One\n\nFrom here on, water is free.\n>From the keeper\n";
    String mixed =
        """
        From: b@example.org
        Subject: Two
        MIME-Version: 1.0
        Content-Type: multipart/mixed; boundary=b

        --b
        Content-Type: text/plain

        See the tariff.
        --b
        Content-Type: text/plain
        Content-Disposition: attachment; filename*=UTF-8''tarif%20%C3%A9t%C3%A9.txt
        Content-Transfer-Encoding: base64

        T25lIGNvaW4=
        --b--
        """;
    Path source =
        transfer(
            "INBOX/cur/1.host:2,S",
            plain,
            "INBOX/new/2.host",
            mixed,
            "metadata/rights.csv",
            Fixtures.RIGHTS_HEADER
                + "objects/,policy,Disseminate,Allow,,,\nINBOX/new/2.host,donor,Disseminate,Disallow,,,\n");
    Ingested result = ingest(source).holds(source);
    assertThat(result.problems()).isEmpty();
    assertThat(result.paths("original")).contains("objects/Maildir/INBOX/cur/1.host_2_S");
    String attachment =
        result.paths("original").stream()
            .filter(path -> path.startsWith("objects/attachments/INBOX/new/"))
            .findFirst()
            .orElseThrow();
    assertThat(result.data().resolve(attachment)).hasContent("One coin");
    assertThat(result.data().resolve(result.paths("preservation").get(0)))
        .content()
        .startsWith("From MAILER-DAEMON ")
        .contains("\n>From here on", "\n>>From the keeper\n\nFrom MAILER-DAEMON ");
    // The mbox holds the closed message too, so only the open message is published.
    assertThat(
            result.records().stream()
                .filter(record -> record.path("publish").asBoolean())
                .map(record -> record.path("title").asText()))
        .containsExactly("1.host:2,S");
    assertThat(result.record("tarif été.txt").path("restrictions").asBoolean()).isTrue();
  }

  @Test
  void suppliedCopiesPairWithTheExactStem() throws Exception {
    Path source =
        made(
            """
        mkdir -p access service manualNormalization/preservation
        convert rose: abc.bmp; convert rose: -flop abc_1.bmp
        convert rose: access/abc.png; convert rose: -flip manualNormalization/preservation/abc.tif; convert rose: -resize 50% service/abc_1.tif
        echo stray > access/nothing.txt
        """);
    Ingested result = ingest(source).holds(source);
    assertThat(result.accessCopy("abc.bmp"))
        .hasSameBinaryContentAs(source.resolve("access/abc.png"));
    assertThat(result.preservationCopy("abc.bmp"))
        .hasSameBinaryContentAs(source.resolve("manualNormalization/preservation/abc.tif"));
    assertThat(result.events("abc.bmp", "normalization").get(0)).startsWith("manual normalization");
    assertThat(result.events("abc_1.bmp", "normalization").get(0)).contains("ImageMagick");
    assertThat(result.select("//m:fileGrp[@USE = 'service']/m:file/@GROUPID"))
        .containsExactly("Group-" + result.uuidOf("abc_1.bmp"));
    assertThat(result.findings("copy-unmatched"))
        .singleElement()
        .asString()
        .contains("access/nothing.txt");

    Ingested fromService = ingest(source, "normalize=service-access").holds(source);
    assertThat(Shell.sh(tmp, "identify -format %w - < \"$1\"", fromService.accessCopy("abc_1.bmp")))
        .isEqualTo("35");
  }

  @Test
  void aSuppliedAccessCopyStaysInTheAipWhenNoDipIsStored() throws Exception {
    Path source = transfer("a.txt", "master", "access/a.htm", "copy");
    assertThat(ingest(source, "store-dip=no").holds(source).paths("access"))
        .containsExactly("objects/access/a.htm");
  }

  @Test
  void anAmbiguousCopyIsRefusedUntilNormalizationCsvSettlesIt() throws Exception {
    Path source =
        transfer("a.txt", "one", "a.log", "two", "manualNormalization/access/a.htm", "copy");
    assertThat(ingest(source).is("rejected").findings("copy-ambiguous"))
        .singleElement()
        .asString()
        .contains("objects/a.log or objects/a.txt");
    Fixtures.files(
        source,
        "manualNormalization/normalization.csv",
        "# original, access, preservation\na.log,manualNormalization/access/a.htm,\n");
    assertThat(ingest(source).holds(source).accessCopy("a.log")).hasContent("copy");
  }

  @Test
  void aTransferOfNothingButMetadataOrClutterIsRejected() throws Exception {
    for (Path source :
        List.of(transfer(), transfer(".DS_Store", "x"), transfer("metadata/notes.txt", "x"))) {
      assertThat(ingest(source).is("rejected").findings("empty-transfer"))
          .singleElement()
          .asString()
          .contains(source.toString());
    }
  }

  @Test
  void aTransferOverTheLimitIsRefusedBeforeAnyCopy() throws Exception {
    settings("limits: {transfer-files: 2}");
    assertThat(
            ingest(Fixtures.manyFiles(transfer(), 3))
                .is("rejected")
                .findings("limit-exceeded")
                .get(0))
        .contains("3 files", "limits.transfer-files");
  }
}
