package org.serai.archivesspace;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.serai.archivesspace.delivery.SuppressionWatch;
import org.serai.journal.SentRecords;
import org.serai.pipeline.StorageMaintenance;
import org.serai.review.RightsReview;
import org.serai.service.RightsOverview;
import org.serai.support.disk.Trees;
import org.serai.testing.ArchivesSpaceStandIn;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

/** Closing and deleting, after an archivist has transferred, suppressed or added to a record. */
class ClosingTest extends ServerTest {
  private static final String SEALED = "objects/,donor,Disseminate,Disallow,,,Sealed";
  private static final String VIEW = "view_repository";
  private static final String UPDATE = "update_digital_object_record";

  private Ingested stored;

  private void deliver(String grouping) throws IOException {
    configure("  grouping: " + grouping + "\n");
    stored =
        delivered(
            attempt(
                ingest(
                    transfer("secret.txt", "a\n", "metadata/rights.csv", rights(OPEN)),
                    UNDER_PARENT)));
  }

  private Ingested withRights(String row) throws IOException {
    return attempt(reingest(stored, "rights.csv", rights(row)));
  }

  private ObjectNode root() {
    return server.all("digital_objects").get(0);
  }

  private List<ObjectNode> everything() {
    return Stream.of("digital_objects", "digital_object_components")
        .flatMap(kind -> server.all(kind).stream())
        .toList();
  }

  private void assertClosed() {
    assertThat(everything())
        .isNotEmpty()
        .allSatisfy(
            record -> {
              assertThat(record.path("publish").asBoolean()).isFalse();
              assertThat(record.path("file_versions").findValuesAsText("publish"))
                  .doesNotContain("true");
            });
    assertThat(alert()).isEmpty();
  }

  private Optional<String> alert() {
    return SITE.rightsOverview().stillPublic().stream()
        .filter(each -> each.uuid().equals(stored.uuid()))
        .map(RightsOverview.StillPublic::line)
        .findFirst();
  }

  private void addPicture(ObjectNode record) {
    server.edit(
        record,
        edited ->
            edited
                .withArray("file_versions")
                .addObject()
                .put("file_uri", "https://viewer.example.org/1.jpg")
                .put("publish", true)
                .put("is_representative", true));
  }

