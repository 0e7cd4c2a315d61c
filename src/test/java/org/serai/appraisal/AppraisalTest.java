package org.serai.appraisal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.serai.archivesspace.ParentChoice;
import org.serai.finding.Conflict;
import org.serai.job.TransferView;
import org.serai.pipeline.loader.RouteLoader;
import org.serai.service.Appraisals;
import org.serai.storage.TwoLocationsTest;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.support.text.Spool;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

/** Decisions from a sheet, through storing, a reingest and a rebuild. */
class AppraisalTest extends TwoLocationsTest {
  private static final String ALLOW = "objects/,donor,Disseminate,Allow,,,";
  private static final String HEADER = "file,decision,reason,move_to,archivesspace_parent\n";
  private static final String PLAIN = "aip-location=main thumbnails=no identify-documentation=no ";

  private Path drive(String... more) throws IOException {
    Path source =
        transfer(
            "metadata/rights.csv",
            rights(ALLOW),
            "junk/a.txt",
            "zanzibar one",
            "junk/keep me.txt",
            "kept",
            "private/diary.txt",
            "diary",
            "private/menu.txt",
            "menu",
            "loose.txt",
            "loose",
            "$RECYCLE.BIN/poem.txt",
            "poem");
    Files.write(
        source.resolve("box.zip"),
        Fixtures.zip(
            UTF_8, Map.of("in/one.txt", "one".getBytes(UTF_8), "two.txt", "two".getBytes(UTF_8))));
    return Fixtures.files(source, more);
  }

  private Path sheet(String rows) throws IOException {
    return Files.writeString(Files.createTempFile(tmp, "sheet", ".csv"), HEADER + rows);
  }

  private List<String> open(Ingested aip) {
    return succeeds("rights", "show", aip.uuid(), "--json")
        .out()
        .lines()
        .map(line -> Json.read(line, JsonNode.class))
        .filter(line -> line.path("open").asBoolean())
        .map(line -> line.path("file").asText())
        .toList();
  }

  @Test
  void theSheetThatCameWithATransferIsCarriedOutAndOutlastsTheJournal() throws Exception {
    Path source =
        drive(
            "metadata/appraisal.csv",
            HEADER
                + """
        objects/junk/,discard,Not ours
        objects/junk/a.txt,,
        objects/junk/keep me.txt,keep,A letter
        objects/private/diary.txt,restrict,Medical
        objects/private/menu.txt,,Belongs there,Série 1/menus
        objects/box.zip,,,Série 1,https://example.org/resources/5#tree::archival_object_12
        objects/$RECYCLE.BIN/poem.txt,,Deleted by mistake,objects
        """);
    Map<String, String> before = Fixtures.snapshot(source);
    Ingested aip =
        replicated(ingest(source, PLAIN + "normalize=access").isSound().hasNoEventTwice());
    assertThat(Fixtures.snapshot(source)).isEqualTo(before);
    assertThat(aip.paths("original"))
        .containsExactlyInAnyOrder(
            "objects/junk/keep_me.txt",
            "objects/private/diary.txt",
            "objects/loose.txt",
            "objects/poem.txt",
            "objects/Série_1/menus/menu.txt",
            "objects/Série_1/box.zip",
            "objects/Série_1/box.zip-contents/in/one.txt",
            "objects/Série_1/box.zip-contents/two.txt");
    assertThat(aip.published())
        .containsExactlyInAnyOrder(
            "keep me.txt", "loose.txt", "poem.txt", "menu.txt", "box.zip", "one.txt", "two.txt");
    assertThat(Shell.sh(tmp, "grep -rl zanzibar main \"$1\" || true", aip.dip())).isEmpty();
    assertThat(aip.of("junk/a.txt", "//p:messageDigest"))
        .containsExactly(Digests.sha256("zanzibar one"));
    String me = System.getProperty("user.name");
    assertThat(aip.events("junk/a.txt", "appraisal"))
        .singleElement()
        .asString()
        .endsWith("| discard | Discarded by " + me + ". Reason: Not ours");
    assertThat(aip.events("diary.txt", "appraisal"))
        .singleElement()
        .asString()
        .contains("Restricted by " + me, "Medical");
    assertThat(aip.events("keep me.txt", "appraisal"))
        .singleElement()
        .asString()
        .contains("Kept by");
    String order = "//m:structMap[@LABEL = 'Original order']//m:div[@LABEL = '%s']/m:div/@LABEL";
    assertThat(aip.select(order.formatted("private"))).containsExactly("diary.txt", "menu.txt");
    assertThat(aip.select(order.formatted("junk"))).containsExactly("a.txt", "keep me.txt");
    TransferView job = SITE.jobs().load(aip.uuid());
    assertThat(
            ParentChoice.of(job)
                .parentOf(job.entries().named("objects/Série 1/box.zip/two.txt").get(0)))
        .isEqualTo("/repositories/2/archival_objects/12");

    // New rights neither lift the restriction nor miss the file that has left the folder which they
    // close.
    Ingested next =
        replicated(
            reingest(
                    aip,
                    "rights.csv",
                    rights(
                        ALLOW,
                        "objects/private,donor,Disseminate,Disallow,,,",
                        "objects/Série 1/box.zip/in,donor,Disseminate,Disallow,,,"))
                .isSound());
    List<String> open =
        List.of(
            "objects/junk/keep me.txt",
            "objects/loose.txt",
            "objects/poem.txt",
            "objects/Série 1/box.zip/two.txt");
    assertThat(open(next)).containsExactlyInAnyOrderElementsOf(open);
    assertThat(next.select(order.formatted("private"))).containsExactly("diary.txt", "menu.txt");
    assertThat(succeeds("get", aip.uuid(), "--to", tmp.resolve("out"), "--original-names").all())
        .contains("Not given back: junk/a.txt");
    before.remove("junk/a.txt");
    assertThat(Fixtures.snapshot(tmp.resolve("out/transfer"))).isEqualTo(before);

    // From the package alone.
    Stream.of(next.aip(), replicaOf(next))
        .map(TwoLocationsTest::historyOf)
        .forEach(history -> assertThatCode(() -> Trees.delete(history)).doesNotThrowAnyException());
    succeedsInNewHome("rebuild");
    assertThat(openInNewHome(aip)).containsExactlyInAnyOrderElementsOf(open);
    assertThat(succeedsInNewHome("rights", "show", aip.uuid(), "--json"))
        .containsPattern("diary.txt.*\"holds\":\\[\"appraisal\"]");
  }

