package org.serai.tool.command;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

/** A script of each kind that Archivematica's manuals describe, run as a site would write it. */
class ScriptContractTest extends SiteTest {
  private static final String FILE = "it's 100% $(x).txt";

  private static String preservation(String fields) {
    return "rules:\n  - {purpose: preservation, formats: [x-fmt/111], command: own}\ncommands:\n  - id: own\n    usage: normalization\n"
        + fields.indent(4);
  }

  private Ingested normalized(String fields) throws Exception {
    policy(preservation(fields));
    return ingest(transfer(FILE, "some words\n"), "normalize=preservation thumbnails=no").isSound();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "script-type: command\nscript: dd if=%inputFile% of=\"%outputDirectory%%prefix%%fileName%%postfix%.txt\" conv=ucase",
        "script-type: bashScript\nscript: tr a-z A-Z <%fileFullName% >'%outputFilePath%.txt'",
        """
    script-type: pythonScript
    script: |
      import argparse
      parser = argparse.ArgumentParser()
      parser.add_argument("--input-file")
      parser.add_argument("--output-file-path")
      given, _ = parser.parse_known_args()
      with open(given.output_file_path + ".txt", "w") as out:
          out.write(open(given.input_file).read().upper())
    """,
        """
    script-type: asIs
    script: |
      #!/usr/bin/env perl
      my %given = map { /^--([^=]+)=(.*)/s } @ARGV;
      open my $in, "<", $given{"input-file"} or die;
      open my $out, ">", $given{"output-file-path"} . ".txt" or die;
      print $out uc <$in>;
    """
      })
  void eachScriptTypeNormalizes(String script) throws Exception {
    Ingested result =
        normalized(
            script + "\noutput-location: \"%outputDirectory%%prefix%%fileName%%postfix%.txt\"");
    assertThat(result.preservationCopy(FILE)).hasContent("SOME WORDS\n");
  }

  private Map<String, String> printed(Ingested result) throws IOException {
    return Files.readAllLines(result.preservationCopy(FILE)).stream()
        .map(line -> line.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }

  private static String printing(String names) {
    return "output-location: out.txt\nscript-type: bashScript\nscript: |\n  printf '%s\\n' "
        + Stream.of(names.split(" ", -1))
            .map(name -> name + "=%" + name + "%")
            .collect(joining(" "))
        + " >out.txt\n";
  }

  @Test
  void everyVariableHasTheMeaningItHasInArchivematica() throws Exception {
    Ingested result =
        normalized(
            printing(
                "SIPUUID SIPName sipName currentPath SIPDirectory SIPDirectoryBasename SIPLogsDirectory SIPObjectsDirectory fileUUID originalLocation currentLocation "
                    + "fileDirectory fileGrpUse relativeLocation inputFile fileFullName fileName fileExtension fileExtensionWithDot tmpDirectory processingDirectory watchDirectoryPath rejectedDirectory "
                    + "outputDirectory prefix postfix outputFileName outputFilePath outputFileUUID"));
    Map<String, String> values = printed(result);
    String sip = values.get("SIPDirectory");
    String stem = "it_s_100____x_";
    String input = sip + "objects/" + stem + ".txt";
    String postfix = "-" + result.of(FILE, "//p:relatedObjectIdentifierValue").get(0);
    assertThat(sip).startsWith(HOME + "/work/").endsWith("/");
    assertThat(values)
        .containsEntry("SIPUUID", result.uuid().toString())
        .containsEntry("SIPName", "transfer")
        .containsEntry("sipName", "transfer")
        .containsEntry("currentPath", sip)
        .containsEntry("SIPDirectoryBasename", "transfer-" + result.uuid())
        .containsEntry("SIPLogsDirectory", sip + "logs/")
        .containsEntry("SIPObjectsDirectory", sip + "objects/")
        .containsEntry("fileUUID", result.uuidOf(FILE))
        .containsEntry("originalLocation", sip + "objects/" + FILE)
        .containsEntry("currentLocation", input)
        .containsEntry("relativeLocation", input)
        .containsEntry("inputFile", input)
        .containsEntry("fileFullName", input)
        .containsEntry("fileDirectory", sip + "objects")
        .containsEntry("fileGrpUse", "original")
        .containsEntry("fileName", stem)
        .containsEntry("fileExtension", "txt")
        .containsEntry("fileExtensionWithDot", ".txt")
        .containsEntry("processingDirectory", HOME + "/work/")
        .containsEntry("watchDirectoryPath", HOME + "/watch/")
        .containsEntry("rejectedDirectory", HOME + "/rejected/")
        .containsEntry("prefix", "")
        .containsEntry("postfix", postfix)
        .containsEntry("outputFileUUID", postfix.substring(1))
        .containsEntry("outputFileName", stem + postfix)
        .containsEntry("outputFilePath", values.get("outputDirectory") + stem + postfix);
    assertThat(values.get("tmpDirectory")).startsWith(HOME + "/tmp/");
  }

  @Test
  void manualVariablesFollowTheManualsTable() throws Exception {
    Map<String, String> values =
        printed(
            normalized(
                "variables: manual\n" + printing("fileName outputDirectory outputFileName")));
    assertThat(values).containsEntry("fileName", "it_s_100____x_.txt");
    assertThat(values.get("outputFileName"))
        .startsWith(values.get("outputDirectory") + "/it_s_100");
  }

  @Test
  void aPythonScriptGetsEachVariableAsAnOption() throws Exception {
    Ingested result =
        normalized(
            "output-location: out.txt\nscript-type: pythonScript\nscript: |\n  import sys\n  open('out.txt', 'w').write('\\n'.join(sys.argv[1:]))");
    assertThat(printed(result))
        .hasSize(30)
        .containsEntry("--sipuuid", result.uuid().toString())
        .containsEntry("--file-uuid", result.uuidOf(FILE))
        .containsEntry("--file-grp-use", "original")
        .containsEntry("--file-extension-with-dot", ".txt")
        .containsKeys(
            "--sip-name", "--sip-logs-directory", "--file-full-name", "--output-directory");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exists", "not-empty"})
  void theShippedVerificationsRefuseAMissingOutput(String verification) throws Exception {
    String fields =
        "script-type: command\noutput-location: out.txt\nverification: "
            + verification
            + "\nscript: cp %inputFile% ";
    assertThat(normalized(fields + "out.txt").problems()).isEmpty();
    assertThat(normalized(fields + "other.txt").findings("normalization-failed"))
        .singleElement()
        .asString()
        .contains("verification " + verification);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void eventDetailIsRecordedAndVerificationDecides(int exitCode) throws Exception {
    policy(
        preservation(
                "script-type: bashScript\nscript: echo made >out.txt\noutput-location: out.txt\nverification: check\nevent-detail: detail")
            + """
          - {id: check, usage: verification, script-type: bashScript, script: "grep -q made '%outputLocation%' && exit CODE; exit 9"}
          - {id: detail, usage: event-detail, script-type: command, script: 'echo program=\\"maker\\"\\; version=\\"7\\"'}
        """
                .replace("CODE", "" + exitCode));
    Ingested result =
        ingest(transfer("a.txt", "words\n"), "normalize=preservation thumbnails=no").isSound();
    assertThat(result.events("a.txt", "normalization"))
        .hasSize(1 - exitCode)
        .allMatch(event -> event.startsWith("program=\"maker\"; version=\"7\""));
    assertThat(result.findings("normalization-failed")).hasSize(exitCode);
  }

  @ParameterizedTest
  @ValueSource(strings = {"puid|fmt/281", "extension|.TEX", "mime|text/x-tex"})
  void anIdentificationScriptPrintsAPuidOrSomethingThatARuleMaps(String output) throws Exception {
    policy(
        """
        commands:
          - {id: own, usage: identification, prints: %s, script-type: pythonScript, script: "import sys; open(sys.argv[1]); print('%s')"}
        identification-rules:
          - {command: own, output: [.tex, text/x-tex], format: fmt/281}
        """
            .formatted((Object[]) output.split("\\|", -1)));
    assertThat(
            ingest(transfer("a.tex", "words\n"), NO_COPIES + " identify=own")
                .isSound()
                .puid("a.tex"))
        .isEqualTo("fmt/281");
  }

  @Test
  void scriptsCharacterizeValidateCheckTranscribeAndExtractALocalFormat() throws Exception {
    policy(
        """
        formats:
          - {id: ledger, name: Caravan ledger, group: Text (Structured), extensions: [ldgr]}
        rules:
          - {purpose: characterization, formats: [ledger], command: count}
          - {purpose: validation, formats: [ledger], command: judge}
          - {purpose: policy-check, formats: [ledger], command: judge}
          - {purpose: transcription, formats: [ledger], command: read}
          - {purpose: extraction, formats: [ledger], command: split}
          - {purpose: access, formats: [ledger], command: shout}
          - {purpose: thumbnail, formats: [ledger], command: draw}
        commands:
          - {id: count, usage: characterization, script-type: bashScript, script: 'echo "<lines>$(wc -l <%fileFullName%)</lines>"'}
          - id: judge
            usage: validation
            script-type: pythonScript
            script: |
              import json, sys
              print(json.dumps({"eventOutcomeInformation": "pass" if open(sys.argv[1]).read() else "fail", "eventOutcomeDetailNote": f"{len(sys.argv) - 1} arguments"}))
          - {id: read, usage: transcription, script-type: bashScript, script: 'rev %fileFullName% >%SIPObjectsDirectory%metadata/OCRfiles/%fileName%-%fileUUID%.txt',
             output-location: '%SIPObjectsDirectory%metadata/OCRfiles/%fileName%-%fileUUID%.txt'}
          - {id: split, usage: extraction, script-type: bashScript, script: 'mkdir %outputDirectory% && split -l 1 %inputFile% %outputDirectory%/part'}
          - {id: shout, usage: normalization, script-type: bashScript, script: 'tr a-z A-Z <%inputFile% >out.txt', output-location: out.txt}
          - {id: draw, usage: normalization, script-type: bashScript, script: 'convert -size 9x9 xc:red jpg:- >%outputDirectory%%postfix%.jpg', output-location: '%outputDirectory%%postfix%.jpg'}
        """);
    Ingested result =
        ingest(
                transfer("a.ldgr", "one\ntwo\n"),
                "identify=extension policy-check-originals=yes transcribe=yes")
            .isSound();
    assertThat(result.of("a.ldgr", "//p:formatName")).containsExactly("Caravan ledger");
    assertThat(result.of("a.ldgr", "//p:objectCharacteristicsExtension/*")).containsExactly("2");
    assertThat(result.events("a.ldgr", "validation"))
        .map(event -> event.replaceFirst(".*?\\| ", ""))
        .containsExactly("pass | 1 arguments", "pass | 2 arguments");
    assertThat(result.data().resolve(result.paths("text/ocr").get(0))).hasContent("eno\nowt\n");
    assertThat(result.originals()).as("%s", result.json()).hasSize(3);
    assertThat(result.accessCopy("a.ldgr")).hasContent("ONE\nTWO\n");
    assertThat(Shell.sh(tmp, "identify -format %wx%h - <\"$1\"", result.thumbnail("a.ldgr")))
        .isEqualTo("9x9");
  }

  /** These four cannot be installed. The stand-ins print what their documentation shows. */
  @Test
  void theCommandsForToolsOutsideDebianReadTheirDocumentedOutput() throws Exception {
    Fixtures.files(
        PROGRAMS,
        "sf",
        "#!/bin/sh\n[ $1 = -version ] && exec echo siegfried 1.11.0\necho '{\"siegfried\":\"1.11.0\",\"files\":[{\"filename\":\"a\",\"matches\": [{\"ns\":\"pronom\",\"id\":\"fmt/281\",\"basis\":\"byte match at 0, 4\"}]}]}'",
        "fido",
        "#!/bin/sh\n[ $1 = -v ] && exec echo FIDO v1.6.1\necho 'OK,9,fmt/280,\"LaTeX\",\"LaTeX, master\",6,\"a\",\"None\",\"signature\"'",
        "fits.sh",
        "#!/bin/sh\n[ $1 = -v ] && exec echo 1.6.0\necho '<fits xmlns=\"http://hul.harvard.edu/ois/xml/ns/fits/fits_output\">seen</fits>' >\"$4\"",
        "bulk_extractor",
        "#!/bin/sh\n[ $1 = -V ] && exec echo bulk_extractor 2.1.1\nmkdir $2; printf '# header\\n12\\ta@example.org\\tcontext\\n' >$2/email.txt");
    Shell.sh(PROGRAMS, "chmod +x *");
    await()
        .until(
            () ->
                Stream.of("sf", "fido", "fits.sh", "bulk_extractor")
                    .allMatch(SITE.programs()::has));
    try {
      Ingested result =
          ingest(
                  transfer("a.tex", "words\n"),
                  NO_COPIES + " identify=siegfried identify-ingest=fido examine-contents=yes")
              .isSound();
      assertThat(result.events("a.tex", "format identification"))
          .satisfiesExactly(
              first ->
                  assertThat(first)
                      .contains("Siegfried", "1.11.0", "byte match at 0, 4", "fmt/281"),
              second -> assertThat(second).contains("Fido", "1.6.1", "fmt/280"));
      assertThat(result.of("a.tex", "//*[local-name() = 'fits']")).containsExactly("seen");
      assertThat(result.problems()).anyMatch(finding -> finding.contains("email: 1"));
    } finally {
      Shell.sh(PROGRAMS, "rm *");
      await()
          .until(
              () ->
                  Stream.of("sf", "fido", "fits.sh", "bulk_extractor")
                      .noneMatch(SITE.programs()::has));
    }
  }

  @Test
  void whereTheyAreAbsentTheBuiltInEngineWorksUnderItsOwnNameWithOneFinding() throws Exception {
    assumeTrue(!SITE.programs().has("sf"));
    Ingested result =
        ingest(transfer("a.txt", "one\n", "b.txt", "two\n"), NO_COPIES + " identify=siegfried")
            .isSound();
    assertThat(result.events("b.txt", "format identification"))
        .singleElement()
        .asString()
        .startsWith("program=\"DROID\"");
    assertThat(result.findings("tool-fallback"))
        .filteredOn(finding -> finding.contains("Siegfried"))
        .hasSize(1);
  }
}
