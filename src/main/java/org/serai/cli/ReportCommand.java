package org.serai.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.serai.app.Site;
import org.serai.service.HoldingsReport;
import org.serai.service.Period;
import org.serai.support.disk.Space;
import org.serai.support.text.Json;
import picocli.CommandLine;

@CommandLine.Command(
    name = "report",
    description =
        "Tells what came in during a period, what is held, and what was checked, repaired and deleted.",
    footer = "%nserai search with the same --from and --to lists the files behind a figure.")
final class ReportCommand extends SiteCommand {
  private static final int MOST_ROWS = 20;

  @CommandLine.Mixin private final PeriodOptions days = new PeriodOptions();

  @CommandLine.Mixin private final ListOptions form = new ListOptions();

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    Period period = Period.of(days.from, days.to);
    boolean isCsv = form.isCsv();
    HoldingsReport.Result report = site.holdingsReport().of(period);
    if (isCsv) {
      terminal.print(HoldingsReport.csv(report));
    } else if (form.json) {
      terminal.out().println(Json.write(report));
    } else {
      Function<Instant, String> day =
          time -> LocalDate.ofInstant(time, site.clock().getZone()).toString();
      terminal.say("Received " + period.words() + ": " + line(report.received()));
      shares(terminal, "By accession", report.accessions());
      shares(terminal, "By format", report.formats());
      shares(terminal, "By location", report.locations());
      terminal.say("");
      terminal.say("Held today: " + line(report.held()));
      terminal.say(
          "Audits in the period: "
              + report.audited().audits()
              + ", of which "
              + report.audited().failed()
              + " failed");
      Function<HoldingsReport.Happening, List<String>> happened =
          each -> List.of(day.apply(each.time()), each.name(), each.what());
      part(terminal, "Repairs in the period", report.repairs().stream().map(happened).toList());
      part(terminal, "Deletions in the period", report.deletions().stream().map(happened).toList());
      part(
          terminal,
          "Last verified, the longest ago first",
          report.aips().stream()
              .map(
                  aip ->
                      List.of(
                          day.apply(requireNonNullElse(aip.verified(), aip.stored())),
                          aip.aip().toString().substring(0, 8),
                          aip.name(),
                          HoldingsReport.verdict(aip)))
              .toList());
    }
    return 0;
  }

  private static String line(HoldingsReport.Total total) {
    return counted(total.transfers(), "transfer")
        + ", "
        + counted(total.files(), "file")
        + ", "
        + Space.readable(total.bytes())
        + "; "
        + total.open()
        + " open, "
        + total.closed()
        + " closed";
  }

  private static String counted(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static void shares(Terminal terminal, String title, List<HoldingsReport.Share> shares) {
    part(
        terminal,
        title,
        shares.stream()
            .map(
                share ->
                    List.of(
                        share.label(),
                        counted(share.transfers(), "transfer"),
                        counted(share.files(), "file"),
                        Space.readable(share.bytes())))
            .toList());
  }

  private static void part(Terminal terminal, String title, List<List<String>> rows) {
    terminal.say("");
    terminal.say(title + (rows.isEmpty() ? ": none" : ""));
    terminal.table(
        rows.stream()
            .limit(MOST_ROWS)
            .map(row -> Stream.concat(Stream.of(""), row.stream()).toList())
            .toList());
    if (rows.size() > MOST_ROWS) {
      terminal.say("  and " + (rows.size() - MOST_ROWS) + " more, which --csv lists");
    }
  }
}