  @Test
  void aTransferInTheBacklogIsShownTheEffectFirstAndASecondTryDoesNothing() throws Exception {
    Ingested waiting = ingest(drive(), PLAIN + "normalize=access create-sip=backlog").is("waiting");
    Path sheet =
        sheet(
            "objects/box.zip/two.txt,discard,Not ours\nobjects/private,restrict,Medical,closed\n");
    Path work = SITE.home().work().resolve(waiting.uuid().toString());
    Map<String, String> before = Fixtures.snapshot(work);
    assertThat(succeeds("appraise", waiting.uuid(), sheet, "--dry-run").out())
        .contains(
            "discard  objects/box.zip/two.txt (Not ours)",
            "hold     objects/box.zip",
            "move     objects/private/diary.txt to objects/closed/private/diary.txt",
            "1 discarded (3 B), 2 restricted, 1 held, 2 moved");
    assertThat(
            fails(
                "appraise",
                waiting.uuid(),
                sheet(
                    "objects/junk,discard\nobjects/loose.txt,,,box.zip\nobjects/junk/a.txt,,,private\nobjects/private/menu.txt,,,junk/a.txt/x\n")))
        .contains("row 3", "is a file", "Nothing was changed");
    assertThat(fails("appraise", waiting.uuid(), sheet("objects/,discard\n")))
        .contains("reject the transfer instead");
    assertThat(Fixtures.snapshot(work)).isEqualTo(before);
    assertThat(open(waiting)).hasSize(8);

    succeeds("appraise", waiting.uuid(), sheet);
    assertThat(succeeds("appraise", waiting.uuid(), sheet).out()).contains("no file changed");
    assertThat(fails("appraise", waiting.uuid(), sheet("objects/box.zip/two.txt,keep\n")))
        .contains("has been discarded");
    Ingested aip = decide(result(waiting.uuid()), "yes").isSound().hasNoEventTwice();
    assertThat(aip.published())
        .containsExactlyInAnyOrder("a.txt", "keep me.txt", "loose.txt", "one.txt");
    assertThat(aip.findings("stray-file")).isEmpty();
    assertThat(
            aip.select(
                "//m:structMap[@ID = 'structMap_2']//m:div[@LABEL = 'objects']/m:div/@LABEL"))
        .contains("closed")
        .doesNotContain("private");
    assertThat(fails("appraise", aip.uuid(), sheet)).contains("has been stored");
  }

  @Test
  void afterNormalizationTheCopiesGoWhereTheirOriginalGoes() throws Exception {
    policy(UPPER);
    Path source =
        transfer(
            "metadata/rights.csv",
            rights(ALLOW),
            "a.txt",
            "zanzibar 4111 1111 1111 1111",
            "b.txt",
            "b",
            "c.txt",
            "zanzibar",
            "access/c.txt",
            "zanzibar supplied",
            "._b.txt",
            "");
    Ingested waiting = ingest(source, PLAIN + "examine-contents=yes approve-normalization=ask");
    succeeds(
        "appraise",
        waiting.is("waiting").uuid(),
        sheet("a.txt,discard\nb.txt,,,letters\nc.txt,discard\n"));
    Ingested aip = decide(result(waiting.uuid()), "yes").isSound();
    assertThat(aip.paths("original"))
        .containsExactlyInAnyOrder("objects/letters/b.txt", "objects/letters/._b.txt");
    assertThat(aip.preservationCopy("b.txt"))
        .hasContent("B")
        .hasParent(aip.data().resolve("objects/letters"));
    assertThat(
            Shell.sh(tmp, "grep -rli zanzibar main \"$@\" || true", aip.dip(), aip.path("report")))
        .isEmpty();
    assertThat(aip.problems()).allMatch(problem -> problem.contains("._b.txt"));
  }

