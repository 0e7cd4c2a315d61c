package org.serai.archivesspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.RouteController;
import org.junit.jupiter.api.Test;
import org.serai.journal.Page;
import org.serai.pipeline.loader.RouteLoader;
import org.serai.review.RightsReview;
import org.serai.service.RightsOverview;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.testing.ArchivesSpaceImports;
import org.serai.testing.ArchivesSpaceStandIn;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Launched;
import org.serai.testing.ManualClock;
import org.serai.testing.Service;
import org.serai.testing.Shell;
import org.serai.transfer.Event;
import org.serai.transfer.Reingest;

/** Records as time passes, on a fixed clock. */
class RightsReviewTest extends ServerTest {
  private Ingested stored;

  private void deliverOnNewYear(String more) throws Exception {
    configure("  withhold-restricted: yes\n" + more);
    CLOCK.fixOn("2020-01-01");
    stored =
        attempt(
            ingest(
                transfer(
                    "licensed.txt",
                    "a\n",
                    "later.txt",
                    "b\n",
                    "sealed.txt",
                    "c\n",
                    "never.txt",
                    "d\n",
                    "metadata/rights.csv",
                    rights(
                        "licensed.txt,license,Disseminate,Allow,2019-01-01,2020-02-29,",
                        "later.txt,donor,Disseminate,Allow,2020-03-01,,",
                        "sealed.txt,donor,Disseminate,Disallow,2019-01-01,2020-06-30,")),
                UNDER_PARENT));
  }

  private Ingested reviewOn(String day) throws IOException {
    CLOCK.fixOn(day);
    PLATFORM.get(RightsReview.class).reviewIfDue(stored.uuid());
    return attempt(stored);
  }

  private void approve(String seenOn, UUID file) throws IOException {
    PLATFORM
        .get(RightsReview.class)
        .review(
            stored.uuid(),
            Optional.of(new RightsReview.Consent("keeper", LocalDate.parse(seenOn), file)));
    attempt(stored);
  }

  private List<String> listed(RightsOverview.Part part) {
    RightsOverview overview = SITE.rightsOverview();
    return overview
        .list(overview.filter(part, RightsOverview.DAYS).in(stored.uuid()), Page.ALL)
        .stream()
        .map(change -> change.day() + " " + change.change() + " " + Names.base(change.name()))
        .toList();
  }

  /** On the server, in the JSON file, in the spreadsheet, in the DIP and in the count. */
  private void assertOpen(String... names) throws IOException {
    assertThat(server.all("digital_objects"))
        .hasSize(4)
        .filteredOn(RecordJson::isPublished)
        .map(each -> each.path("title").asText())
        .containsExactlyInAnyOrder(names);
    assertThat(stored.published()).containsExactlyInAnyOrder(names);
    assertThat(
            ArchivesSpaceImports.rows(
                Path.of(stored.path("archivesspace").toString().replaceFirst("json$", "xlsx"))))
        .filteredOn(row -> row.get("digital_object_publish").equals("TRUE"))
        .map(row -> row.get("digital_object_title"))
        .containsExactlyInAnyOrder(names);
    assertThat(Trees.children(stored.dip().resolve("objects")))
        .map(file -> file.getFileName().toString().substring(37))
        .containsExactlyInAnyOrder(names);
    assertThat(result(stored.uuid()).json().path("published").asInt(-1)).isEqualTo(names.length);
  }

