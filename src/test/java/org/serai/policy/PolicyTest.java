package org.serai.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.serai.support.Shipped;
import org.serai.support.disk.Trees;
import org.serai.testing.Docs;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.LocalServer;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

/** The Format Policy Registry, through its commands. */
class PolicyTest extends SiteTest {
  private static final String UPPER =
      """
      commands:
        - {id: upper, usage: normalization, script-type: bashScript, script: 'tr a-z A-Z <%inputFile% >out.txt; grep -qv FAIL out.txt', output-location: out.txt}
      rules:
        - {id: shout, purpose: preservation, formats: [x-fmt/111], command: upper}
      """;

  private static List<String> commands(String format, Purpose purpose) throws IOException {
    return SITE.policies().current().rulesFor(format).steps(purpose).stream()
        .map(step -> step.command().id())
        .toList();
  }

  @Test
  void checkNamesFileLineAndCauseOfEveryMistake() throws Exception {
    Fixtures.files(
        SITE.home().policies(),
        "mine.yaml",
        """
        rules:
          - {id: a, purpose: preservation, formats: [fmt/11], command: image-to-tif}
          - {id: b, purpose: preservasion, formats: [fmt/11], command: copy}
          - {id: c, purpose: access, formats: [fmt/99999], command: copy}
          - {id: d, purpose: access, formats: [fmt/11], command: copy}
          - {id: e, purpose: access, formats: [fmt/11], command: copy}
          - {id: f, purpose: access, formats: [fmt/12], command: exiftool}
        commands:
          - {id: g, usage: normalization, script-type: command, script: 'cp %inputfile% out', output-location: out}
          - {id: h, usage: validation, script-type: command, scirpt: x}
        """);
    Shell.Result result = serai("policy", "check");
    assertThat(result.code()).isEqualTo(1);
    assertThat(
            result
                .out()
                .lines()
                .sorted(
                    Comparator.comparing(
                        line -> Integer.valueOf(line.replaceAll("(?s).*?line (\\d+).*", "$1")))))
        .allMatch(line -> line.startsWith("policies/mine.yaml line "))
        .satisfiesExactly(
            line -> assertThat(line).contains("line 2", "did you mean \"image-to-tiff\""),
            line -> assertThat(line).contains("line 3", "preservasion"),
            line -> assertThat(line).contains("line 4", "no format \"fmt/99999\""),
            line -> assertThat(line).contains("line 6", "already one access rule for fmt/11"),
            line -> assertThat(line).contains("line 7", "is for characterization"),
            line -> assertThat(line).contains("line 9", "%inputfile%"),
            line -> assertThat(line).contains("line 10", "scirpt"));
  }

  @Test
  void aBrokenEditNeverReplacesTheLastGoodPolicyNotEvenInANewProcess() throws Exception {
    policy(UPPER);
    Fixtures.files(SITE.home().policies(), "test.yaml", UPPER + "  - {unclosed");
    Ingested result =
        new Ingested(serai("ingest", transfer("a.txt", "words\n"), "--json").json()).isSound();
    assertThat(result.preservationCopy("a.txt")).hasContent("WORDS\n");
    assertThat(result.findings("policy-broken"))
        .singleElement()
        .asString()
        .contains("test.yaml line");
  }

  @Test
  void aTransferKeepsTheRevisionItStartedWith() throws Exception {
    policy(UPPER);
    Ingested waiting = ingest(transfer("a.txt", "words\n"), "create-sip=ask");
    policy("");
    assertThat(decide(waiting, "yes").preservationCopy("a.txt")).hasContent("WORDS\n");
  }

  @Test
  void rulesAreCountedReplacedAndDisabledWithHistory() throws Exception {
    policy(UPPER.replace("shout", "counted"));
    ingest(
            transfer("a.txt", "words\n", "b.txt", "fail\n", "c.txt", "more\n"),
            "normalize=preservation thumbnails=no")
        .isSound();
    assertThat(serai("policy", "list", "rules", "counted").out())
        .contains("2 of 3", "enabled, local");
    policy(
        UPPER.replace("shout", "counted")
            + "  - {id: successor, replaces: counted, purpose: preservation, formats: [x-fmt/111], command: copy}\n");
    assertThat(commands("x-fmt/111", Purpose.PRESERVATION)).containsExactly("copy");
    assertThat(serai("policy", "history", "successor").out())
        .containsSubsequence(
            "added rule successor", "disabled rule counted", "+ enabled:", "added rule counted");
  }

