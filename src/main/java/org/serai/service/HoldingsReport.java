package org.serai.service;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.job.Rulings;
import org.serai.job.TransferJobs;
import org.serai.journal.Audits;
import org.serai.journal.Deletions;
import org.serai.journal.FormatCount;
import org.serai.journal.Journal;
import org.serai.journal.Page;
import org.serai.policy.Policy;
import org.serai.search.Found;
import org.serai.search.SearchIndex;
import org.serai.search.SearchRequest;
import org.serai.storage.holdings.Holdings;
import org.serai.transfer.Use;

/** What came in during a period, what is held, and what was checked, repaired and deleted. */
public record HoldingsReport(TransferJobs jobs, Holdings holdings, SearchIndex index) {
  /** Files are originals, those from containers too, and bytes are theirs. */
  public record Figures(long transfers, long files, long bytes) {
    static final Figures NONE = new Figures(0, 0, 0);

    Figures and(Figures other) {
      return new Figures(transfers + other.transfers, files + other.files, bytes + other.bytes);
    }
  }

  /** With how many files are open today. */
  public record Total(long transfers, long files, long bytes, long open, long closed) {}

  /** The value is that of the search's filter for its files. */
  public record Share(String value, String label, long transfers, long files, long bytes) {}

  /** An AIP. It has no time of verification if it has had no audit since it was stored. */
  public record Checked(
      UUID aip,
      String name,
      String accession,
      Instant stored,
      long files,
      long bytes,
      @Nullable Instant verified,
      @Nullable Boolean intact) {}

  /** A deletion or a repair. */
  public record Happening(Instant time, UUID aip, String name, String what) {}

  public record Audited(long audits, long failed) {}

  /**
   * The whole report.
   *
   * @param received the AIPs that were first stored in the period and are still held; the shares
   *     are of these
   * @param held all AIPs, today
   * @param aips all that are held, the one that was verified longest ago first
   */
  public record Result(
      @Nullable String from,
      @Nullable String to,
      Total received,
      Total held,
      List<Share> accessions,
      List<Share> formats,
      List<Share> locations,
      Audited audited,
      List<Happening> repairs,
      List<Happening> deletions,
      List<Checked> aips) {}

  public Result of(Period period) throws IOException {
    Journal journal = jobs.journal();
    Policy policy = jobs.policies().current();
    Predicate<Instant> inPeriod = time -> period.has(time, jobs.clock().getZone());
    Function<UUID, Found.Split> access = access();
    Sum received = new Sum();
    Sum held = new Sum();
    Map<String, Figures> accessions = new HashMap<>();
    Map<String, Figures> formats = new HashMap<>();
    Map<String, Figures> locations = new HashMap<>();
    List<Checked> aips = new ArrayList<>();
    long audits = 0;
    long failed = 0;
    for (HeldAip aip : HeldAip.all(journal).toList()) {
      List<FormatCount> counts = journal.of(aip.uuid()).entries().formats();
      Figures own =
          new Figures(
              1,
              counts.stream().mapToLong(FormatCount::files).sum(),
              counts.stream().mapToLong(FormatCount::bytes).sum());
      Found.Split split = access.apply(aip.uuid());
      held.add(own, split);
      if (inPeriod.test(aip.stored())) {
        received.add(own, split);
        accessions.merge(aip.accession(), own, Figures::and);
        aip.locations(holdings).forEach(location -> locations.merge(location, own, Figures::and));
        counts.forEach(
            count ->
                formats.merge(
                    count.id().isEmpty() ? SearchRequest.UNKNOWN : count.id(),
                    new Figures(1, count.files(), count.bytes()),
                    Figures::and));
      }
      Audits.Audit last = null;
      for (Audits.Audit audit : journal.of(aip.uuid()).audits()) {
        last = audit;
        audits += inPeriod.test(audit.time()) ? 1 : 0;
        failed += inPeriod.test(audit.time()) && !audit.passed() ? 1 : 0;
      }
      aips.add(
          new Checked(
              aip.uuid(),
              aip.transfer().name(),
              aip.transfer().accession(),
              aip.stored(),
              own.files(),
              own.bytes(),
              last == null ? null : last.time(),
              last == null ? null : Boolean.valueOf(last.passed())));
    }
    aips.sort(Comparator.comparing(aip -> requireNonNullElse(aip.verified(), aip.stored())));
    return new Result(
        Objects.toString(period.from(), null),
        Objects.toString(period.to(), null),
        received.total(),
        held.total(),
        shares(accessions, UnaryOperator.identity()),
        shares(formats, id -> Catalogue.nameOf(policy, id.equals(SearchRequest.UNKNOWN) ? "" : id)),
        shares(locations, UnaryOperator.identity()),
        new Audited(audits, failed),
        within(inPeriod, events(aips, "recovery")),
        within(inPeriod, Stream.concat(deletedAips(), events(aips, "deletion"))),
        aips);
  }

  private static final class Sum {
    private Figures figures = Figures.NONE;
    private Found.Split access = Found.Split.NONE;

