package org.serai.reingest;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.transfer.Reingest;

/** Copies that today's policy makes differently. */
class CopyRenewalTest extends AipTest {
  private static final String REVERSE = UPPER.replace("tr a-z A-Z", "rev");

  private static List<String> outdated(Ingested aip) {
    return succeeds("reingest", aip.uuid(), "--outdated", "--dry-run", "--json")
        .json()
        .path("lines")
        .valueStream()
        .map(
            line ->
                Stream.of("format", "rule", "reason", "files", "bytes")
                    .map(field -> line.path(field).asText())
                    .collect(joining(" ")))
        .toList();
  }

  @Test
  void aChangedCommandRedoesJustItsCopiesAndTheOldOnesStayOnRecord() throws Exception {
    policy(UPPER);
    Path source = transfer("a.txt", "abc\n", "b.txt", "de\n", "access/b.md", "supplied\n");
    Files.copy(
        Fixtures.SAMPLES.resolve("letters/objects/photographs/gate.bmp"),
        source.resolve("gate.bmp"));
    Ingested first = ingest(source);
    Path old = first.preservationCopy("a.txt");
    Path picture = first.preservationCopy("gate.bmp");
    List<String> events = first.select("//p:eventIdentifierValue");
    assertThat(outdated(first)).isEmpty();
    policy(REVERSE);
    reingest(first, "metadata.csv", "filename,dc.title\nobjects,T\n");
    assertThat(outdated(first)).containsExactly("x-fmt/111 shout changed 2 7");

    Ingested second =
        new Ingested(succeeds("reingest", first.uuid(), "--outdated", "--json").json())
            .holds(source);

    assertThat(second.preservationCopy("a.txt")).hasContent("cba\n");
    assertThat(second.preservationCopy("gate.bmp")).isEqualTo(picture);
    assertThat(second.accessCopy("b.txt")).hasContent("supplied\n");
    assertThat(old).doesNotExist();
    assertThat(earlier(first.aip(), 2).resolve(first.aip().relativize(old))).hasContent("ABC\n");
    assertThat(second.events(old.getFileName().toString(), "deletion"))
        .singleElement()
        .asString()
        .contains("Superseded by");
    assertThat(second.select("//p:eventIdentifierValue"))
        .containsAll(events)
        .doesNotHaveDuplicates();
    assertThat(second.events("a.txt", "reingestion").get(1))
        .contains("2 for preservation, 0 for access");
    assertThat(second.problems()).isEmpty();
    assertThat(outdated(first)).isEmpty();
  }

  @Test
  void aCopyThatFailedIsListedAndOneThatFailsAgainKeepsItsPredecessor() throws Exception {
    String broken = UPPER.replace("tr a-z A-Z", "false");
    policy(broken);
    Ingested aip = ingest(transfer("a.txt", "abc\n"));
    assertThat(outdated(aip)).containsExactly("x-fmt/111 shout failed 1 4");
    policy(UPPER);
    assertThat(remake(aip, Reingest.Remake.OUTDATED, Map.of()).isSound().problems()).isEmpty();
    policy(broken);
    Ingested third = remake(aip, Reingest.Remake.OUTDATED, Map.of()).isSound();
    assertThat(third.preservationCopy("a.txt")).hasContent("ABC\n");
    assertThat(third.findings("copy-kept")).hasSize(1);
    assertThat(outdated(aip)).hasSize(1);
  }

  @Test
  void anAipWithNoCopiesGetsThemAndADipAndItsFormats() throws Exception {
    policy(UPPER);
    Path source = transfer("a.txt", "abc\n");
    Ingested first = ingest(source, NO_COPIES + " identify=no compression=tar-bzip2");
    assertThat(outdated(first)).isEmpty();
    Ingested second = remake(first, Reingest.Remake.ALL, Map.of("thumbnails", "yes")).holds(source);
    assertThat(second.puid("a.txt")).isEqualTo("x-fmt/111");
    assertThat(second.paths("preservation")).hasSize(1);
    assertThat(second.accessCopy("a.txt")).hasContent("abc\n");
    policy(REVERSE);
    assertThat(outdated(first)).hasSize(1);
  }

  @Test
  void aNewAccessRuleReplacesTheCopyInTheDipAndASuppliedPreservationCopyStays() throws Exception {
    Path source =
        transfer("a.txt", "abc\n", "manualNormalization/preservation/a.rtf", "{\\rtf1 abc}");
    Ingested first = ingest(source);
    Path supplied = first.preservationCopy("a.txt");
    policy(
        UPPER.replace("out.txt", "out.text")
            + "  - {id: show, purpose: access, formats: [x-fmt/111], command: upper}\n");
    assertThat(outdated(first)).containsExactly("x-fmt/111 show changed 1 4");
    Ingested second = remake(first, Reingest.Remake.ALL, Map.of()).holds(source);
    assertThat(second.preservationCopy("a.txt")).isEqualTo(supplied);
    assertThat(Trees.children(second.dip().resolve("objects")))
        .singleElement()
        .satisfies(copy -> assertThat(copy).hasExtension("text").hasContent("ABC\n"));
    assertThat(second.events("a.txt", "deletion"))
        .singleElement()
        .asString()
        .contains(Digests.sha256("abc\n"));
  }

  @Test
  void aCommandThatChangesItsInputCannotReachTheStoredOriginal() throws Exception {
    Ingested aip = ingest(transfer("a.txt", "abc\n"), NO_COPIES);
    policy(UPPER.replace("tr a-z", "echo x >>%inputFile%; tr a-z"));
    remake(aip, Reingest.Remake.ALL, Map.of());
    assertThat(aip.data().resolve("objects/a.txt")).hasContent("abc\n");
    succeeds("verify", aip.uuid());
  }

  @Test
  void aPersonCanRedoOrRejectTheNewCopies() throws Exception {
    policy(UPPER);
    Ingested first = ingest(transfer("a.txt", "abc\n"), "compression=tar-gzip");
    policy(REVERSE);
    Map<String, String> ask = Map.of("approve-normalization", "ask");
    Ingested rejected =
        decide(decide(decide(remake(first, Reingest.Remake.ALL, ask), "redo"), "none"), "reject");
    assertThat(version(rejected)).isEqualTo(1);
    assertThat(outdated(first)).hasSize(1);
    Ingested second =
        decide(decide(decide(remake(first, Reingest.Remake.ALL, ask), "redo"), "access"), "yes")
            .isSound();
    assertThat(second.paths("preservation")).isEqualTo(rejected.paths("preservation")).hasSize(1);
    assertThat(version(second)).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "abcd|say what is to change",
        "--normalize|name the AIPs",
        "abcd --normalize --set compression=7z-copy|compression cannot change",
        "abcd --metadata nowhere|is not a folder"
      })
  void aRequestThatMakesNoSenseIsRefused(String words, String cause) {
    Shell.Result result = serai((Object[]) ("reingest " + words).split(" ", -1));
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
  }

  @Test
  void onlyAFileThatIsIdentifiedOtherwiseGetsASupersededTechnicalSection() throws Exception {
    Ingested first = ingest(transfer("a.txt", "words"), NO_COPIES + " identify=no");
    for (int version = 2; version <= 3; version++) {
      Ingested next =
          remake(first, Reingest.Remake.ALL, Map.of("thumbnails", version == 2 ? "no" : "yes"))
              .isSound();
      assertThat(version(next)).isEqualTo(version);
      assertThat(next.select("//m:techMD[@STATUS]//p:formatName | //m:techMD/@STATUS"))
          .containsExactly("current", "Plain Text File", "superseded", "Unknown");
    }
  }
}
