package org.serai.archivesspace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.pipeline.Pipeline;
import org.serai.support.Shipped;
import org.serai.support.disk.Trees;
import org.serai.testing.ArchivesSpaceStandIn;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.SiteTest;

/** Delivery over HTTP to a stand-in for ArchivesSpace, and the mapping's lines about the parent. */
class DeliveryTest extends SiteTest {
  private static final String PARENT = ArchivesSpaceStandIn.REPOSITORY + "/archival_objects/1";
  private static final String INHERIT =
      "  inherit-notes: yes\n  inherit-agents: yes\n  inherit-subjects: yes\n";
  private static final String TITLE = "a &lt;draft&gt; &amp; b.txt";

  private ArchivesSpaceStandIn server;

  @BeforeEach
  void startServer() throws IOException {
    server = new ArchivesSpaceStandIn();
    server.put("/agents/people/1", "{}");
    server.put(
        ArchivesSpaceStandIn.REPOSITORY + "/resources/1",
        "{\"lang_materials\": [{\"language_and_script\": {\"language\": \"ger\", \"id\": 4}}]}");
    server.put(
        PARENT,
        """
        {"ref_id": "ref1", "publish": true, "plugin_field": {"kept": [1, null, "é"]}, "ancestors": [{"ref": "/repositories/2/resources/1"}],
         "instances": [{"instance_type": "mixed_materials", "sub_container": {"indicator_2": "7"}}],
         "subjects": [{"ref": "/subjects/7"}], "linked_agents": [{"ref": "/agents/people/1", "role": "creator"}],
         "notes": [{"jsonmodel_type": "note_multipart", "type": "scopecontent", "publish": true, "subnotes": [
                     {"jsonmodel_type": "note_text", "content": "Public <emph>part</emph>", "publish": true},
                     {"jsonmodel_type": "note_orderedlist", "items": ["Staff only"], "publish": false}]},
                   {"jsonmodel_type": "note_singlepart", "type": "physloc", "content": ["Vault"], "publish": false},
                   {"jsonmodel_type": "note_bibliography", "content": ["A book"], "publish": true}]}""");
  }

  @AfterEach
  void stopServer() {
    server.close();
  }

  private Ingested deliver(String moreSettings, String... moreFiles) throws Exception {
    settings(server.settings() + moreSettings);
    Path folder =
        transfer(
            "a <draft> & b.txt",
            "open\n",
            "closed.csv",
            "a,b\n1,2\n",
            "metadata/rights.csv",
            Fixtures.RIGHTS_HEADER + "a <draft> & b.txt,policy,Disseminate,Allow,,,\n");
    return attempt(
        ingest(Fixtures.files(folder, moreFiles), "thumbnails=no archivesspace-parent=ref1")
            .holds(folder));
  }

  private static Ingested attempt(Ingested stored) throws IOException {
    PLATFORM.get(Pipeline.class).deliver(stored.uuid(), true);
    return result(stored.uuid());
  }

  private static String state(Ingested result) {
    return result.is("stored").json().path("delivery").asText();
  }

  private JsonNode object(String title) {
    return server.all("digital_objects").stream()
        .filter(each -> each.path("title").asText().equals(title))
        .findFirst()
        .orElseThrow();
  }

  private void assertOneObjectAndOneLinkForEachFile() {
    assertThat(server.all("digital_objects"))
        .hasSize(2)
        .map(each -> each.path("uri").asText())
        .containsExactlyInAnyOrderElementsOf(
            server.records.get(PARENT).path("instances").findValuesAsText("ref"));
  }

  @Test
  void recordLinkIsCreatedAndTheParentLosesNothing() throws Exception {
    ObjectNode before = server.records.get(PARENT).deepCopy();
    assertThat(state(deliver(""))).isEqualTo("delivered");
    assertOneObjectAndOneLinkForEachFile();
    ObjectNode after = server.records.get(PARENT).deepCopy().put("lock_version", 0);
    after.withArray("instances").removeIf(instance -> instance.has("digital_object"));
    assertThat(after).isEqualTo(before);
  }

