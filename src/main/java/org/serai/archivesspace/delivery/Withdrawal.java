package org.serai.archivesspace.delivery;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.archivesspace.RecordJson;
import org.serai.archivesspace.export.Grouping;
import org.serai.archivesspace.server.RecordCloser;
import org.serai.archivesspace.server.RecordSearch;
import org.serai.archivesspace.server.TransferRecords;
import org.serai.finding.Fault;
import org.serai.home.Settings;
import org.serai.job.TransferWork;
import org.serai.journal.Journal;
import org.serai.journal.SentRecords;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Names;
import org.serai.transfer.Entry;
import org.serai.transfer.Transfer;
import org.serai.transfer.Use;

/**
 * Unpublishes the digital objects of a deleted AIP: in their file, and on the server if one is set.
 */
public final class Withdrawal {
  private final TransferRecords transferRecords;
  private final RecordCloser closer;
  private final Set<String> objectsOfComponents = new TreeSet<>();
  private long failures;
  private String firstFailure = "";

  private Withdrawal(TransferRecords transferRecords, RecordCloser closer) {
    this.transferRecords = transferRecords;
    this.closer = closer;
  }

  /**
   * A suppressed record counts as withdrawn, and stays in the journal for {@link HiddenRecords}.
   *
   * @throws Fault if a record may still be public
   */
  public static void of(TransferWork job, Journal journal) throws IOException {
    Settings.ArchivesSpace settings = job.settings().archivesSpace();
    TransferRecords transferRecords = new TransferRecords(journal, job);
    SentRecords records = journal.sentRecords();
    if (settings.login().isSet()) {
      transferRecords.adopt();
      records.forbidAll(job.uuid());
    }
    Optional<Path> file = transferRecords.file();
    if (file.isPresent()) {
      unpublishIn(file.get());
    }
    if (settings.login().isSet()) {
      new Withdrawal(transferRecords, new RecordCloser(RecordSearch.logIn(settings, job.uuid())))
          .withdrawAll();
    }
    // These outlive the AIP, whose names and descriptions must not.
    for (SentRecords.Sent sent : records.hidden(job.uuid())) {
      String reference = RecordJson.reference(TransferRecords.baseOf(sent)).toString();
      records.update(job.uuid(), sent.at(sent.uri(), reference, false));
    }
  }

  private void withdrawAll() {
    TransferWork job = transferRecords.job();
    transferRecords.records().all(job.uuid()).forEach(this::withdraw);
    if (transferRecords.file().isEmpty()) {
      Stream.concat(
              job.facts(job.uuid(), Grouping.FACT).stream().map(Grouping.Membership::group),
              StreamSupport.stream(job.entries().of(Use.ORIGINAL).spliterator(), false)
                  .map(Entry::uuid))
          .filter(uuid -> transferRecords.find(uuid).isEmpty())
          .forEach(uuid -> withdraw(TransferRecords.unseen(transferRecords.guess(uuid))));
      if (job.transfer().origin() == Transfer.Origin.STORE) {
        List.copyOf(objectsOfComponents).forEach(this::withdrawGroup);
      }
    }
    if (failures > 0) {
      throw new Fault(firstFailure + (failures > 1 ? " (and " + (failures - 1) + " more)" : ""));
    }
  }

  /** The AIP does not name a group's object, so after a rebuild only its components lead to it. */
  private void withdrawGroup(String uri) {
    closer
        .search()
        .ownObject(uri)
        .filter(RecordJson::hasPublicPart)
        .map(RecordJson::identifier)
        .map(
            identifier ->
                transferRecords
                    .guess(Digests.derive(transferRecords.job().uuid(), identifier))
                    .put("digital_object_id", identifier))
        .filter(group -> transferRecords.find(RecordJson.uuid(group)).isEmpty())
        .ifPresent(group -> withdraw(TransferRecords.unseen(group).seenAt(uri)));
  }

  /** One record's trouble keeps no other public. */
  private void withdraw(SentRecords.Sent sent) {
    RecordCloser.Result result = closer.close(sent, transferRecords.visibility(sent));
    transferRecords.save(result.whereabouts().locate(sent), result.visibility(), false);
    result.whereabouts().copies().stream()
        .filter(RecordJson::isComponent)
        .forEach(
            component -> objectsOfComponents.add(component.at("/digital_object/ref").asText()));
    if (!result.problems().isEmpty() && failures++ == 0) {
      firstFailure = result.problems().get(0);
    }
  }

  /** A site that imports the file can still tell from it which records are meant. */
  private static void unpublishIn(Path file) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName());
    try (MappingIterator<ObjectNode> all = RecordJson.in(file);
        SequenceWriter out = RecordJson.ASCII.writeValuesAsArray(draft.toFile())) {
      while (all.hasNextValue()) {
        out.write(RecordJson.withdraw(all.nextValue()));
      }
    }
    Durable.publish(draft, file);
    Files.deleteIfExists(Path.of(Names.withoutSuffix(file.toString()) + ".xlsx"));
  }
}
