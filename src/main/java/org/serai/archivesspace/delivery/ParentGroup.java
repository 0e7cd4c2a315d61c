package org.serai.archivesspace.delivery;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.archivesspace.Backend;
import org.serai.archivesspace.RecordJson;
import org.serai.archivesspace.merge.ParentInheritance;
import org.serai.archivesspace.server.Parents;
import org.serai.archivesspace.server.TransferRecords;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Settings;
import org.serai.journal.Deliveries;
import org.serai.journal.SentRecords;

/** Records that share a parent, which is then updated once for them all. */
public final class ParentGroup {
  private final DeliveryAttempt attempt;
  private final DeliveryLog log;
  private final Settings.ArchivesSpace settings;
  private final String reference;
  private final List<ObjectNode> records = new ArrayList<>();
  private final List<Placement> placed = new ArrayList<>();
  private final ParentLinks links;
  private Parents.@Nullable Parent parent;

  /**
   * A record of the JSON file, and what has become of it.
   *
   * @param hiddenBecause empty if it is as public as the file says
   */
  record Placement(
      ObjectNode record, RecordSync.Placed placed, Optional<HiddenBecause> hiddenBecause) {}

  ParentGroup(DeliveryAttempt attempt, String reference) {
    this.attempt = attempt;
    this.log = attempt.log();
    this.settings = attempt.job().settings().archivesSpace();
    this.reference = reference;
    this.links = new ParentLinks(attempt);
  }

  void add(ObjectNode record) {
    records.add(record);
  }

  /** Without its parent an object would lack its context for good, so none is made. */
  void findParent() {
    if (reference.isEmpty()) {
      if (attempt.scope() != Deliveries.Scope.NONE) {
        log.note(
            Finding.warning(
                "archivesspace-no-parent",
                null,
                "No parent is named for some files, so their digital objects are not linked. Name it in archivesspaceids.csv or archivesspace-parent."));
      }
      return;
    }
    try {
      parent = attempt.parents().find(reference);
    } catch (Backend.Refused e) {
      for (ObjectNode record : records) {
        SentRecords.Sent sent = attempt.transferRecords().of(record);
        // The transfer of a resource takes the parent and its objects along.
        if (!sent.uri().isEmpty()
            && isElsewhere(record, sent, attempt.server().find(record, sent.uri()))) {
          continue;
        }
        log.fail(
            "archivesspace-parent",
            record,
            e.getMessage() + ", so its digital object was not sent");
        // A restriction must reach a record that is there, whatever has become of its parent.
        if (!RecordJson.isPublished(record)) {
          attempt.close(attempt.transferRecords().of(record));
        }
      }
      records.clear();
    }
  }

  void create() {
    for (ObjectNode record : records) {
      try {
        place(record)
            .ifPresent(
                placement -> {
                  placed.add(placement);
                  attempt.placed(placement);
                });
      } catch (Backend.Refused e) {
        log.fail("archivesspace-refused", record, Fault.describe(e));
      }
    }
  }

  private Optional<Placement> place(ObjectNode record) {
    SentRecords.Sent sent = attempt.transferRecords().of(record);
    Optional<Placement> group = attempt.groupOf(record);
    Optional<ObjectNode> found = attempt.server().find(record, sent.uri());
    if (isElsewhere(record, sent, found) || (found.isEmpty() && !mayCreate(record, sent, group))) {
      return Optional.empty();
    }
    boolean allowed = RecordJson.isPublished(record);
    boolean held =
        allowed
            && (RecordJson.isComponent(record)
                ? group
                    .flatMap(Placement::hiddenBecause)
                    .equals(Optional.of(HiddenBecause.PARENT_UNPUBLISHED))
                : isHeld(sent, found));
    String groupUri = group.map(each -> each.placed().sent().uri()).orElse("");
    RecordSync.Placed result;
    if (found.isEmpty()) {
      result = attempt.sync().create(wanted(record, held), groupUri, allowed);
    } else {
      List<Parents.Parent> former = links.formerParents(record, sent, found.get(), parent);
      boolean moves = group.isPresent() && !sent.parent().equals(RecordJson.groupOf(record));
      result =
          attempt
              .sync()
              .update(
                  sent,
                  found.get(),
                  allowed,
                  (known, current) ->
                      new RecordSync.Goal(
                          base(known, current, former),
                          wanted(record, held),
                          true,
                          moves ? groupUri : ""));
      if (moves) {
        attempt.transferRecords().update(result.sent().under(RecordJson.groupOf(record)));
      }
      if (!allowed
          && RecordJson.isPublished(found.get())
          && !attempt.transferRecords().readOnly()) {
        log.note(
            Finding.warning(
                "archivesspace-closed",
                log.nameOf(record),
                "it was published in ArchivesSpace though its rights are closed, so Serai has unpublished it"));
      }
    }
    if (allowed && result.unpublishedByHand()) {
      log.note(
          Finding.info(
              "archivesspace-unpublished",
              log.nameOf(record),
              HiddenBecause.UNPUBLISHED_BY_HAND.reason()));
    }
    return Optional.of(
        new Placement(
            record,
            result,
            !allowed || result.isShown()
                ? Optional.empty()
                : Optional.of(
                    result.unpublishedByHand()
                        ? HiddenBecause.UNPUBLISHED_BY_HAND
                        : HiddenBecause.PARENT_UNPUBLISHED)));
  }

