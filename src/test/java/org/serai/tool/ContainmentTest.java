package org.serai.tool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.support.disk.Trees;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.LocalServer;
import org.serai.testing.Shell;
import org.serai.testing.ShippedRoutes;
import org.serai.testing.SiteTest;

/**
 * A tool or parser that misbehaves costs one file one step, and a file cannot make one reach out.
 */
class ContainmentTest extends SiteTest {

  /** The script runs for bad.txt. The other file must come through untouched by it. */
  private Ingested characterizeWith(String script) throws Exception {
    policy(
        """
        commands:
          - id: moody
            usage: characterization
            script-type: bashScript
            script: |
              [[ %fileName% == bad ]] || { echo '<fine/>'; exit; }
              SCRIPT
        rules: [{purpose: characterization, formats: [x-fmt/111], command: moody}]
        """
            .replace("SCRIPT", script));
    Path source = transfer("bad.txt", "bad", "good.txt", "good");
    Ingested result = ingest(source, "thumbnails=no").holds(source);
    assertThat(result.of("good.txt", "//fine")).hasSize(1);
    assertThat(result.accessCopy("bad.txt")).hasContent("bad");
    assertThat(result.problems()).noneMatch(problem -> problem.contains("good.txt"));
    return result;
  }

  private void assertAllDead(Path pids) throws IOException {
    assertThat(Files.readAllLines(pids))
        .isNotEmpty()
        .allSatisfy(pid -> await().until(() -> !Launched.isRunning(Long.parseLong(pid))));
  }