  private static void watch() throws IOException {
    PLATFORM.get(SuppressionWatch.class).check();
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "parent"})
  void anArchivistsPictureClosesAndStaysClosedWhenTheRecordReopens(String grouping)
      throws Exception {
    deliver(grouping);
    everything().forEach(this::addPicture);
    delivered(withRights(SEALED));
    assertClosed();
    delivered(withRights(OPEN));
    assertThat(everything()).allMatch(RecordJson::isPublished);
    ObjectNode ofTheFile = everything().get(everything().size() - 1);
    assertThat(ofTheFile.path("file_versions").findValuesAsText("publish"))
        .containsExactly("true", "false");
  }

  private void assertCounts(Ingested result, int open, int onServer, String line) {
    assertThat(result.json().path("open").asInt(-1)).isEqualTo(open);
    assertThat(result.json().path("publishedOnServer").asInt(-1)).isEqualTo(onServer);
    assertThat(result.path("report")).content().contains(line);
    assertThat(SITE.summaries().of(result.uuid()).rightsLine()).isEqualTo(line);
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "parent"})
  void openByItsRightsAndPublishedOnTheServerAreTwoCounts(String grouping) throws Exception {
    configure("  grouping: " + grouping + "\n");
    server.mishaps = request -> ArchivesSpaceStandIn.Mishap.DOWN;
    stored =
        attempt(ingest(transfer("a.txt", "a", "metadata/rights.csv", rights(OPEN)), UNDER_PARENT));
    assertCounts(stored, 1, 0, "1 open, 0 restricted; none sent to ArchivesSpace");
    assertCounts(push(stored), 1, 0, "1 open, 0 restricted; none sent to ArchivesSpace");
    server.mishaps = request -> ArchivesSpaceStandIn.Mishap.NONE;
    assertCounts(attempt(stored), 1, 1, "1 open, 0 restricted; 1 published in ArchivesSpace");

    server.edit(root(), object -> object.put("publish", false));
    assertCounts(push(stored), 1, 0, "1 open, 0 restricted; 0 published in ArchivesSpace");
    server.edit(root(), object -> object.put("publish", true));
    server.suppress(root(), true);
    assertCounts(push(stored), 1, 0, "1 open, 0 restricted; 0 published in ArchivesSpace");
    server.suppress(root(), false);
    watch();
    assertCounts(attempt(stored), 1, 1, "1 open, 0 restricted; 1 published in ArchivesSpace");

    server.mishaps = request -> ArchivesSpaceStandIn.Mishap.DOWN;
    assertCounts(withRights(SEALED), 0, 1, "0 open, 1 restricted; 1 published in ArchivesSpace");
    server.mishaps = request -> ArchivesSpaceStandIn.Mishap.NONE;
    assertCounts(attempt(stored), 0, 0, "0 open, 1 restricted; 0 published in ArchivesSpace");
  }

  @Test
  void theFileVersionOfAnObjectThatWasUnpublishedByHandIsAClosingToo() throws Exception {
    deliver("file");
    server.edit(root(), object -> object.put("publish", false));
    push(stored);
    server.showsSuppressed = false;
    assertThat(state(withRights(SEALED))).as("only closings are sent").isEqualTo("pending");
    assertClosed();
  }

  @ParameterizedTest
  @CsvSource({"file, true", "parent, false"})
  void aTransferredRecordIsAnAlertUntilItCanBeClosedThere(String grouping, boolean withItsParent)
      throws Exception {
    deliver(grouping);
    server.transfer(withItsParent ? server.records.get(PARENT) : root());
    int records = everything().size();
    assertThat(state(withRights(SEALED))).isEqualTo("pending");
    assertThat(alert().orElseThrow()).contains(VIEW + " in /repositories/3");

    server.grantedInOther.add(VIEW);
    assertThat(state(push(stored))).isEqualTo("pending");
    assertThat(alert().orElseThrow()).contains("transferred to /repositories/3/", UPDATE);

    server.grantedInOther.add(UPDATE);
    assertThat(delivered(attempt(stored)).findings("archivesspace-moved")).hasSize(records);
    assertClosed();
    delivered(withRights(OPEN));
    assertClosed();
    assertThat(everything()).hasSize(records);
  }

  @Test
  void aPushMakesNoSecondRecordWhileTheFirstMayBeElsewhere() throws Exception {
    deliver("file");
    server.transfer(root());
    Ingested result = push(stored);
    assertThat(state(result)).isEqualTo("incomplete");
    assertThat(result.findings("archivesspace-not-found"))
        .singleElement()
        .asString()
        .contains(VIEW);
    assertThat(succeeds("archivesspace", "check").out()).contains(VIEW + " in /repositories/3");

    server.grantedInOther.add(VIEW);
    server.edit(root(), object -> object.put("digital_object_id", "DO.17"));
    assertThat(delivered(push(stored)).findings("archivesspace-moved")).hasSize(1);
    assertThat(everything()).hasSize(1);

    server.records.remove(RecordJson.uri(root()));
    assertThat(delivered(push(stored)).findings("archivesspace-created-again")).hasSize(1);
    assertThat(RecordJson.uri(root())).startsWith(ArchivesSpaceStandIn.REPOSITORY);
  }

  @Test
  void aCopyInAnotherRepositoryKeepsTheAlertThoughSeraisOwnHasClosed() throws Exception {
    deliver("file");
    server.addOtherRepository();
    server.put(ArchivesSpaceStandIn.OTHER_REPOSITORY + "/digital_objects/7", root().toString());
    server.grantedInOther.add(VIEW);
    assertThat(state(withRights(SEALED))).isEqualTo("pending");
    assertThat(everything()).map(RecordJson::isPublished).containsExactly(false, true);
    server.grantedInOther.add(UPDATE);
    delivered(attempt(stored));
    assertClosed();
  }

  @Test
  void aDeletionFindsAGroupsObjectWhenOnlyTheAipIsLeft() throws Exception {
    deliver("parent");
    Path home = tmp.resolve("rebuilt");
    Trees.copy(stored.aip(), home.resolve("aips").resolve(stored.aip().getFileName()));
    Fixtures.files(home, "serai.yaml", server.settings());
    assertThat(Shell.serai(home, "rebuild").code()).isZero();
    Shell.Result deletion =
        Shell.serai(home, "delete", stored.uuid().toString(), "--reason", "x", "--yes");
    assertThat(deletion.code()).as(deletion.all()).isZero();
    assertClosed();
  }

  @Test
  void aDeletionWaitsForATransferredRecord() throws Exception {
    deliver("parent");
    server.transfer(root());
    assertThat(fails("delete", stored.uuid(), "--reason", "x"))
        .contains("not everywhere yet", VIEW, "(and 1 more)");
    assertThat(alert()).isPresent();
    server.grantedInOther.addAll(List.of(VIEW, UPDATE));
    PLATFORM.get(StorageMaintenance.class).finishDeletions();
    assertClosed();
    assertThat(SITE.removal().unfinished()).noneMatch(each -> each.uuid().equals(stored.uuid()));
  }

  @ParameterizedTest
  @CsvSource({"file, true", "parent, false"})
  void aSuppressedRecordIsNoAlertAndClosesWhenItComesBack(String grouping, boolean seesSuppressed)
      throws Exception {
    deliver(grouping);
    server.suppress(root(), true);
    server.showsSuppressed = seesSuppressed;
    Ingested result = withRights(SEALED);
    assertThat(alert()).isEmpty();
    assertThat(result.findings("archivesspace-suppressed")).hasSize(seesSuppressed ? 1 : 0);
    assertThat(result.json().path("publishedOnServer").asInt(-1)).isZero();
    assertThat(state(result)).isEqualTo(seesSuppressed ? "delivered" : "pending");
    watch();
    assertThat(alert()).isEmpty();

    server.suppress(root(), false);
    if (seesSuppressed) {
      watch();
    } else {
      PLATFORM.get(RightsReview.class).review(stored.uuid(), Optional.empty());
    }
    assertThat(alert()).isPresent();
    attempt(stored);
    assertClosed();
    server.showsSuppressed = true;
    delivered(withRights(OPEN));
    assertThat(everything()).allMatch(RecordJson::isPublished);
  }

  /** Returns the parent's link, whose mark makes the picture of the file's record the parent's. */
  private ObjectNode suppressTheParentsPicture() {
    ObjectNode ofTheFile = everything().get(everything().size() - 1);
    addPicture(ofTheFile);
    server.suppress(ofTheFile, true);
    return server.all("archival_objects").stream()
        .flatMap(parent -> parent.path("instances").valueStream())
        .filter(link -> link.at("/digital_object/ref").equals(root().path("uri")))
        .map(link -> ((ObjectNode) link).put("is_representative", true))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "parent"})
  void aSuppressedRecordIsAnAlertWhileItIsItsParentsPicture(String grouping) throws Exception {
    deliver(grouping);
    ObjectNode link = suppressTheParentsPicture();
    Ingested result = withRights(SEALED);
    assertThat(state(result)).isEqualTo("pending");
    assertThat(result.findings("archivesspace-suppressed")).isEmpty();
    assertThat(alert().orElseThrow()).contains("still the picture of");

    link.put("is_representative", false);
    delivered(attempt(stored));
    assertThat(alert()).isEmpty();
  }

  @Test
  void aPushThatCannotSeeASuppressedRecordDoesNotForgetIt() throws Exception {
    stored =
        delivered(
            attempt(
                ingest(transfer("a.txt", "a", "metadata/rights.csv", rights(OPEN)), NO_COPIES)));
    server.suppress(root(), true);
    server.showsSuppressed = false;
    delivered(withRights(SEALED));
    assertThat(state(push(stored))).as("its identifier is taken").isEqualTo("incomplete");
    server.suppress(root(), false);
    watch();
    attempt(stored);
    assertClosed();
  }

  @ParameterizedTest
  @CsvSource({"file, false", "parent, true"})
  void aDeletionFinishesAndASuppressedRecordClosesWhenItComesBack(
      String grouping, boolean seesSuppressed) throws Exception {
    deliver(grouping);
    server.suppress(root(), true);
    server.showsSuppressed = seesSuppressed;
    succeeds("delete", stored.uuid(), "--reason", "x");
    watch();
    SentRecords journal = SITE.journal().sentRecords();
    assertThat(alert()).isEmpty();
    assertThat(journal.all(stored.uuid())).hasSameSizeAs(everything());
    assertThat(journal.all(stored.uuid())).noneMatch(sent -> sent.toString().contains("secret"));

    server.suppress(root(), false);
    server.undone.add(RecordJson.uri(root()));
    watch();
    assertThat(alert()).isPresent();
    server.undone.clear();
    watch();
    assertClosed();
    assertThat(journal.all(stored.uuid())).isEmpty();
  }
}
