package org.serai.intake.control;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.job.TransferContents;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.SavedText;
import org.serai.support.text.Spelling;
import org.serai.support.text.Table;
import org.serai.transfer.Appraisal;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.ParentReference;
import org.serai.transfer.Pass;
import org.serai.transfer.Use;
import org.serai.workbook.SheetText;

/**
 * Reads the decisions of an appraisal from a CSV file or a workbook, and finds the file that each
 * is about.
 */
public final class AppraisalSheet {
  /** On the subject {@link #formerly}: the file or folder that had a name before it was moved. */
  public static final FactType<UUID> MOVED = new FactType<>("moved", UUID.class);

  public static final List<String> COLUMNS =
      List.of("file", "decision", "reason", "move_to", "archivesspace_parent");
  public static final int MAX_BYTES = 64_000_000;
  static final List<String> NAMES = List.of("appraisal.csv", "appraisal.xlsx", "appraisal.ods");

  private static final List<Appraisal> DECISIONS =
      List.of(Appraisal.KEEP, Appraisal.DISCARD, Appraisal.RESTRICT);
  private static final String[] FILE = {"file", "filename"};

  private final TransferContents job;
  private final TypedPaths paths;
  private final Listener listener;

  /**
   * One row that decides something. Empty text means nothing.
   *
   * @param moveTo a folder in the standard layout, such as {@code objects/letters}
   */
  public record Row(
      int number, @Nullable Appraisal decision, String reason, String moveTo, String parent) {}

  public interface Listener {
    void decide(Entry target, Row row);

    /** The row names something within this file, which has yet to be extracted. */
    void within(Entry container, int row, String missing);

    void refuse(String where, String cause);
  }

  private AppraisalSheet(TransferContents job, Listener listener) {
    this.job = job;
    this.paths = new TypedPaths(job);
    this.listener = listener;
  }

  public static UUID formerly(UUID transfer, String name) {
    return Digests.derive(transfer, "formerly " + TrueNames.nfc(name));
  }

