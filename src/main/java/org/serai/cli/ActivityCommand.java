package org.serai.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Stream;
import org.serai.app.Site;
import org.serai.journal.Page;
import org.serai.service.ActivityReport;
import org.serai.support.text.Json;
import picocli.CommandLine;

@CommandLine.Command(
    name = "activity",
    description = "Tells who did what, and who fetched a closed file. The newest comes first.")
final class ActivityCommand extends SiteCommand {
  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "UUID",
      description = "Only this transfer or file. The start of its UUID will do.")
  private String subject = "";

  @CommandLine.Mixin private final PeriodOptions period = new PeriodOptions();

  @CommandLine.Option(
      names = "--by",
      paramLabel = "NAME",
      description = "Only people with this in their name.")
  private String by = "";

  @CommandLine.Option(
      names = "--action",
      paramLabel = "ACTION",
      description =
          "Only one of sign-in, sign-in-failed, transfer, decision, appraisal, rights, reingest, deletion, policy, settings, account, fetch and preview.")
  private String action = "";

  @CommandLine.Mixin private final ListOptions form = new ListOptions();

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    ActivityReport.Filter filter =
        ActivityReport.Filter.of(period.from, period.to, by, action, subject);
    if (form.isCsv()) {
      terminal.print(site.activityReport().csv(filter));
      return 0;
    }
    long damaged =
        site.activityReport()
            .each(
                filter,
                Page.ALL,
                line -> {
                  if (form.json) {
                    terminal.out().println(Json.write(line));
                  } else {
                    terminal.say(words(line, site.clock().getZone()));
                  }
                });
    if (damaged > 0) {
      terminal.complain(
          "serai: lines in " + site.home().activity() + " that cannot be read: " + damaged);
    }
    return 0;
  }

  private static String words(ActivityReport.Line line, ZoneId zone) {
    return Stream.of(
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
                .format(line.time().atZone(zone)),
            line.by().isEmpty() ? "-" : line.by(),
            line.action().toString(),
            line.transfer(),
            line.file(),
            line.detail())
        .filter(part -> !part.isEmpty())
        .collect(joining("  "));
  }
}