  @Test
  void aChangeSinceThePreviewRefusesAndAKillLeavesNoFileTwiceOrLost() throws Exception {
    Path source = drive();
    Ingested waiting = ingest(source, PLAIN + "normalize=none approve-transfer=ask");
    Appraisals appraisals = new Appraisals(SITE.jobs());
    Appraiser.Sheet wanted =
        new Appraiser.Sheet(sheet("objects/junk,discard\n"), "sheet", "keeper");
    List<String> shown = new ArrayList<>();
    appraisals.preview(waiting.uuid(), wanted, outcome -> shown.add(outcome.confirmation()));
    succeeds("appraise", waiting.uuid(), sheet("objects/loose.txt,,,junk\n"));
    assertThatThrownBy(() -> appraisals.apply(waiting.uuid(), wanted, shown.get(0), outcome -> {}))
        .isInstanceOf(Conflict.class);

    // As a kill leaves it: a move that the journal never got.
    Spool<PathChanges.Change> changes =
        new Spool<>(tmp.resolve("changes"), PathChanges.Change.class);
    try (Spool.Writer<PathChanges.Change> out = changes.write()) {
      out.add(new PathChanges.Change("objects/private/diary.txt", "objects/new/diary.txt"));
      out.add(new PathChanges.Change("objects/junk/a.txt", ""));
    }
    new PathChanges(SITE.jobs().load(waiting.uuid())).prepare(tmp.resolve("changes"));
    assertThat(decide(result(waiting.uuid()), "yes").holds(source).findings("stray-file"))
        .isEmpty();
  }

  @Test
  void routesThatHaveNoStepForItApplyItToo() throws Exception {
    Files.writeString(
        SITE.home().routes().resolve("own.yaml"),
        """
        - route: {id: create-sip, from: {uri: "direct:create-sip", steps: [log: "no checkpoint"]}}
        """);
    PLATFORM.get(RouteLoader.class).refresh();
    Ingested waiting =
        ingest(
            drive("metadata/appraisal.csv", HEADER + "private,restrict\n"),
            PLAIN + "normalize=none appraise=ask");
    assertThat(waiting.question()).isEqualTo("appraise");
    assertThat(decide(waiting, "continue").published())
        .doesNotContain("diary.txt", "menu.txt")
        .contains("loose.txt");
  }

  @Test
  void nothingDiscardedSurvivesInAMovedPackageOrInACopyThatWasMadeBefore() throws Exception {
    Path source =
        transfer(
            "metadata/rights.csv",
            rights(ALLOW, "objects/closed,donor,Disseminate,Disallow,,,"),
            "closed/a.txt",
            "a",
            "b.txt",
            "b",
            "twin.txt",
            "b",
            "page.html",
            "<html><link rel=stylesheet href=a.css><link rel=stylesheet href=b.css></html>",
            "a.css",
            "zanzibar {}",
            "b.css",
            "p {}",
            "mail/cur/1",
            "Subject: one\n\nzanzibar\n",
            "mail/cur/2",
            "Subject: two\n\nstays\n");
    Stream.of("new", "tmp").forEach(folder -> source.resolve("mail/" + folder).toFile().mkdir());
    Files.write(
        source.resolve("box.zip"),
        Fixtures.zip(
            UTF_8,
            Map.of("secret.txt", "zanzibar".getBytes(UTF_8), "kept.txt", "kept".getBytes(UTF_8))));
    Ingested waiting = ingest(source, PLAIN + "delete-packages=yes store-aip=ask").is("waiting");
    assertThat(
            succeeds(
                    "appraise",
                    waiting.uuid(),
                    sheet(
                        "box.zip,,,series\nbox.zip/secret.txt,discard\na.css,discard\nmail/cur/1,discard\nb.txt,,,closed\ntwin.txt,discard\n"))
                .out())
        .contains(
            "restrict objects/closed/b.txt (rights.csv limits",
            "objects/twin.txt; the same bytes stay as objects/b.txt")
        .doesNotContain("hold ");
    Ingested aip = decide(result(waiting.uuid()), "yes").isSound().hasNoEventTwice();
    assertThat(
            Shell.sh(
                tmp,
                "grep -rl zanzibar main \"$1\" || true; find main \"$1\" -name '*.zip' -exec unzip -p {} ';' | grep zanzibar || true",
                aip.dip()))
        .isEmpty();
    assertThat(Shell.sh(tmp, "unzip -Z1 \"$1\"", aip.accessCopy("page.html")).lines())
        .containsExactly("page.html", "b.css");
    assertThat(aip.paths("preservation")).anyMatch(path -> path.endsWith(".mbox"));
    assertThat(aip.published()).contains("page.html", "kept.txt").doesNotContain("b.txt");
    assertThat(aip.findings("stray-file")).isEmpty();
  }
}