    void add(Figures more, Found.Split split) {
      figures = figures.and(more);
      access = access.and(split);
    }

    Total total() {
      return new Total(
          figures.transfers(), figures.files(), figures.bytes(), access.open(), access.closed());
    }
  }

  /** The gate is asked either way. The index only spares a question for each file. */
  private Function<UUID, Found.Split> access() throws IOException {
    Map<UUID, Found.Split> quick =
        new HashMap<>(
            index.find(SearchRequest.of(SearchRequest.Viewer.STAFF, ""), new Page(0, 0)).aips());
    index.behind().forEach(stamp -> quick.remove(stamp.aip()));
    return aip -> {
      if (quick.containsKey(aip)) {
        return quick.get(aip);
      }
      Rulings rulings = jobs.rulings(aip);
      return StreamSupport.stream(
              jobs.journal().of(aip).entries().of(Use.ORIGINAL).spliterator(), false)
          .map(original -> rulings.isOpen(original) ? new Found.Split(1, 0) : new Found.Split(0, 1))
          .reduce(Found.Split.NONE, Found.Split::and);
    };
  }

  private static List<Share> shares(Map<String, Figures> counts, UnaryOperator<String> label) {
    return counts.entrySet().stream()
        .map(
            each ->
                new Share(
                    each.getKey(),
                    label.apply(each.getKey()),
                    each.getValue().transfers(),
                    each.getValue().files(),
                    each.getValue().bytes()))
        .sorted(Comparator.comparing(Share::files).reversed().thenComparing(Share::value))
        .toList();
  }

  private Stream<Happening> events(List<Checked> aips, String type) {
    return aips.stream()
        .flatMap(
            aip ->
                StreamSupport.stream(
                        jobs.journal().versions().events(aip.aip()).spliterator(), false)
                    .filter(event -> event.type().equals(type))
                    .map(
                        event ->
                            new Happening(
                                OffsetDateTime.parse(event.time()).toInstant(),
                                aip.aip(),
                                aip.name(),
                                event.note())));
  }

  private Stream<Happening> deletedAips() {
    return Stream.of(Deletions.State.UNFINISHED, Deletions.State.DONE)
        .flatMap(state -> jobs.journal().deletions().in(state).stream())
        .map(
            deletion ->
                new Happening(
                    deletion.tombstone().time(),
                    deletion.tombstone().uuid(),
                    deletion.tombstone().name(),
                    (deletion.state() == Deletions.State.DONE
                            ? "The whole AIP: "
                            : "The whole AIP, not yet everywhere: ")
                        + deletion.tombstone().account()));
  }

  private static List<Happening> within(Predicate<Instant> inPeriod, Stream<Happening> all) {
    return all.filter(each -> inPeriod.test(each.time()))
        .sorted(Comparator.comparing(Happening::time))
        .toList();
  }

  /** One sheet, in which the first column names the part. */
  public static Downloads.Download csv(Result report) {
    return Downloads.Download.csv(
        "report.csv",
        csv -> {
          csv.cells("part", "name", "id", "transfers", "files", "bytes", "time", "remark");
          String days =
              Objects.toString(report.from(), "") + ".." + Objects.toString(report.to(), "");
          for (Map.Entry<String, Total> part :
              List.of(Map.entry("received", report.received()), Map.entry("held", report.held()))) {
            Total total = part.getValue();
            csv.cells(
                part.getKey(),
                "all",
                "",
                total.transfers(),
                total.files(),
                total.bytes(),
                "",
                part.getKey().equals("held") ? "" : days);
            csv.cells(part.getKey(), "open", "", "", total.open(), "", "", "");
            csv.cells(part.getKey(), "closed", "", "", total.closed(), "", "", "");
          }
          for (Map.Entry<String, List<Share>> part :
              List.of(
                  Map.entry("accession", report.accessions()),
                  Map.entry("format", report.formats()),
                  Map.entry("location", report.locations()))) {
            for (Share share : part.getValue()) {
              csv.cells(
                  part.getKey(),
                  share.label(),
                  share.value(),
                  share.transfers(),
                  share.files(),
                  share.bytes(),
                  "",
                  "");
            }
          }
          csv.cells(
              "audits",
              "",
              "",
              "",
              "",
              "",
              "",
              report.audited().audits() + " made, " + report.audited().failed() + " failed");
          for (Map.Entry<String, List<Happening>> part :
              List.of(
                  Map.entry("repair", report.repairs()),
                  Map.entry("deletion", report.deletions()))) {
            for (Happening each : part.getValue()) {
              csv.cells(
                  part.getKey(), each.name(), each.aip(), "", "", "", each.time(), each.what());
            }
          }
          for (Checked aip : report.aips()) {
            csv.cells(
                "last verified",
                aip.name(),
                aip.aip(),
                1,
                aip.files(),
                aip.bytes(),
                requireNonNullElse(aip.verified(), aip.stored()),
                verdict(aip));
          }
        });
  }

  public static String verdict(Checked aip) {
    return aip.intact() == null ? "when it was stored" : aip.intact() ? "intact" : "FAILED";
  }
}
