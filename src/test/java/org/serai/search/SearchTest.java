package org.serai.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.transfer.Reingest;

/** "serai search" over stored AIPs, as they change. */
class SearchTest extends AipTest {
  private static final String OPEN = "objects/,policy,Disseminate,Allow,2020-01-01,,";

  private static List<JsonNode> hits(Ingested aip, Object... arguments) {
    return succeeds(
            Stream.concat(
                    Stream.of("search", "--json", "--transfer", aip.uuid()), Stream.of(arguments))
                .toArray())
        .out()
        .lines()
        .map(line -> Json.read(line, JsonNode.class))
        .toList();
  }

  private static List<String> found(Ingested aip, Object... arguments) {
    return hits(aip, arguments).stream().map(hit -> Names.base(hit.path("file").asText())).toList();
  }

  @Test
  void aFileIsFoundByAllThatIsKnownOfIt() throws Exception {
    Path source =
        transfer(
            "objects/Québec/Été 1921.txt",
            "We reached Montréal by night.",
            "objects/other.txt",
            "Nothing to see.",
            "metadata/accession.txt",
            "2024/017-A\r\n",
            "metadata/metadata.csv",
            "filename,dc.title\nobjects/Québec,Travel diaries\n",
            "metadata/archivesspaceids.csv",
            "other.txt,ab12cd34ef56ab12cd34ef56ab12cd34\n",
            "metadata/source-metadata.csv",
            "filename,metadata,type\nobjects/other.txt,mods.xml,mods\n",
            "metadata/mods.xml",
            "<mods xmlns='http://www.loc.gov/mods/v3'><abstract>Lighthouse accounts</abstract></mods>");
    Files.write(
        source.resolve("objects/old.txt"), "Le caf\u00e9 de la gare".getBytes("windows-1252"));
    Files.write(
        source.resolve("objects/wide.txt"), "\ufeff東京の記録".getBytes(StandardCharsets.UTF_16LE));
    Files.setLastModifiedTime(
        source.resolve("objects/old.txt"), FileTime.from(Instant.parse("1998-06-01T00:00:00Z")));
    Ingested aip = ingest(source, NO_COPIES).is("stored");

    for (String words :
        List.of(
            "ete",
            "QUEBEC",
            "montreal",
            "\"by night\"",
            "description:diaries",
            aip.uuidOf("Été 1921.txt"),
            Digests.sha256("We reached Montréal by night.").toUpperCase(Locale.ROOT))) {
      assertThat(found(aip, words)).as(words).containsExactly("Été 1921.txt");
    }
    assertThat(found(aip, "lighthouse")).containsExactly("other.txt");
    assertThat(found(aip, "ab12cd34ef56ab12cd34ef56ab12cd34")).containsExactly("other.txt");
    assertThat(found(aip, "cafe"))
        .isEqualTo(found(aip, "--year", "1998"))
        .containsExactly("old.txt");
    assertThat(found(aip, "記録")).containsExactly("wide.txt");
    assertThat(found(aip, "2024/017-A"))
        .hasSize(4)
        .hasSameElementsAs(found(aip, "--accession", "2024/017-a"));
    assertThat(hits(aip, "montreal").get(0).path("snippet").asText())
        .isEqualTo("We reached Montréal by night.");
    assertThat(serai("search", "\"by night").err()).contains("a quotation mark is not closed");
  }

  @Test
  void textIsFoundInScansMailAndContainersOfACompressedAip() throws Exception {
    Ingested aip =
        ingest(
                made(
                    """
        convert -size 700x120 xc:white -font Liberation-Sans -pointsize 48 -annotate +20+80 'Harbour dues' -density 300 scan.png
        echo 'A packed cormorant' >inner.txt; zip -qm box.zip inner.txt
        printf 'From: a@example.org\\nSubject: Pelican\\nMIME-Version: 1.0\\nContent-Type: multipart/mixed; boundary=b\\n\\n--b\\nContent-Type: text/plain\\n\\nDear albatross\\n--b\\nContent-Type: text/plain\\nContent-Disposition: attachment; filename=note.txt\\nContent-Transfer-Encoding: base64\\n\\n%s\\n--b--\\n' "$(echo An attached puffin | base64)" >letter.eml
        printf 'From a@example.org Mon Jan  1 00:00:00 2001\\nFrom: a@example.org\\nSubject: One\\n\\nFirst gannet\\n\\nFrom a@example.org Mon Jan  1 00:00:00 2001\\nFrom: a@example.org\\nSubject: Two\\n\\nSecond skua\\n' >all.mbox
        cp "$1" .
        qpdf --encrypt secret secret 256 -- tariff.pdf locked.pdf
        """,
                    Fixtures.SAMPLES.resolve("letters/objects/tariff.pdf")),
                NO_COPIES + " transcribe=yes compression=tar-gzip")
            .is("stored");

    assertThat(found(aip, "\"harbour dues\"")).containsExactly("scan.png");
    assertThat(found(aip, "cormorant")).containsExactly("inner.txt");
    assertThat(found(aip, "pelican albatross")).containsExactly("letter.eml");
    assertThat(found(aip, "puffin")).containsExactly("note.txt");
    assertThat(found(aip, "skua two")).containsExactly("all.mbox");
    assertThat(found(aip, "a@example.org")).containsExactlyInAnyOrder("all.mbox", "letter.eml");
    assertThat(found(aip, "text:tariff")).containsExactly("tariff.pdf");
    assertThat(found(aip, "--unread")).containsExactly("locked.pdf");
  }