  @Test
  void languageDerivesFromTheParentAndNothingElseDoesUnasked() throws Exception {
    deliver("");
    assertThat(object(TITLE).at("/lang_materials/0/language_and_script/language").asText())
        .isEqualTo("ger");
    assertThat(object(TITLE).findValuesAsText("ref")).isEmpty();
    assertThat(object(TITLE).path("notes")).hasSize(1);
  }

  @Test
  void theParentsNotesAreAttachedIfSpecifiedAndNoneBecomesMorePublic() throws Exception {
    deliver(INHERIT);
    assertThat(
            object(TITLE)
                .path("notes")
                .valueStream()
                .skip(1)
                .map(
                    note ->
                        note.path("type").asText() + note.path("content") + note.path("publish")))
        .containsExactly(
            "summary[\"Public <emph>part</emph>\"]true",
            "summary[\"Staff only\"]false",
            "note[\"Vault\"]false",
            "[\"A book\"]true");
    assertThat(object("closed.csv").findValuesAsText("publish")).containsOnly("false");
  }

  @Test
  void theParentsAgentsAreLinkedIfSpecified() throws Exception {
    deliver(INHERIT);
    assertThat(object(TITLE).path("linked_agents"))
        .hasToString("[{\"ref\":\"/agents/people/1\",\"role\":\"creator\"}]");
  }

  @Test
  void theParentsSubjectsAreLinkedIfSpecified() throws Exception {
    deliver(INHERIT);
    assertThat(object(TITLE).path("subjects").findValuesAsText("ref"))
        .containsExactly("/subjects/7");
  }