  /** Whether it is out of this delivery's reach, and has been dealt with as such. */
  private boolean isElsewhere(
      ObjectNode record, SentRecords.Sent sent, Optional<ObjectNode> found) {
    return found.map(RecordJson::isSuppressed).orElse(true)
        && attempt.accountForAbsent(record, sent, found.isPresent());
  }

  private boolean mayCreate(ObjectNode record, SentRecords.Sent sent, Optional<Placement> group) {
    boolean wasDeleted = !sent.uri().isEmpty();
    if (attempt.scope() == Deliveries.Scope.NONE
        || (wasDeleted && attempt.scope() == Deliveries.Scope.NEW)) {
      TransferRecords journal = attempt.transferRecords();
      journal.save(sent, journal.visibility(sent), RecordJson.isPublished(record));
      log.note(
          Finding.info(
              "archivesspace-absent",
              wasDeleted ? log.nameOf(record) : null,
              (wasDeleted ? "its record is no longer" : "Some records are not")
                  + " in ArchivesSpace; to create what is missing, run: serai archivesspace push "
                  + attempt.job().uuid()));
      return false;
    }
    if (RecordJson.isComponent(record) && group.isEmpty()) {
      throw new Backend.Refused(
          "its digital object is not in ArchivesSpace, so its component was not sent");
    }
    if (wasDeleted) {
      log.note(
          Finding.info(
              "archivesspace-created-again",
              log.nameOf(record),
              "its record was no longer in ArchivesSpace, and is created again"));
    }
    return true;
  }

  /**
   * ArchivesSpace shows a published object whatever is above it, and with it the agents and
   * subjects of a hidden series, so under one it is held back.
   */
  private boolean isHeld(SentRecords.Sent sent, Optional<ObjectNode> found) {
    List<String> linked =
        found
            .map(object -> object.path("linked_instances").findValuesAsText("ref"))
            .orElse(List.of());
    boolean liesElsewhere =
        !linked.isEmpty()
            && (parent == null
                || (sent.parent().equals(parent.uri()) && !linked.contains(parent.uri())));
    boolean exposed =
        liesElsewhere
            ? !RecordJson.isPublished(found.orElseThrow())
                && linked.stream().noneMatch(attempt.parents()::isPublic)
            : parent != null && !parent.isPublic();
    if (exposed) {
      log.note(
          Finding.warning(
              "archivesspace-parent-unpublished",
              null,
              "The parent "
                  + (liesElsewhere ? linked.get(0) : requireNonNull(parent).uri())
                  + ", or a record above it, is unpublished, but the rights publish digital objects of it. "
                  + (settings.flags().publishUnderUnpublished()
                      ? "ArchivesSpace shows those (archivesspace.publish-under-unpublished)."
                      : "They were created unpublished, or unpublished again; when it opens, run: serai archivesspace push "
                          + attempt.job().uuid())));
    }
    return exposed && !settings.flags().publishUnderUnpublished();
  }

  private ObjectNode wanted(ObjectNode record, boolean held) {
    ObjectNode wanted = held ? RecordJson.unpublish(record.deepCopy()) : record.deepCopy();
    if (parent != null && !RecordJson.isComponent(record)) {
      new ParentInheritance(parent, settings).giveTo(wanted);
    }
    attempt.formatNames().dropUnusable(wanted);
    return wanted;
  }

  private ObjectNode base(SentRecords.Sent sent, ObjectNode current, List<Parents.Parent> former) {
    ObjectNode base = TransferRecords.baseOf(sent);
    List<String> linked = current.path("linked_instances").findValuesAsText("ref");
    if (!sent.inherits()) {
      Stream.concat(former.stream(), Stream.ofNullable(parent))
          .filter(each -> linked.contains(each.uri()))
          .forEach(each -> new ParentInheritance(each, settings).assumeIn(base, current));
    }
    return base;
  }

  void link() {
    List<Placement> objects =
        placed.stream().filter(each -> !RecordJson.isComponent(each.record())).toList();
    Set<String> unlinked = new HashSet<>();
    for (Placement refused :
        parent == null ? List.<Placement>of() : links.moveTo(parent.uri(), objects)) {
      // An object must not stay public without any context.
      if (refused.placed().isShown() && refused.placed().linkedTo().isEmpty()) {
        SentRecords.Sent sent = refused.placed().sent();
        attempt.placed(
            new Placement(
                refused.record(),
                attempt.sync().unpublish(sent, attempt.server().read(sent.uri()), true, false),
                Optional.of(HiddenBecause.UNLINKED)));
        unlinked.add(sent.name());
      }
    }
    for (Placement each : placed) {
      Optional<HiddenBecause> ofGroup =
          RecordJson.isPublished(each.record())
              ? attempt.groupOf(each.record()).flatMap(Placement::hiddenBecause)
              : Optional.empty();
      log.delivered(
          each.record(),
          unlinked.contains(each.placed().sent().name())
              ? Optional.of(HiddenBecause.UNLINKED)
              : each.hiddenBecause().or(() -> ofGroup));
    }
  }
}
