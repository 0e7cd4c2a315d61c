package org.serai.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.model.ModelCamelContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.testing.ArchivesSpaceStandIn;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Service;
import org.serai.testing.SiteTest;
import org.serai.transfer.Option;
import org.serai.transfer.ProcessingMcp;
import org.serai.web.account.Account;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The REST API over HTTP, and the guard of every route and page. */
@Tag(SiteTest.TOOLS)
class ApiTest {
  private static final String TRANSFERS = "/api/v1/transfers";

  @TempDir static Path base;
  private static Service service;

  @BeforeAll
  static void serve() throws IOException {
    Fixtures.files(
        base,
        "source/box/a.txt",
        "a",
        "source/box/<b> é\".html",
        "<html><script>alert(1)</script></html>",
        "outside/secret.txt",
        "secret");
    Files.createSymbolicLink(base.resolve("source/link"), base.resolve("outside"));
    service = new Service(base.resolve("home"), "sources:\n  in: " + base.resolve("source") + "\n");
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private record Operation(String method, String path, JsonNode document) {
    String url() {
      return path.replaceAll("\\{\\w+}", "x");
    }
  }

  private static List<Operation> documented() throws Exception {
    return service
        .get("/api/v1/openapi.json")
        .path("paths")
        .propertyStream()
        .flatMap(
            path ->
                path.getValue()
                    .propertyStream()
                    .map(
                        verb ->
                            new Operation(
                                verb.getKey().toUpperCase(Locale.ROOT),
                                path.getKey(),
                                verb.getValue())))
        .toList();
  }

  private static Ingested start(String name, String choices) throws Exception {
    service.expect(
        202,
        "POST",
        TRANSFERS,
        "{\"source\": \"in\", \"path\": \"box\", \"name\": \""
            + name
            + "\", \"set\": {"
            + choices
            + "}}");
    return service.awaitRest(name);
  }

  private static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }

  @Test
  void theOpenApiDocumentHasExactlyTheRoutesThatRun() throws Exception {
    List<String> running =
        ((ModelCamelContext) service.platform.get(CamelContext.class))
            .getRestDefinitions().stream()
                .flatMap(rest -> rest.getVerbs().stream())
                .map(
                    verb ->
                        verb.asVerb().toUpperCase(Locale.ROOT)
                            + " "
                            + verb.getPath()
                            + " "
                            + verb.getId())
                .toList();
    assertThat(documented())
        .map(
            each ->
                each.method()
                    + " "
                    + each.path()
                    + " "
                    + each.document().path("operationId").asText())
        .hasSizeGreaterThan(60)
        .containsExactlyInAnyOrderElementsOf(running);
  }

