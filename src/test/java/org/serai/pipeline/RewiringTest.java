package org.serai.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.serai.finding.InvalidInput;
import org.serai.finding.Secrets;
import org.serai.home.Settings;
import org.serai.intake.Submission;
import org.serai.pipeline.loader.Placeholders;
import org.serai.pipeline.loader.RouteFile;
import org.serai.pipeline.loader.RouteLoader;
import org.serai.pipeline.loader.RouteMap;
import org.serai.pipeline.loader.RouteStep;
import org.serai.pipeline.loader.StepOrder;
import org.serai.service.ReingestRequests;
import org.serai.support.disk.TreeState;
import org.serai.support.disk.Trees;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.S3Server;
import org.serai.testing.Service;
import org.serai.testing.SftpServer;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Reingest;
import org.serai.transfer.Transfer;

/** What an operator does to the pipeline, with the shipped examples and real servers. */
class RewiringTest extends SiteTest {
  private static final RouteFile SHIPPED = RouteFile.shipped("transfer");

  private static final String AWKWARD = "${exception} {{env:HOME}} é, $(x).txt";

  private static void routes(String yaml) throws IOException {
    Fixtures.files(SITE.home().routes(), "mine.yaml", yaml);
  }

  private static String example(String name) {
    return serai("routes", "show", name).out();
  }

  private static String transferRoute(List<String> stages) {
    return "- route: {id: transfer, from: {uri: 'direct:transfer', steps: [{doTry: {steps: ["
        + stages.stream().map(stage -> "{to: '" + stage + "'}, ").collect(joining())
        + "{bean: {ref: outcome, method: stored}}], doCatch: [{exception: [java.lang.Throwable], steps: [{bean: {ref: outcome, method: stopped}}]}]}}]}}";
  }

  private static List<String> shippedStages() {
    return RouteStep.in(RouteFile.parse("x", SHIPPED.routes().get("transfer")).root())
        .map(RouteStep::name)
        .filter(name -> name.startsWith("stage:"))
        .toList();
  }

  private static boolean isAccepted(List<String> stages) {
    try {
      StepOrder.check(
          new RouteMap(Stream.of(SHIPPED, RouteFile.parse("mine.yaml", transferRoute(stages)))));
      return true;
    } catch (InvalidInput refused) {
      return false;
    }
  }

  private Path picture() throws IOException {
    Path folder = transfer("a.txt", "words\n");
    Files.copy(
        Fixtures.SAMPLES.resolve("letters/objects/photographs/gate.bmp"),
        folder.resolve("gate.bmp"));
    return folder;
  }

  private static List<String> contentOf(Ingested result) throws Exception {
    return Stream.of(
            result.isSound().select("//p:eventType"),
            result.select("//m:fileGrp/@USE"),
            result.problems(),
            List.of(
                Fixtures.snapshot(result.dip()).size() + " in the DIP",
                result.records().size() + " records"))
        .flatMap(List::stream)
        .sorted()
        .toList();
  }

  @Test
  void aStageMovedAsFarAsIsAcceptedGivesTheSameAip() throws Exception {
    Path source = picture();
    List<String> expected = contentOf(ingest(source));
    List<String> shipped = shippedStages();
    Set<List<String>> orders = new LinkedHashSet<>();
    for (String stage : shipped) {
      List<List<String>> accepted = new ArrayList<>();
      for (int place = 0; place < shipped.size(); place++) {
        List<String> order = new ArrayList<>(shipped);
        order.remove(stage);
        order.add(place, stage);
        if (isAccepted(order)) {
          accepted.add(order);
        }
      }
      orders.addAll(List.of(accepted.get(0), accepted.get(accepted.size() - 1)));
    }
    orders.remove(shipped);
    assertThat(orders).hasSizeGreaterThan(5);
    for (List<String> order : orders) {
      routes(transferRoute(order));
      assertThat(contentOf(ingest(source))).as("%s", order).isEqualTo(expected);
    }
  }