  @Test
  void anEndedAllowClosesByItselfAndAnEndedEmbargoWaitsForAPerson() throws Exception {
    deliverOnNewYear("");
    assertThat(listed(RightsOverview.Part.UPCOMING))
        .containsExactlyInAnyOrder(
            "2020-03-01 will-close licensed.txt", "2020-03-01 will-open later.txt");
    server.requests.clear();
    reviewOn("2020-02-29");
    assertOpen("licensed.txt");
    assertThat(server.requests).isEmpty();

    reviewOn("2020-03-01");
    assertOpen();
    assertThat(object("licensed.txt").path("restrictions").asBoolean()).isTrue();
    assertThat(object("licensed.txt").at("/file_versions/0/xlink_show_attribute").asText())
        .isEqualTo("none");
    assertThat(listed(RightsOverview.Part.RECENT))
        .containsExactly("2020-03-01 closed licensed.txt");
    assertThat(listed(RightsOverview.Part.WAITING))
        .containsExactly("2020-03-01 will-open later.txt");

    reviewOn("2020-07-01");
    push(stored);
    attempt(reingest(stored, "metadata.csv", "filename,dc.title\nobjects/later.txt,Later\n"));
    assertOpen();
    assertThat(listed(RightsOverview.Part.WAITING))
        .containsExactly("2020-03-01 will-open later.txt", "2020-07-01 will-open sealed.txt");

    approve("2020-06-30", null);
    assertOpen("later.txt");
    approve("2020-07-01", UUID.fromString(stored.uuidOf("never.txt")));
    assertOpen("later.txt");
    approve("2020-07-01", null);
    assertOpen("later.txt", "sealed.txt");
    assertThat(listed(RightsOverview.Part.WAITING)).isEmpty();
    assertThat(stored.path("report")).content().contains("approved by keeper on 2020-07-01");
    assertThat(SITE.journal().versions().events(stored.uuid(), Page.ALL))
        .map(Event::note)
        .contains("1 closed, 0 opened", "0 closed, 1 opened, approved by keeper");

    reviewOn("2021-01-01");
    assertAtRest(stored);
    assertOpen("later.txt", "sealed.txt");
    attempt(
        reingest(
            stored,
            Reingest.Metadata.NAMED,
            "rights.csv",
            rights("sealed.txt,donor,Disseminate,Disallow,2019-01-01,2020-05-31,Another deed")));
    reviewOn("2021-01-02");
    assertOpen("later.txt");
  }

  @Test
  void aSettingLetsEmbargoesEndByThemselves() throws Exception {
    deliverOnNewYear("rights: {open-by-itself: yes}\n");
    server.edit(object("licensed.txt"), object -> object.put("publish", false));
    reviewOn("2020-03-01");
    assertOpen("later.txt");
    reviewOn("2020-07-01");
    assertOpen("later.txt", "sealed.txt");
  }

  @Test
  void aChangedSettingOpensNothingUntilSomeoneAsks() throws Exception {
    deliverOnNewYear("");
    configure("  withhold-restricted: yes\n  publish: yes\n  restrictions: no\n");
    reviewOn("2020-01-02");
    assertOpen("licensed.txt");
    assertThat(listed(RightsOverview.Part.WAITING)).hasSize(3);
    push(stored);
    reviewOn("2020-01-03");
    assertOpen("licensed.txt", "later.txt", "sealed.txt", "never.txt");
  }

  @Test
  void aClosingWaitsNeitherForAReingestNorForARouteThatFails() throws Exception {
    deliverOnNewYear("");
    remake(stored, Reingest.Remake.ALL, Map.of("approve-normalization", "ask")).is("waiting");
    reviewOn("2020-03-01");
    assertThat(isPublished("licensed.txt")).isFalse();
    assertThat(stored.dip().resolve("objects")).isEmptyDirectory();
    CLOCK.fixOn("2020-03-02");
    delivered(attempt(decide(result(stored.uuid()), "yes")));
    assertOpen();

    server.records.values().removeAll(server.all("digital_objects"));
    server.records.get(PARENT).remove("instances");
    deliverOnNewYear("");
    Files.writeString(
        SITE.home().routes().resolve("broken.yaml"),
        """
        - route:
            id: archivesspace-record
            from:
              uri: direct:archivesspace-record
              steps:
                - throwException: {exceptionType: java.lang.IllegalStateException, message: no records today}
        """);
    PLATFORM.get(RouteLoader.class).refresh();
    assertThatThrownBy(() -> reviewOn("2020-03-01")).hasMessageContaining("no records today");
    assertThat(state(attempt(stored))).isEqualTo("pending");
    assertThat(isPublished("licensed.txt")).isFalse();
  }

  @Test
  void aReviewCreatesNothingAndWorksFromARebuiltJournal() throws Exception {
    Path home = tmp.resolve("rebuilt");
    deliverOnNewYear("");
    Trees.copy(stored.aip(), home.resolve("aips").resolve(stored.aip().getFileName()));
    server.records.remove(object("never.txt").path("uri").asText());
    Fixtures.files(home, "serai.yaml", server.settings());
    assertThat(Shell.serai(home, "rebuild").code()).isZero();
    Shell.Result review = Shell.serai(home, "rights", "review", "--json");
    assertThat(review.code()).as(review.all()).isZero();
    assertThat(review.json().path("closed").findValuesAsText("name"))
        .containsExactly("objects/licensed.txt");
    assertThat(server.all("digital_objects")).hasSize(3).noneMatch(RecordJson::isPublished);
  }

