package org.serai.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.serai.support.disk.Digests;
import org.serai.support.text.Json;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.Service;
import org.serai.testing.Shell;
import org.serai.testing.SiteTest;

/** The life of an AIP through the API of a running service. */
@Tag(SiteTest.TOOLS)
class AipApiTest {
  @TempDir Path tmp;

  private static Ingested store(Service service, String name) throws Exception {
    service.expect(
        202,
        "POST",
        "/api/v1/transfers",
        Json.object().put("source", "in").put("path", "box").put("name", name).toString());
    return service.awaitRest(name).is("stored");
  }

  private static String text(Service service, String path) throws Exception {
    return service.call("archivist", "GET", path, "").body();
  }

  @Test
  void itIsReplicatedReportedEditedRedoneAndDeleted() throws Exception {
    Fixtures.files(tmp.resolve("in/box"), "a.txt", "abc\n");
    Shell.sh(
        tmp.resolve("in/box"),
        "printf '\\0\\1\\2' >odd.qqq; printf '%%PDF-1.4\\nbroken\\n%%%%EOF\\n' >broken.pdf");
    try (Service service =
        new Service(
            tmp.resolve("home"),
            "sources: {in: "
                + tmp.resolve("in")
                + "}\nlocations: {second: "
                + tmp.resolve("mount/second")
                + "}\nreplicas: [second]")) {
      Ingested one = store(service, "=1+1");
      Ingested other = store(service, "other");
      String aip = "/api/v1/transfers/" + one.uuid();
      String report = "/api/v1/holdings/report/";
      assertThat(text(service, "/metrics"))
          .contains("serai_replicas_missing{location=\"second\"} 2.0");
      assertThat(service.get(report + "replicas").path("items")).hasSize(2);
      assertThat(text(service, report + "duplicates/csv").lines())
          .hasSize(7)
          .anyMatch(
              line -> line.startsWith(Digests.sha256("abc\n") + "," + one.uuid() + ",'=1+1,"));
      assertThat(text(service, report + "unidentified/csv").lines())
          .hasSize(3)
          .last()
          .asString()
          .contains("odd.qqq");
      assertThat(service.get(report + "invalid").findValuesAsText("name"))
          .containsExactly("objects/broken.pdf", "objects/broken.pdf");
      assertThat(service.get(report + "formats").findValuesAsText("format"))
          .containsExactly("fmt/18");
      Files.createDirectory(tmp.resolve("mount"));
      await()
          .atMost(Launched.PATIENCE)
          .until(
              () ->
                  text(service, "/metrics")
                      .contains("serai_replicas_missing{location=\"second\"} 0.0"));

      Files.writeString(one.data().resolve("objects/a.txt"), "X");
      assertThat(
              service.expect(200, "POST", aip + "/repair", "").at("/repairs/0/mended").asBoolean())
          .isTrue();
      service.expect(400, "POST", aip + "/reingest", "{}");
      service.expect(400, "POST", aip + "/reingest", "{\"right\": []}");
      service.expect(
          400,
          "POST",
          aip + "/reingest",
          "{\"rights\": [{\"file\": \"objects/nope\", \"basis\": \"donor\"}]}");
      service.expect(
          202,
          "POST",
          aip + "/reingest",
          """
          {"reason": "A letter", "rights": [{"file": "objects/a.txt", "basis": "donor", "grant_act": "Disseminate", "grant_restriction": "Allow"}],
           "descriptions": [{"filename": "objects/a.txt", "dc.subject": ["x, y", "<z>"]}]}""");
      Ingested edited = service.awaitRest("=1+1").isSound();
      assertThat(edited.published()).containsExactly("a.txt");
      assertThat(edited.select("//dc:subject")).containsExactly("x, y", "<z>");
      assertThat(service.get(aip + "/aip").at("/versions/1/by").asText()).isEqualTo("admin");

      Fixtures.files(service.site.home().policies(), "upper.yaml", AipTest.UPPER);
      service.expect(404, "GET", "/api/v1/holdings/outdated?rule=shuot", "");
      assertThat(service.get("/api/v1/holdings/outdated?rule=shout").path("bytes").asInt())
          .isEqualTo(8);
      assertThat(
              service
                  .call("archivist", "POST", "/api/v1/holdings/outdated?rule=shout", "")
                  .statusCode())
          .isEqualTo(403);
      assertThat(service.expect(202, "POST", "/api/v1/holdings/outdated?rule=shout", ""))
          .hasSize(2);
      assertThat(service.awaitRest("other").preservationCopy("a.txt")).hasContent("ABC\n");

      String deletion = "/api/v1/admin/deletions/" + other.uuid();
      service.expect(400, "POST", deletion, "{}");
      service.expect(202, "POST", deletion, "{\"reason\": \"A duplicate\"}");
      service.expect(409, "POST", deletion + "/approval", "");
      assertThat(service.call("archivist", "POST", deletion + "/approval", "").statusCode())
          .isEqualTo(403);
      assertThat(other.aip()).exists();
      service.call(
          "admin", "PUT", "/api/v1/admin/users/archivist", "{\"role\": \"administrator\"}");
      assertThat(service.call("archivist", "POST", deletion + "/approval", "").body())
          .contains("\"state\":\"done\"", "\"approvedBy\":\"archivist\"");
      assertThat(other.aip()).doesNotExist();
      assertThat(service.get("/api/v1/holdings").path("items")).hasSize(1);
    }
  }
}
