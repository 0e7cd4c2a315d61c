package org.serai.history;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.serai.journal.AipRows;
import org.serai.journal.Audits;
import org.serai.journal.Deliveries;
import org.serai.rights.RightsChange;
import org.serai.support.text.Json;
import org.serai.transfer.AipVersion;
import org.serai.transfer.Erasure;
import org.serai.transfer.Event;
import org.serai.transfer.HookMessage;
import org.serai.transfer.Tombstone;

/** A type of line in a history. The name is stored, so it never changes. */
public record ItemType<T>(String name, Class<T> type) {
  public static final ItemType<Step> STEP = new ItemType<>("step", Step.class);
  static final ItemType<Event> EVENT = new ItemType<>("event", Event.class);
  static final ItemType<FileEvent> FILE_EVENT = new ItemType<>("file-event", FileEvent.class);
  static final ItemType<Audits.Audit> AUDIT = new ItemType<>("audit", Audits.Audit.class);
  static final ItemType<AipRows.TransferRow> TRANSFER =
      new ItemType<>("transfer", AipRows.TransferRow.class);
  static final ItemType<AipFacts> AIP = new ItemType<>("aip", AipFacts.class);
  static final ItemType<Version> VERSION = new ItemType<>("version", Version.class);
  static final ItemType<Replica> REPLICA = new ItemType<>("replica", Replica.class);
  static final ItemType<AipRows.FileRow> FILE = new ItemType<>("file", AipRows.FileRow.class);
  static final ItemType<AipRows.FindingRow> FINDING =
      new ItemType<>("finding", AipRows.FindingRow.class);
  static final ItemType<AipRows.RecordRow> RECORD =
      new ItemType<>("record", AipRows.RecordRow.class);
  static final ItemType<Delivery> DELIVERY = new ItemType<>("delivery", Delivery.class);
  static final ItemType<AccessChange> ACCESS_CHANGE =
      new ItemType<>("access-change", AccessChange.class);
  static final ItemType<Call> CALL = new ItemType<>("call", Call.class);
  static final ItemType<Tombstone> DELETION_REQUEST =
      new ItemType<>("deletion-request", Tombstone.class);
  static final ItemType<Erasure> ERASURE = new ItemType<>("erasure", Erasure.class);

  /**
   * The first line of each file.
   *
   * @param journal the first transfer of the journal that wrote it
   */
  public record Step(int format, UUID aip, Instant time, UUID journal) {
    static final int FORMAT = 1;
  }

  record FileEvent(UUID file, String name, Event event) {}

  record AipFacts(List<AipRows.TaggedFact> facts) {}

  /** The policy is the digest of its revision, whose number means nothing to another journal. */
  record Version(AipVersion version, String policy) {}

  record Replica(String location, String address, int version, String problem) {}

  record Delivery(Deliveries.State state, Deliveries.Scope scope, String message) {}

  /** A file has opened or closed. The day is ISO 8601. */
  record AccessChange(
      UUID file, String name, RightsChange.Kind change, String day, String reason) {}

  /** A call of a site's route that is still to be made. The tag is that of its finding. */
  record Call(String route, boolean endsWithTheAip, HookMessage message, String tag) {}

  Item of(Object key, T value) {
    return new Item(name, key.toString(), Json.write(value));
  }
}
