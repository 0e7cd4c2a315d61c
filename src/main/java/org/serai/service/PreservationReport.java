package org.serai.service;

import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.journal.FormatCount;
import org.serai.journal.HeldFiles;
import org.serai.journal.Journal;
import org.serai.policy.Policy;
import org.serai.policy.PolicyStore;
import org.serai.policy.Purpose;
import org.serai.storage.holdings.Holdings;
import org.serai.support.text.Values;

/**
 * What in the holdings is at risk. Each part is read as it is needed, so none need fit in memory.
 */
public record PreservationReport(Journal journal, Holdings holdings, PolicyStore policies) {
  public enum Part {
    FORMATS("Formats with no preservation copy"),
    UNCOPIED("Files with no preservation copy"),
    UNIDENTIFIED("Unidentified files"),
    INVALID("Invalid files"),
    DUPLICATES("Duplicates across AIPs"),
    REPLICAS("Missing replicas");

    private final String title;

    Part(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }

    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  /**
   * A format, a file or a replica.
   *
   * @param name of the format, the file or the location
   * @param remark the cause, or for a duplicate its SHA-256
   */
  public record Row(
      @Nullable UUID aip,
      String aipName,
      @Nullable UUID file,
      String name,
      String format,
      long files,
      long bytes,
      String remark) {}

  private record Column(String header, Function<Row, @Nullable Object> value) {}

  public Stream<Row> rows(Part part) throws IOException {
    HeldFiles files = journal.heldFiles();
    return switch (part) {
      case FORMATS -> formats(policies.revision(policies.refresh().revision()));
      case UNCOPIED -> uncopied("");
      case UNIDENTIFIED -> files(StreamSupport.stream(files.unidentified().spliterator(), false));
      case INVALID -> files(files.invalid());
      case DUPLICATES -> files(StreamSupport.stream(files.duplicates().spliterator(), false));
      case REPLICAS -> holdings.replicaNames().stream().flatMap(this::missingFrom);
    };
  }

  /** The files behind one row of the formats, or behind all if the format is empty. */
  public Stream<Row> uncopied(String format) throws IOException {
    // Not flatMap, whose iterator would hold all files of a format.
    return rows(Part.FORMATS)
        .filter(row -> format.isEmpty() || row.format().equals(format))
        .map(
            row ->
                files(
                    StreamSupport.stream(
                            journal.heldFiles().withoutPreservationCopy(row.format()).spliterator(),
                            false)
                        .map(
                            file ->
                                new HeldFiles.HeldFile(
                                    file.aip(),
                                    file.uuid(),
                                    file.name(),
                                    file.format(),
                                    file.size(),
                                    row.remark()))))
        .reduce(Stream.empty(), Stream::concat);
  }

  /** A preservation format needs no copy, and a package is preserved by what comes out of it. */
  private Stream<Row> formats(Policy policy) {
    return journal.heldFiles().withoutPreservationCopy().stream()
        .filter(
            count ->
                !count.id().isEmpty()
                    && !policy.formats().get(count.id()).treatment().preservation()
                    && (hasRule(policy, count, Purpose.PRESERVATION)
                        || !hasRule(policy, count, Purpose.EXTRACTION)))
        .map(
            count ->
                new Row(
                    null,
                    "",
                    null,
                    Catalogue.nameOf(policy, count.id()),
                    count.id(),
                    count.files(),
                    count.bytes(),
                    hasRule(policy, count, Purpose.PRESERVATION)
                        ? "A rule covers it, but has made no copy of these"
                        : "No rule covers it"));
  }

  private static boolean hasRule(Policy policy, FormatCount format, Purpose purpose) {
    return policy.rulesFor(format.id()).step(purpose).isPresent();
  }

  private Stream<Row> files(Stream<HeldFiles.HeldFile> files) {
    Map<UUID, String> names = new HashMap<>();
    return files.map(
        file ->
            new Row(
                file.aip(),
                names.computeIfAbsent(file.aip(), this::nameOf),
                file.uuid(),
                file.name(),
                file.format(),
                1,
                file.size(),
                file.remark()));
  }

  private Stream<Row> missingFrom(String location) {
    return StreamSupport.stream(
            journal
                .replicas()
                .missing(location, holdings.locations().named(location).address())
                .spliterator(),
            false)
        .map(
            aip ->
                new Row(
                    aip,
                    nameOf(aip),
                    null,
                    location,
                    "",
                    0,
                    0,
                    Optional.of(holdings.replica(aip, location).problem())
                        .filter(problem -> !problem.isEmpty())
                        .orElse("not copied yet")));
  }

  private String nameOf(UUID aip) {
    return journal.transfers().get(aip).transfer().name();
  }

  private static List<Column> columns(Part part) {
    List<Column> aip = List.of(new Column("aip_uuid", Row::aip), new Column("aip", Row::aipName));
    List<Column> file =
        List.of(
            new Column("file_uuid", Row::file),
            new Column("file", Row::name),
            new Column("puid", Row::format),
            new Column("bytes", Row::bytes));
    Stream<List<Column>> groups =
        switch (part) {
          case FORMATS ->
              Stream.of(
                  List.of(
                      new Column("puid", Row::format),
                      new Column("format", Row::name),
                      new Column("files", Row::files),
                      new Column("bytes", Row::bytes),
                      new Column("cause", Row::remark)));
          case UNIDENTIFIED -> Stream.of(aip, file);
          case UNCOPIED -> Stream.of(aip, file, List.of(new Column("cause", Row::remark)));
          case INVALID -> Stream.of(aip, file, List.of(new Column("cause", Row::remark)));
          case DUPLICATES -> Stream.of(List.of(new Column("sha256", Row::remark)), aip, file);
          case REPLICAS ->
              Stream.of(
                  aip,
                  List.of(new Column("location", Row::name), new Column("cause", Row::remark)));
        };
    return groups.flatMap(List::stream).toList();
  }

  /** With the mark by which Excel knows UTF-8. */
  public Downloads.Download csv(Part part) {
    return Downloads.Download.csv(
        "preservation-report-" + part + ".csv",
        csv -> {
          List<Column> columns = columns(part);
          csv.row(columns.stream().map(Column::header).toList());
          for (Iterator<Row> each = rows(part).iterator(); each.hasNext(); ) {
            Row row = each.next();
            csv.row(
                columns.stream().map(column -> String.valueOf(column.value().apply(row))).toList());
          }
        });
  }
}
