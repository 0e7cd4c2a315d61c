package org.serai.appraisal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.intake.control.AppraisalSheet;
import org.serai.job.TransferContents;
import org.serai.journal.HeldFiles;
import org.serai.journal.Journal;
import org.serai.journal.TransferJournal;
import org.serai.rights.Hold;
import org.serai.rights.Inheritance;
import org.serai.rights.RightsStatement;
import org.serai.support.disk.Names;
import org.serai.support.disk.TextSet;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Spool;
import org.serai.transfer.Appraisal;
import org.serai.transfer.Changes;
import org.serai.transfer.Description;
import org.serai.transfer.Entry;
import org.serai.transfer.Event;
import org.serai.transfer.Identifier;
import org.serai.transfer.Nature;
import org.serai.transfer.SystemFiles;
import org.serai.transfer.Use;

/** Applies one sheet to the journal. The caller makes that one transaction, and may undo it. */
final class AppraisalRun {
  static final String TAG = "appraisal";

  private final TransferJournal record;
  private final HeldFiles twins;
  private final TransferContents job;
  private final Appraiser.Sheet sheet;
  private final Path folder;
  private final Refusals refusals;

  /** How much of a sheet is applied. */
  enum Extent {
    ALL,
    /** Without the rows about files that are yet to be extracted. */
    WHAT_IS_THERE,
    /** Only the discarding of files that no row looks into, which spares all work on them. */
    EARLY_DISCARDS
  }

  private record Planned(UUID file, Instructions.Instruction instruction) {}

  /**
   * @param folder for its lists
   */
  AppraisalRun(Journal journal, TransferContents job, Appraiser.Sheet sheet, Path folder) {
    this.record = journal.of(job.uuid());
    this.twins = journal.heldFiles();
    this.job = job;
    this.sheet = sheet;
    this.folder = folder;
    this.refusals = new Refusals(sheet.name());
  }

  Path pathChanges() {
    return folder.resolve("paths");
  }

  /**
   * @throws Rejection with all that is wrong with the sheet
   */
  Outcome run(Extent extent) throws IOException {
    Spool<Planned> plan = new Spool<>(folder.resolve("plan"), Planned.class);
    try (Instructions rows = new Instructions(record, refusals, extent != Extent.ALL);
        Spool.Writer<Planned> out = plan.write()) {
      AppraisalSheet.read(job, sheet.file(), rows);
      refusals.throwIfAny();
      for (Entry entry : rows.isEmpty() ? List.<Entry>of() : record.entries().all()) {
        Instructions.Instruction instruction = rows.of(entry);
        boolean isDue =
            extent != Extent.EARLY_DISCARDS
                || (instruction.discard() != null && !rows.looksInto(entry));
        if (isDue && !instruction.isEmpty() && isSubject(entry, instruction)) {
          out.add(new Planned(entry.uuid(), instruction));
        }
      }
    }
    Spool<Effect> effects = new Spool<>(folder.resolve("effects"), Effect.class);
    try (Spool.Writer<Effect> out = effects.write();
        Spool.Writer<PathChanges.Change> paths =
            new Spool<>(pathChanges(), PathChanges.Change.class).write()) {
      Discarder discarder = new Discarder(record, job, sheet.by(), paths);
      discard(plan, discarder, out);
      Mover mover = new Mover(record, job.area(), paths);
      for (Planned planned : plan) {
        Optional<Entry> entry = record.entries().find(planned.file());
        if (entry.isPresent() && planned.instruction().discard() == null) {
          decide(entry.get(), planned.instruction(), mover, out);
          if (entry.get().nature() != null
              && record.entries().find(planned.file()).orElseThrow().nature() == null) {
            discarder.remakeCopies(entry.get());
          }
        }
      }
    }
    if (record.entries().count(Use.ORIGINAL) == 0) {
      refusals.add("", "it discards every file; reject the transfer instead");
    }
    refusals.throwIfAny();
    Outcome outcome = Outcome.of(effects);
    if (outcome.counts().containsKey(Effect.Kind.DISCARD)
        || outcome.counts().containsKey(Effect.Kind.MOVE)) {
      dropEmptiedFolders();
    }
    return outcome;
  }

