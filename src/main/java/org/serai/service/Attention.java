package org.serai.service;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.journal.Audits;
import org.serai.journal.Deletions;
import org.serai.journal.Journal;
import org.serai.journal.OpenMatters;
import org.serai.journal.Page;
import org.serai.journal.TransferState;
import org.serai.pipeline.loader.RouteLoader;
import org.serai.policy.PolicyStore;
import org.serai.storage.holdings.Holdings;
import org.serai.storage.location.PackageName;
import org.serai.support.text.Values;
import org.serai.transfer.Status;
import org.serai.watch.Watcher;

/** All that needs a person, the gravest first. */
public record Attention(
    Holdings holdings,
    Summaries summaries,
    RightsOverview rights,
    PolicyStore policies,
    Watcher watcher,
    RouteLoader routes) {
  private static final int MOST_OF_A_KIND = 20;
  private static final Duration REFUSAL_SHOWN_FOR = Duration.ofDays(7);

  public enum Kind {
    STILL_PUBLIC("Still public"),
    FAILED_AUDIT("Failed audit"),
    MISSING_REPLICA("Missing replica"),
    SETUP("Setup"),
    ERROR("Stopped"),
    DECISION("Decision"),
    REJECTED("Rejected"),
    REFUSED_REINGEST("Change refused"),
    DROP("Drop not taken"),
    DELIVERY("Not delivered"),
    DELETION("Deletion"),
    OPENING("Opening"),
    HOLD("Held files");

    public final String title;

    Kind(String title) {
      this.title = title;
    }

    /** Whether something is wrong, and not only waiting. */
    public boolean isGrave() {
      return compareTo(ERROR) <= 0;
    }

    @JsonValue
    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  /** It has no transfer where it is about none, or about several. */
  public record Matter(Kind kind, @Nullable UUID uuid, String name, String text) {}

  public List<Matter> all() throws IOException {
    Journal journal = holdings.journal();
    OpenMatters open = journal.openMatters();
    int most = MOST_OF_A_KIND + 1;
    List<RightsOverview.StillPublic> stillPublic = rights.stillPublic();
    long openings = rights.countWaiting();
    Map<Kind, List<Matter>> byKind = new EnumMap<>(Kind.class);
    Stream.of(
            stillPublic.stream().map(each -> of(Kind.STILL_PUBLIC, each.uuid(), each.line())),
            open.failedAudits(10 * most).stream().flatMap(this::failed),
            holdings.replicaNames().stream().flatMap(this::missingFrom),
            setup().map(text -> new Matter(Kind.SETUP, null, "", text)),
            with(Status.ERROR).map(state -> of(Kind.ERROR, state.uuid(), summaries.cause(state))),
            with(Status.WAITING)
                .map(
                    state ->
                        of(
                            Kind.DECISION,
                            state.uuid(),
                            requireNonNull(state.progress().question()).text())),
            with(Status.REJECTED)
                .map(state -> of(Kind.REJECTED, state.uuid(), summaries.cause(state))),
            open
                .withRefusedReingest(rights.clock().instant().minus(REFUSAL_SHOWN_FOR), most)
                .stream()
                .map(aip -> of(Kind.REFUSED_REINGEST, aip, "Its last reingest made no version.")),
            watcher.waiting().entrySet().stream()
                .map(
                    drop -> new Matter(Kind.DROP, null, drop.getKey().toString(), drop.getValue())),
            journal.deliveries().unfinished().stream()
                .filter(
                    each ->
                        !each.message().isEmpty()
                            && stillPublic.stream()
                                .noneMatch(other -> other.uuid().equals(each.transfer())))
                .map(each -> of(Kind.DELIVERY, each.transfer(), each.message())),
            journal.deletions().in(Deletions.State.REQUESTED).stream()
                .map(
                    each ->
                        of(
                            Kind.DELETION,
                            each.tombstone().uuid(),
                            "A deletion waits for a second administrator.")),
            journal.deletions().in(Deletions.State.UNFINISHED).stream()
                .map(
                    each ->
                        of(
                            Kind.DELETION,
                            each.tombstone().uuid(),
                            "It is not gone everywhere yet.")),
            Stream.of(
                    new Matter(
                        Kind.OPENING,
                        null,
                        "",
                        "The opening of "
                            + openings
                            + (openings == 1 ? " file" : " files")
                            + " waits for approval."))
                .filter(unused -> openings > 0),
            open.withHolds(most).stream()
                .map(
                    aip ->
                        of(
                            Kind.HOLD,
                            aip,
                            "Some of its files stay closed until someone has looked at them.")))
        .forEach(
            matters ->
                matters
                    .limit(10L * most)
                    .forEach(
                        matter ->
                            byKind
                                .computeIfAbsent(matter.kind(), unused -> new ArrayList<>())
                                .add(matter)));
    return byKind.entrySet().stream()
        .flatMap(
            each ->
                each.getValue().size() <= MOST_OF_A_KIND
                    ? each.getValue().stream()
                    : Stream.concat(
                        each.getValue().stream().limit(MOST_OF_A_KIND),
                        Stream.of(
                            new Matter(
                                each.getKey(),
                                null,
                                "",
                                "There are more, which show as these are dealt with."))))
        .toList();
  }

  private Matter of(Kind kind, UUID transfer, String text) {
    return new Matter(
        kind, transfer, holdings.journal().transfers().get(transfer).transfer().name(), text);
  }

  private Stream<TransferState> with(Status status) {
    return holdings
        .journal()
        .transfers()
        .list(List.of(status), false, new Page(0, MOST_OF_A_KIND + 1))
        .stream();
  }

  private Stream<Matter> failed(Audits.Audit audit) {
    return PackageName.of(audit.aip())
        .map(PackageName::uuid)
        .filter(holdings.journal().transfers()::isHeld)
        .map(
            aip ->
                of(
                    Kind.FAILED_AUDIT,
                    aip,
                    "Its last audit found "
                        + Consequences.counted(audit.faults().size(), "fault")
                        + "."))
        .stream();
  }

  /** Not those that are only waiting for their turn. */
  private Stream<Matter> missingFrom(String location) {
    return StreamSupport.stream(
            holdings
                .journal()
                .replicas()
                .missing(location, holdings.locations().named(location).address())
                .spliterator(),
            false)
        .limit(10L * MOST_OF_A_KIND)
        .flatMap(
            aip ->
                Optional.of(holdings.replica(aip, location).problem())
                    .filter(problem -> !problem.isEmpty())
                    .map(
                        problem ->
                            of(
                                Kind.MISSING_REPLICA,
                                aip,
                                "The location " + location + " lacks it: " + problem))
                    .stream());
  }

  private Stream<String> setup() throws IOException {
    List<String> problems = new ArrayList<>(routes.problems());
    String mistakes = policies.refresh().mistakes();
    if (!mistakes.isEmpty()) {
      problems.add("The last good policy is in use: " + mistakes);
    }
    try {
      rights.settings().reload();
    } catch (InvalidInput e) {
      problems.add("The last good settings are in use: " + Fault.describe(e));
    }
    return problems.stream();
  }
}
