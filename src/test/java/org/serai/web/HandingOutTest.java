package org.serai.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.serai.support.disk.Digests;
import org.serai.support.text.Json;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Service;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

/** The ways by which readers get files, and the preview of what new rights would open. */
@Tag(SiteTest.TOOLS)
class HandingOutTest {
  private static final String SCRIPT = "<script>alert(1)</script>";
  private static final String CARD = "4111 1111 1111 1111";

  private static Path base;
  private static Service service;
  private static Ingested aip;

  @BeforeAll
  static void store(@TempDir Path folder) throws Exception {
    base = folder;
    service =
        new Service(
            base.resolve("home"),
            "sources: {in: " + base.resolve("in") + "}\nopen-access: {serve: yes}");
    aip =
        store(
            "box",
            "objects/=é 100%.txt",
            "0123456789",
            "objects/page.html",
            "<!DOCTYPE html><html><body>" + SCRIPT + "</body></html>",
            "objects/sealed.txt",
            "the sealed letter",
            "objects/order.txt",
            "Please charge my card " + CARD + " for the prints.",
            "metadata/rights.csv",
            AipTest.rights(
                "objects/,policy,Disseminate,Allow,,,",
                "objects/sealed.txt,donor,Disseminate,Disallow,,2999-12-31,"));
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private static Ingested store(String name, String... pathsAndTexts) throws Exception {
    Fixtures.files(base.resolve("in/" + name), pathsAndTexts);
    service.expect(
        202,
        "POST",
        "/api/v1/transfers",
        """
        {"source": "in", "path": "%s", "set": {"thumbnails": "no", "examine-contents": "yes"}}
        """
            .formatted(name));
    return service.awaitRest(name).is("stored");
  }

  private static HttpResponse<String> fetch(Ingested from, String file, String... headers)
      throws Exception {
    String name = from.accessCopy(file).getFileName().toString();
    return service.call(
        "", "GET", "/open/" + URLEncoder.encode(name, UTF_8).replace("+", "%20"), "", headers);
  }

  private static Shell.Result serai(Object... arguments) {
    return Shell.serai(service.site.home().root(), arguments);
  }

  private static String api(Ingested of) {
    return "/api/v1/transfers/" + of.uuid();
  }

  @Test
  void anOpenCopyIsServedWholeOrInRanges() throws Exception {
    HttpResponse<String> whole = fetch(aip, "=é 100%.txt");
    assertThat(whole.body()).isEqualTo("0123456789");
    assertThat(whole.headers().firstValue("Cache-Control")).contains("no-cache");
    assertThat(whole.headers().firstValue("Set-Cookie")).isEmpty();
    HttpResponse<String> part = fetch(aip, "=é 100%.txt", "Range", "bytes=2-4");
    assertThat(part.statusCode()).isEqualTo(206);
    assertThat(part.body()).isEqualTo("234");
    assertThat(part.headers().firstValue("Content-Range")).contains("bytes 2-4/10");
    HttpResponse<String> beyond = fetch(aip, "=é 100%.txt", "Range", "bytes=50-");
    assertThat(beyond.statusCode()).isEqualTo(416);
    assertThat(beyond.body()).isEmpty();
  }

  @Test
  void aClosedFileLooksLikeOneThatDoesNotExist() throws Exception {
    HttpResponse<String> absent =
        service.call("", "GET", "/open/" + UUID.randomUUID() + "-a.txt", "");
    assertThat(absent.statusCode()).isEqualTo(404);
    String digest = "\"" + Digests.sha256("the sealed letter") + "\"";
    assertThat(
            List.of(
                fetch(aip, "sealed.txt"),
                fetch(aip, "sealed.txt", "If-None-Match", digest),
                fetch(aip, "order.txt"),
                service.call("", "GET", "/open/" + aip.uuidOf("sealed.txt"), ""),
                service.call("", "GET", "/open/" + aip.uuid(), "")))
        .allSatisfy(
            closed -> {
              assertThat(closed.statusCode()).isEqualTo(404);
              assertThat(closed.body()).isEqualTo(absent.body());
              assertThat(closed.headers().map().keySet())
                  .isEqualTo(absent.headers().map().keySet());
            });
  }

  @Test
  void aPageOfAUserIsOnlyADownloadInASandbox() throws Exception {
    HttpResponse<String> page = fetch(aip, "page.html");
    assertThat(page.body()).contains(SCRIPT);
    assertThat(page.headers().map())
        .containsEntry("content-type", List.of("application/octet-stream"))
        .containsEntry("x-content-type-options", List.of("nosniff"));
    assertThat(page.headers().firstValue("Content-Disposition").orElseThrow())
        .startsWith("attachment");
    assertThat(page.headers().allValues("Content-Security-Policy"))
        .anyMatch(policy -> policy.startsWith("sandbox;"));
  }

  @Test
  void anExportAndTheDownloadHoldOnlyOpenFilesAndDoNotNameTheOthers() throws Exception {
    Path out = base.resolve("export");
    Path folder = out.resolve(aip.aip().getFileName());
    assertThat(serai("export", aip.uuid(), "--to", out).out())
        .contains("2 open, exported", "2 closed, left out");
    assertThat(Fixtures.snapshot(folder))
        .containsOnlyKeys("list.csv", "objects/=é 100%.txt", "objects/page.html");
    assertThat(folder.resolve("list.csv"))
        .content(UTF_8)
        .contains(Digests.sha256("0123456789"))
        .doesNotContain("sealed", "order");
    assertThat(serai("export", aip.uuid(), "--to", out).err()).contains("is already there");

    Shell.sh(
        base.resolve("download"),
        "curl -sf -H \"Authorization: ApiKey archivist:$1\" \"$2\" >../open.zip; unzip -q ../open.zip",
        service.key("archivist"),
        service.url + api(aip) + "/downloads/open");
    assertThat(Fixtures.snapshot(base.resolve("download"))).isEqualTo(Fixtures.snapshot(out));

    assertThat(serai("export", aip.uuid(), "--to", base.resolve("staff"), "--restricted").code())
        .isZero();
    assertThat(
            base.resolve("staff")
                .resolve(folder.getFileName())
                .resolve("restricted/objects/sealed.txt"))
        .hasContent("the sealed letter");
  }

  @Test
  void aCopyThatHasChangedIsNotExported() throws Exception {
    Ingested damaged =
        store(
            "damaged",
            "a.txt",
            "as stored",
            "metadata/rights.csv",
            AipTest.rights("objects/,policy,Disseminate,Allow,,,"));
    Files.writeString(damaged.accessCopy("a.txt"), "not as stored");
    assertThat(service.call("", "GET", "/open/" + damaged.uuidOf("a.txt"), "").body())
        .as("from the AIP, which has the same bytes")
        .isEqualTo("as stored");
    Files.delete(damaged.data().resolve("objects/a.txt"));
    Shell.Result result = serai("export", damaged.uuid(), "--to", base.resolve("partial"));
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out()).contains("MISSING OR CHANGED");
    assertThat(fetchByUuid(damaged, "a.txt")).isEqualTo(503);
  }