  @Test
  void everyRouteButHealthNeedsAKeyAndTheDocumentedRole() throws Exception {
    for (Operation each : documented()) {
      int refused =
          each.path().equals("/health")
              ? 200
              : each.path().matches("/api/v1.*|/metrics") ? 401 : 403;
      assertThat(service.call("", each.method(), each.url(), "").statusCode())
          .as("%s", each)
          .isEqualTo(refused);
      assertThat(service.call("nobody", each.method(), each.url(), "").statusCode())
          .as("%s", each)
          .isEqualTo(refused);
      assertThat(service.call("archivist", each.method(), each.url(), "").statusCode() == 403)
          .as("%s", each)
          .isEqualTo(each.document().has("x-role"));
      assertThat(service.call("reader", each.method(), each.url(), "").statusCode() != 403)
          .as("a reader: %s", each)
          .isEqualTo(each.path().matches("/health|/api/v1/(search.*|open-files.*)"));
      assertThat(service.call("admin", each.method(), each.url(), "").statusCode())
          .as("an administrator: %s", each)
          .isNotIn(401, 403);
      if (each.path().matches(".*(admin|policy|configuration).*")
          && !(each.method().equals("GET") && !each.path().contains("admin"))) {
        assertThat(each.document().has("x-role")).as("%s", each).isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Account.Role.class)
  void everyPageNeedsALoginItsRoleAndForFormsTheToken(Account.Role role) throws Exception {
    HttpClient browser = HttpClient.newBuilder().cookieHandler(new CookieManager()).build();
    visit(
        browser,
        "POST",
        "/login",
        "username=visiting-"
            + role
            + "&password="
            + service.accounts.create("visiting-" + role, role)
            + "&_csrf="
            + token(browser, "/login"));
    String token = "_csrf=" + token(browser, "/account");
    List<String> pages =
        service
            .platform
            .get(CamelContext.class)
            .getRegistry()
            .lookupByNameAndType("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
            .getHandlerMethods()
            .keySet()
            .stream()
            .flatMap(
                mapping ->
                    mapping.getMethodsCondition().getMethods().stream()
                        .map(
                            method ->
                                method
                                    + " "
                                    + mapping
                                        .getPatternValues()
                                        .iterator()
                                        .next()
                                        .replaceAll("\\{\\w+}", "x")))
            .filter(page -> !page.endsWith("/login") && !page.equals("GET /open/{*name}"))
            .toList();
    assertThat(pages).hasSizeGreaterThan(30);
    for (String page : pages) {
      String method = page.substring(0, page.indexOf(' '));
      String path = page.substring(page.indexOf(' ') + 1);
      HttpResponse<String> stranger = service.call("admin", method, path, "");
      assertThat(
              stranger.statusCode() == 403
                  || stranger
                      .headers()
                      .firstValue("Location")
                      .orElse("")
                      .matches("/login(\\?expired)?"))
          .as(page)
          .isTrue();
      assertThat(visit(browser, method, path, token).statusCode() == 403)
          .as(page)
          .isEqualTo(
              switch (role) {
                case READER -> !page.matches("GET /|GET /reading-room.*|\\w+ /account.*");
                case ARCHIVIST -> path.startsWith("/admin") || page.startsWith("POST /planning");
                case ADMINISTRATOR -> false;
              });
      assertThat(method.equals("GET") || visit(browser, method, path, "").statusCode() == 403)
          .as(page)
          .isTrue();
    }
    assertThat(visit(browser, "GET", TRANSFERS, "").statusCode()).isEqualTo(401);
  }

  private static HttpResponse<String> visit(
      HttpClient browser, String method, String path, String form) throws Exception {
    return browser.send(
        HttpRequest.newBuilder(URI.create(service.url + path))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .method(method, HttpRequest.BodyPublishers.ofString(method.equals("GET") ? "" : form))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private static String token(HttpClient browser, String page) throws Exception {
    return visit(browser, "GET", page, "")
        .body()
        .replaceFirst("(?s).*?name=\"_csrf\" value=\"([^\"]+).*", "$1");
  }

  @Test
  void failedLoginsAreSlowedEvenForTheRightPassword() throws Exception {
    String password = service.accounts.create("guessed", Account.Role.ARCHIVIST);
    HttpClient browser = HttpClient.newBuilder().cookieHandler(new CookieManager()).build();
    String form = "_csrf=" + token(browser, "/login") + "&username=guessed&password=";
    for (int i = 0; i < 5; i++) {
      assertThat(visit(browser, "POST", "/login", form + i).headers().firstValue("Location"))
          .hasValue("/login?error");
    }
    assertThat(visit(browser, "POST", "/login", form + password).headers().firstValue("Location"))
        .hasValue("/login?slow");
  }

  @Test
  void aTransferIsStartedDecidedReadAndDownloaded() throws Exception {
    String transfer =
        TRANSFERS + "/" + start("steered", "\"add-metadata\": \"ask\"").is("waiting").uuid();
    service.expect(
        400, "POST", transfer + "/rights", "{\"file\": \"objects/a.txt\", \"basis\": \"whim\"}");
    service.expect(
        200,
        "POST",
        transfer + "/rights",
        "{\"file\": \"objects/a.txt\", \"basis\": \"policy\", \"grant_act\": \"Disseminate\", \"grant_restriction\": \"Allow\"}");
    service.expect(
        200,
        "POST",
        transfer + "/descriptions",
        "{\"filename\": \"objects/a.txt\", \"dc.title\": \"=A, \\\"title\\\"\"}");
    assertThat(service.expect(200, "PUT", transfer + "/metadata?filename=extra.txt", "x"))
        .hasSize(3);
    assertThat(service.expect(200, "DELETE", transfer + "/metadata?filename=extra.txt", ""))
        .hasSize(2);
    service.expect(400, "POST", transfer + "/decision", "{\"choice\": \"perhaps\"}");
    assertThat(
            service
                .call("archivist", "POST", transfer + "/decision", "{\"choice\": \"continue\"}")
                .statusCode())
        .isEqualTo(202);
    Ingested result = service.awaitRest("steered").holds(base.resolve("source/box"));
    service.expect(409, "POST", transfer + "/retry", "");
    assertThat(result.select("//dc:title")).containsExactly("=A, \"title\"");
    assertThat(result.select("//p:agent[p:agentType = 'person']/p:agentName"))
        .contains("admin", "archivist");
    JsonNode file = service.get(transfer + "/files/" + result.uuidOf("a.txt"));
    assertThat(file.at("/publication/publish").asBoolean()).isTrue();
    assertThat(file.path("runs").findValuesAsText("command")).contains("droid", "tika");
    assertThat(service.call("archivist", "GET", transfer + "/downloads/mets", "").body())
        .isEqualTo(Files.readString(result.data().resolve("METS." + result.uuid() + ".xml")));
    assertThat(service.expect(200, "POST", transfer + "/audit", "").path("faults")).isEmpty();
    assertThat(
            service.get("/api/v1/holdings?q=%C3%89%22.HTML").path("items").findValuesAsText("name"))
        .contains("steered");
    assertThat(service.get("/api/v1/holdings?q=%25").path("items")).isEmpty();
    assertThat(service.get("/api/v1/holdings/formats").findValuesAsText("id"))
        .contains("x-fmt/111");
    assertThat(service.call("archivist", "GET", "/metrics", "").body())
        .containsPattern("serai_transfers\\{status=\"stored\"} [1-9]");
  }

  @Test
  void listsComeInPagesAndStoredHtmlOnlyDownloads() throws Exception {
    String files = TRANSFERS + "/" + start("paged", "").uuid() + "/files";
    JsonNode first = service.get(files + "?limit=1");
    JsonNode second = service.get(files + "?limit=1&offset=" + first.path("next"));
    assertThat(second.at("/items/0/name").asText()).isEqualTo("objects/a.txt");
    assertThat(second.path("next").isNull()).isTrue();
    HttpHeaders headers =
        service
            .call(
                "archivist",
                "GET",
                files + "/" + first.at("/items/0/uuid").asText() + "/content",
                "")
            .headers();
    assertThat(headers.firstValue("Content-Type")).hasValue("application/octet-stream");
    assertThat(headers.firstValue("Content-Disposition").orElseThrow()).startsWith("attachment");
    assertThat(headers.firstValue("Content-Security-Policy").orElseThrow()).startsWith("sandbox");
  }

  @Test
  void anUploadIsStoredWhateverItsContentTypeSays() throws Exception {
    service.expect(
        202,
        "POST",
        TRANSFERS + "/upload?filename=up%2B%C3%A9.txt&name=uploaded&set=thumbnails%3Dno",
        "a=b&c=%ZZ",
        "Content-Type",
        "application/x-www-form-urlencoded");
    Ingested result = service.awaitRest("uploaded").isSound();
    assertThat(result.originals()).containsExactly("objects/up+é.txt");
    assertThat(result.data().resolve("objects/up_é.txt")).hasContent("a=b&c=%ZZ");
    assertThat(Trees.children(service.site.home().uploads())).isEmpty();
    service.expect(400, "POST", TRANSFERS + "/upload?filename=../up.txt", "x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../outside", "link", "link/secret.txt", "box/../../outside", "OUTSIDE"})
  void aSourcePathCannotLeaveItsFolder(String typed) throws Exception {
    String path = typed.replace("OUTSIDE", base.resolve("outside").toString());
    service.expect(404, "POST", TRANSFERS, "{\"source\": \"in\", \"path\": \"" + path + "\"}");
    service.expect(404, "GET", "/api/v1/sources/in?path=" + path, "");
    service.expect(
        500,
        "POST",
        "/api/v2beta/package",
        "{\"name\": \"n\", \"path\": \"" + base64("in:" + path) + "\"}");
  }

  @ParameterizedTest
  @CsvSource({
    "GET,/api/v1/nothing,404",
    "GET,/api/v1/transfers/0000,404",
    "GET,/api/v1/transfers?limit=0,400",
    "POST,/api/v1/transfers,400",
    "GET,/api/v1/policy/x,404"
  })
  void errorsAreProblemJson(String method, String path, int status) throws Exception {
    HttpResponse<String> response =
        service.call("admin", method, path, method.equals("GET") ? "" : "{broken");
    assertThat(response.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("application/problem+json");
    assertThat(Json.MAPPER.readTree(response.body()).path("status").asInt())
        .isEqualTo(response.statusCode())
        .isEqualTo(status);
  }

  @Test
  void twoEditsOfOneItemCannotOverwriteEachOther() throws Exception {
    String item = "/api/v1/policy/rules/item?id=png-to-tiff";
    String version = service.get(item).path("version").asText();
    service.expect(
        400,
        "PUT",
        item,
        "{\"version\": \"" + version + "\", \"fields\": {\"command\": \"none\"}}");
    service.expect(
        200, "PUT", item, "{\"version\": \"" + version + "\", \"fields\": {\"enabled\": true}}");
    service.expect(
        409,
        "PUT",
        item,
        "{\"version\": \"" + version + "\", \"fields\": {\"command\": \"copy\"}}");
    assertThat(service.site.home().policies().resolve("dashboard.yaml"))
        .content()
        .contains("png-to-tiff")
        .doesNotContain("command");
    assertThat(service.get("/api/v1/policy-history?id=png-to-tiff").at("/items/0/author").asText())
        .isEqualTo("admin");
    assertThat(
            service
                .expect(200, "POST", "/api/v1/policy-trials?command=droid&filename=a.txt", "words")
                .at("/format/id")
                .asText())
        .isEqualTo("x-fmt/111");
  }

  @Test
  void administratorsKeepConfigurationsSettingsAndAccountsAndSecretsStayHidden() throws Exception {
    assertThat(
            service
                .expect(200, "PUT", "/api/v1/configurations/quick", "{\"normalize\": \"none\"}")
                .path("normalize")
                .asText())
        .isEqualTo("none");
    service.expect(204, "DELETE", "/api/v1/configurations/quick", "");
    try (ArchivesSpaceStandIn server = new ArchivesSpaceStandIn()) {
      String settings = "/api/v1/admin/archivesspace";
      assertThat(
              service
                  .expect(
                      200,
                      "PUT",
                      settings,
                      Json.write(
                          Map.of(
                              "url",
                              server.url(),
                              "user",
                              "serai",
                              "password",
                              ArchivesSpaceStandIn.PASSWORD)))
                  .toString())
          .doesNotContain("s3cret");
      assertThat(service.expect(200, "POST", settings + "/test", "").toString())
          .contains("Test archive");
      service.expect(200, "PUT", settings, "{\"url\": \"\"}");
    }
    String password =
        service
            .expect(201, "POST", "/api/v1/admin/users", "{\"name\": \"robot\"}")
            .path("password")
            .asText();
    String key =
        service.expect(200, "POST", "/api/v1/admin/users/robot/key", "").path("key").asText();
    assertThat(service.site.home().accounts()).content().doesNotContain(password, key);
    for (Path secret : List.of(service.site.home().accounts(), service.site.home().settings())) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
          .isEqualTo("rw-------");
    }
    assertThat(
            service
                .call("", "GET", TRANSFERS, "", "Authorization", "ApiKey robot:" + key)
                .statusCode())
        .isEqualTo(200);
    service.expect(204, "DELETE", "/api/v1/admin/users/robot/key", "");
    assertThat(
            service
                .call("", "GET", TRANSFERS, "", "Authorization", "ApiKey robot:" + key)
                .statusCode())
        .isEqualTo(401);
    service.expect(409, "DELETE", "/api/v1/admin/users/admin", "");
  }

  @Test
  void archivematicasPackageRouteSaysWhenItFallsBackToTheDefaultConfiguration() throws Exception {
    service.expect(
        202,
        "POST",
        "/api/v2beta/package",
        "{\"name\": \"mistyped\", \"processing_config\": \"born-digtal\", \"path\": \""
            + base64("in:box")
            + "\"}");
    assertThat(service.awaitRest("mistyped").is("stored").findings("configuration-unknown"))
        .singleElement()
        .asString()
        .contains("born-digtal");
  }

  @Test
  void archivematicasPackageRouteRunsThroughToHiding() throws Exception {
    String id =
        service
            .expect(
                202,
                "POST",
                "/api/v2beta/package/",
                "{\"name\": \"packaged\", \"type\": \"standard\", \"path\": \""
                    + base64("in:box")
                    + "\"}")
            .path("id")
            .asText();
    service.awaitRest("packaged").is("stored");
    assertThat(service.get("/api/transfer/status/" + id + "/").path("sip_uuid").asText())
        .isEqualTo(id);
    assertThat(
            service
                .call(
                    "",
                    "GET",
                    "/api/ingest/status/"
                        + id
                        + "/?username=archivist&api_key="
                        + service.key("archivist"),
                    "")
                .body())
        .contains("\"status\":\"COMPLETE\"", "\"type\":\"SIP\"");
    assertThat(service.get("/api/ingest/completed").toString()).contains(id);
    assertThat(
            service
                .expect(200, "DELETE", "/api/ingest/" + id + "/delete/", "")
                .path("removed")
                .asBoolean())
        .isTrue();
    assertThat(service.get("/api/ingest/completed").toString()).doesNotContain(id);
    assertThat(service.get("/api/transfer/completed").toString()).contains(id);
  }

  @Test
  void archivematicasStartRouteWaitsForApproval() throws Exception {
    service.expect(
        200,
        "POST",
        "/api/transfer/start_transfer/",
        "name=approved&type=standard&paths%5B%5D=" + URLEncoder.encode(base64("in:box"), UTF_8),
        "Content-Type",
        "application/x-www-form-urlencoded");
    assertThat(
            service
                .get("/api/transfer/status/" + service.awaitRest("approved").uuid())
                .path("status")
                .asText())
        .isEqualTo("USER_INPUT");
    String directory = service.get("/api/transfer/unapproved").at("/results/0/directory").asText();
    assertThat(
            service
                .expect(
                    200, "POST", "/api/transfer/approve", "type=standard&directory=" + directory)
                .path("message")
                .asText())
        .isEqualTo("Approval successful.");
    service.awaitRest("approved").is("stored");
  }

  @Test
  void archivematicasClientsGetConfigurationsAndRightsValidation() throws Exception {
    assertThat(service.get("/api/processing-configuration/").toString()).contains("digitized");
    assertThat(
            ProcessingMcp.read(
                    service
                        .call("archivist", "GET", "/api/processing-configuration/default", "")
                        .body())
                .get(Option.NORMALIZE))
        .isEqualTo("preservation-and-access");
    assertThat(
            service.expect(
                200,
                "POST",
                "/api/v2beta/validate/rights",
                "file,basis\na,donor\n",
                "Content-Type",
                "text/csv; charset=utf-8"))
        .hasToString("{\"valid\":true}");
    assertThat(
            service
                .expect(
                    400,
                    "POST",
                    "/api/v2beta/validate/rights",
                    "file,basis\na,whim\n",
                    "Content-Type",
                    "text/csv; charset=utf-8")
                .path("reason")
                .asText())
        .contains("row 2", "whim");
  }

  @Test
  void aNewPasswordSaysIfTheKeyRemainsAndCanRevokeIt() throws Exception {
    service.expect(201, "POST", "/api/v1/admin/users", "{\"name\": \"keyed\"}");
    String key = service.accounts.newKey("keyed");
    assertThat(
            service
                .expect(200, "POST", "/api/v1/admin/users/keyed/password", "")
                .path("keyRemains")
                .asBoolean())
        .isTrue();
    assertThat(
            service
                .expect(200, "POST", "/api/v1/admin/users/keyed/password?revokeKey=true", "")
                .path("keyRemains")
                .asBoolean(true))
        .isFalse();
    assertThat(service.accounts.withKey("keyed", key)).isEmpty();
    service.accounts.remove("keyed");
  }
}