  @Test
  void theCommandTellsApprovesAndAlerts() throws Exception {
    deliverOnNewYear("");
    CLOCK.release();
    server.mishaps = request -> ArchivesSpaceStandIn.Mishap.DOWN;
    assertThat(fails("rights", "review", stored.uuid()))
        .containsSubsequence(
            "Closed: 1",
            "Allow only until 2020-02-29",
            "objects/licensed.txt",
            "Waiting for approval: 2",
            "objects/later.txt",
            "--yes",
            "ALERT",
            "1 record has closed, but may still be public");
    assertThat(isPublished("licensed.txt")).isTrue();
    server.mishaps = request -> ArchivesSpaceStandIn.Mishap.NONE;
    JsonNode outcome = serai("rights", "review", stored.uuid(), "--yes", "--json").json();
    assertThat(outcome.path("closed")).isEmpty();
    assertThat(outcome.path("opened").findValuesAsText("name"))
        .containsExactly("objects/later.txt", "objects/sealed.txt");
    assertThat(outcome.path("waiting")).isEmpty();
    assertThat(outcome.path("stillPublic").findValuesAsText("uuid"))
        .doesNotContain(stored.uuid().toString());
    assertOpen("later.txt", "sealed.txt");
  }

  @Test
  void theServiceReviewsEachDayAndRetriesAClosing() throws Exception {
    ManualClock clock = new ManualClock(Instant.parse("2020-01-01T12:00:00Z"));
    try (Service service =
        new Service(
            tmp.resolve("home"), server.settings() + "sources: {in: " + tmp + "}\n", clock)) {
      Fixtures.files(
          tmp.resolve("box"),
          "a.txt",
          "a",
          "b.txt",
          "b",
          "metadata/rights.csv",
          rights(
              "a.txt,license,Disseminate,Allow,,2020-01-01,",
              "b.txt,donor,Disseminate,Allow,2020-01-02,,"));
      service.expect(
          202,
          "POST",
          "/api/v1/transfers",
          "{\"source\": \"in\", \"path\": \"box\", \"set\": {\"thumbnails\": \"no\"}}");
      UUID uuid = service.awaitRest("box").uuid();
      await()
          .atMost(Launched.PATIENCE)
          .until(() -> service.site.journal().deliveries().unfinished().isEmpty());
      assertThat(service.get("/api/v1/rights/changes?part=upcoming").findValuesAsText("change"))
          .containsExactly("will-close", "will-open");

      server.mishaps = request -> ArchivesSpaceStandIn.Mishap.DOWN;
      clock.advance(Duration.ofDays(1));
      RouteController routes = service.platform.get(CamelContext.class).getRouteController();
      routes.stopRoute("rights-review");
      routes.startRoute("rights-review");
      await()
          .atMost(Launched.PATIENCE)
          .until(
              () ->
                  service.notices.stream()
                      .anyMatch(notice -> notice.startsWith("STILL PUBLIC " + uuid)));
      assertThat(service.notices)
          .contains("Rights review: 1 closed, 0 opened, 1 waiting for approval");
      assertThat(service.get("/api/v1/rights/still-public").at("/items/0/why").asText())
          .contains("HTTP 503");
      assertThat(service.call("archivist", "GET", "/metrics", "").body())
          .contains("serai_records_still_public 1", "serai_openings_waiting 1");

      server.mishaps = request -> ArchivesSpaceStandIn.Mishap.NONE;
      clock.advance(Duration.ofMinutes(1));
      await()
          .atMost(Launched.PATIENCE)
          .until(() -> service.get("/api/v1/rights/still-public").path("items").isEmpty());
      assertThat(isPublished("a.txt")).isFalse();
      assertThat(
              service
                  .call("archivist", "POST", "/api/v1/transfers/" + uuid + "/opening", "")
                  .statusCode())
          .isEqualTo(200);
      await().atMost(Launched.PATIENCE).until(() -> isPublished("b.txt"));
    }
  }
}
