package org.serai.appraisal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.intake.control.AppraisalSheet;
import org.serai.job.Containers;
import org.serai.journal.TransferJournal;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.transfer.Appraisal;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.MacFiles;
import org.serai.transfer.SetMembership;
import org.serai.transfer.Use;

/**
 * The rows of a sheet, kept in the journal while it is applied, and what they mean for each file.
 */
final class Instructions implements AppraisalSheet.Listener, AutoCloseable {
  private static final String TAG = "appraisal-rows";
  private static final FactType<Given> FACT = new FactType<>("appraisal-row", Given.class);
  private static final int MAX_REMEMBERED = 1000;

  private final TransferJournal record;
  private final Refusals refusals;
  private final boolean isEarly;
  private final Map<String, List<Given>> ofFolders = new HashMap<>();
  private boolean any;

  /** A row with the file or folder that it named, as that was called then. */
  record Given(UUID target, String name, AppraisalSheet.Row row) {}

  /** What is to become of one file or folder, and by which rows. */
  record Instruction(
      @Nullable Given discard,
      @Nullable Given restrict,
      @Nullable Given keep,
      @Nullable Given move,
      @Nullable Given link) {
    Stream<Given> rows() {
      return Stream.of(discard, restrict, keep, move, link).filter(Objects::nonNull);
    }

    boolean isEmpty() {
      return rows().findAny().isEmpty();
    }
  }

  /**
   * @param isEarly a row about a file that is yet to be extracted will have its turn later
   */
  Instructions(TransferJournal record, Refusals refusals, boolean isEarly) {
    this.record = record;
    this.refusals = refusals;
    this.isEarly = isEarly;
  }

  @Override
  public void decide(Entry target, AppraisalSheet.Row row) {
    for (Given earlier : at(target.name())) {
      if (earlier.target().equals(target.uuid()) && contradicts(earlier.row(), row)) {
        refusals.add(
            row.number(),
            "row " + earlier.row().number() + " decides otherwise about \"" + target.name() + "\"");
      }
    }
    add(target, row);
    if (row.decision() == Appraisal.RESTRICT) {
      // A record would give a supplied copy away, and any part of a set may hold any of its files.
      Stream.concat(
              Stream.ofNullable(target.use() == Use.ORIGINAL ? null : target.parent()),
              record.facts(target.uuid(), SetMembership.FACT).stream().map(SetMembership::lead))
          .flatMap(uuid -> record.entries().find(uuid).stream())
          .forEach(
              other ->
                  add(
                      other,
                      new AppraisalSheet.Row(
                          row.number(), Appraisal.RESTRICT, row.reason(), "", "")));
    }
  }

  private static boolean contradicts(AppraisalSheet.Row one, AppraisalSheet.Row other) {
    return Stream.<Function<AppraisalSheet.Row, String>>of(
            row -> Objects.toString(row.decision(), ""),
            AppraisalSheet.Row::moveTo,
            AppraisalSheet.Row::parent)
        .anyMatch(
            cell ->
                !cell.apply(one).isEmpty()
                    && !cell.apply(other).isEmpty()
                    && !cell.apply(one).equals(cell.apply(other)));
  }

  @Override
  public void within(Entry container, int row, String missing) {
    if (!isEarly) {
      refusals.add(
          row, missing + "; the files in " + container.name() + " have not been extracted");
    } else if (at(container.name() + "/").isEmpty()) {
      put(
          container.name() + "/",
          new Given(
              container.uuid(), container.name(), new AppraisalSheet.Row(row, null, "", "", "")));
    }
  }

  @Override
  public void refuse(String where, String cause) {
    refusals.add(where, cause);
  }

  private void add(Entry target, AppraisalSheet.Row row) {
    any = true;
    put(target.name(), new Given(target.uuid(), target.name(), row));
  }

  private void put(String name, Given given) {
    record.commit(TAG, new Changes().state(subjectOf(name), FACT, given));
  }

  private UUID subjectOf(String name) {
    return Digests.derive(record.transfer(), "row " + TrueNames.nfc(name));
  }

  private List<Given> at(String name) {
    return record.facts(subjectOf(name), FACT);
  }

  boolean isEmpty() {
    return !any;
  }

  /** Whether a row is about something in this file that is yet to be extracted. */
  boolean looksInto(Entry file) {
    return !at(file.name() + "/").isEmpty();
  }

  /**
   * The nearest row counts. But a restriction reaches all that is below it, and a file that is
   * kept, moved or linked is not discarded.
   */
  Instruction of(Entry entry) {
    List<Given> own =
        at(entry.name()).stream().filter(given -> given.target().equals(entry.uuid())).toList();
    if (own.isEmpty() && MacFiles.isNamedSo(entry.name())) {
      own = ofOwner(entry);
    }
    List<Given> byName = new ArrayList<>(own);
    Stream.iterate(Names.folder(entry.name()), folder -> !folder.isEmpty(), Names::folder)
        .forEach(folder -> byName.addAll(ofFolder(folder)));
    // A member that an earlier sheet has moved out of its container is still in it.
    List<Given> all = new ArrayList<>(byName);
    for (Entry container : entry.wasMoved() ? Containers.around(record, entry) : List.<Entry>of()) {
      ofFolder(container.name()).stream()
          .filter(given -> given.row().decision() == Appraisal.RESTRICT)
          .forEach(all::add);
    }
    Optional<Given> nearest = byName.stream().findFirst();
    Optional<Given> discard = nearest.filter(given -> given.row().decision() == Appraisal.DISCARD);
    if (discard.isPresent()) {
      return new Instruction(discard.get(), null, null, null, null);
    }
    Optional<Given> restrict = first(all, row -> row.decision() == Appraisal.RESTRICT);
    return new Instruction(
        null,
        restrict.orElse(null),
        nearest
            .filter(given -> given.row().decision() == Appraisal.KEEP && restrict.isEmpty())
            .orElse(null),
        first(byName, row -> !row.moveTo().isEmpty()).orElse(null),
        first(byName, row -> !row.parent().isEmpty()).orElse(null));
  }

  /** A Mac's sidecar goes with its file. Only one that lies beside that can be moved with it. */
  private List<Given> ofOwner(Entry sidecar) {
    return MacFiles.ownerNames(sidecar).stream()
        .flatMap(name -> at(name).stream())
        .filter(
            given ->
                given.row().moveTo().isEmpty()
                    || Names.folder(given.name()).equals(Names.folder(sidecar.name())))
        .map(given -> new Given(sidecar.uuid(), sidecar.name(), given.row()))
        .toList();
  }

  private List<Given> ofFolder(String name) {
    if (ofFolders.size() > MAX_REMEMBERED) {
      ofFolders.clear();
    }
    return ofFolders.computeIfAbsent(name, this::at);
  }

  private static Optional<Given> first(List<Given> rows, Predicate<AppraisalSheet.Row> wanted) {
    return rows.stream().filter(given -> wanted.test(given.row())).findFirst();
  }

  @Override
  public void close() {
    record.forget(TAG);
  }
}
