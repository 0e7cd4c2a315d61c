package org.serai.archivesspace;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Settings;
import org.serai.rights.Publication;

/** Records that share a parent, which is then updated once for them all. */
public final class ParentGroup {
  private static final String PARENT_HIDDEN =
      "its parent in ArchivesSpace, or a record above that, is unpublished";

  private final DeliveryAttempt attempt;
  private final String reference;
  private final List<ObjectNode> records = new ArrayList<>();
  private final List<String> placed = new ArrayList<>();
  private final Map<String, ObjectNode> newlyPublished = new LinkedHashMap<>();
  private Parents.@Nullable Parent parent;

  ParentGroup(DeliveryAttempt attempt, String reference) {
    this.attempt = attempt;
    this.reference = reference;
  }

  void add(ObjectNode record) {
    records.add(record);
  }

  /** Without its parent an object would lack its context for good, so none is made. */
  void findParent() {
    if (reference.isEmpty()) {
      attempt.note(
          Finding.warning(
              "archivesspace-no-parent",
              null,
              "No parent is named for some files, so their digital objects are not linked. Name it in archivesspaceids.csv or archivesspace-parent."));
      return;
    }
    try {
      parent = attempt.parents().find(reference);
    } catch (Backend.Refused e) {
      // A restriction must reach a record that is there, whatever has become of its parent.
      records.stream()
          .filter(record -> attempt.isOfLaterVersion() && !record.path("publish").asBoolean())
          .forEach(record -> attempt.creator().withdraw(record.path("digital_object_id").asText()));
      records.forEach(
          record ->
              attempt.fail(
                  "archivesspace-parent",
                  record,
                  e.getMessage() + ", so its digital object was not sent"));
      records.clear();
    }
  }

  void create() {
    for (ObjectNode record : records) {
      ObjectNode object = attempt.withAgentsLinked(record);
      boolean held = parent != null && adopt(object, parent);
      try {
        RecordCreator.Placed result =
            attempt
                .creator()
                .digitalObject(
                    object,
                    () -> {
                      if (held) {
                        attempt.markUnpublished(record, PARENT_HIDDEN);
                      }
                    });
        placed.add(result.uri());
        if (!result.isNew() && attempt.isOfLaterVersion()) {
          revise(result.uri(), record, object, held);
        }
        if (result.isNew() && object.path("publish").asBoolean()) {
          newlyPublished.put(result.uri(), record);
        }
      } catch (Backend.Refused e) {
        attempt.fail("archivesspace-refused", record, Fault.describe(e));
      }
    }
  }

  private void revise(String uri, ObjectNode record, ObjectNode object, boolean held) {
    UUID file = DeliveryAttempt.fileOf(record);
    attempt.creator().revise(uri, new RecordRevision(attempt.job(), file, object)::applyTo);
    if (held && !attempt.job().facts(file, Publication.REVISED).isEmpty()) {
      attempt.markUnpublished(record, PARENT_HIDDEN);
    }
  }

  /**
   * Gives an object what it inherits. ArchivesSpace shows a published object whatever is above it,
   * and with it the agents and subjects of a hidden series, so under one it is held back.
   *
   * @return whether it was held back
   */
  private boolean adopt(ObjectNode object, Parents.Parent by) {
    Settings.ArchivesSpace settings = attempt.job().settings().archivesSpace();
    boolean exposed = object.path("publish").asBoolean() && !by.isPublic();
    boolean held = exposed && !settings.publishUnderUnpublished();
    if (held) {
      object.findParents("publish").forEach(part -> ((ObjectNode) part).put("publish", false));
    }
    if (exposed) {
      attempt.note(
          Finding.warning(
              "archivesspace-parent-unpublished",
              null,
              "The parent "
                  + by.uri()
                  + ", or a record above it, is unpublished, but the rights publish digital objects of it. "
                  + (held
                      ? "New ones were created unpublished; publish them in ArchivesSpace when it opens."
                      : "ArchivesSpace shows those (archivesspace.publish-under-unpublished).")));
    }
    Parents.inherit(by, object, settings);
    return held;
  }

  /** An object that cannot be linked must not stay public without its context. */
  void link() {
    try {
      if (parent != null) {
        attempt.parents().link(parent.uri(), placed);
      }
    } catch (Backend.Refused e) {
      records.forEach(
          record ->
              attempt.fail("archivesspace-refused", record, "it is not linked: " + e.getMessage()));
      newlyPublished.forEach(
          (uri, record) -> {
            attempt.creator().unpublish(uri);
            attempt.markUnpublished(
                record, "it could not be linked to its parent in ArchivesSpace");
          });
    }
  }
}