  @Test
  void whatAToolLeavesRunningIsKilledWhenItEnds() throws Exception {
    Path pids = tmp.resolve("pids");
    assertThat(
            characterizeWith("setsid sleep 600 & echo $! > " + pids + "; echo '<done/>'")
                .of("bad.txt", "//done"))
        .hasSize(1);
    assertAllDead(pids);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kill -SEGV $$ | killed by signal 11",
        "yes | printed more than 16.0 MB",
        "yes >&2 | printed more than",
        "echo no luck >&2; exit 7 | exit code 7: no luck"
      })
  void aToolThatCrashesOrPrintsWithoutEndFailsItsStep(String script, String reason)
      throws Exception {
    assertThat(characterizeWith(script).findings("characterization-failed"))
        .singleElement()
        .asString()
        .contains(reason);
  }

  @Test
  void badBytesInToolOutputAreCleaned() throws Exception {
    Ingested result = characterizeWith("printf '<note>caf\\351 \\1 &#2; ok</note>'");
    assertThat(result.findings("characterization-cleaned")).hasSize(1);
    assertThat(result.of("bad.txt", "//note").get(0)).matches("caf. . . ok");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<open>",
        "plain words",
        "<a:b/>",
        "<mets xmlns=\"http://www.loc.gov/METS/\"/>",
        "<a xmlns:x=\"http://www.w3.org/1999/xlink\" x:show=\"sideways\"/>",
        "<!DOCTYPE a [<!ENTITY a \"aaaaaaaaaa\"><!ENTITY b \"&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;\"><!ENTITY c \"&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;\"><!ENTITY d \"&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;\">"
            + "<!ENTITY e \"&d;&d;&d;&d;&d;&d;&d;&d;&d;&d;\"><!ENTITY f \"&e;&e;&e;&e;&e;&e;&e;&e;&e;&e;\">]><a>&f;</a>"
      })
  void xmlThatWouldBreakTheMetsIsDropped(String xml) throws Exception {
    assertThat(characterizeWith("echo '" + xml + "'").findings("characterization-dropped"))
        .hasSize(1);
  }

  @Test
  void aParserThatRunsOutOfMemoryIsReplaced() throws Exception {
    Path source =
        transfer(
            "good.txt",
            "good",
            "huge.html",
            "<html><body>" + "<p a=b>x</p>".repeat(1_500_000) + "</body></html>");
    Path home =
        Fixtures.files(
            tmp.resolve("home"),
            "serai.yaml",
            "limits: {parser-memory: 48MB}\nprocessing: {workers: 1}");
    Fixtures.files(source, "later.txt", "later");
    Ingested starved =
        new Ingested(
                Shell.serai(home, "ingest", source, "--json", "--set", "normalize=none").json())
            .holds(source);
    assertThat(starved.findings("characterization-failed"))
        .singleElement()
        .asString()
        .contains("huge.html", "ran out of memory");
    assertThat(starved.of("later.txt", "//*[local-name() = 'tika']")).hasSize(1);
  }

  @Test
  void xmlFromATransferOrAToolReadsNeitherFilesNorTheNetwork() throws Exception {
    Path secret = Files.writeString(tmp.resolve("secret"), "sesame");
    try (LocalServer server = new LocalServer()) {
      String doctype =
          "<!DOCTYPE r SYSTEM \""
              + server.url()
              + "/dtd\" [<!ENTITY f SYSTEM \""
              + secret.toUri()
              + "\"><!ENTITY n SYSTEM \""
              + server.url()
              + "/entity\">]>";
      String xml =
          doctype
              + "<r xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xsi:noNamespaceSchemaLocation=\""
              + server.url()
              + "/xsd\">x&f;&n;</r>";
      assertThat(characterizeWith("echo '" + xml + "'").of("bad.txt", "//r")).containsExactly("x");
      policy("");
      Path source =
          transfer(
              "a.xml",
              "<?xml version=\"1.0\"?>" + xml,
              "metadata/r.xml",
              xml,
              "metadata/premis.xml",
              xml,
              "metadata/source-metadata.csv",
              "filename,metadata,type\nobjects,r.xml,R\n");
      assertThat(
              ingest(source, "examine-contents=yes")
                  .holds(source)
                  .select("//*[contains(text(), 'sesame')]"))
          .isEmpty();
      Fixtures.files(
          source,
          "metadata/source-metadata.csv",
          "filename,metadata,type\nobjects," + secret + ",R\n");
      ingest(source).is("rejected");
      assertThat(server.requests).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"droid", "extension"})
  void noToolFollowsAnAddressOrAPlaylistInAFile(String identifier) throws Exception {
    Path outside =
        made(
            "ffmpeg -v error -f lavfi -i testsrc=d=1:s=322x242 secret.ts; convert -size 77x55 xc:red secret.png");
    try (LocalServer server = new LocalServer()) {
      String playlist =
          "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXT-X-MEDIA-SEQUENCE:0\n#EXTINF:1,\n%s\n#EXT-X-ENDLIST\n";
      String svg =
          "<?xml version=\"1.0\"?><svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:l=\"http://www.w3.org/1999/xlink\" version=\"1.1\" width=\"9\" height=\"9\"><image width=\"9\" height=\"9\" l:href=\"%s\"/></svg>";
      Path source =
          transfer(
              "remote.avi",
              playlist.replace("%s", server.url() + "/a.ts"),
              "local.avi",
              playlist.replace("%s", outside + "/secret.ts"),
              "joined.mp4",
              "ffconcat version 1.0\nfile " + outside + "/secret.ts\n",
              "remote.svg",
              svg.replace("%s", server.url() + "/a.png"),
              "local.svg",
              svg.replace("%s", outside + "/secret.png"),
              "disguised.png",
              svg.replace("%s", outside + "/secret.png"),
              "list.tif",
              outside + "/secret.png\n",
              "linked.rtf",
              "{\\rtf1\\ansi A{\\field{\\*\\fldinst INCLUDEPICTURE \""
                  + server.url()
                  + "/b.png\" \\\\d}{\\fldrslt}}}");
      Files.write(
          source.resolve("linked.odt"),
          Fixtures.zip(
              UTF_8,
              Map.of(
                  "mimetype",
                  "application/vnd.oasis.opendocument.text".getBytes(UTF_8),
                  "META-INF/manifest.xml",
                  """
          <m:manifest xmlns:m="urn:oasis:names:tc:opendocument:xmlns:manifest:1.0" m:version="1.2"><m:file-entry m:full-path="/" m:media-type="application/vnd.oasis.opendocument.text"/>
          <m:file-entry m:full-path="content.xml" m:media-type="text/xml"/></m:manifest>"""
                      .getBytes(UTF_8),
                  "content.xml",
                  """
          <office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:t="urn:oasis:names:tc:opendocument:xmlns:text:1.0" office:version="1.2"
           xmlns:d="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0" xmlns:l="http://www.w3.org/1999/xlink" xmlns:s="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0"><office:body><office:text><t:p>A
          <d:frame s:width="2cm" s:height="2cm"><d:image l:href="URL/c.png"/></d:frame></t:p></office:text></office:body></office:document-content>"""
                      .replace("URL", server.url())
                      .getBytes(UTF_8))));
      Ingested result =
          ingest(
                  source,
                  "transcribe=yes policy-check-originals=yes extract-packages=no identify="
                      + identifier)
              .holds(source);
      assertThat(server.requests).isEmpty();
      assertThat(result.paths("preservation")).allMatch(path -> path.startsWith("objects/linked-"));
      assertThat(result.paths("text/ocr")).isEmpty();
      assertThat(
              result.select("//p:objectCharacteristicsExtension//*[. = '322' or @width = '322']"))
          .isEmpty();
      assertThat(result.accessCopy("disguised.png"))
          .hasSameBinaryContentAs(source.resolve("disguised.png"));
      assertThat(result.findings("normalization-failed"))
          .anyMatch(
              finding ->
                  finding.contains("local.svg")
                      && finding.contains("refers to something outside itself"));
    }
  }

  private void assumeLandlock() throws Exception {
    Assumptions.assumeTrue(
        Shell.sh(tmp, "perl -e 'print syscall(444, 0, 0, 1) > 0'").equals("1"),
        "this kernel has no Landlock");
  }

  @Test
  void aPictureThatADocumentLinksToStaysOutOfItsPdf() throws Exception {
    assumeLandlock();
    Path picture = made("convert -size 77x55 xc:red secret.png").resolve("secret.png");
    Path source =
        transfer(
            "linked.rtf",
            "{\\rtf1\\ansi A{\\field{\\*\\fldinst INCLUDEPICTURE \""
                + picture.toUri()
                + "\" \\\\d}{\\fldrslt}}}");
    assertThat(ingest(source).holds(source).accessCopy("linked.rtf"))
        .content(ISO_8859_1)
        .startsWith("%PDF")
        .doesNotContain("/Width 77");
  }

  @Test
  void mediaInfoAndMediaConchReadNothingThatAMovieOrManifestRefersTo() throws Exception {
    assumeLandlock();
    Path outside =
        made(
            """
            ffmpeg -v error -f lavfi -i testsrc=d=1:s=322x242 secret.ts
            ffmpeg -v error -f lavfi -i testsrc=d=1:s=64x48 -c:v mpeg4 own.mov""");
    Path secret = outside.resolve("secret.ts");
    Path source =
        transfer(
            "manifest.avi",
            "<MPD xmlns='urn:mpeg:dash:schema:mpd:2011'><Period><AdaptationSet><Representation id='1'><BaseURL>"
                + secret
                + "</BaseURL></Representation></AdaptationSet></Period></MPD>");
    Files.write(
        source.resolve("alias.mov"),
        Fixtures.referenceMovie(Files.readAllBytes(outside.resolve("own.mov")), secret));
    Fixtures.files(
        SITE.home().policies(),
        "mediaconch/own.xml",
        "<policy type='and' name='Own'><rule name='own codec' value='Format' tracktype='Video' occurrence='1' operator='='>MPEG-4 Visual</rule></policy>");
    policy(
        """
        commands: [{id: own, tool: mediaconch, usage: validation, script-type: builtin, script: mediaconch own.xml}]
        rules: [{purpose: policy-check, groups: [Video], command: own}]
        """);
    Ingested result =
        ingest(source, NO_COPIES + " identify=extension policy-check-originals=yes").holds(source);
    assertThat(result.of("alias.mov", "//*[local-name() = 'Source']")).contains(secret.toString());
    assertThat(result.of("manifest.avi", "//*[local-name() = 'Format']"))
        .containsExactly("DASH MPD");
    assertThat(result.select("//p:objectCharacteristicsExtension//*[. = '322']")).isEmpty();
    assertThat(result.events("alias.mov", "validation"))
        .anyMatch(event -> event.contains("| pass | policy=\"own.xml\""));
  }

  @Test
  void aCommandThatChangesAnOriginalStopsTheAipAndARetryStartsOver() throws Exception {
    Path once = tmp.resolve("once");
    policy(
        """
        commands: [{id: meddler, usage: characterization, script-type: bashScript, script: 'mkdir ONCE && echo more >> %inputFile%; echo "<a/>"'}]
        rules: [{purpose: characterization, formats: [x-fmt/111], command: meddler}]
        """
            .replace("ONCE", once.toString()));
    Path source = transfer("a.txt", "a");
    Ingested failed = ingest(source, NO_COPIES).is("error");
    assertThat(failed.problems().get(0))
        .contains("did not read back", "changed: data/objects/a.txt");
    assertThat(Trees.children(SITE.home().aips()))
        .noneMatch(aip -> aip.toString().contains(failed.uuid().toString()));
    assertThat(run(failed.uuid()).holds(source).events("a.txt", "ingestion")).hasSize(1);
  }

  @Test
  void aToolThatNeverEndsFailsItsStepAtItsTimeOut() throws Exception {
    policy(
"""
commands: [{id: stuck, usage: characterization, script-type: command, script: sleep infinity, timeout: 100ms}]
rules: [{purpose: characterization, formats: [x-fmt/111], command: stuck}]
""");
    Path source = transfer("a.txt", "a");
    assertThat(ingest(source, NO_COPIES).holds(source).findings("characterization-failed"))
        .containsExactly(
            "objects/a.txt: stuck could not read its technical metadata, because it took longer than the time allowed. See whether the file opens | timed out after 0.1 s");
  }

  @Test
  void aSourceThatChangesAfterItWasListedIsAnErrorThatARetryMends() throws Exception {
    Path source = transfer("small.txt", "a", "growing.txt", "first half");
    Path script =
        Files.writeString(tmp.resolve("grow"), "echo second half >>" + source + "/growing.txt");
    Fixtures.files(SITE.home().routes(), "grow.yaml", ShippedRoutes.runningFirst("copy", script));
    Ingested failed = ingest(source, NO_COPIES).is("error");
    assertThat(failed.problems().get(0)).contains("growing.txt changed");
    Files.delete(SITE.home().routes().resolve("grow.yaml"));
    Ingested result = new Ingested(serai("retry", failed.uuid(), "--json").json()).holds(source);
    assertThat(result.events("small.txt", "ingestion")).hasSize(1);
  }

  @Test
  void aConfinedProgramCannotReadTheHomeOfTheAccount() throws Exception {
    assumeLandlock();
    Fixtures.files(
        tmp, "account/.key", "sesame", "work/input", "", "scratch/home/settings", "its own");
    String read =
        "cd work; TMPDIR=$PWD/../scratch HOME=$PWD/../$2 perl \"$1\" input cat \"../$2/$3\" 2>&1 || true";
    Path script = Fixtures.ROOT.resolve("policies/support/confine.pl");
    assertThat(Shell.sh(tmp, read, script, "account", ".key")).contains("Permission denied");
    assertThat(Shell.sh(tmp, read, script, "scratch/home", "settings")).isEqualTo("its own");
  }
}