  @Test
  void agentRecordsAreCreatedOnceAndLinkedIfSpecified() throws Exception {
    deliver("  create-agents: yes\n");
    deliver("  create-agents: yes\n");
    assertThat(server.all("agents")).hasSize(3);
    assertThat(server.all("digital_objects"))
        .hasSize(4)
        .allSatisfy(
            object ->
                assertThat(object.path("linked_agents").findValuesAsText("ref"))
                    .map(ref -> server.records.get(ref).at("/names/0/sort_name").asText())
                    .containsExactly("Serai " + Shipped.VERSION, "Unnamed repository"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFormatNameOutsideTheListIsAddedOrLeftOut(boolean mayEditLists) throws Exception {
    server.mayEditLists = mayEditLists;
    Ingested result = deliver("");
    assertOneObjectAndOneLinkForEachFile();
    assertThat(object("closed.csv").at("/file_versions/0/file_format_name").asText())
        .isEqualTo(mayEditLists ? "Comma Separated Values" : "");
    assertThat(result.findings("archivesspace-format-name")).hasSize(mayEditLists ? 0 : 1);
    assertThat(server.all("enumerations").get(0).path("values")).hasSize(mayEditLists ? 9 : 8);
  }

  @ParameterizedTest
  @EnumSource(
      value = ArchivesSpaceStandIn.Mishap.class,
      names = "NONE",
      mode = EnumSource.Mode.EXCLUDE)
  void aMishapAtAnyRequestStillGivesOneObjectAndOneLinkForEachFile(
      ArchivesSpaceStandIn.Mishap mishap) throws Exception {
    server.mayEditLists = false;
    Ingested stored = deliver("");
    int requests = server.requests.size();
    assertThat(requests).isGreaterThan(8);
    for (int at = 0; at < requests; at++) {
      server.records.values().removeAll(server.all("digital_objects"));
      server.records.get(PARENT).remove("edited_meanwhile");
      server
          .records
          .get(PARENT)
          .withArray("instances")
          .removeIf(instance -> instance.has("digital_object"));
      AtomicInteger countdown = new AtomicInteger(at);
      server.mishaps =
          request -> countdown.getAndDecrement() == 0 ? mishap : ArchivesSpaceStandIn.Mishap.NONE;
      SITE.redelivery().request(stored.uuid(), "", Map.of());
      assertThat(state(attempt(attempt(stored)))).as("request %d", at).isEqualTo("delivered");
      assertOneObjectAndOneLinkForEachFile();
    }
    assertThat(server.records.get(PARENT).has("edited_meanwhile"))
        .isEqualTo(mishap == ArchivesSpaceStandIn.Mishap.EDITED_MEANWHILE);
  }

  @Test
  void anOutageLeavesTheAipStoredAndTheDeliveryPendingWithEverLongerPauses() throws Exception {
    server.mishaps = request -> ArchivesSpaceStandIn.Mishap.DOWN;
    Ingested result = deliver("");
    assertThat(state(result)).isEqualTo("pending");
    assertThat(result.findings("archivesspace-pending"))
        .singleElement()
        .asString()
        .contains("HTTP 503");
    Instant before = Instant.now();
    for (int i = 0; i < 30; i++) {
      attempt(result);
    }
    assertThat(SITE.journal().deliveries().find(result.uuid()).orElseThrow().due())
        .isBetween(before.plus(Duration.ofMinutes(59)), Instant.now().plus(Duration.ofHours(1)));
    server.mishaps = request -> ArchivesSpaceStandIn.Mishap.NONE;
    assertThat(serai("archivesspace", "push", result.uuid()).code()).isZero();
    assertThat(serai("archivesspace", "push", result.uuid()).code()).isZero();
    assertOneObjectAndOneLinkForEachFile();
    assertThat(result(result.uuid()).findings("archivesspace-pending")).isEmpty();
  }

  @Test
  void aMissingOrAmbiguousParentIsAFindingUntilItIsReplaced() throws Exception {
    server.put(ArchivesSpaceStandIn.REPOSITORY + "/archival_objects/2", "{\"ref_id\": \"twice\"}");
    server.put(ArchivesSpaceStandIn.REPOSITORY + "/archival_objects/3", "{\"ref_id\": \"twice\"}");
    Ingested result =
        deliver(
            "",
            "metadata/archivesspaceids.csv",
            "objects/closed.csv,twice\nobjects/a <draft> & b.txt,nowhere\n");
    assertThat(state(result)).isEqualTo("incomplete");
    assertThat(result.findings("archivesspace-parent"))
        .hasSize(2)
        .anyMatch(each -> each.contains("ambiguous"))
        .anyMatch(each -> each.contains("no archival object \"nowhere\""));
    assertThat(
            serai(
                    "archivesspace",
                    "push",
                    result.uuid(),
                    "--replace",
                    "twice=" + PARENT,
                    "--replace",
                    "nowhere=ref1")
                .code())
        .isZero();
    assertOneObjectAndOneLinkForEachFile();
  }

  @Test
  void noPasswordOrTokenReachesALogOrAReport() throws Exception {
    server.mishaps =
        request ->
            request.endsWith("login")
                ? ArchivesSpaceStandIn.Mishap.NONE
                : ArchivesSpaceStandIn.Mishap.SESSION_EXPIRES;
    Ingested result = deliver("");
    StringBuilder written =
        new StringBuilder(serai("archivesspace", "push", result.uuid()).all())
            .append(result.json());
    for (Path folder : List.of(SITE.home().logs(), SITE.home().reports(), result.aip())) {
      Trees.eachFile(
          folder, (file, attributes) -> written.append(Files.readString(file, ISO_8859_1)));
    }
    assertThat(written.toString())
        .contains("HTTP 412")
        .doesNotContain("s3cret")
        .doesNotContain(server.tokens);
  }

  private void linkASuppressedObject() {
    server.put(ArchivesSpaceStandIn.REPOSITORY + "/digital_objects/1", "{\"suppressed\": true}");
    server
        .records
        .get(PARENT)
        .withArray("instances")
        .addObject()
        .putObject("digital_object")
        .put("ref", ArchivesSpaceStandIn.REPOSITORY + "/digital_objects/1");
  }

  @ParameterizedTest
  @CsvSource({"false, true, view_suppressed", "true, false, show_suppressed"})
  void nothingIsWrittenUntilTheAccountSeesAllOfAParent(
      boolean permission, boolean preference, String toGrant) throws Exception {
    linkASuppressedObject();
    server.mayViewSuppressed = permission;
    server.showsSuppressed = preference;
    Ingested result = deliver("  create-agents: yes\n");
    assertThat(state(result)).isEqualTo("pending");
    assertThat(result.findings("archivesspace-pending"))
        .singleElement()
        .asString()
        .contains(toGrant);
    assertThat(server.requests)
        .filteredOn(request -> request.startsWith("POST"))
        .containsExactly("POST /users/serai/login");
    assertThatThrownBy(() -> new Backend(SITE.settings().current().archivesSpace().login()).test(2))
        .hasMessageContaining(toGrant);
    server.mayViewSuppressed = true;
    server.showsSuppressed = true;
    assertThat(state(attempt(result))).isEqualTo("delivered");
    assertThat(server.records.get(PARENT).path("instances").findValuesAsText("ref")).hasSize(3);
  }

  @Test
  void theAdminNeedsNeitherAndNorDoesATransferWithNoParent() throws Exception {
    linkASuppressedObject();
    server.mayViewSuppressed = false;
    server.showsSuppressed = false;
    settings(server.settings());
    assertThat(state(attempt(ingest(transfer("a.txt", "a"), NO_COPIES)))).isEqualTo("delivered");
    server.isAdmin = true;
    assertThat(state(deliver(""))).isEqualTo("delivered");
    assertThat(server.records.get(PARENT).path("instances").findValuesAsText("ref")).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"has_unpublished_ancestor, true", "publish, false"})
  void nothingGoesPublicUnderAnUnpublishedSeries(String field, boolean value) throws Exception {
    server.records.get(PARENT).put(field, value);
    Ingested result = deliver(INHERIT);
    assertThat(object(TITLE).findValuesAsText("publish")).containsOnly("false");
    assertThat(result.findings("archivesspace-parent-unpublished"))
        .singleElement()
        .asString()
        .contains("created unpublished");
    assertThat(result.json().path("published").asInt(-1)).isZero();
    assertThat(result.path("report"))
        .content()
        .contains("1 unpublished: its parent in ArchivesSpace");
  }

  @Test
  void unlessASettingSaysSo() throws Exception {
    server.records.get(PARENT).put("has_unpublished_ancestor", true);
    assertThat(
            deliver("  publish-under-unpublished: yes\n")
                .findings("archivesspace-parent-unpublished"))
        .hasSize(1);
    assertThat(object(TITLE).path("publish").asBoolean()).isTrue();
  }

  @Test
  void aSuppressedParentGetsNoOrphans() throws Exception {
    server.records.get(PARENT).put("suppressed", true);
    Ingested result = deliver("");
    assertThat(state(result)).isEqualTo("incomplete");
    assertThat(result.findings("archivesspace-parent"))
        .hasSize(2)
        .allMatch(finding -> finding.contains("is suppressed"));
    assertThat(server.all("digital_objects")).isEmpty();
  }

  @Test
  void objectsWhoseParentIsSuppressedMeanwhileAreUnpublishedAgain() throws Exception {
    server.mishaps =
        request -> {
          if (request.equals("POST " + PARENT)) {
            server.records.get(PARENT).put("suppressed", true);
          }
          return ArchivesSpaceStandIn.Mishap.NONE;
        };
    Ingested result = deliver("");
    assertThat(state(result)).isEqualTo("incomplete");
    assertThat(server.all("digital_objects"))
        .hasSize(2)
        .noneMatch(object -> object.path("publish").asBoolean());
    assertThat(result.json().path("published").asInt(-1)).isZero();
  }

  @Test
  void anUnpublishedSubnoteStaysApartOnAClosedObjectToo() throws Exception {
    deliver(INHERIT);
    assertThat(object("closed.csv").findValues("content"))
        .map(JsonNode::toString)
        .contains("[\"Public <emph>part</emph>\"]", "[\"Staff only\"]");
  }
}
