package org.serai.service;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.finding.BadRequest;
import org.serai.finding.InvalidInput;
import org.serai.job.TransferJobs;
import org.serai.journal.IndexStamps;
import org.serai.journal.Page;
import org.serai.policy.Policy;
import org.serai.search.Found;
import org.serai.search.Hit;
import org.serai.search.SearchIndex;
import org.serai.search.SearchRequest;
import org.serai.search.Snippet;
import org.serai.storage.holdings.Holdings;
import org.serai.support.disk.Names;
import org.serai.support.text.Values;
import org.serai.transfer.Entry;
import org.serai.transfer.Use;

/** Searches the files of the holdings, for the command line, the API and the pages alike. */
public record Searches(SearchIndex index, TransferJobs jobs, Holdings holdings) {
  private static final int DEEPEST = 10_000;
  private static final int MOST_VALUES = 100;
  private static final Duration RECENT = Duration.ofMinutes(1);
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  /**
   * One file that was found.
   *
   * @param copy the name of its access copy, or empty
   * @param thumbnail the name of its thumbnail, or empty
   * @param gap why some of its words may not be found, or empty
   */
  public record FoundFile(
      UUID aip,
      String transfer,
      UUID uuid,
      String file,
      String format,
      String formatName,
      long size,
      String sha256,
      boolean open,
      String snippet,
      @JsonIgnore List<Snippet.Piece> pieces,
      String copy,
      String thumbnail,
      @JsonIgnore @Nullable UUID thumbnailUuid,
      String gap) {}

  /** One choice of a filter, and how many of the files that were found it leaves. */
  public record Choice(String value, String label, long files) {}

  /**
   * A page of hits.
   *
   * @param filters the choices by the name of their parameter, the commonest first
   * @param pending how many AIPs are not yet indexed as they are; 0 for a reader
   * @param unread how many files of the holdings have text that could not be read; 0 for a reader
   */
  public record Results(
      List<FoundFile> items,
      long total,
      long offset,
      int limit,
      @Nullable Long next,
      Map<String, List<Choice>> filters,
      long pending,
      long unread) {
    /** What a chosen value is called. */
    public String labelOf(String filter, String value) {
      return filters.getOrDefault(filter, List.of()).stream()
          .filter(choice -> choice.value().equals(value))
          .map(Choice::label)
          .findFirst()
          .orElse(value);
    }
  }

  @FunctionalInterface
  public interface Reader {
    void take(FoundFile file) throws IOException;
  }

  /** For a service, which indexes in the background. */
  public Results find(SearchForm form, SearchRequest.Viewer viewer, Page page) throws IOException {
    if (page.offset() + page.size() > DEEPEST) {
      throw new BadRequest(
          "only the first "
              + DEEPEST
              + " hits can be paged through; narrow the search, or download it as CSV");
    }
    SearchRequest request = request(form, viewer);
    long pending = awaitRecent();
    Found found = index.find(request, page);
    long total = found.total().files();
    long end = page.offset() + page.size();
    boolean isStaff = viewer == SearchRequest.Viewer.STAFF;
    return new Results(
        found.hits().stream().map(this::describe).toList(),
        total,
        page.offset(),
        page.size(),
        end < total ? Long.valueOf(end) : null,
        filters(found, isStaff),
        isStaff ? pending : 0,
        isStaff ? index.unread() : 0);
  }

