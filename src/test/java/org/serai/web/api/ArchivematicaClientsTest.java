package org.serai.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.home.Home;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.LocalServer;
import org.serai.testing.Service;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;
import org.serai.testing.StoppableClock;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.ProcessingMcp;

/** The conversations of Archivematica's clients, call by call as they make them. */
@Tag(SiteTest.TOOLS)
class ArchivematicaClientsTest {
  private static final String SOURCE = "2a3d8d39-9cee-495e-b7ee-5e629254934d";
  private static final String VAULT = "7e6f3ad4-52c5-4a2b-9f0e-0d1c2b3a4f5e";
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final List<JsonNode> CALLBACKS = new CopyOnWriteArrayList<>();

  @TempDir static Path base;
  private static final StoppableClock CLOCK = new StoppableClock();
  private static Service service;
  private static LocalServer gemini;

  @BeforeAll
  static void serve() throws IOException {
    Fixtures.files(
        base,
        "source/auto/box é?/objects/a.txt",
        "a",
        "source/auto/.hidden",
        "",
        "source/auto/loose.txt",
        "loose",
        "source/plain/a.txt",
        "words\n",
        "source/updates/metadata.csv",
        "filename,dc.title\nobjects/a.txt,A later title\n",
        "outside/secret.txt",
        "secret",
        "home/policies/processing/vault.yaml",
        "aip-location: "
            + VAULT
            + "\ncompression: tar-gzip\nocr-language: fra\nvirus-scan: if-available\nquarantine-days: 3",
        "home/policies/processing/seven.yaml",
        "compression: 7z-copy",
        "home/policies/processing/careful.yaml",
        "approve-transfer: ask",
        "home/policies/processing/pause.yaml",
        "add-metadata: ask");
    Files.createDirectories(base.resolve("vault"));
    Files.createSymbolicLink(base.resolve("source/link"), base.resolve("outside"));
    gemini = new LocalServer();
    gemini.answerWith(
        (exchange, body) -> {
          CALLBACKS.add(Json.MAPPER.readTree(body));
          return new LocalServer.Reply(200, "");
        });
    service =
        new Service(
            base.resolve("home"),
            "sources: {%s: %s}\nlocations: {%s: %s}\nnotices: {callback: {url: '%s/store/<package_name>'}}"
                .formatted(
                    SOURCE, base.resolve("source"), VAULT, base.resolve("vault"), gemini.url()),
            CLOCK);
  }

  @AfterEach
  void goBackToThePresent() {
    CLOCK.release();
  }

  @AfterAll
  static void stop() {
    service.close();
    gemini.close();
  }

