package org.serai.archivesspace;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.testing.ArchivesSpaceStandIn;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;

/** A push to objects that exist. */
class UpdateTest extends ServerTest {
  private static final String SEALED = "objects/a.txt,donor,Disseminate,Disallow,,,Sealed";

  private Ingested deliverTwo() throws IOException {
    return delivered(
        attempt(
            ingest(
                transfer("a.txt", "a\n", "b.txt", "b\n", "metadata/rights.csv", rights(OPEN)),
                UNDER_PARENT)));
  }

  private Ingested withRights(Ingested stored, String... rows) throws IOException {
    return attempt(reingest(stored, "rights.csv", rights(rows)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChangedSettingReachesWhatSeraiWroteAndNothingElse(boolean sentByEarlierRelease)
      throws Exception {
    configure(INHERIT + "  create-agents: yes\n  use-conditions: Cite us\n  object-type: text\n");
    Ingested stored = deliverTwo();
    if (sentByEarlierRelease) {
      forgetWhatWasSent(stored);
    }
    String identifier = object("a.txt").path("digital_object_id").asText();
    server.edit(
        object("a.txt"),
        object -> {
          object
              .put("title", "A letter")
              .put("digital_object_type", "still_image")
              .putObject("user_defined")
              .put("string_1", "kept");
          addNote(object, "userestrict", "Ask the estate");
          object.withArray("subjects").removeAll().addObject().put("ref", "/subjects/9");
          object.withArray("subjects").addObject().put("ref", "/subjects/7");
          ((ObjectNode) object.at("/file_versions/0")).put("caption", "Page one");
          object
              .withArray("file_versions")
              .addObject()
              .put("file_uri", "https://viewer.example.org/1")
              .put("publish", true);
          object
              .withArray("notes")
              .removeIf(note -> note.path("content").toString().contains("Vault"));
        });
    settings(
        server.settings().replace("media.example.org", "files.example.org")
            + INHERIT
            + "  create-agents: yes\n  use-conditions: Cite us, please\n  object-type: mixed_materials\n");
    Ingested result = delivered(push(stored));

    assertThat(server.all("digital_objects")).hasSize(2);
    JsonNode edited = object("A letter");
    assertThat(edited.path("digital_object_id").asText()).isEqualTo(identifier);
    assertThat(edited.path("digital_object_type").asText()).isEqualTo("still_image");
    assertThat(object("b.txt").path("digital_object_type").asText()).isEqualTo("mixed_materials");
    assertThat(edited.at("/user_defined/string_1").asText()).isEqualTo("kept");
    assertThat(Ingested.notes(edited, "userestrict"))
        .containsExactly("Ask the estate", "Cite us, please");
    assertThat(Ingested.notes(edited, "summary"))
        .containsExactly("Public <emph>part</emph>", "Staff only");
    assertThat(edited.toString()).doesNotContain("Vault");
    assertThat(edited.path("subjects").findValuesAsText("ref"))
        .containsExactly("/subjects/9", "/subjects/7");
    assertThat(edited.path("linked_agents")).hasSize(3);
    assertThat(edited.at("/file_versions/0/caption").asText()).isEqualTo("Page one");
    assertThat(edited.findValuesAsText("file_uri"))
        .satisfiesExactly(
            own -> assertThat(own).startsWith("https://files.example.org/"),
            theirs -> assertThat(theirs).isEqualTo("https://viewer.example.org/1"));
    assertThat(result.findings("archivesspace-edit-kept"))
        .singleElement()
        .asString()
        .contains("a.txt", "digital_object_type");
    assertThat(result.record("a.txt").path("digital_object_id").asText()).isEqualTo(identifier);
    assertAtRest(stored);
  }

  @Test
  void whatAnArchivistUnpublishedIsNeverPublishedAgain() throws Exception {
    Ingested stored = deliverTwo();
    server.edit(object("a.txt"), object -> object.put("publish", false));
    server.edit(
        object("b.txt"),
        object -> ((ObjectNode) object.at("/file_versions/0")).put("publish", false));
    assertThat(push(stored).json().path("published").asInt()).isEqualTo(1);
    withRights(stored, "objects/,donor,Disseminate,Disallow,,,Sealed");
    assertThat(isPublished("b.txt")).isFalse();
    Ingested result = delivered(withRights(stored, OPEN));

    assertThat(isPublished("a.txt")).isFalse();
    assertThat(isPublished("b.txt")).isTrue();
    assertThat(object("b.txt").at("/file_versions/0/publish").asBoolean()).isFalse();
    assertThat(Ingested.notes(object("b.txt"), "accessrestrict")).containsExactly("Free to read");
    assertThat(result.findings("archivesspace-unpublished"))
        .singleElement()
        .asString()
        .contains("a.txt");
    assertThat(result.path("report"))
        .content()
        .contains("1 unpublished: someone has unpublished it");
    assertAtRest(stored);

    server.edit(object("a.txt"), object -> object.put("publish", true));
    assertThat(push(stored).json().path("published").asInt()).isEqualTo(2);
  }

  @Test
  void closingWinsOverAnArchivistWhoPublished() throws Exception {
    Ingested stored = withRights(deliverTwo(), OPEN, SEALED);
    server.edit(object("a.txt"), object -> object.put("publish", true).put("restrictions", false));
    assertThat(push(stored).findings("archivesspace-closed")).hasSize(1);
    assertThat(isPublished("a.txt")).isFalse();
    assertThat(object("a.txt").path("restrictions").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"blind account", "lost parent", "bad value", "new identifier"})
  void aClosingGetsThroughWhateverElseIsWrong(String trouble) throws Exception {
    Ingested stored = deliverTwo();
    switch (trouble) {
      case "blind account" -> server.showsSuppressed = false;
      case "lost parent" -> server.records.remove(PARENT);
      case "bad value" -> configure("  use-statement: text-service\n");
      default -> server.edit(object("a.txt"), object -> object.put("digital_object_id", "DO.17"));
    }
    withRights(stored, OPEN, SEALED);
    assertThat(server.all("digital_objects")).hasSize(2);
    assertThat(object("a.txt").findValuesAsText("publish")).containsOnly("false");
    assertThat(isPublished("b.txt")).isTrue();
    assertThat(SITE.journal().sentRecords().countToClose(stored.uuid())).isZero();
  }

  @Test
  void aClosingThatDoesNotHoldStaysPendingAndIsAnAlert() throws Exception {
    Ingested stored = deliverTwo();
    server.undone.add(RecordJson.uri(object("a.txt")));
    Ingested result = withRights(stored, "objects/,donor,Disseminate,Disallow,,,Sealed");
    assertThat(state(result)).isEqualTo("pending");
    assertThat(isPublished("b.txt")).isFalse();
    assertThat(result.findings("archivesspace-still-public"))
        .singleElement()
        .asString()
        .contains("1 record has closed");
    assertThat(SITE.rightsOverview().stillPublic())
        .filteredOn(each -> each.uuid().equals(stored.uuid()))
        .singleElement()
        .asString()
        .contains("still has it published");
    server.undone.clear();
    assertThat(delivered(attempt(stored)).findings("archivesspace-still-public")).isEmpty();
    assertThat(isPublished("a.txt")).isFalse();
  }

  @ParameterizedTest
  @EnumSource(
      value = ArchivesSpaceStandIn.Mishap.class,
      names = {"DOWN", "REPLY_LOST", "EDITED_MEANWHILE"})
  void aMishapAtAnyWriteIsNotTakenForAnArchivistsWish(ArchivesSpaceStandIn.Mishap mishap)
      throws Exception {
    Ingested stored = deliverTwo();
    for (int at = 0; at < 4; at++) {
      for (String publish : List.of("no", "premis")) {
        configure(
            "  publish: "
                + publish
                + "\n  access-conditions: x\n  use-conditions: When "
                + publish
                + "\n");
        AtomicInteger countdown = new AtomicInteger(at);
        server.mishaps =
            request ->
                request.startsWith("POST /repositories") && countdown.getAndDecrement() == 0
                    ? mishap
                    : ArchivesSpaceStandIn.Mishap.NONE;
        delivered(attempt(push(stored)));
        assertThat(server.all("digital_objects"))
            .as("write %d", at)
            .allSatisfy(
                object -> {
                  assertThat(object.path("publish").asBoolean())
                      .isEqualTo(publish.equals("premis"));
                  assertThat(Ingested.notes(object, "userestrict"))
                      .containsExactly("When " + publish);
                });
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void replacingAParentMovesTheObjectAndWhatItInherits(boolean sentByEarlierRelease)
      throws Exception {
    configure(INHERIT);
    Ingested stored = deliverTwo();
    if (sentByEarlierRelease) {
      forgetWhatWasSent(stored);
    }
    server.edit(object("a.txt"), object -> addNote(object, "summary", "The archivist's own"));
    SITE.redelivery().request(stored.uuid(), "", Map.of("ref1", "ref2"));
    delivered(attempt(stored));

    assertThat(linkedTo(PARENT)).isEmpty();
    assertThat(server.records.get(PARENT).path("instances")).as("the box stays").hasSize(1);
    assertThat(linkedTo(OTHER)).hasSize(2);
    assertThat(Ingested.notes(object("a.txt"), "summary"))
        .containsExactly("The archivist's own", "Of the other");
    assertThat(object("a.txt").findValuesAsText("ref")).containsExactly("/subjects/8");
    assertThat(object("a.txt").findValuesAsText("language")).containsExactly("fre");
    assertThat(object("a.txt").toString()).doesNotContain("Vault", "A book");
    assertAtRest(stored);
  }

  @Test
  void anObjectThatSomeoneHasMovedOrDeletedIsLeftSoByAReingest() throws Exception {
    Ingested stored = deliverTwo();
    String moved = object("a.txt").path("uri").asText();
    server.records.remove(object("b.txt").path("uri").asText());
    server.edit(server.records.get(PARENT), parent -> parent.remove("instances"));
    server.edit(
        server.records.get(OTHER),
        parent ->
            parent
                .withArray("instances")
                .addObject()
                .putObject("digital_object")
                .put("ref", moved));
    Ingested result = delivered(withRights(stored, OPEN.replace("read", "see")));
    assertThat(linkedTo(PARENT)).isEmpty();
    assertThat(server.all("digital_objects")).hasSize(1);
    assertThat(result.findings("archivesspace-absent"))
        .singleElement()
        .asString()
        .contains("b.txt");
    assertThat(push(stored).findings("archivesspace-created-again")).hasSize(1);
    assertThat(linkedTo(PARENT)).containsExactly(object("b.txt").path("uri").asText());
  }

  @Test
  void anObjectThatWasHeldBackOpensWithItsParent() throws Exception {
    server.records.get(PARENT).put("publish", false);
    Ingested stored = deliverTwo();
    forgetWhatWasSent(stored);
    assertThat(push(stored).json().path("published").asInt(-1)).isZero();
    server.records.get(PARENT).put("publish", true);
    assertThat(push(stored).json().path("published").asInt()).isEqualTo(2);
    assertThat(object("a.txt").at("/file_versions/0/publish").asBoolean()).isTrue();
  }

  @Test
  void aDryRunPrintsTheDifferencesAndChangesNothing() throws Exception {
    Ingested stored = deliverTwo();
    configure("  publish: no\n  use-conditions: Cite us\n  create-agents: yes\n");
    Map<String, String> files = Fixtures.snapshot(SITE.home().archivesSpace());
    server.requests.clear();
    assertThat(
            succeeds("archivesspace", "push", stored.uuid(), "--dry-run", "--replace", "ref1=ref2")
                .out())
        .contains(
            "objects/a.txt (" + object("a.txt").path("uri").asText() + ")",
            "  publish: true -> false",
            "notes: add",
            "Cite us",
            "link it to " + OTHER,
            "unlink it from " + PARENT,
            "nothing was written");
    assertThat(server.writes()).isEmpty();
    assertThat(Fixtures.snapshot(SITE.home().archivesSpace())).isEqualTo(files);
    assertThat(result(stored.uuid()).json()).isEqualTo(stored.json());
    configure("");
    assertThat(succeeds("archivesspace", "push", stored.uuid(), "--dry-run").out())
        .isEqualToIgnoringNewLines("transfer: nothing would change");
    assertAtRest(stored);
  }
}