  @Test
  void aReaderFindsOnlyWhatAnOpenCopyShows() throws Exception {
    Path source =
        transfer(
            "objects/memo.rtf",
            "{\\rtf1\\ansi The price is agreed.{\\*\\atnid A}{\\*\\atnauthor A}\\chatn{\\*\\annotation Offer them less, quietly.}\\par}",
            "objects/sealed.txt",
            "The price of silence",
            "metadata/rights.csv",
            rights(OPEN, "objects/sealed.txt,donor,Disseminate,Disallow,,,"));
    Shell.sh(
        source.resolve("objects"),
        "soffice \"-env:UserInstallation=file://$1\" --headless --convert-to odt memo.rtf; rm memo.rtf",
        tmp.resolve("profile"));
    Ingested aip = ingest(source, "normalize=access thumbnails=no").is("stored");

    assertThat(found(aip, "price")).containsExactlyInAnyOrder("memo.odt", "sealed.txt");
    assertThat(found(aip, "quietly")).containsExactly("memo.odt");
    assertThat(found(aip, "--open", "price")).containsExactly("memo.odt");
    for (String words : List.of("quietly", "silence", "sealed", aip.uuidOf("sealed.txt"))) {
      assertThat(found(aip, "--open", words)).as(words).isEmpty();
    }
    assertThat(succeeds("search", "--open", "--csv", "--transfer", aip.uuid()).out())
        .doesNotContain("quietly", "sealed");
    assertThat(found(aip, "--open", "--access", "closed")).isEmpty();
  }

  @Test
  void theIndexFollowsAReingestAndADeletionAndIsMadeAgain() throws Exception {
    Ingested aip =
        ingest(
            transfer(
                "objects/a.txt",
                "zebrafinch",
                "objects/b.txt",
                "quaggamussel",
                "metadata/rights.csv",
                rights(OPEN)),
            NO_COPIES);
    assertThat(found(aip, "--open")).hasSize(2);

    reingest(
            aip,
            Reingest.Metadata.NAMED,
            "rights.csv",
            rights("objects/a.txt,donor,Disseminate,Disallow,,,"),
            "metadata.csv",
            "filename,dc.title\nobjects/b.txt,Okapi\n")
        .is("stored");
    assertThat(found(aip, "--open")).isEqualTo(found(aip, "okapi")).containsExactly("b.txt");
    assertThat(wordsOnDisk()).contains("quaggamussel", "okapi");

    succeeds("delete", aip.uuid(), "--file", "objects/b.txt", "--reason", "By law", "--yes");
    assertThat(wordsOnDisk()).doesNotContain("quaggamussel", "okapi");
    assertThat(found(aip, "zebrafinch OR quaggamussel")).containsExactly("a.txt");

    for (Path file : Trees.children(SITE.home().index().resolve("1"))) {
      Files.writeString(file, "damaged");
    }
    assertThat(found(aip, "zebrafinch")).containsExactly("a.txt");

    succeeds("delete", aip.uuid(), "--reason", "By law", "--yes");
    assertThat(wordsOnDisk()).doesNotContain("zebrafinch");
  }

  /** With those of deleted documents, which Lucene keeps until it merges them away. */
  private static List<String> wordsOnDisk() throws IOException {
    List<String> words = new ArrayList<>();
    try (Directory directory = FSDirectory.open(SITE.home().index().resolve("1"));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      for (LeafReaderContext segment : reader.leaves()) {
        for (Searched part : Searched.values()) {
          TermsEnum terms = Terms.getTerms(segment.reader(), part.name()).iterator();
          for (BytesRef term = terms.next(); term != null; term = terms.next()) {
            words.add(term.utf8ToString());
          }
        }
      }
    }
    return words;
  }

  @Test
  void textThatCouldNotBeReachedIsNamedAndReadLater() throws Exception {
    Ingested aip = ingest(transfer("objects/a.txt", "marmoset"), NO_COPIES);
    Path stored = aip.data().resolve("objects/a.txt");
    Files.writeString(stored, "damaged!");
    assertThat(found(aip, "damaged OR marmoset")).isEmpty();
    assertThat(hits(aip, "--unread").get(0).path("gap").asText()).contains("no undamaged replica");

    Files.writeString(stored, "marmoset");
    assertThat(found(aip, "marmoset")).containsExactly("a.txt");
  }
}