  @Test
  void aLocalFileChangesOnlyTheFieldsItNames() throws Exception {
    policy(
        "rules:\n  - {id: jpeg-to-tiff, enabled: yes}\n  - {id: images-for-access, enabled: no}\ncommands:\n  - {id: image-to-tiff, timeout: 5m}");
    assertThat(commands("fmt/43", Purpose.PRESERVATION)).containsExactly("image-to-tiff");
    assertThat(commands("fmt/43", Purpose.ACCESS)).containsExactly("copy");
    assertThat(serai("policy", "show", "image-to-tiff").out())
        .contains("timeout: 5m", "image tiff");
  }

  @Test
  void aGroupRuleCoversNewFormatsAndDefaultRulesRunSideBySide() throws Exception {
    policy(
        "formats:\n  - {id: new-sound, name: New sound, group: Audio}\nrules:\n  - {purpose: characterization, default: yes, command: exiftool}");
    assertThat(commands("new-sound", Purpose.PRESERVATION)).containsExactly("audio-to-wav");
    assertThat(commands("x-fmt/111", Purpose.CHARACTERIZATION)).containsExactly("exiftool", "fits");
  }

  @Test
  void theManualsExampleWorks() throws Exception {
    policy(Docs.example("archivist/policies.md", "wav-to-flac"));
    Ingested result =
        ingest(made("ffmpeg -v error -f lavfi -i sine=d=0.2 -bitexact a.wav"), "thumbnails=no")
            .isSound();
    assertThat(result.preservationCopy("a.wav")).hasExtension("flac");
    assertThat(result.copyEvents("a.wav", "verification").get(0))
        .contains("decoded content identical");
  }

  @Test
  void anExportIsTheSamePolicy() throws Exception {
    policy(UPPER);
    String exported = serai("policy", "export").out();
    assertThat(exported).contains("id: shout", "id: video-to-ffv1");
    policy(exported);
    assertThat(serai("policy", "export").out().lines())
        .containsExactlyInAnyOrderElementsOf(exported.lines().toList());
    assertThat(commands("fmt/116", Purpose.PRESERVATION)).containsExactly("image-to-tiff");
  }

  @Test
  void oneCommandCanBeTriedOnAFile() throws Exception {
    Shell.Result good =
        serai(
            "policy",
            "test",
            "image-to-tiff",
            Fixtures.SAMPLES.resolve("letters/objects/photographs/gate.bmp"),
            "--output",
            tmp);
    assertThat(good.code()).as(good.all()).isZero();
    assertThat(good.out()).contains("Made gate-", "(fmt/353)", "Event verification: pass");
    assertThat(Trees.children(tmp)).singleElement().asString().endsWith(".tif");
    Shell.Result bad =
        serai(
            "policy",
            "test",
            "audio-to-wav",
            Fixtures.SAMPLES.resolve("letters/objects/tariff.pdf"));
    assertThat(bad.code()).isEqualTo(1);
    assertThat(bad.out()).endsWith("FAILED\n");
  }

  @Test
  void planSaysWhatWouldHappenAndChangesNothing() throws Exception {
    String before = serai("status").out();
    Shell.Result result = serai("plan", Fixtures.SAMPLES.resolve("letters"));
    assertThat(result.code()).as(result.all()).isZero();
    assertThat(result.out())
        .containsSubsequence(
            "objects/bell.aiff",
            "audio-to-wav",
            "audio-to-mp3",
            "gate.bmp",
            "image-to-tiff",
            "Nothing was changed");
    assertThat(serai("status").out()).isEqualTo(before);
    assertThat(
            serai(
                    "plan",
                    transfer("a.txt", "x", "metadata/rights.csv", "file,basis\nb.txt,donor\n"))
                .out())
        .contains("row 2", "would be rejected");
  }

  @Test
  void anArchivematicaDumpIsImportedWithItsHistoryAndRuns() throws Exception {
    Path dump =
        Fixtures.files(
                tmp,
                "dump.json",
                """
        [{"model": "fpr.formatversion", "fields": {"uuid": "f", "pronom_id": "x-fmt/111", "enabled": true}},
         {"model": "fpr.fpcommand", "fields": {"uuid": "old", "enabled": false, "command": "true", "script_type": "command", "command_usage": "normalization", "output_location": "x"}},
         {"model": "fpr.fpcommand", "fields": {"uuid": "new", "replaces": "old", "enabled": true, "command": "rev \\"%fileFullName%\\" \\\\\\r\\n >\\"%outputFilePath%.txt\\"",
           "script_type": "bashScript", "command_usage": "normalization", "output_location": "%outputFilePath%.txt"}},
         {"model": "fpr.fprule", "fields": {"uuid": "r", "enabled": true, "purpose": "preservation", "format": "f", "command": "new", "count_attempts": 7, "count_okay": 6}}]
        """,
                "other.json",
                "{}")
            .resolve("dump.json");
    assertThat(serai("policy", "import", tmp.resolve("other.json")).err())
        .contains("nothing was changed");
    assertThat(serai("policy", "import", dump).out())
        .contains(
            "2 commands imported: 1 enabled, 1 replace",
            "1 formats now get other preservation commands");
    assertThat(ingest(transfer("a.txt", "words\n"), "thumbnails=no").preservationCopy("a.txt"))
        .hasContent("sdrow\n");
    assertThat(serai("policy", "show", "am-r").out()).contains("success: 7 of 8");
    assertThat(serai("policy", "history", "am-new").out()).contains("command am-old");
  }