  private static int fetchByUuid(Ingested from, String file) throws Exception {
    return service.call("", "GET", "/open/" + from.uuidOf(file), "").statusCode();
  }

  @Test
  void aHeldFileShowsItsHitMaskedAndOpensWhenAPersonClearsIt() throws Exception {
    Ingested held =
        store(
            "held",
            "bill.txt",
            "Charge the card " + CARD + " today.",
            "metadata/rights.csv",
            AipTest.rights("objects/,policy,Disseminate,Allow,,,"));
    assertThat(serai("rights", "show", held.uuid()).out())
        .contains(
            "closed  objects/bill.txt: it may hold personal data", "Charge the card", "1111 today")
        .doesNotContain(CARD);
    assertThat(service.get(api(held) + "/access").at("/items/0/holds/0").asText())
        .isEqualTo("personal-data");
    service.expect(400, "POST", api(held) + "/clearance", "{\"files\": [\"bill.txt\"]}");
    service.expect(
        404, "POST", api(held) + "/clearance", "{\"files\": [\"bil.txt\"], \"reason\": \"x\"}");
    assertThat(fetchByUuid(held, "bill.txt")).isEqualTo(404);

    String clearance = "{\"files\": [\"bill.txt\"], \"reason\": \"A specimen number\"}";
    service.expect(200, "POST", api(held) + "/clearance", clearance);
    assertThat(fetchByUuid(held, "bill.txt")).isEqualTo(200);
    assertThat(held.published()).hasSize(1);
    service.expect(409, "POST", api(held) + "/clearance", clearance);

    service.expect(
        202,
        "POST",
        api(held) + "/reingest",
        "{\"descriptions\": [{\"filename\": \"bill.txt\", \"dc.title\": \"Bill\"}]}");
    Ingested next = service.awaitRest("held").isSound();
    assertThat(next.published()).containsExactly("bill.txt");
    assertThat(next.events("bill.txt", "hold lifted"))
        .singleElement()
        .asString()
        .contains("admin", "A specimen number");
  }

  @Test
  void aPreviewNamesEachChangeAndItsConfirmationHoldsOnlyForThatList() throws Exception {
    Ingested twins =
        store(
            "twins",
            "copy.txt",
            "the sealed letter",
            "other.txt",
            "another",
            "metadata/rights.csv",
            AipTest.rights("other.txt,policy,Disseminate,Allow,,,"));
    ObjectNode request = Json.object().put("replace", "all");
    ObjectNode row =
        request
            .putArray("rights")
            .addObject()
            .put("file", "objects/copy.txt")
            .put("basis", "donor")
            .put("grant_act", "Disseminate")
            .put("grant_restriction", "Allow");

    JsonNode preview =
        service.expect(200, "POST", api(twins) + "/reingest/preview", request.toString());
    assertThat(preview.path("files"))
        .map(
            each ->
                String.join(
                    " | ",
                    each.path("change").asText(),
                    each.path("file").asText(),
                    each.path("reason").asText()))
        .containsExactly(
            "will-open | objects/copy.txt | Disseminate is Allow",
            "will-close | objects/other.txt | there is no Disseminate statement");
    request.set("confirmation", preview.path("confirmation"));
    row.put("file", "objects/");
    service.expect(409, "POST", api(twins) + "/reingest", request.toString());
    assertThat(List.of(fetchByUuid(twins, "copy.txt"), fetchByUuid(twins, "other.txt")))
        .containsExactly(404, 200);
    assertThat(twins.findings("closed-twin")).isEmpty();

    row.put("file", "objects/copy.txt");
    service.expect(202, "POST", api(twins) + "/reingest", request.toString());
    assertThat(fetchByUuid(twins, "other.txt")).isEqualTo(404);
    assertThat(service.awaitRest("twins").findings("closed-twin"))
        .containsExactly(
            "objects/copy.txt: it is open, but is byte for byte the same as objects/sealed.txt in the AIP "
                + aip.uuid()
                + ", which is closed");
    assertThat(fetchByUuid(twins, "copy.txt")).isEqualTo(200);
    assertThat(service.awaitRest("box").findings("open-twin")).hasSize(1);

    service.site.deaccession().delete(twins.uuid(), "A duplicate", "keeper");
    assertThat(service.awaitRest("box").findings("open-twin")).isEmpty();
  }
}