  /** Of a workbook, every sheet that has the columns is read. */
  public static void read(TransferContents job, Path file, Listener listener) throws IOException {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new InvalidInput(
            "it is larger than the limit of "
                + MAX_BYTES / 1_000_000
                + " MB; delete the rows and columns that decide nothing");
      }
      AppraisalSheet sheet = new AppraisalSheet(job, listener);
      List<SheetText.Sheet> parts =
          SheetText.isWorkbook(file)
              ? SheetText.read(file)
              : List.of(new SheetText.Sheet("", SavedText.read(file).text()));
      boolean found = false;
      for (SheetText.Sheet part : parts) {
        found |= Table.eachRow(part.text(), sheet.new Columns(), sheet::read);
      }
      if (!found) {
        throw new InvalidInput("it has no header row with the columns file and decision");
      }
    } catch (InvalidInput e) {
      listener.refuse("", Fault.describe(e));
    }
  }

  /**
   * At intake it is only checked. It is applied once the files that it may name have been
   * extracted.
   */
  static void check(ControlFile control) throws IOException {
    if (ControlFiles.wasAdded(control.entry())) {
      throw new InvalidInput(
          "an appraisal cannot be added as metadata; give it to serai appraise while the transfer waits");
    }
    TransferContents job = control.job();
    if (job.has(Appraisal.PENDING)) {
      throw new InvalidInput("the transfer has another appraisal too; keep one of them");
    }
    read(
        job,
        control.path(),
        new Listener() {
          @Override
          public void decide(Entry target, Row row) {}

          @Override
          public void within(Entry container, int row, String missing) {}

          @Override
          public void refuse(String where, String cause) {
            control.refuse("appraisal-invalid", where, cause);
          }
        });
    String by =
        job.transfer().submitter().isEmpty()
            ? Files.getOwner(job.transfer().sourcePath()).getName()
            : job.transfer().submitter();
    control
        .batch()
        .changes()
        .state(job.uuid(), Appraisal.PENDING, new Appraisal.Sheet(control.entry().uuid(), by));
  }

  private void read(Table.Row header, Table.Row cells) {
    try {
      requireKnownColumns(header, cells);
      Row row =
          new Row(
              cells.number(),
              decision(cells.cell(header, "decision")),
              cells.cell(header, "reason"),
              folder(cells.cell(header, "move_to")),
              cells.cell(header, "archivesspace_parent"));
      ParentReference.doubtAbout(row.parent())
          .ifPresent(
              doubt -> {
                throw new InvalidInput(doubt);
              });
      String typed = cells.raw(header.indexOf(FILE));
      boolean decides =
          row.decision() != null || !row.moveTo().isEmpty() || !row.parent().isEmpty();
      if (SavedText.trim(typed).isEmpty()) {
        throw new InvalidInput("it names no file");
      } else if (row.decision() == Appraisal.DISCARD && !(row.moveTo() + row.parent()).isEmpty()) {
        throw new InvalidInput("a file that is discarded cannot be moved or linked");
      } else if (!decides && paths.exists(typed)) {
        return;
      }
      Optional<Entry> target = find(typed);
      if (target.isEmpty()) {
        listener.within(
            containerOf(typed).orElseThrow(() -> new InvalidInput(paths.missing(typed))),
            cells.number(),
            paths.missing(typed));
      } else if (decides) {
        requireAppraisable(target.get(), row);
        listener.decide(target.get(), row);
      }
    } catch (InvalidInput e) {
      listener.refuse("row " + cells.number(), Fault.describe(e));
    }
  }

  /** Other columns are ignored, so a decision must not be lost in one by a slip. */
  private static void requireKnownColumns(Table.Row header, Table.Row row) {
    for (int i = 0; i < row.width(); i++) {
      String key = Table.key(header.cell(i));
      boolean isSecond = COLUMNS.contains(key) && header.indexOf(key) != i;
      boolean isSlip =
          !COLUMNS.contains(key)
              && Stream.of("move_to", "archivesspace_parent")
                  .anyMatch(column -> Spelling.isSlipOf(key, column));
      if (!row.cell(i).isEmpty() && (isSecond || isSlip)) {
        throw new InvalidInput(
            "the column \""
                + header.cell(i)
                + "\" "
                + (isSecond ? "is there twice" : "is not known" + Spelling.hint(key, COLUMNS)));
      } else if (!key.equals("decision")
          && (key.isEmpty() || key.equals("reason"))
          && row.cell(header, "decision").isEmpty()
          && row.cell(i).matches("(?i)discard|restrict")) {
        throw new InvalidInput("\"" + row.cell(i) + "\" is not in the column decision");
      }
    }
  }

  private static @Nullable Appraisal decision(String typed) {
    return typed.isEmpty()
        ? null
        : DECISIONS.stream()
            .filter(each -> each.toString().equalsIgnoreCase(typed))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInput(
                        "the decision \""
                            + typed
                            + "\" is not keep, discard or restrict"
                            + Spelling.hint(
                                typed.toLowerCase(Locale.ROOT),
                                DECISIONS.stream().map(Appraisal::toString).toList())));
  }

  private static String folder(String typed) {
    List<String> steps =
        Names.segments(typed.replace('\\', '/')).stream()
            .map(SavedText::trim)
            .filter(step -> !step.matches("\\.?"))
            .toList();
    if (steps.contains("..") || typed.matches("(?s)[A-Za-z]:[/\\\\].*|.*\\p{Cntrl}.*")) {
      throw new InvalidInput(
          "move_to is \""
              + typed
              + "\", but must be a folder within the transfer, such as letters/1950");
    }
    String path = String.join("/", steps);
    return typed.isEmpty()
        ? ""
        : (path + "/").startsWith("objects/")
            ? path
            : path.isEmpty() ? "objects" : "objects/" + path;
  }

  /** A spreadsheet makes a line break of the carriage return in a name. */
  private Optional<Entry> find(String typed) {
    return paths
        .find(typed, false)
        .or(() -> paths.find(typed.replace('\n', '\r'), false))
        .or(() -> moved(typed));
  }

  private Optional<Entry> moved(String typed) {
    return job
        .facts(formerly(job.uuid(), Entry.nameOf(SavedText.trim(typed).replace('\\', '/'))), MOVED)
        .stream()
        .flatMap(uuid -> job.entries().find(uuid).stream())
        .findFirst();
  }

  private Optional<Entry> containerOf(String typed) {
    return Stream.iterate(
            Names.folder(typed.replace('\\', '/')), folder -> !folder.isEmpty(), Names::folder)
        .flatMap(folder -> find(folder).stream())
        .findFirst()
        .filter(
            above ->
                above.use() == Use.ORIGINAL
                    && !job.entries().hasPassed(above.uuid(), Pass.INSPECT));
  }

  private static void requireAppraisable(Entry target, Row row) {
    boolean isContent = target.use() == Use.ORIGINAL || target.use() == Use.DIRECTORY;
    boolean isCopy = !isContent && target.parent() != null;
    boolean mayGo =
        isContent
            || isCopy
            || target.use() == Use.SUBMISSION_DOCUMENTATION
            || target.use() == Use.SPECIAL
            || Entry.isClutter(target.name());
    if ((row.decision() == Appraisal.DISCARD && !mayGo)
        || (row.decision() == Appraisal.RESTRICT && !isContent && !isCopy)
        || (!isContent && !(row.moveTo() + row.parent()).isEmpty())) {
      throw new InvalidInput(
          "\""
              + target.name()
              + "\" is not an original"
              + (isCopy
                  ? "; a copy goes where its original goes"
                  : ", and is never published or moved"));
    }
  }

  private final class Columns implements Table.Shape {
    @Override
    public int headerScore(Table.Row row) {
      return row.indexOf(FILE) < 0 || row.indexOf("decision") < 0
          ? 0
          : (int) COLUMNS.stream().filter(column -> row.indexOf(column) >= 0).count();
    }

    @Override
    public boolean mayBeData(Table.Row header, Table.Row row) {
      return row.width() > 1 || paths.exists(row.cell(header, FILE));
    }

    @Override
    public boolean isRow(Table.Row header, Table.Row line) {
      return line.cell(header, FILE).contains("/") && paths.exists(line.cell(header, FILE));
    }
  }
}