  private static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }

  private static String form(String... pairs) {
    return IntStream.range(0, pairs.length / 2)
        .mapToObj(
            i ->
                URLEncoder.encode(pairs[2 * i], UTF_8)
                    + "="
                    + URLEncoder.encode(pairs[2 * i + 1], UTF_8))
        .collect(joining("&"));
  }

  private static void copyMetadata(String uuid, String... paths) throws Exception {
    List<String> pairs = new ArrayList<>(List.of("sip_uuid", uuid));
    Stream.of(paths)
        .forEach(path -> Collections.addAll(pairs, "source_paths[]", base64(SOURCE + ":" + path)));
    post(201, "/api/ingest/copy_metadata_files/", pairs.toArray(String[]::new));
  }

  private static JsonNode post(int status, String path, String... pairs) throws Exception {
    return service.expect(status, "POST", path, form(pairs), "Content-Type", FORM);
  }

  /** With the key in the query alone. */
  private static JsonNode get(String path, String... pairs) throws Exception {
    return follow(
        path
            + "?"
            + form("username", "archivist", "api_key", service.key("archivist"))
            + "&"
            + form(pairs));
  }

  private static JsonNode follow(String link) throws Exception {
    HttpResponse<String> reply = service.call("", "GET", link, "");
    assertThat(reply.statusCode()).as("%s: %s", link, reply.body()).isEqualTo(200);
    return Json.MAPPER.readTree(reply.body());
  }

  private static List<String> decoded(JsonNode names) {
    return names
        .valueStream()
        .map(name -> new String(Base64.getDecoder().decode(name.asText()), UTF_8))
        .toList();
  }

  private static JsonNode awaitStatus(String unit, String uuid, String status) throws Exception {
    await()
        .atMost(Launched.PATIENCE)
        .until(
            () ->
                service
                    .call("admin", "GET", "/api/" + unit + "/status/" + uuid + "/", "")
                    .body()
                    .matches(".*\"status\":\"(" + status + "|FAILED)\".*"));
    JsonNode reply = get("/api/" + unit + "/status/" + uuid + "/");
    assertThat(reply.path("status").asText()).isEqualTo(status);
    return reply;
  }

  private static String createPackage(String name, String path, String configuration)
      throws Exception {
    return service
        .expect(
            202,
            "POST",
            "/api/v2beta/package/",
            Json.object()
                .put("name", name)
                .put("type", "standard")
                .put("path", base64(SOURCE + ":" + path))
                .put("processing_config", configuration)
                .toString())
        .path("id")
        .asText();
  }

  private static String store(String name, String configuration) throws Exception {
    String uuid = createPackage(name, "plain", configuration);
    awaitStatus("ingest", uuid, "COMPLETE");
    return uuid;
  }

  /** Into the file that the reply names, read as amclient reads it. */
  private static Path download(String path) throws Exception {
    HttpResponse<byte[]> reply =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(URI.create(service.url + path))
                    .header("Authorization", "ApiKey archivist:" + service.key("archivist"))
                    .build(),
                HttpResponse.BodyHandlers.ofByteArray());
    assertThat(reply.statusCode()).as(path).isEqualTo(200);
    String name =
        Pattern.compile("filename=\"(.+)\"")
            .matcher(reply.headers().firstValue("Content-Disposition").orElseThrow())
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    return Files.write(Files.createTempDirectory(base, "download").resolve(name), reply.body());
  }

  /** With GNU tar, which must have nothing to say. */
  private static Path untar(Path file) throws Exception {
    Process tar =
        new ProcessBuilder("tar", "xf", file.toString())
            .directory(file.getParent().toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(tar.getInputStream()).hasContent("");
    assertThat(tar.waitFor()).isZero();
    return file.resolveSibling(file.getFileName().toString().replaceFirst("\\.tar(\\.gz)?$", ""));
  }

  @Test
  void automationToolsBrowsesStartsRunsItsScriptsAndApproves() throws Exception {
    JsonNode listing = get("/api/v2/location/" + SOURCE + "/browse/", "path", base64("auto"));
    assertThat(decoded(listing.path("entries"))).containsExactly("box é?", "loose.txt");
    assertThat(decoded(listing.path("directories"))).containsExactly("box é?");
    JsonNode started =
        post(
            200,
            "/api/transfer/start_transfer/",
            "name",
            "box é?",
            "type",
            "standard",
            "accession",
            "2026.7",
            "paths[]",
            base64(SOURCE + ":auto/box é?"),
            "row_ids[]",
            "");
    Path copy = Path.of(started.path("path").asText());
    Fixtures.files(
        copy,
        "metadata/metadata.json",
        "[{\"parts\": \"objects\", \"dc.identifier\": \"from a script\"}]",
        "processingMCP.xml",
        ProcessingMcp.write(ProcessingConfig.DEFAULT.with(Map.of("normalize", "none"))));
    JsonNode unapproved =
        get("/api/transfer/unapproved")
            .path("results")
            .valueStream()
            .filter(each -> each.path("directory").asText().equals(copy.getFileName().toString()))
            .findFirst()
            .orElseThrow();
    String uuid =
        post(
                200,
                "/api/transfer/approve/",
                "type",
                unapproved.path("type").asText(),
                "directory",
                copy.getFileName().toString())
            .path("uuid")
            .asText();
    awaitStatus(
        "ingest", awaitStatus("transfer", uuid, "COMPLETE").path("sip_uuid").asText(), "COMPLETE");
    service.expect(200, "DELETE", "/api/transfer/" + uuid + "/delete/", "");
    service.expect(200, "DELETE", "/api/ingest/" + uuid + "/delete/", "");

    assertThat(get("/api/v2/file/" + uuid).path("status").asText()).isEqualTo("UPLOADED");
    Ingested result = service.awaitRest("box é?").isSound();
    assertThat(result.select("//m:dmdSec//*[local-name()='identifier']")).contains("from a script");
    assertThat(result.findings("configuration-supplied")).hasSize(1);
    assertThat(copy).doesNotExist();
    assertThat(Fixtures.snapshot(base.resolve("source/auto/box é?")))
        .containsOnlyKeys("objects/a.txt");
  }

  @Test
  void startTransferTakesAZipAndSeveralPaths() throws Exception {
    Files.write(base.resolve("source/packed.v2.zip"), Fixtures.zip("z.txt", "z"));
    for (String body :
        List.of(
            form("name", "zipped", "paths[]", base64(SOURCE + ":packed.v2.zip")),
            form(
                "name",
                "several",
                "paths[]",
                base64(SOURCE + ":plain"),
                "paths[]",
                base64(SOURCE + ":auto/loose.txt")))) {
      Path copy =
          Path.of(
              service
                  .expect(200, "POST", "/api/transfer/start_transfer/", body)
                  .path("path")
                  .asText());
      post(200, "/api/transfer/approve/", "directory", copy.getFileName().toString());
    }
    assertThat(service.awaitRest("zipped").originals()).containsExactly("objects/z.txt");
    assertThat(service.awaitRest("several").originals())
        .containsExactlyInAnyOrder("objects/plain/a.txt", "objects/loose.txt");
  }

  @Test
  void enduroFollowsJobsAndTasksThatKeepTheirIds() throws Exception {
    String uuid = createPackage("enduro", "plain", "pause");
    assertThat(get("/api/v2beta/jobs/" + uuid, "detailed", "true")).isNotEmpty();
    awaitStatus("ingest", uuid, "USER_INPUT");
    JsonNode paused = get("/api/v2beta/jobs/" + uuid, "name", "add-metadata").get(0);
    assertThat(paused.path("status").asText()).isEqualTo("USER_INPUT");
    assertThat(paused.get("tasks")).isEmpty();
    copyMetadata(uuid, "updates/metadata.csv");
    service.expect(
        202, "POST", "/api/v1/transfers/" + uuid + "/decision", "{\"choice\": \"continue\"}");
    awaitStatus("ingest", uuid, "COMPLETE");

    JsonNode jobs = get("/api/v2beta/jobs/" + uuid, "detailed", "true");
    assertThat(jobs.findValuesAsText("status")).containsOnly("COMPLETE");
    assertThat(jobs.findValuesAsText("name"))
        .containsSubsequence("intake", "normalize", "add-metadata", "store");
    assertThat(jobs.findValuesAsText("uuid"))
        .contains(paused.path("uuid").asText())
        .doesNotHaveDuplicates();
    JsonNode task = jobs.get(0).path("tasks").get(0);
    assertThat(task.path("time_ended").asText())
        .matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d");
    assertThat(get("/api/v2beta/task/" + task.path("uuid").asText())).isEqualTo(task);
    assertThat(service.awaitRest("enduro").select("//*[local-name()='title']"))
        .contains("A later title");
    service.expect(400, "GET", "/api/v2beta/jobs/" + VAULT, "");
  }

  @Test
  void geminiIsCalledBackForTheAipAndTheDipAndFetchesEach() throws Exception {
    String uuid = store("gemini/1 ?", "default");
    String dip =
        get("/api/v2/file/" + uuid + "/")
            .path("related_packages")
            .get(0)
            .asText()
            .split("/", -1)[4];
    await()
        .atMost(Launched.PATIENCE)
        .until(
            () ->
                CALLBACKS.stream()
                    .map(each -> each.path("identifier").asText())
                    .toList()
                    .containsAll(List.of(uuid, dip)));
    assertThat(gemini.requests).contains("POST /store/gemini%2F1%20%3F");

    JsonNode details = get("/api/v2/file/" + dip + "/");
    assertThat(details.path("package_type").asText()).isEqualTo("DIP");
    assertThat(details.path("current_path").asText()).endsWith(uuid);
    assertThat(
            follow(
                    details.path("origin_pipeline").asText()
                        + "?"
                        + form("username", "admin", "api_key", service.key("admin")))
                .path("uuid")
                .asText())
        .hasSize(36);
    assertThat(get(details.path("current_location").asText()).path("purpose").asText())
        .isEqualTo("DS");
    Ingested stored = service.awaitRest("gemini/1 ?");
    Path tar = download("/api/v2/file/" + dip + "/download/");
    // It takes the first entry for the folder of the DIP.
    assertThat(Shell.sh(base, "tar tf \"$1\"", tar).lines().findFirst())
        .hasValue(stored.dip().getFileName() + "/");
    assertThat(Fixtures.snapshot(untar(tar))).isEqualTo(Fixtures.snapshot(stored.dip()));
    assertThat(Fixtures.snapshot(untar(download("/api/v2/file/" + uuid + "/download/"))))
        .isEqualTo(Fixtures.snapshot(stored.aip()));
  }

  @Test
  void fornaxPutsAConfigurationInItsBagAndAllOfItCounts() throws Exception {
    String xml = service.call("admin", "GET", "/api/processing-configuration/vault", "").body();
    ProcessingConfig named = service.site.configurations().named("vault");
    assertThat(
            ProcessingMcp.read(
                xml,
                ProcessingConfig.DEFAULT.with(
                    Map.of("virus-scan", "yes", "dip-location", "other"))))
        .isEqualTo(named);
    Files.write(
        base.resolve("source/fornax.zip"),
        Fixtures.zip(
            UTF_8,
            Map.of(
                "objects/a.txt", "a".getBytes(UTF_8), "processingMCP.xml", xml.getBytes(UTF_8))));
    String uuid = createPackage("fornax", "fornax.zip", "default");
    awaitStatus("ingest", uuid, "COMPLETE");

    JsonNode details = get("/api/v2/file/" + uuid + "/");
    assertThat(details.path("current_location").asText())
        .isEqualTo("/api/v2/location/" + VAULT + "/");
    Path archive = download("/api/v2/file/" + uuid + "/download/");
    assertThat(archive)
        .hasFileName(details.path("current_path").asText())
        .hasSize(details.path("size").asLong());
    String mets = "fornax-" + uuid + "/data/METS." + uuid + ".xml";
    untar(archive);
    assertThat(
            download(
                "/api/v2/file/" + uuid + "/extract_file/?" + form("relative_path_to_file", mets)))
        .hasSameBinaryContentAs(archive.resolveSibling(mets));
    assertThat(download("/api/v2/file/" + uuid + "/pointer_file/")).content().contains(uuid);
  }

  @Test
  void amclientPagesChecksReingestsAndAsksForADeletion() throws Exception {
    String uuid = store("amclient", "default");
    List<String> listed = new ArrayList<>();
    JsonNode page = get("/api/v2/file/", "limit", "1");
    long total = page.at("/meta/total_count").asLong();
    for (listed.addAll(page.path("objects").findValuesAsText("uuid"));
        !page.at("/meta/next").isNull();
        listed.addAll(page.path("objects").findValuesAsText("uuid"))) {
      page = follow(page.at("/meta/next").asText());
    }
    assertThat(listed)
        .contains(uuid)
        .doesNotHaveDuplicates()
        .hasSize((int) total)
        .hasSizeGreaterThan(1);
    assertThat(get("/api/v2/file/", "package_type", "DIP").findValuesAsText("package_type"))
        .containsOnly("DIP");
    assertThat(get("/api/v2/file/", "uuid", uuid).path("objects")).hasSize(1);
    assertThat(service.get("/api/v2/location/?%7B%7D").findValuesAsText("purpose"))
        .containsExactlyInAnyOrder("TS", "AS", "AS", "DS");
    String pipeline = get("/api/v2/pipeline/").at("/objects/0/uuid").asText();
    String file = "/api/v2/file/" + uuid;

    String wish =
        "{\"pipeline\": \""
            + pipeline
            + "\", \"reingest_type\": \"%s\", \"processing_config\": \"%s\"}";
    assertThat(
            service
                .call(
                    "archivist",
                    "POST",
                    file + "/reingest/",
                    wish.formatted("METADATA_ONLY", "default"))
                .body())
        .contains("\"reingest_uuid\":\"" + uuid);
    post(200, "/api/ingest/reingest/approve/", "uuid", uuid);
    awaitStatus("ingest", uuid, "USER_INPUT");
    copyMetadata(uuid, "updates/metadata.csv");
    CLOCK.pass(Duration.ofSeconds(6));
    awaitStatus("ingest", uuid, "COMPLETE");
    assertThat(service.awaitRest("amclient").select("//*[local-name()='title']"))
        .contains("A later title");
    service.expect(202, "POST", file + "/reingest/", wish.formatted("FULL", "careful"));
    post(
        200,
        "/api/transfer/approve/",
        "type",
        "standard",
        "directory",
        awaitStatus("transfer", uuid, "USER_INPUT").path("directory").asText());
    awaitStatus("ingest", uuid, "COMPLETE");
    Ingested third = service.awaitRest("amclient").isSound();
    assertThat(third.json().path("version").asInt()).isEqualTo(3);

    assertThat(get(file + "/check_fixity/").path("success").asBoolean()).isTrue();
    assertThat(get(file + "/check_fixity/").path("timestamp").asText())
        .matches("[\\d-]{10}T[\\d:]{8}");
    Files.delete(third.data().resolve("objects/a.txt"));
    JsonNode fixity = get(file + "/check_fixity/");
    assertThat(fixity.path("success").asBoolean()).isFalse();
    assertThat(fixity.at("/failures/files/missing/0/path").asText())
        .isEqualTo("data/objects/a.txt");

    String request =
        "{\"event_reason\": \"a duplicate\", \"user_id\": 1, \"user_email\": \"desk@example.org\"}";
    service.expect(202, "POST", file + "/delete_aip/", request);
    assertThat(service.expect(200, "POST", file + "/delete_aip/", request).toString())
        .contains("already exists");
    assertThat(get("/api/v2/file/", "status", "DEL_REQ").findValuesAsText("uuid"))
        .containsExactly(uuid);
    assertThat(third.aip()).exists();
    service.site.deaccession().approve(UUID.fromString(uuid), "another");
    assertThat(get(file + "/").path("status").asText()).isEqualTo("DELETED");
    service.expect(404, "GET", file + "/download/", "");
  }

  @ParameterizedTest
  @CsvSource({
    "s, default",
    "a much longer name, default",
    "s, seven",
    "a much longer name, seven",
    "packed, vault"
  })
  void aipscanFindsTheMetsByWhatItCutsFromThePath(String name, String configuration)
      throws Exception {
    String uuid = store(name, configuration);
    String path =
        get("/api/v2/file/" + uuid).path("current_path").asText().replaceFirst("\\.7z$", "");
    String mets = path.substring(Math.min(40, path.length())) + "/data/METS." + uuid + ".xml";
    assertThat(
            download(
                "/api/v2/file/" + uuid + "/extract_file/?" + form("relative_path_to_file", mets)))
        .content()
        .contains("<mets:mets");
    service.expect(
        404,
        "GET",
        "/api/v2/file/"
            + uuid
            + "/extract_file/?"
            + form("relative_path_to_file", "other/data/METS." + uuid + ".xml"),
        "");
  }

  private static void reingest(String uuid, String type, String configuration) throws Exception {
    service.expect(
        202,
        "POST",
        "/api/v2/file/" + uuid + "/reingest/",
        Json.object()
            .put("reingest_type", type)
            .put("processing_config", configuration)
            .toString());
  }

  private static int awaitVersion(String uuid, Duration later) throws Exception {
    CLOCK.pass(later);
    awaitStatus("ingest", uuid, "COMPLETE");
    return service.site.holdings().aip(UUID.fromString(uuid)).current().number();
  }

  @Test
  void aFullReingestWaitsAMomentForItsApprovalAndListsWhatItReplaced() throws Exception {
    Files.copy(
        Fixtures.SAMPLES.resolve("letters/objects/photographs/gate.bmp"),
        Trees.prepare(base.resolve("source/picture/a.bmp")));
    String uuid = createPackage("full", "picture", "default");
    awaitStatus("ingest", uuid, "COMPLETE");
    reingest(uuid, "FULL", "default");
    JsonNode waiting = get("/api/transfer/status/" + uuid);
    assertThat(waiting.path("status").asText()).isEqualTo("USER_INPUT");
    post(200, "/api/transfer/approve/", "directory", waiting.path("directory").asText());
    assertThat(awaitVersion(uuid, Duration.ZERO)).isEqualTo(2);
    Ingested second = service.awaitRest("full");
    assertThat(second.of("a.bmp", "/m:techMD/@STATUS")).containsExactly("superseded", "current");
    assertThat(second.select("//m:fileGrp[@USE = 'deleted']/m:file/@GROUPID"))
        .containsExactly("Group-" + second.uuidOf("a.bmp"));
    reingest(uuid, "full", "default");
    assertThat(awaitVersion(uuid, Duration.ofSeconds(11))).isEqualTo(3);
    assertThat(service.awaitRest("full").of("a.bmp", "/m:techMD/@STATUS"))
        .containsExactly("superseded", "superseded", "current");
  }

  @Test
  void aMetadataReingestTakesItsFilesOneByOneOrEndsWithoutAny() throws Exception {
    Fixtures.files(
        base,
        "source/xml/source-metadata.csv",
        "filename,metadata,type\nobjects,r.xml,r",
        "source/xml/r.xml",
        "<r>zebra</r>");
    String uuid = store("metadata", "default");
    reingest(uuid, "METADATA", "careful");
    assertThat(get("/api/ingest/waiting").findValuesAsText("sip_uuid")).contains(uuid);
    assertThat(
            get("/api/v2beta/jobs/" + uuid, "name", "Approve AIP reingest")
                .findValuesAsText("status"))
        .containsExactly("USER_INPUT");
    post(200, "/api/ingest/reingest/approve/", "uuid", uuid);
    assertThat(awaitVersion(uuid, Duration.ofSeconds(21))).isEqualTo(2);
    reingest(uuid, "metadata", "careful");
    for (String file : List.of("source-metadata.csv", "r.xml")) {
      post(
          201,
          "/api/ingest/copy_metadata_files/",
          "sip_uuid",
          uuid,
          "source_paths[]",
          base64(SOURCE + ":xml/" + file));
    }
    post(200, "/api/ingest/reingest/approve/", "uuid", uuid);
    assertThat(awaitVersion(uuid, Duration.ZERO)).isEqualTo(3);
    assertThat(service.awaitRest("metadata").events("a.txt", "reingestion")).hasSize(2);
    await()
        .atMost(Launched.PATIENCE)
        .until(
            () ->
                service
                    .get("/api/v1/holdings?q=zebra")
                    .findValuesAsText("uuid")
                    .equals(List.of(uuid)));

    Fixtures.files(base, "source/xml/r.xml", "<r>cut");
    for (String configuration : List.of("default", "pause")) {
      reingest(uuid, "METADATA", configuration);
      post(200, "/api/ingest/reingest/approve/", "uuid", uuid);
      copyMetadata(uuid, "xml/source-metadata.csv", "xml/r.xml");
      CLOCK.pass(Duration.ofSeconds(6));
      if (configuration.equals("default")) {
        awaitStatus("ingest", uuid, "COMPLETE");
        assertThat(job(uuid, "name", "Generate METS.xml document")).containsExactly("FAILED");
        Fixtures.files(
            base, "source/xml/source-metadata.csv", "filename,metadata,type\nobjects,absent.xml,r");
      }
    }
    awaitStatus("ingest", uuid, "FAILED");
    assertThat(job(uuid, "microservice", "Failed SIP")).containsExactly("COMPLETE");
  }

  private static List<String> job(String uuid, String filter, String name) throws Exception {
    return Json.MAPPER
        .readTree(
            service
                .call("admin", "GET", "/api/v2beta/jobs/" + uuid + "?" + form(filter, name), "")
                .body())
        .findValuesAsText("status");
  }

  @Test
  void jobsGoByArchivematicasNamesIfTheyRanAndShowTheFilesThatFailed() throws Exception {
    Files.write(
        Trees.prepare(base.resolve("source/broken/cut.zip")),
        Arrays.copyOf(Fixtures.zip("a.txt", "words"), 20));
    Fixtures.files(
        base,
        "source/altered/a.txt",
        "a",
        "source/altered/metadata/checksum.md5",
        "0".repeat(32) + "  a.txt");
    String broken = createPackage("broken", "broken", "default");
    awaitStatus("ingest", broken, "COMPLETE");
    assertThat(job(broken, "microservice", "Microservice: Verify transfer compliance"))
        .isNotEmpty()
        .containsOnly("COMPLETE");
    assertThat(job(broken, "name", "Approve standard transfer")).containsExactly("COMPLETE");
    for (String neverRan :
        List.of(
            "Scan for viruses in directories",
            "Verify bag, and restructure for compliance",
            "Compress AIP",
            "Cleanup failed Transfer")) {
      assertThat(job(broken, "name", neverRan)).as(neverRan).isEmpty();
    }
    for (String name : List.of("inspect", "Extract contents from compressed archives")) {
      JsonNode failed = get("/api/v2beta/jobs/" + broken, "name", name).get(0);
      assertThat(failed.path("status").asText()).isEqualTo("FAILED");
      JsonNode task = get("/api/v2beta/task/" + failed.at("/tasks/0/uuid").asText());
      assertThat(task.path("exit_code").asInt()).isEqualTo(1);
      assertThat(task.path("file_uuid").asText())
          .isEqualTo(service.awaitRest("broken").uuidOf("cut.zip"));
    }
    String altered = createPackage("altered", "altered", "default");
    awaitStatus("transfer", altered, "FAILED");
    assertThat(job(altered, "name", "Verify metadata directory checksums"))
        .containsExactly("FAILED");
    assertThat(job(altered, "microservice", "Failed transfer")).containsExactly("COMPLETE");
    assertThat(job(altered, "name", "Identify file format")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"dspace, export-not-read", "dataverse, export-not-read", "TRIM, type-unknown"})
  void aTypeThatTheContentDoesNotBearOutIsAFinding(String type, String code) throws Exception {
    Path copy =
        Path.of(
            post(
                    200,
                    "/api/transfer/start_transfer/",
                    "name",
                    type,
                    "type",
                    type,
                    "paths[]",
                    base64(SOURCE + ":plain"))
                .path("path")
                .asText());
    awaitStatus(
        "ingest",
        awaitStatus(
                "transfer",
                post(200, "/api/transfer/approve/", "directory", copy.getFileName().toString())
                    .path("uuid")
                    .asText(),
                "COMPLETE")
            .path("uuid")
            .asText(),
        "COMPLETE");
    assertThat(service.awaitRest(type).findings(code)).hasSize(1);
  }

  @Test
  void aDipThatAScriptMadeIsKeptOutOfTheDipLocationAndGoesWithItsAip() throws Exception {
    String aip = store("scripted", "default");
    assertThat(
            get("/api/v2/file/", "status__in", "UPLOADED,VERIFIED", "limit", "0")
                .findValuesAsText("uuid"))
        .contains(aip);
    assertThat(get("/api/v2/file/", "status__in", "VERIFIED").path("objects")).isEmpty();
    String dip = UUID.randomUUID().toString();
    ObjectNode body =
        Json.object()
            .put("uuid", dip)
            .put("package_type", "DIP")
            .put("related_package_uuid", aip)
            .put("origin_location", "/api/v2/location/" + SOURCE + "/");
    service.expect(404, "POST", "/api/v2/file/", body.put("origin_path", "../outside").toString());
    Path kept =
        Path.of(
            service
                .expect(201, "POST", "/api/v2/file/", body.put("origin_path", "plain/").toString())
                .path("current_full_path")
                .asText());
    assertThat(kept).startsWith(service.site.home().clientDips());
    service.expect(409, "POST", "/api/v2/file/", body.toString());
    assertThat(untar(download("/api/v2/file/" + dip + "/download/")).resolve("a.txt"))
        .hasContent("words");
    service.site.deaccession().request(UUID.fromString(aip), "a duplicate", "one");
    service.site.deaccession().approve(UUID.fromString(aip), "another");
    assertThat(kept).doesNotExist();
    service.expect(404, "GET", "/api/v2/file/" + dip, "");
  }

  @Test
  void noPathLeavesItsSourceOrPackageAndNoFilterIsIgnored() throws Exception {
    String uuid = store("guarded", "default");
    for (String path : List.of("..", "../outside", "link", base.resolve("outside").toString())) {
      service.expect(
          404, "GET", "/api/v2/location/" + SOURCE + "/browse/?" + form("path", base64(path)), "");
      post(
          500,
          "/api/transfer/start_transfer/",
          "name",
          "x",
          "paths[]",
          base64(SOURCE + ":" + path));
      post(
          404,
          "/api/ingest/copy_metadata_files/",
          "sip_uuid",
          uuid,
          "source_paths[]",
          base64(SOURCE + ":" + path));
    }
    service.expect(400, "GET", "/api/v2/location/" + VAULT + "/browse/", "");
    for (String path :
        List.of(
            "../../serai.yaml",
            base.resolve("outside/secret.txt").toString(),
            "",
            "guarded-" + uuid + "/" + base.resolve("outside/secret.txt"))) {
      service.expect(
          400,
          "GET",
          "/api/v2/file/" + uuid + "/extract_file/?" + form("relative_path_to_file", path),
          "");
    }
    service.expect(
        404, "GET", "/api/v2/file/" + uuid + "/extract_file/?relative_path_to_file=data/none", "");
    service.expect(400, "GET", "/api/v2/file/?size__gt=1", "");
  }

  @Test
  void thePortAnswers503UntilItIsReady() throws Exception {
    int port = LocalServer.freePort();
    Set<Integer> answers = new HashSet<>();
    try (Site site =
        Site.open(Home.open(base.resolve("starting")), System.getenv(), Clock.systemUTC())) {
      // Its notice is told during the start, with the port open.
      Fixtures.files(site.home().routes(), "broken.yaml", "- route: [");
      HttpRequest health =
          HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/health")).build();
      Runnable ask =
          () ->
              answers.add(
                  HttpClient.newHttpClient()
                      .sendAsync(health, HttpResponse.BodyHandlers.discarding())
                      .join()
                      .statusCode());
      try (Platform unused = Platform.serve(site, port, notice -> ask.run())) {
        assertThat(answers).containsExactly(503);
        ask.run();
        assertThat(answers).contains(200);
      }
    }
  }
}