  /**
   * Gives what has just been stored a moment to be indexed. Returns how many AIPs are still behind.
   */
  private long awaitRecent() throws IOException {
    long start = System.nanoTime();
    Instant since = jobs.clock().instant().minus(RECENT);
    while (true) {
      List<IndexStamps.Stamp> behind = index.behind();
      if (!behind.isEmpty()) {
        index.markAsked();
      }
      if (behind.stream().noneMatch(stamp -> stamp.updated().isAfter(since))
          || System.nanoTime() - start > PATIENCE.toNanos()) {
        return behind.size();
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
    }
  }

  /** All hits, of the index as it is. */
  public void each(SearchRequest request, Reader reader) throws IOException {
    index.each(request, hit -> reader.take(describe(hit)));
  }

  /** For a service. */
  public Downloads.Download download(SearchForm form, SearchRequest.Viewer viewer)
      throws IOException {
    SearchRequest request = request(form, viewer);
    awaitRecent();
    return csv(request);
  }

  public Downloads.Download csv(SearchRequest request) {
    return Downloads.Download.csv(
        "search.csv",
        csv -> {
          csv.cells(
              "transfer",
              "file",
              "access",
              "format",
              "puid",
              "bytes",
              "sha256",
              "aip_uuid",
              "file_uuid",
              "snippet");
          each(
              request,
              file ->
                  csv.cells(
                      file.transfer(),
                      file.file(),
                      file.open() ? "open" : "closed",
                      file.formatName(),
                      file.format(),
                      file.size(),
                      file.sha256(),
                      file.aip(),
                      file.uuid(),
                      file.snippet()));
        });
  }

  /** Throws if a part cannot be read. */
  public SearchRequest request(SearchForm form, SearchRequest.Viewer viewer) {
    SearchRequest request =
        new SearchRequest(
            viewer,
            form.words(),
            aips(form, viewer),
            form.find(SearchForm.Part.FORMAT)
                .map(format -> shaped(format, "\\S+", "a PUID such as fmt/43")),
            form.find(SearchForm.Part.YEAR)
                .map(year -> shaped(year, "\\d{1,4}|" + SearchRequest.UNKNOWN, "a year")),
            form.find(SearchForm.Part.ACCESS)
                .map(access -> Values.oneOf(access, List.of("open", "closed")).equals("open")),
            form.find(SearchForm.Part.UNREAD).map(Values::flag).orElse(false));
    SearchIndex.check(request);
    return request;
  }

  private static String shaped(String typed, String pattern, String expected) {
    if (!typed.matches(pattern)) {
      throw new BadRequest("\"" + typed + "\" is not " + expected);
    }
    return typed;
  }

  /**
   * A transfer that does not exist finds nothing, so that a reader cannot tell it from a closed
   * one.
   */
  private Optional<Set<UUID>> aips(SearchForm form, SearchRequest.Viewer viewer) {
    Optional<String> start =
        form.find(SearchForm.Part.TRANSFER)
            .map(
                typed ->
                    shaped(
                        typed.toLowerCase(Locale.ROOT),
                        "[0-9a-f-]{4,36}",
                        "the UUID of a transfer, nor the start of one"));
    Optional<String> accession = form.find(SearchForm.Part.ACCESSION);
    Optional<String> location =
        form.find(SearchForm.Part.LOCATION).filter(unused -> viewer == SearchRequest.Viewer.STAFF);
    Period period = Period.of(form.get(SearchForm.Part.FROM), form.get(SearchForm.Part.TO));
    Stream<UUID> aips;
    if (accession.isPresent() || location.isPresent() || !period.equals(Period.ALWAYS)) {
      aips =
          HeldAip.all(jobs.journal())
              .filter(aip -> period.has(aip.stored(), jobs.clock().getZone()))
              .filter(aip -> accession.map(aip.accession()::equalsIgnoreCase).orElse(true))
              .filter(
                  aip -> location.map(name -> aip.locations(holdings).contains(name)).orElse(true))
              .map(HeldAip::uuid);
    } else if (start.isPresent()) {
      aips = StreamSupport.stream(jobs.journal().transfers().held().spliterator(), false);
    } else {
      return Optional.empty();
    }
    return Optional.of(
        aips.filter(aip -> aip.toString().startsWith(start.orElse(""))).collect(toSet()));
  }

  public FoundFile describe(Hit hit) {
    Entry original = hit.original();
    List<Entry> copies = jobs.journal().of(hit.aip()).entries().storedCopies(original.uuid());
    Function<Use, Optional<Entry>> copy =
        use -> copies.stream().filter(each -> each.use() == use).findFirst();
    Function<Use, String> name =
        use -> copy.apply(use).map(each -> Names.base(each.path())).orElse("");
    return new FoundFile(
        hit.aip(),
        nameOf(hit.aip()),
        original.uuid(),
        original.name(),
        original.formatId(),
        original.format() == null ? "" : original.format().label(),
        original.size(),
        original.content().sha256(),
        hit.open(),
        hit.snippet().text(),
        hit.snippet().pieces(),
        name.apply(Use.ACCESS),
        name.apply(Use.THUMBNAIL),
        copy.apply(Use.THUMBNAIL).map(Entry::uuid).orElse(null),
        hit.gap());
  }

  private String nameOf(UUID aip) {
    return jobs.journal().transfers().get(aip).transfer().name();
  }

  private Map<String, List<Choice>> filters(Found found, boolean withAccess) throws IOException {
    Policy policy = jobs.policies().current();
    Map<String, List<Choice>> filters = new LinkedHashMap<>();
    if (withAccess) {
      filters.put(
          "access",
          choices(
              Map.of("open", found.total().open(), "closed", found.total().closed()),
              value -> value.equals("open") ? "Open" : "Closed"));
    }
    filters.put(
        "format",
        choices(
            found.formats(),
            id -> Catalogue.nameOf(policy, id.equals(SearchRequest.UNKNOWN) ? "" : id)));
    filters.put(
        "year",
        choices(found.years(), year -> year.equals(SearchRequest.UNKNOWN) ? "Unknown" : year));
    filters.put(
        "transfer",
        choices(
            found.aips().entrySet().stream()
                .collect(toMap(each -> each.getKey().toString(), each -> each.getValue().files())),
            aip -> nameOf(UUID.fromString(aip))));
    return filters;
  }

  private static List<Choice> choices(Map<String, Long> counts, UnaryOperator<String> label) {
    return counts.entrySet().stream()
        .filter(each -> each.getValue() > 0)
        .sorted(
            Map.Entry.<String, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(MOST_VALUES)
        .map(each -> new Choice(each.getKey(), label.apply(each.getKey()), each.getValue()))
        .toList();
  }

  /** The AIPs in whose descriptions or embedded XML these words stand together. */
  public Set<UUID> describedBy(String words) throws IOException {
    awaitRecent();
    try {
      return index
          .find(
              SearchRequest.of(
                  SearchRequest.Viewer.STAFF,
                  "description:\""
                      + words.replaceAll("[\\p{Pi}\\p{Pf}\\p{Ps}\\p{Pe}\"\\uff02]", " ")
                      + "\""),
              new Page(0, 0))
          .aips()
          .keySet();
    } catch (InvalidInput noWords) {
      return Set.of();
    }
  }
}
