package org.serai.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.BadRequest;
import org.serai.finding.Fault;
import org.serai.journal.Deliveries;
import org.serai.journal.Page;
import org.serai.journal.RightsCalendar;
import org.serai.pipeline.HookRunner;
import org.serai.pipeline.Pipeline;
import org.serai.review.RightsReview;
import org.serai.rights.RightsChange;
import org.serai.service.RightsOverview;
import org.serai.support.text.Json;
import org.serai.tool.Processes;
import picocli.CommandLine;

@CommandLine.Command(
    name = "rights",
    description = "What is open, what is held, and how that changes as time passes.",
    subcommands = {RightsShowCommand.class, RightsCommand.Review.class, RightsClearCommand.class})
final class RightsCommand {
  @CommandLine.Command(
      name = "review",
      description =
          "Decides every record again, as of today. One whose Allow has ended closes; one whose embargo has ended waits for approval.",
      footer =
          "%nExit codes: 0 done, 1 a review failed or a closed record or copy may still be public, 2 usage.")
  static final class Review extends SiteCommand {
    private static final int NAMES_SHOWN = 10;

    @CommandLine.Parameters(
        paramLabel = "UUID",
        description = "Only these transfers. The start of a UUID will do.")
    private List<String> named = new ArrayList<>();

    @CommandLine.Option(names = "--yes", description = "Approves the openings that wait.")
    private boolean yes;

    @CommandLine.Option(
        names = "--days",
        paramLabel = "N",
        description = "How far to look ahead. Default: 90.")
    private int days = RightsOverview.DAYS;

    @CommandLine.Option(
        names = "--json",
        description = "Prints one line of JSON with every file, and nothing else.")
    private boolean json;

    /** What --json prints. */
    record Outcome(
        String date,
        Iterable<RightsOverview.Change> closed,
        Iterable<RightsOverview.Change> opened,
        Iterable<RightsOverview.Change> waiting,
        Iterable<RightsOverview.Change> upcoming,
        List<RightsOverview.StillPublic> stillPublic,
        List<String> failures) {}

    @Override
    boolean handsOver() {
      return true;
    }

    @Override
    int run(Site site, Terminal terminal) throws IOException {
      if (days < 0 || days > 36_500) {
        throw new BadRequest("--days must be from 0 to 36500");
      }
      List<UUID> only = new ArrayList<>();
      for (String typed : named) {
        only.add(site.holdings().aip(site.aips().find(typed)).uuid());
      }
      if (named.isEmpty()) {
        catchUp(site, terminal);
      }
      RightsOverview overview = site.rightsOverview();
      long mark = site.journal().rightsCalendar().mark();
      List<String> failures =
          review(site, terminal, named.isEmpty() ? site.transfers().held() : only);
      LocalDate today = overview.today();
      Function<RightsCalendar.Filter, List<RightsCalendar.Filter>> narrowed =
          filter ->
              named.isEmpty() ? List.of(filter) : only.stream().distinct().map(filter::in).toList();
      List<RightsCalendar.Filter> closed =
          narrowed.apply(RightsCalendar.Filter.due(RightsChange.Kind.CLOSED, today).since(mark));
      List<RightsCalendar.Filter> opened =
          narrowed.apply(RightsCalendar.Filter.due(RightsChange.Kind.OPENED, today).since(mark));
      List<RightsCalendar.Filter> waiting =
          narrowed.apply(overview.filter(RightsOverview.Part.WAITING, days));
      List<RightsCalendar.Filter> upcoming =
          narrowed.apply(overview.filter(RightsOverview.Part.UPCOMING, days));
      List<RightsOverview.StillPublic> stillPublic = overview.stillPublic();
      if (json) {
        Json.write(
            new Outcome(
                today.toString(),
                all(overview, closed),
                all(overview, opened),
                all(overview, waiting),
                all(overview, upcoming),
                stillPublic,
                failures),
            terminal.out());
        terminal.out().println();
      } else {
        terminal.say("Rights as of " + today);
        long changed =
            print(terminal, overview, "Closed", closed)
                + print(terminal, overview, "Opened", opened);
        if (changed > 0 && !overview.hasServer()) {
          terminal.say(
              "No server is set. The files in "
                  + site.home().archivesSpace()
                  + " are new; change by hand what you have imported from them.");
        }
        if (print(terminal, overview, "Waiting for approval", waiting) > 0) {
          terminal.say("To open these, run: serai rights review --yes [UUID...]");
        }
        print(terminal, overview, "In the next " + days + " days", upcoming);
        stillPublic.forEach(
            each ->
                terminal.say(
                    "ALERT " + each.transfer() + " (" + each.uuid() + "): " + each.line()));
        failures.forEach(failure -> terminal.complain("serai: " + failure));
      }
      return failures.isEmpty() && stillPublic.isEmpty() ? 0 : Main.FAILED;
    }

