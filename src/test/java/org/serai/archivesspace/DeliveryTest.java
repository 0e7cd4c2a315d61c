package org.serai.archivesspace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.support.Shipped;
import org.serai.support.disk.Trees;
import org.serai.testing.ArchivesSpaceStandIn;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;

/** Delivery over HTTP to a stand-in for ArchivesSpace, and the mapping's lines about the parent. */
public class DeliveryTest extends ServerTest {
  private static final String TITLE = "a &lt;draft&gt; &amp; b.txt";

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
        .map(link -> link.path("ref").asText() + " " + link.path("role").asText())
        .containsExactly("/agents/people/1 creator");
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
    if (!mayEditLists) {
      server.granted.remove("manage_enumeration_record");
    }
    Ingested result = deliver("");
    assertOneObjectAndOneLinkForEachFile();
    assertThat(object("closed.csv").at("/file_versions/0/file_format_name").asText())
        .isEqualTo(mayEditLists ? "Comma Separated Values" : "");
    assertThat(result.findings("archivesspace-format-name")).hasSize(mayEditLists ? 0 : 1);
    assertThat(server.list("file_version_file_format_name")).hasSize(mayEditLists ? 9 : 8);
  }

  @ParameterizedTest
  @EnumSource(
      value = ArchivesSpaceStandIn.Mishap.class,
      names = "NONE",
      mode = EnumSource.Mode.EXCLUDE)
  void aMishapAtAnyRequestStillGivesOneObjectAndOneLinkForEachFile(
      ArchivesSpaceStandIn.Mishap mishap) throws Exception {
    server.granted.remove("manage_enumeration_record");
    Ingested stored = deliver("");
    // A later attempt also looks for each object where it last was, and in every repository.
    int requests = server.requests.size() + 8;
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
    server.put(OTHER, "{\"ref_id\": \"twice\"}");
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
    if (!permission) {
      server.granted.remove("view_suppressed");
    }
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
    server.granted.add("view_suppressed");
    server.showsSuppressed = true;
    assertThat(state(attempt(result))).isEqualTo("delivered");
    assertThat(server.records.get(PARENT).path("instances").findValuesAsText("ref")).hasSize(3);
  }

  @Test
  void theAdminNeedsNeitherAndNorDoesATransferWithNoParent() throws Exception {
    linkASuppressedObject();
    server.granted.remove("view_suppressed");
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

  @Test
  void charactersOfFourBytesGoAsReferences() throws Exception {
    configure("  create-agents: yes\nrepository: {name: 𠮷田文庫}\n");
    Ingested result =
        delivered(
            attempt(
                ingest(
                        transfer(
                            "😀.txt",
                            "a",
                            "𠮷田.txt",
                            "b",
                            "metadata/rights.csv",
                            rights("objects/,policy,Disseminate,Allow,,,Ask 𠮷田")),
                        UNDER_PARENT)
                    .isSound()));
    assertThat(Ingested.notes(object("&#x1F600;.txt"), "accessrestrict"))
        .containsExactly("Ask &#x20BB7;田");
    assertThat(object("&#x20BB7;田.txt").path("linked_agents")).hasSize(2);
    assertAtRest(result);
  }

  @Test
  void withoutManageAgentRecordTheObjectsGoWithoutAgentsUntilItIsGranted() throws Exception {
    server.granted.remove("manage_agent_record");
    Ingested result = delivered(deliver("  create-agents: yes\n"));
    assertThat(result.findings("archivesspace-agent"))
        .singleElement()
        .asString()
        .contains("manage_agent_record");
    server.granted.add("manage_agent_record");
    assertThat(push(result).findings("archivesspace-agent")).isEmpty();
    assertThat(object(TITLE).path("linked_agents")).hasSize(2);
  }

  @Test
  void aValueOutsideItsListIsMendedByChangingTheSetting() throws Exception {
    configure("  use-statement: text-service\n");
    Ingested result =
        attempt(ingest(transfer("a <draft> & b.txt", "a", "b.txt", "b"), UNDER_PARENT));
    assertThat(state(result)).isEqualTo("incomplete");
    configure("  use-statement: application\n");
    delivered(push(result));
    assertOneObjectAndOneLinkForEachFile();
    assertThat(object(TITLE).findValuesAsText("use_statement")).containsExactly("application");
    assertThat(result.record(TITLE).findValuesAsText("use_statement"))
        .containsExactly("application");
  }

  @Test
  void aParentInARepositoryThatDoesNotExistCostsOnlyItsOwnFile() throws Exception {
    Ingested result =
        deliver(
            "",
            "metadata/archivesspaceids.csv",
            "objects/closed.csv,/repositories/99/archival_objects/1\n");
    assertThat(state(result)).isEqualTo("incomplete");
    assertThat(result.findings("archivesspace-parent"))
        .singleElement()
        .asString()
        .contains("closed.csv", "/repositories/99");
    assertThat(linkedTo(PARENT)).containsExactly(object(TITLE).path("uri").asText());
  }

  @Test
  void anAgentThatSomeoneHasEditedGetsNoTwin() throws Exception {
    deliver("  create-agents: yes\n");
    server
        .all("agents")
        .forEach(agent -> server.edit(agent, record -> record.withArray("notes").add("A history")));
    delivered(deliver("  create-agents: yes\n"));
    assertThat(server.all("agents")).hasSize(3);
    assertThat(server.all("digital_objects"))
        .hasSize(4)
        .allMatch(object -> object.path("linked_agents").size() == 2);
  }

  @Test
  void termsPrimaryAgentsLanguageNotesAndIndexReferencesAreInherited() throws Exception {
    server.put(
        PARENT,
        """
        {"ref_id": "ref1", "publish": true, "ancestors": [{"ref": "/repositories/2/resources/1"}],
         "linked_agents": [{"ref": "/agents/people/1", "role": "subject", "is_primary": true,
           "terms": [{"id": 3, "uri": "/terms/3", "term": "Diaries", "term_type": "genre_form", "vocabulary": "/vocabularies/1"}]}],
         "lang_materials": [{"notes": [{"jsonmodel_type": "note_langmaterial", "type": "langmaterial", "content": ["Some Yiddish"], "publish": true}]}],
         "notes": [{"jsonmodel_type": "note_index", "publish": true, "items": [{"value": "Gates", "type": "subject", "reference": "ref9", "reference_text": "Box 2"}]}]}""");
    Ingested result = delivered(deliver(INHERIT));
    JsonNode agent = object(TITLE).at("/linked_agents/0");
    assertThat(agent.path("is_primary").asBoolean()).isTrue();
    assertThat(agent.at("/terms/0/term").asText()).isEqualTo("Diaries");
    assertThat(agent.at("/terms/0").has("uri")).isFalse();
    assertThat(object(TITLE).path("lang_materials").toString()).contains("Some Yiddish", "ger");
    assertThat(object(TITLE).at("/lang_materials/0/notes/0/publish").asBoolean()).isTrue();
    assertThat(object("closed.csv").findValuesAsText("publish")).containsOnly("false");
    assertThat(Ingested.notes(object(TITLE), "note")).containsExactly("Gates (see Box 2, ref9)");
    assertAtRest(result);
  }

  @Test
  void aResourceCanBeTheParent() throws Exception {
    delivered(
        attempt(
            ingest(
                transfer("a.txt", "a", "metadata/rights.csv", rights(OPEN)),
                "thumbnails=no archivesspace-parent=" + RESOURCE)));
    assertThat(linkedTo(RESOURCE)).containsExactly(object("a.txt").path("uri").asText());
    assertThat(isPublished("a.txt")).isTrue();
    assertThat(object("a.txt").findValuesAsText("language")).containsExactly("ger");
  }
}