  /** A copy goes with its original, unless its own row discards it. */
  private static boolean isSubject(Entry entry, Instructions.Instruction instruction) {
    Instructions.Given discard = instruction.discard();
    return entry.use() == Use.ORIGINAL
        || entry.use() == Use.DIRECTORY
        || (discard != null
            && entry.use().isFile()
            && entry.originalName().startsWith(Entry.IN_TRANSFER));
  }

  private void discard(Spool<Planned> plan, Discarder discarder, Spool.Writer<Effect> out)
      throws IOException {
    TextSet discarded = new TextSet();
    for (Planned planned : plan) {
      Instructions.Given given = planned.instruction().discard();
      Optional<Entry> entry =
          given == null
              ? Optional.empty()
              : record.entries().find(planned.file()).filter(each -> !each.removed());
      if (given != null && entry.filter(Entry::isPresent).isPresent()) {
        discarder.discard(entry.get(), given.row().reason());
        discarded.add(planned.file().toString());

      } else if (entry.filter(each -> each.size() == 0).isPresent()) {
        record.commit(TAG, new Changes().update(entry.get().asRemoved()));
      }
    }
    for (Planned planned : plan) {
      for (Entry file :
          record
              .entries()
              .find(planned.file())
              .filter(each -> discarded.contains(each.uuid().toString()))
              .stream()
              .toList()) {
        String twin =
            file.size() == 0
                ? ""
                : twins.firstIn(job.uuid(), file.content().sha256(), 1).stream()
                    .map(Entry::name)
                    .findFirst()
                    .orElse("");
        out.add(
            new Effect(
                file.name(),
                Effect.Kind.DISCARD,
                file.size(),
                "",
                requireNonNull(planned.instruction().discard()).row().reason(),
                twin));
        for (Entry container : discarder.holdContainersOf(file)) {
          out.add(
              new Effect(
                  container.name(),
                  Effect.Kind.HOLD,
                  container.size(),
                  "",
                  "it still holds " + file.name()));
        }
      }
    }
    discarder.discardLogs(discarded);
  }

  private void decide(
      Entry listed, Instructions.Instruction instruction, Mover mover, Spool.Writer<Effect> out)
      throws IOException {
    List<Event> events =
        listed.use() == Use.ORIGINAL ? record.facts(listed.uuid(), Event.FACT) : List.of();
    if (listed.removed()
        && (listed.use() == Use.DIRECTORY
            || events.stream().anyMatch(Appraisal.DISCARD::isRecordedBy))) {
      instruction
          .rows()
          .filter(given -> given.target().equals(listed.uuid()) && listed.use() == Use.ORIGINAL)
          .forEach(
              given ->
                  refusals.add(
                      given.row().number(),
                      "\""
                          + listed.name()
                          + "\" has been discarded; to have it back, hand the transfer in again"));
      return;
    }
    Entry entry =
        instruction.move() == null || Entry.isClutter(listed.name())
            ? listed
            : move(listed, instruction.move(), mover, out);
    if (entry.use() != Use.ORIGINAL || Entry.isClutter(entry.name())) {
      return;
    }
    Changes changes = new Changes();
    Instructions.Given restrict = instruction.restrict();
    if (restrict != null && !isHeld(record, entry, Hold.APPRAISAL)) {
      record(
          Appraisal.RESTRICT,
          entry,
          "",
          restrict,
          changes.state(entry.uuid(), Hold.FACT, Hold.APPRAISAL),
          out);
    }
    Instructions.Given link = instruction.link();
    if (link != null
        && !record
            .last(entry.uuid(), Identifier.ARCHIVAL_OBJECT)
            .equals(Optional.of(link.row().parent()))) {
      // The record of an item is that of its main file.
      Stream.concat(
              Stream.of(entry.uuid()),
              Stream.ofNullable(
                  entry.nature() == Nature.PART && link.target().equals(entry.uuid())
                      ? entry.parent()
                      : null))
          .forEach(
              subject -> changes.state(subject, Identifier.ARCHIVAL_OBJECT, link.row().parent()));
      record(Appraisal.LINK, entry, link.row().parent(), link, changes, out);
    }
    if (instruction.keep() != null && events.stream().noneMatch(Appraisal.KEEP::isRecordedBy)) {
      record(Appraisal.KEEP, entry, "", instruction.keep(), changes, out);
    }
    record.commit(TAG, changes);
  }