  private static String newerSignatures() {
    return Shipped.text("droid/DROID_SignatureFile_V111.xml")
        .replace("Version=\"111\"", "Version=\"999\"")
        .replace(
            "</FileFormatCollection>",
            "<FileFormat ID=\"99999\" Name=\"Future sound\" MIMEType=\"audio/future\" PUID=\"fmt/9999\"><Extension>fut</Extension></FileFormat></FileFormatCollection>");
  }

  @Test
  void signaturesAreInstalledAllOrNone() throws Exception {
    Path home = tmp.resolve("home");
    Fixtures.files(
        tmp,
        "new.xml",
        newerSignatures(),
        "cut.xml",
        newerSignatures().replace("\"999\"", "\"1000\"").substring(0, 100_000));
    Shell.Result refused =
        Shell.serai(home, "signatures", "update", tmp.resolve("new.xml"), tmp.resolve("cut.xml"));
    assertThat(refused.code()).isEqualTo(1);
    assertThat(refused.err()).contains("cut.xml", "nothing was changed");
    assertThat(Shell.serai(home, "policy", "show", "fmt/9999").code()).isEqualTo(1);
    assertThat(Shell.serai(home, "signatures", "update", tmp.resolve("new.xml")).out())
        .contains("V999 in place of V111");
    assertThat(Shell.serai(home, "policy", "show", "fmt/9999").out())
        .contains("Future sound", "preservation by audio-to-wav");
  }

  @Test
  void signaturesAreDownloadedWhenNoFileIsGiven() throws Exception {
    try (LocalServer pronom = new LocalServer()) {
      Path home =
          Fixtures.files(tmp.resolve("home"), "serai.yaml", "pronom:\n  url: " + pronom.url());
      assertThat(Shell.serai(home, "signatures", "update").err())
          .contains("HTTP 404", "nothing was changed");
      pronom.answerWith(
          (exchange, body) ->
              new LocalServer.Reply(
                  200,
                  body.contains("getSignatureFileV1")
                      ? "<Envelope><Body>"
                          + newerSignatures().replaceFirst("<\\?xml.*?>", "")
                          + "</Body></Envelope>"
                      : Shipped.text("droid/container-signature-20230307.xml")));
      assertThat(Shell.serai(home, "signatures", "update").out())
          .contains("Installed binary signatures V999", "Skipped container");
    }
  }

  @Test
  void aRuleForAFamilyCoversEveryVersionAndASitesOwnListReplacesIt() throws Exception {
    for (String raw : List.of("fmt/1943", "fmt/1595", "fmt/1781", "fmt/436", "generic-dng")) {
      assertThat(commands(raw, Purpose.PRESERVATION)).as(raw).containsExactly("develop-to-tiff");
      assertThat(commands(raw, Purpose.MEASUREMENT)).as(raw).containsExactly("measure-camera-raw");
    }
    policy(
        """
        formats: [{id: fmt/9999, name: OpenDocument Text, version: "9"}]
        rules: [{id: images-to-tiff, formats: [fmt/116]}]
        """);

    assertThat(commands("fmt/9999", Purpose.PRESERVATION)).containsExactly("document-to-pdfa");
    assertThat(commands("fmt/116", Purpose.PRESERVATION)).containsExactly("image-to-tiff");
    assertThat(commands("fmt/117", Purpose.PRESERVATION)).isEmpty();
  }

  @Test
  void everyShippedFamilyIsKnownAndAMisspeltOneIsRefused() throws Exception {
    Policy shipped = SITE.policies().current();
    assertThat(shipped.rules().stream().flatMap(rule -> rule.coverage().families().stream()))
        .isNotEmpty()
        .allSatisfy(family -> assertThat(shipped.formats().family(family)).as(family).isNotEmpty());
    Fixtures.files(
        SITE.home().policies(),
        "mine.yaml",
        "rules: [{id: a, purpose: access, families: [Windows Bitmop], command: copy}]");

    assertThat(serai("policy", "check").out())
        .contains("no format is called \"Windows Bitmop\"", "Windows Bitmap");
  }
}