  @Test
  void transcribingBeforeNormalizingIsRefusedAndTheCopiesAreMade() throws Exception {
    List<String> order = new ArrayList<>(shippedStages());
    Collections.swap(order, order.indexOf("stage:normalize"), order.indexOf("stage:transcribe"));
    routes(transferRoute(order));
    Ingested result = ingest(picture());
    assertThat(result.findings("route-broken"))
        .singleElement()
        .asString()
        .contains("must come before stage:transcribe");
    assertThat(result.preservationCopy("gate.bmp")).exists();
    Fixtures.files(
        SITE.home().routes(),
        "old.yaml",
        "- route: {id: store, from: {uri: 'direct:store', steps: [{to: 'log:x'}]}}");
    Shell.Result check = serai("routes", "check");
    assertThat(check.code()).isEqualTo(1);
    assertThat(check.out())
        .contains("PROBLEM routes/mine.yaml", "NOTE old.yaml", "lacks store.storeAip", "1 of 2");
  }

  @Test
  void aSitesCopyOfTheRouteTransferStillWaitsAndRejects() throws Exception {
    routes(transferRoute(shippedStages()));
    Ingested rejected =
        decide(ingest(transfer("a.txt", "a"), "approve-transfer=ask"), "no").is("rejected");
    assertThat(rejected.problems())
        .singleElement()
        .asString()
        .contains("rejected-by-decision")
        .doesNotContain("mine.yaml");
  }

  @Test
  void anOrderThatARouteComputesIsAFinding() throws Exception {
    routes(
        "- route: {id: examine, from: {uri: 'direct:examine', steps: [{setHeader: {name: pass, constant: transcribe}}, {toD: 'files:${header.pass}'}]}}");
    assertThat(ingest(picture()).findings("pass-skipped"))
        .singleElement()
        .asString()
        .contains("files:normalize");
  }

  @Test
  void aPassOfOnesOwnSeesEachOriginalOnceAndSkipsNoOther() throws Exception {
    routes(example("check-each-file"));
    Path source = picture();
    Fixtures.files(source, AWKWARD, "SSN 078-05-1120\n");
    Files.write(source.resolve("box.zip"), Fixtures.zip("inner.txt", "078-05-1120"));
    Ingested result = decide(ingest(source, "approve-normalization=ask"), "yes").isSound();
    assertThat(result.findings("personal-data"))
        .anyMatch(line -> line.contains(AWKWARD))
        .anyMatch(line -> line.contains("inner.txt"))
        .noneMatch(line -> line.contains("a.txt"));
    assertThat(result.preservationCopy("gate.bmp")).exists();
  }

  @Test
  void aPassWithoutItsRouteIsRefused() throws Exception {
    routes(example("check-each-file").replace("files:numbers", "files:number"));
    assertThat(PLATFORM.get(RouteLoader.class).refresh())
        .singleElement()
        .asString()
        .contains("direct:number-file", "numbers-file");
  }

  @Test
  void anAddedStageCanReject() throws Exception {
    routes(example("add-stage"));
    Path source = transfer("a.txt", "a");
    assertThat(ingest(source, NO_COPIES).is("rejected").findings("no-accession")).hasSize(1);
    assertThat(PLATFORM.get(RouteLoader.class).omissions()).isEmpty();
    Submission numbered =
        Submission.of(
                source, Transfer.Origin.COMMAND_LINE, "default", ProcessingConfig.DEFAULT, Map.of())
            .withAccession("2026.1");
    run(SITE.queue().submit(UUID.randomUUID(), numbered, TreeState.of(source)).uuid()).isSound();
  }

