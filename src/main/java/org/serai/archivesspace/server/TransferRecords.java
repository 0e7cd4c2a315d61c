package org.serai.archivesspace.server;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.serai.archivesspace.RecordJson;
import org.serai.archivesspace.mapping.RecordMapping;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.journal.SentRecords;
import org.serai.journal.SentRecords.Visibility;
import org.serai.rights.Publication;
import org.serai.support.text.Json;
import org.serai.transfer.Changes;
import org.serai.transfer.Product;

/**
 * The journal's account of one transfer's records on the server.
 *
 * @param readOnly for a dry run, which notes nothing
 */
public record TransferRecords(Journal journal, TransferWork job, boolean readOnly) {
  private static final int RECORDS_PER_TRANSACTION = 500;

  /** What the JSON file held, apart from the objects. */
  public record Earlier(List<ObjectNode> agents, boolean grouped) {}

  public TransferRecords(Journal journal, TransferWork job) {
    this(journal, job, false);
  }

  public SentRecords records() {
    return journal.sentRecords();
  }

  public Optional<Path> file() {
    return job.products().file(Product.ARCHIVESSPACE).filter(Files::exists);
  }

  /**
   * Takes the JSON file's word for each record that the journal does not know, before that file is
   * replaced: an earlier release has sent it, or someone may have imported it.
   */
  public Earlier adopt() throws IOException {
    List<ObjectNode> agents = new ArrayList<>();
    AtomicBoolean grouped = new AtomicBoolean();
    inLots(
        record -> {
          if (RecordJson.isAgent(record)) {
            agents.add(record);
          } else if (RecordJson.isObjectOrComponent(record)) {
            grouped.compareAndSet(false, RecordJson.isComponent(record));
            if (records().find(job.uuid(), RecordJson.name(record)).isEmpty()) {
              adopt(record);
            }
          }
        });
    return new Earlier(agents, grouped.get());
  }

  private void adopt(ObjectNode record) {
    UUID file = RecordJson.uuid(record);
    boolean published = RecordJson.isPublished(record);
    Optional<Publication> delivered = journal.of(job.uuid()).last(file, Publication.FACT);
    if (delivered.isEmpty() && job.entries().find(file).isPresent()) {
      Publication flags =
          new Publication(
              published,
              record.path("restrictions").asBoolean(!published),
              "its record said so before the journal was rebuilt",
              Publication.DecidedBy.ARCHIVESSPACE);
      job.commit(Publication.WRITTEN, new Changes().state(file, Publication.FACT, flags));
    }
    boolean wasHeldBack = delivered.filter(flags -> !flags.publish()).isPresent();
    // One that was held back may have been published by hand since.
    records()
        .addIfNew(
            job.uuid(), unseen(wasHeldBack ? RecordJson.unpublish(record) : record), published);
  }

  /** Notes which records the new JSON file has, and which of them may be public. */
  public void expect() throws IOException {
    long edition = ThreadLocalRandom.current().nextLong(2, Long.MAX_VALUE);
    inLots(
        record -> {
          if (RecordJson.isObjectOrComponent(record)) {
            records()
                .list(job.uuid(), RecordJson.name(record), edition, RecordJson.isPublished(record));
          }
        });
    records().retireAllBut(job.uuid(), edition);
  }

  private void inLots(Consumer<ObjectNode> action) throws IOException {
    Optional<Path> file = file();
    if (file.isEmpty()) {
      return;
    }
    List<ObjectNode> lot = new ArrayList<>();
    Runnable store =
        () -> {
          journal.atomically(() -> lot.forEach(action));
          lot.clear();
        };
    RecordJson.each(
        file.get(),
        record -> {
          lot.add(record);
          if (lot.size() == RECORDS_PER_TRANSACTION) {
            store.run();
          }
        });
    store.run();
  }

  /**
   * Marks a file's record as one to close, whatever else becomes of the review that found it so.
   */
  public void forbid(UUID file) {
    String name = RecordJson.name(RecordJson.OBJECT, file);
    if (!records().forbid(job.uuid(), RecordJson.name(RecordJson.COMPONENT, file))
        && !records().forbid(job.uuid(), name)) {
      records().save(job.uuid(), unseen(guess(file)), Visibility.SHOWN, false);
    }
  }

  /** For a file whose record is not known: enough of it to look for it. */
  public ObjectNode guess(UUID file) {
    return Json.object()
        .put("jsonmodel_type", RecordJson.OBJECT)
        .put("uri", RecordJson.name(RecordJson.OBJECT, file))
        .put("digital_object_id", RecordMapping.identifier(job.settings().archivesSpace(), file));
  }

  public static SentRecords.Sent unseen(ObjectNode record) {
    return new SentRecords.Sent(
        RecordJson.name(record),
        "",
        RecordJson.isComponent(record) ? RecordJson.groupOf(record) : "",
        record.toString(),
        false,
        null);
  }

  public static ObjectNode baseOf(SentRecords.Sent sent) {
    return Json.read(sent.base(), ObjectNode.class);
  }

  public SentRecords.Sent of(ObjectNode record) {
    return records().find(job.uuid(), RecordJson.name(record)).orElseGet(() -> unseen(record));
  }

  /** The record of a file or a group, of either kind. */
  public Optional<SentRecords.Sent> find(UUID uuid) {
    return records()
        .find(job.uuid(), RecordJson.name(RecordJson.COMPONENT, uuid))
        .or(() -> records().find(job.uuid(), RecordJson.name(RecordJson.OBJECT, uuid)));
  }

  public Visibility visibility(SentRecords.Sent sent) {
    return records().visibility(job.uuid(), sent.name());
  }

  public void save(SentRecords.Sent sent, Visibility visibility, boolean allowed) {
    if (!readOnly) {
      records().save(job.uuid(), sent, visibility, allowed);
    }
  }

  public void update(SentRecords.Sent sent) {
    if (!readOnly) {
      records().update(job.uuid(), sent);
    }
  }
}