  private Entry move(Entry entry, Instructions.Given given, Mover mover, Spool.Writer<Effect> out)
      throws IOException {
    if (TrueNames.nfc(Mover.newName(entry, given)).equals(TrueNames.nfc(entry.name()))) {
      return entry;
    }
    try {
      Entry moved = mover.move(entry, given);
      Changes changes = new Changes();
      if (moved.use() == Use.ORIGINAL) {
        changes.event(
            moved,
            Appraisal.MOVE.event(
                job.now(), moved, Names.folder(moved.name()), sheet.by(), given.row().reason()));
        out.add(
            new Effect(
                entry.name(), Effect.Kind.MOVE, entry.size(), moved.name(), given.row().reason()));
        takeOnLimits(moved, changes, out);
      }
      if (moved.nature() != null
          && SystemFiles.natureOf(entry).isPresent()
          && SystemFiles.natureOf(moved).isEmpty()) {
        moved = moved.withNature(null);
        changes
            .update(moved)
            .event(
                moved,
                Nature.event(job.now(), moved, "An archivist has moved it among the records."));
        record.findings().about(moved.name()).stream()
            .filter(finding -> finding.code().equals("not-a-record"))
            .forEach(record.findings()::drop);
      }
      record.commit(TAG, changes);
      return moved;
    } catch (InvalidInput e) {
      refusals.add(given.row().number(), Fault.describe(e));
      return entry;
    }
  }

  /**
   * A file keeps its rights, but a folder that rights.csv closes is closed for it too. An Allow
   * does not reach it so.
   */
  private void takeOnLimits(Entry moved, Changes changes, Spool.Writer<Effect> out)
      throws IOException {
    List<RightsStatement> own = record.facts(moved.uuid(), RightsStatement.FACT);
    List<RightsStatement> limits =
        Stream.iterate(Names.folder(moved.name()), name -> !name.isEmpty(), Names::folder)
            .flatMap(name -> record.entries().named(name).stream())
            .flatMap(above -> record.facts(above.uuid(), Inheritance.FOLDER_LIMIT).stream())
            .filter(limit -> !own.contains(limit))
            .distinct()
            .toList();
    limits.forEach(limit -> changes.state(moved.uuid(), RightsStatement.FACT, limit));
    if (!limits.isEmpty()) {
      out.add(
          new Effect(
              moved.name(),
              Effect.Kind.RESTRICT,
              moved.size(),
              "",
              "rights.csv limits access to its new folder"));
    }
  }

  private void record(
      Appraisal decision,
      Entry entry,
      String to,
      Instructions.Given given,
      Changes changes,
      Spool.Writer<Effect> out)
      throws IOException {
    changes.event(entry, decision.event(job.now(), entry, to, sheet.by(), given.row().reason()));
    out.add(
        new Effect(
            entry.name(),
            Effect.Kind.valueOf(decision.name()),
            entry.size(),
            to,
            given.row().reason()));
  }

  static boolean isHeld(TransferJournal record, Entry file, Hold hold) {
    return hold.standsIn(record.facts(file.uuid(), List.of(Hold.FACT, Hold.LIFTED)));
  }

  /** One that came empty stays, and so does one with a description. */
  private void dropEmptiedFolders() {
    for (Entry folder : record.entries().of(Use.DIRECTORY)) {
      if (folder.size() > 0
          && !folder.path().equals("objects")
          && StreamSupport.stream(
                  record.entries().startingWith(folder.name() + "/").spliterator(), false)
              .noneMatch(
                  each ->
                      each.isPresent()
                          || (each.use() == Use.DIRECTORY && !each.removed() && each.size() == 0))
          && record.facts(folder.uuid(), Description.FACT).isEmpty()) {
        record.commit(TAG, new Changes().update(folder.asRemoved()));
      }
    }
  }
}