  @Test
  void theWebServerHasJustTheOpenAccessCopiesOnceItsPasswordIsRight() throws Exception {
    try (SftpServer server = new SftpServer(tmp.resolve("www"), HOME)) {
      routes(example("publish-dips").replace("www.example.org:22", server.address()));
      settings("secrets: {web-password: not-the-password}");
      Ingested result =
          ingest(
                  transfer(
                      "objects/" + AWKWARD,
                      "open",
                      "objects/closed.txt",
                      "closed",
                      "metadata/rights.csv",
                      "file,basis,grant_act,grant_restriction\n\"objects/"
                          + AWKWARD
                          + "\",policy,Disseminate,Allow\nobjects/closed.txt,policy,Disseminate,Disallow\n"),
                  "thumbnails=no")
              .is("stored");
      assertThat(result.findings("after-store-failed"))
          .singleElement()
          .asString()
          .containsIgnoringCase("auth");

      settings("secrets: {web-password: '" + SftpServer.PASSWORD + "'}");
      CLOCK.fixOn(LocalDate.now(CLOCK).plusDays(2).toString());
      PLATFORM.get(HookRunner.class).runDue();

      assertThat(result(result.uuid()).findings("after-store-failed")).isEmpty();
      assertThat(result.path("report")).content().doesNotContain("after-store");
      assertThat(Trees.children(tmp.resolve("www/media")))
          .singleElement()
          .satisfies(
              file ->
                  assertThat(file)
                      .hasContent("open")
                      .hasFileName(result.accessCopy(AWKWARD).getFileName().toString()));

      SITE.reingests()
          .submit(
              result.uuid(),
              new ReingestRequests.Wish(
                  "keeper",
                  "",
                  Reingest.Metadata.ALL,
                  transfer(
                      "rights.csv",
                      AipTest.rights("objects/closed.txt,donor,Disseminate,Allow,,,")),
                  Reingest.Remake.NONE,
                  "",
                  Map.of()));
      run(result.uuid()).is("stored");
      PLATFORM.get(HookRunner.class).runDue();
      assertThat(Trees.children(tmp.resolve("www/media")))
          .map(Files::readString)
          .containsExactly("closed");

      SITE.deaccession().delete(result.uuid(), "Returned", "keeper");
      PLATFORM.get(HookRunner.class).runDue();
      assertThat(tmp.resolve("www/media")).isEmptyDirectory();
    }
  }

  @Test
  void aServiceCollectsFromSftpABucketAndAPathAndACommandDoesNot() throws Exception {
    Path home = tmp.resolve("home");
    S3Server s3 = S3Server.running();
    Settings.Bucket bucket = s3.bucket("inbox");
    Path outbox = tmp.resolve("sftp/outbox");
    Fixtures.files(outbox, "unfinished.zip.part", "x");
    byte[] zip = Fixtures.zip("letter.txt", "Dear all");
    Files.setLastModifiedTime(
        Files.write(outbox.resolve("by sftp é.zip"), zip), FileTime.fromMillis(1_000_000_000_000L));
    Files.write(Files.createDirectories(s3.folder("inbox")).resolve("by bucket.zip"), zip);
    Path inPlace = transfer("a.txt", "a");
    try (SftpServer server = new SftpServer(tmp.resolve("sftp"), home)) {
      String settings =
          "secrets: {sftp-password: '%s', bucket-access-key: %s, bucket-secret-key: %s}"
              .formatted(SftpServer.PASSWORD, bucket.accessKey(), bucket.secretKey());
      Fixtures.files(
          home,
          "serai.yaml",
          settings,
          "routes/sftp.yaml",
          example("collect-sftp").replace("sftp.example.org:22", server.address()),
          "routes/bucket.yaml",
          example("collect-bucket")
              .replace("https://s3.example.org", bucket.endpoint())
              .replace("deposits", bucket.name()),
          "routes/path.yaml",
          "- from: {uri: 'timer:once?repeatCount=1&delay=0', steps: [{setHeader: {name: SeraiName, constant: by path}}, {setBody: {constant: '"
              + inPlace
              + "'}}, {to: 'direct:submit'}]}");
      assertThat(Shell.serai(home, "routes", "check").out()).contains("3 of 3");
      assertThat(Shell.serai(home, "status").out()).contains("No transfers");
      try (Service service = new Service(home, settings)) {
        for (String name : List.of("by sftp é", "by bucket")) {
          assertThat(service.awaitRest(name).isSound().data().resolve("objects/letter.txt"))
              .hasContent("Dear all");
        }
        service.awaitRest("by path").holds(inPlace);
        assertThat(Fixtures.snapshot(outbox).keySet())
            .hasSize(2)
            .anyMatch(path -> path.matches("collected/.*by sftp é.zip"))
            .contains("unfinished.zip.part");
        assertThat(s3.folder("inbox").resolve("by bucket.zip")).doesNotExist();

        service.site.settings().update("secrets", Map.of("sftp-password", "an-outdated-password"));
        await()
            .atMost(Launched.PATIENCE)
            .until(
                () ->
                    service.notices.stream()
                        .anyMatch(line -> line.contains("The route collect-sftp failed")));
        assertThat(
                String.join("\n", service.notices)
                    + Files.readString(Trees.children(home.resolve("logs")).get(0)))
            .contains("Auth")
            .doesNotContain("an-outdated-password", SftpServer.PASSWORD, bucket.secretKey());
      }
    }
  }

