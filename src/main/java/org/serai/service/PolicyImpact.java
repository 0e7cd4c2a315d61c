package org.serai.service;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.serai.finding.NotFound;
import org.serai.job.TransferJobs;
import org.serai.job.TransferView;
import org.serai.journal.FormatCount;
import org.serai.policy.Policy;
import org.serai.policy.Purpose;
import org.serai.policy.Rule;
import org.serai.reingest.Choices;
import org.serai.reingest.OutdatedCopies;
import org.serai.support.text.Spelling;
import org.serai.transfer.Entry;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Reingest;

/** Answers "what does this policy change touch?" from the journal, by the formats on record. */
public record PolicyImpact(TransferJobs jobs) {
  private static final int EXAMPLES = 50;

  /** The originals of one format whose copies one rule would make, for one reason. */
  public record Line(
      String format,
      String formatName,
      String purpose,
      String rule,
      OutdatedCopies.Reason reason,
      long aips,
      long files,
      long bytes) {}

  public record TouchedAip(UUID uuid, String name, long files, long bytes) {}

  public record TouchedFile(
      UUID aip,
      String aipName,
      UUID uuid,
      String name,
      String purpose,
      OutdatedCopies.Reason reason) {}

  /**
   * Files and bytes count each original once.
   *
   * @param complete false if the search was cut off
   */
  public record Impact(
      List<TouchedAip> aips,
      long files,
      long bytes,
      List<Line> lines,
      List<TouchedFile> examples,
      boolean complete) {}

  private record Group(String format, Purpose purpose, String rule, OutdatedCopies.Reason reason) {}

  private static final class Count {
    final Set<UUID> aips = new HashSet<>();
    long files;
    long bytes;

    void add(UUID aip, Entry file) {
      aips.add(aip);
      files++;
      bytes += file.size();
    }
  }

  /** Refuses the id of a rule that there is not, which would seem to touch nothing. */
  public String knownRule(String id) throws IOException {
    List<String> rules = today().rules().stream().map(Rule::id).toList();
    if (!id.isEmpty() && !rules.contains(id)) {
      throw new NotFound("there is no rule \"" + id + "\"" + Spelling.hint(id, rules));
    }
    return id;
  }

  private Policy today() throws IOException {
    return jobs.policies().revision(jobs.policies().refresh().revision());
  }

  /** Of one rule on all stored AIPs, or of the whole policy if the rule is empty. */
  public Impact ofRule(String rule, long most) throws IOException {
    return of(
        ReingestRequests.Wish.forCopies("", "", Reingest.Remake.OUTDATED, rule, Map.of()), most);
  }

  /** Of all stored AIPs. */
  public Impact of(ReingestRequests.Wish wish, long most) throws IOException {
    return of(jobs.journal().transfers().held(), wish, most);
  }

  /**
   * Of some AIPs.
   *
   * @param most how many AIPs and originals to look at
   */
  public Impact of(Iterable<UUID> aips, ReingestRequests.Wish wish, long most) throws IOException {
    Search search = new Search(wish, today(), most);
    for (Iterator<UUID> each = aips.iterator(); each.hasNext() && search.left >= 0; ) {
      search.lookAt(each.next());
    }
    List<Line> lines =
        search.groups.entrySet().stream()
            .map(each -> line(search.today, each.getKey(), each.getValue()))
            .sorted(
                Comparator.comparingLong((Line line) -> -line.files())
                    .thenComparing(Line::format)
                    .thenComparing(Line::rule)
                    .thenComparing(Line::reason))
            .toList();
    return new Impact(
        search.touched,
        search.touched.stream().mapToLong(TouchedAip::files).sum(),
        search.touched.stream().mapToLong(TouchedAip::bytes).sum(),
        lines,
        search.examples,
        search.left >= 0);
  }

  private static Line line(Policy policy, Group group, Count count) {
    return new Line(
        group.format(),
        Catalogue.nameOf(policy, group.format()),
        group.purpose().toString(),
        group.rule(),
        group.reason(),
        count.aips.size(),
        count.files,
        count.bytes);
  }

  private final class Search {
    final ReingestRequests.Wish wish;
    final Policy today;
    final Map<Group, Count> groups = new HashMap<>();
    final List<TouchedAip> touched = new ArrayList<>();
    final List<TouchedFile> examples = new ArrayList<>();
    long left;

    Search(ReingestRequests.Wish wish, Policy today, long most) {
      this.wish = wish;
      this.today = today;
      this.left = most;
    }

    void lookAt(UUID uuid) throws IOException {
      left--;
      TransferView job = jobs.load(uuid);
      Map<String, String> config = new HashMap<>(job.configOfIngest().values());
      config.putAll(
          Choices.of(job.configOfIngest(), job.aip(), "", false, wish.remake(), wish.set()));
      OutdatedCopies judge =
          new OutdatedCopies(
              jobs.journal(),
              uuid,
              jobs.policies(),
              today,
              new ProcessingConfig(config),
              job.configOfIngest());
      Count count = new Count();
      for (FormatCount format : job.entries().formats()) {
        Iterator<Entry> originals =
            (judge.concerns(format.id(), wish.rule())
                    ? job.entries().originalsOf(format.id())
                    : List.<Entry>of())
                .iterator();
        while (originals.hasNext() && --left >= 0) {
          Entry original = originals.next();
          List<OutdatedCopies.Wanted> wanted =
              judge.of(original, format.id(), wish.remake(), wish.rule());
          wanted.forEach(
              each ->
                  groups
                      .computeIfAbsent(
                          new Group(format.id(), each.purpose(), each.rule(), each.reason()),
                          unused -> new Count())
                      .add(uuid, original));
          if (!wanted.isEmpty()) {
            count.add(uuid, original);
          }
          wanted.stream()
              .limit(EXAMPLES - examples.size())
              .forEach(
                  each ->
                      examples.add(
                          new TouchedFile(
                              uuid,
                              job.name(),
                              original.uuid(),
                              original.name(),
                              each.purpose().toString(),
                              each.reason())));
        }
      }
      if (count.files > 0) {
        touched.add(new TouchedAip(uuid, job.name(), count.files, count.bytes));
      }
    }
  }
}
