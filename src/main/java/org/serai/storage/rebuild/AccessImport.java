package org.serai.storage.rebuild;

import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.aip.AccessList;
import org.serai.container.mail.Maildir;
import org.serai.finding.Finding;
import org.serai.journal.TransferJournal;
import org.serai.mets.MetsImport;
import org.serai.rights.Hold;
import org.serai.rights.Receipt;
import org.serai.support.disk.Names;
import org.serai.support.disk.TextSet;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Fact;
import org.serai.transfer.MetadataPointer;
import org.serai.transfer.SetMembership;
import org.serai.transfer.Use;

/**
 * Enters in the journal what the gate needs beside the statements of a stored AIP. Where the AIP
 * leaves a doubt, its files are closed.
 */
final class AccessImport {
  private static final String LIST = "data/" + AccessList.PATH;
  private static final String HOLDS = "data/" + AccessList.HOLDS_ONLY;
  private static final String REPORT = "data/" + ReportMigration.PATH;
  private static final Pattern IN_COPY_FOLDER =
      Pattern.compile("(?i)objects/(access|service|manualNormali[sz]ation)/");

  private final TransferJournal record;
  private final Optional<String> best;
  private boolean wasRead;

  AccessImport(TransferJournal record, TextSet paths) {
    this.record = record;
    this.best = Stream.of(LIST, HOLDS, REPORT).filter(paths::contains).findFirst();
  }

  /** Whether this is the best record of access that the AIP has. */
  boolean isItsRecord(String path) {
    return best.equals(Optional.of(path));
  }

  void read(String path, InputStream content) throws IOException {
    wasRead = true;
    if (path.equals(LIST)) {
      if (!AccessList.read(content, this::enter)) {
        holdAll();
      }
      return;
    }
    ReportMigration.Doubt doubt =
        path.equals(HOLDS) ? ReportMigration.Doubt.ANY_FILE : ReportMigration.doubtIn(content);
    if (doubt == ReportMigration.Doubt.ANY_FILE) {
      holdAll();
    } else if (doubt == ReportMigration.Doubt.STRAY_COPIES) {
      for (Entry original : record.entries().of(Use.ORIGINAL)) {
        if (IN_COPY_FOLDER.matcher(original.name()).lookingAt()) {
          enter(original.uuid(), Hold.FACT.of(Hold.STRAY_COPY));
        }
      }
    }
  }

  /** Facts are found by their subject alone, so a list must not speak of another AIP's files. */
  private void enter(UUID subject, Fact fact) {
    if (subject.equals(record.transfer()) || record.entries().find(subject).isPresent()) {
      commit(new Changes().state(subject, fact));
    }
  }

  private void holdAll() {
    commit(
        new Changes()
            .state(record.transfer(), Hold.FACT, Hold.UNREAD_RIGHTS)
            .addFinding(
                Finding.warning(
                    "rights-in-doubt",
                    null,
                    "When it was stored, some files were kept closed over a doubt about their rights. None is published until a reingest brings a new rights.csv.")));
  }

  /** After all its files are in the journal. */
  void finish() {
    if (best.isPresent() && !wasRead) {
      holdAll();
    }
    if (best.isEmpty() && record.has(MetadataPointer.RIGHTS)) {
      holdOverPointers();
    }
    if (record.last(record.transfer(), Receipt.FACT).isEmpty()) {
      enter(record.transfer(), Receipt.FACT.of(Receipt.ofAll(dayOfIngest())));
    }
    linkMessages();
    if (record.has(SetMembership.FACT)) {
      linkFilesOfSets();
    }
  }

  /** Another program's AIP does not say what the rights that it points to mean. */
  private void holdOverPointers() {
    for (Entry original : record.entries().of(Use.ORIGINAL)) {
      if (record.last(original.uuid(), MetadataPointer.RIGHTS).isPresent()) {
        enter(original.uuid(), Hold.FACT.of(Hold.UNREAD_RIGHTS));
      }
    }
    commit(
        new Changes()
            .addFinding(
                Finding.warning(
                    "rights-in-doubt",
                    null,
                    "Its METS points to rights in other files, which were not read. The files concerned are not published until a reingest brings a new rights.csv.")));
  }

  /**
   * From the events of its first original, and never from a file's time, which copying changes.
   * Without such an event, every embargo counts as having ended later.
   */
  private LocalDate dayOfIngest() {
    return StreamSupport.stream(record.entries().of(Use.ORIGINAL).spliterator(), false)
        .limit(1)
        .flatMap(original -> record.facts(original.uuid(), Event.FACT).stream())
        .filter(event -> event.type().matches("ingestion|unpacking"))
        .flatMap(event -> dayOf(event).stream())
        .min(Comparator.naturalOrder())
        .orElse(LocalDate.of(1, 1, 1));
  }

  private static Optional<LocalDate> dayOf(Event event) {
    try {
      return Optional.of(LocalDate.parse(Names.fit(event.time(), 10)));
    } catch (DateTimeException other) {
      return Optional.empty();
    }
  }

  /** A METS does not tie a message to its mailbox. */
  private void linkMessages() {
    for (Entry mailbox : record.entries().of(Use.ORIGINAL)) {
      for (String folder :
          mailbox.name().endsWith(".maildir") ? Maildir.MESSAGE_FOLDERS : List.<String>of()) {
        for (Entry message :
            record.entries().startingWith(Names.folder(mailbox.name()) + "/" + folder + "/")) {
          if (message.use() == Use.ORIGINAL && message.parent() == null) {
            link(message, mailbox.uuid());
          }
        }
      }
    }
  }

  /** A METS ties them to the first part, which need not be the one that leads the set. */
  private void linkFilesOfSets() {
    for (Entry member : record.entries().all()) {
      Optional.ofNullable(member.parent())
          .filter(unused -> member.use() == Use.ORIGINAL)
          .flatMap(part -> record.last(part, SetMembership.FACT))
          .ifPresent(set -> link(member, set.lead()));
    }
  }

  private void link(Entry member, UUID container) {
    commit(new Changes().update(member.withRole(Use.ORIGINAL, container, member.path())));
  }

  private void commit(Changes changes) {
    record.commit(MetsImport.TAG, changes);
  }
}