  @Test
  void aJarInLibAddsAComponent() throws Exception {
    Path home = tmp.resolve("home");
    Fixtures.files(
        home,
        "routes/sql.yaml",
        """
        - beans: [{name: register, type: org.sqlite.SQLiteDataSource, properties: {url: "jdbc:sqlite:{{serai.home}}/register.db"}}]
        - route:
            id: after-store
            from:
              uri: direct:after-store
              steps:
                - setBody: {simple: "CREATE TABLE stored AS SELECT '${body.uuid}'"}
                - to: jdbc:register
        """);
    assertThat(Shell.serai(home, "routes", "check").out())
        .contains("sql.yaml", "8", "no Camel component \"jdbc\"", "lib");
    Files.copy(
        Fixtures.ROOT.resolve("target/test-servers/camel-jdbc.jar"),
        Files.createDirectories(home.resolve("lib")).resolve("camel-jdbc.jar"));
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try {
      Ingested result =
          new Ingested(
              Shell.serai(
                      home, "ingest", transfer("a.txt", "a"), "--set", "thumbnails=no", "--json")
                  .json());
      assertThat(result.problems()).isEmpty();
      assertThat(home.resolve("register.db"))
          .content(ISO_8859_1)
          .contains(result.uuid().toString());
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @Test
  void aVariableThatARouteReadsIsMaskedUnlessItNamesAUser() {
    new Placeholders(
            SITE.settings(),
            Map.of("TAPE_TOKEN", "t/9 a7c1", "TAPE_KEY", "k-40be", "TAPE_USER", "robot"))
        .hideVariablesOf("{{env:tape-token}} ${env.TAPE_KEY} {{env:TAPE_USER}}");
    assertThat(Secrets.mask("robot: t/9 a7c1, t%2F9%20a7c1, k-40be"))
        .isEqualTo("robot: *****, *****, *****");
  }

  @Test
  void aSecretThatARouteLogsOrThrowsIsMasked() throws Exception {
    Path home = tmp.resolve("home");
    Fixtures.files(
        home,
        "routes/leak.yaml",
        "- route: {id: after-store, from: {uri: 'direct:after-store', steps: [{log: {logName: site, message: 'key {{secret:api-key}}'}}, {throwException: {exceptionType: java.io.IOException, message: 'refused {{secret:api-key}}'}}]}}");
    Map<String, String> environment = new HashMap<>(ENVIRONMENT);
    environment.put("SERAI_SECRETS_API_KEY", "k-51f0e2");
    Shell.Result result =
        Shell.serai(
            home, environment, null, "ingest", transfer("a.txt", "a"), "--set", "thumbnails=no");
    assertThat(result.out() + result.err()).contains("refused *****").doesNotContain("k-51f0e2");
    assertThat(Trees.children(home.resolve("logs")).get(0))
        .content()
        .contains("key *****")
        .doesNotContain("k-51f0e2");
  }
}