    /** Returns what went wrong. One transfer's trouble does not stop the others. */
    private List<String> review(Site site, Terminal terminal, Iterable<UUID> transfers)
        throws IOException {
      List<String> failures = new ArrayList<>();
      Optional<RightsReview.Consent> consent =
          Optional.of(new RightsReview.Consent(user(), LocalDate.now(site.clock()), null))
              .filter(unused -> yes);
      try (Platform platform = start(site, terminal)) {
        for (UUID uuid : transfers) {
          platform.get(Processes.class).checkRunning();
          long mark = site.journal().rightsCalendar().mark();
          try {
            platform.get(RightsReview.class).review(uuid, consent);
          } catch (IOException | RuntimeException e) {
            failures.add(uuid + ": " + Fault.describe(e));
          }
          boolean changed =
              site.journal()
                      .rightsCalendar()
                      .count(
                          site.rightsOverview()
                              .filter(RightsOverview.Part.RECENT, 1)
                              .in(uuid)
                              .since(mark))
                  > 0;
          if (changed || site.journal().sentRecords().countToClose(uuid) > 0) {
            platform.get(Pipeline.class).deliver(uuid, true);
            site.journal()
                .deliveries()
                .find(uuid)
                .filter(delivery -> delivery.state() != Deliveries.State.DELIVERED)
                .ifPresent(
                    delivery ->
                        failures.add(
                            uuid + ": delivery " + delivery.state() + ": " + delivery.message()));
          }
        }
        platform.get(HookRunner.class).runDue();
      }
      return failures;
    }

    private static Iterable<RightsOverview.Change> all(
        RightsOverview overview, List<RightsCalendar.Filter> filters) {
      return () ->
          filters.stream()
              .map(filter -> StreamSupport.stream(overview.all(filter).spliterator(), false))
              .reduce(Stream.empty(), Stream::concat)
              .iterator();
    }

    private static long print(
        Terminal terminal,
        RightsOverview overview,
        String heading,
        List<RightsCalendar.Filter> filters) {
      long total = filters.stream().mapToLong(overview.journal().rightsCalendar()::count).sum();
      terminal.say(heading + ": " + total);
      for (RightsCalendar.Filter filter : filters) {
        for (RightsOverview.Lot lot : overview.lots(filter, Page.ALL)) {
          String verb =
              lot.change() == RightsChange.Kind.WILL_CLOSE
                  ? " closes"
                  : lot.change() == RightsChange.Kind.WILL_OPEN ? " may open" : "";
          terminal.say(
              "  "
                  + lot.day()
                  + verb
                  + "  "
                  + lot.transfer()
                  + " ("
                  + lot.uuid()
                  + "): "
                  + lot.reason());
          overview
              .list(
                  filter.lot(
                      lot.uuid(),
                      new RightsChange(lot.change(), LocalDate.parse(lot.day()), lot.reason())),
                  new Page(0, NAMES_SHOWN))
              .forEach(change -> terminal.say("    " + change.name()));
          if (lot.files() > NAMES_SHOWN) {
            terminal.say("    and " + (lot.files() - NAMES_SHOWN) + " more; --json lists all");
          }
        }
      }
      return total;
    }
  }
}
