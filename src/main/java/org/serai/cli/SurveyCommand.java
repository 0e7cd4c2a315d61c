package org.serai.cli;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.serai.app.Site;
import org.serai.app.SurveyPlatform;
import org.serai.appraisal.Survey;
import org.serai.appraisal.Totals;
import org.serai.finding.BadRequest;
import org.serai.finding.Conflict;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.home.Scratch;
import org.serai.intake.Submission;
import org.serai.policy.pronom.Signatures;
import org.serai.service.Surveyor;
import org.serai.support.disk.Names;
import org.serai.support.disk.Space;
import org.serai.support.disk.Trees;
import org.serai.support.text.Json;
import org.serai.transfer.Option;
import picocli.CommandLine;

@CommandLine.Command(
    name = "survey",
    description =
        "Says what a folder, an archive, a disk image or a waiting transfer holds, and what needs a decision. It changes nothing.")
final class SurveyCommand extends SiteCommand {
  private static final int MAX_GROUPS = 8;
  private static final int MAX_FINDINGS = 20;

  @CommandLine.Parameters(
      paramLabel = "PATH|UUID",
      description = "A folder or a file, or a transfer that waits. The start of its UUID will do.")
  private String named = "";

  @CommandLine.Option(
      names = "--sheet",
      paramLabel = "FILE",
      description =
          "Writes a .csv or .xlsx file with a row for each file. Fill it in, and hand it back as an appraisal.")
  private @Nullable Path sheet;

  @CommandLine.Option(
      names = "--personal-data",
      description =
          "Searches the files for card numbers, social security numbers and e-mail addresses too, which takes longer.")
  private boolean personalData;

  @CommandLine.Option(
      names = "--extract",
      description = "Opens the archives, disk images and mail within a folder too.")
  private boolean extract;

  @CommandLine.Option(names = "--json", description = "Prints the totals and every file as JSON.")
  private boolean json;

  @CommandLine.Mixin private ConfigOptions config = new ConfigOptions();

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    String type = sheet == null ? "" : Names.extension(sheet.toString());
    if (sheet != null && !type.matches("csv|xlsx")) {
      throw new BadRequest("the name of the sheet must end in .csv or .xlsx");
    } else if (sheet != null && Files.exists(sheet, LinkOption.NOFOLLOW_LINKS)) {
      throw new Conflict(sheet + " is already there, and was left as it is");
    }
    Path path = Path.of(named);
    Optional<UUID> waiting =
        Files.exists(path) || !named.matches("[\\p{XDigit}-]{4,36}")
            ? Optional.empty()
            : Optional.of(site.transfers().get(named).uuid());
    if (waiting.isEmpty()) {
      IngestCommand.objection(site, path)
          .ifPresent(
              objection -> {
                throw new Fault(objection.message());
              });
    }
    Signatures.Pair signatures = site.signatures().current();
    CompletableFuture<?> unusedWarmUp = CompletableFuture.runAsync(signatures::droid);
    try (SurveyPlatform platform = new SurveyPlatform(site, terminal::complain)) {
      Scratch scratch = platform.scratch();
      Survey survey;
      if (waiting.isPresent()) {
        survey = platform.surveys().of(waiting.get(), personalData);
      } else {
        Submission source = config.submissions(site, workingFolder()).apply(path.toRealPath());
        survey =
            platform
                .surveyor()
                .ofSource(
                    source,
                    new Surveyor.Depth(
                        extract,
                        personalData
                            || source.effective().get(Option.EXAMINE_CONTENTS).equals("yes")),
                    scratch.newFolder());
      }
      if (sheet != null) {
        try (OutputStream out = Files.newOutputStream(scratch.root().resolve("sheet"))) {
          platform.surveys().sheet(survey, type).body().writeTo(out);
        }
        Files.copy(scratch.root().resolve("sheet"), Trees.prepare(sheet.toAbsolutePath()));
      }
      if (json) {
        Json.write(survey, terminal.out());
        terminal.out().println();
      } else {
        print(survey, terminal);
      }
      return survey.totals().total().files() == 0 ? Main.FAILED : 0;
    }
  }

  private void print(Survey survey, Terminal terminal) {
    Totals totals = survey.totals();
    terminal.say(survey.name() + ": " + totals.total().line());
    print("By folder", totals.byFolder(), terminal);
    print("By format", totals.byFormat(), terminal);
    print("By year", totals.byYear(), terminal);
    terminal.say("To look at");
    totals
        .flagged()
        .forEach(
            (flag, count) -> {
              if (count.files() > 0) {
                terminal.say(row(count.files(), count.bytes(), flag.ofSeveral()));
              }
            });
    if (totals.flagged().values().stream().allMatch(count -> count.files() == 0)) {
      terminal.say("  nothing");
    }
    long findings = 0;
    for (Finding finding : survey.findings()) {
      if (++findings <= MAX_FINDINGS) {
        terminal.say("  " + finding.line());
      }
    }
    if (findings > MAX_FINDINGS) {
      terminal.say("  and " + (findings - MAX_FINDINGS) + " more findings, which --json lists");
    }
    terminal.say(
        "The AIP will need about "
            + Space.readable(survey.aipBytes())
            + "."
            + (survey.searchedForPersonalData()
                ? ""
                : " The files were not searched for personal data; --personal-data does that."));
    terminal.say(
        sheet == null
            ? "Add --sheet FILE for a row for each file."
            : "The sheet " + sheet + " has a row for each file.");
  }

  private static void print(String title, List<Totals.Group> groups, Terminal terminal) {
    terminal.say(title);
    Set<Totals.Group> largest =
        groups.stream()
            .sorted(Comparator.comparingLong(group -> -group.bytes()))
            .limit(groups.size() > MAX_GROUPS + 1 ? MAX_GROUPS : groups.size())
            .collect(toSet());
    groups.stream()
        .filter(largest::contains)
        .forEach(group -> terminal.say(row(group.files(), group.bytes(), group.name())));
    List<Totals.Group> rest = groups.stream().filter(group -> !largest.contains(group)).toList();
    if (!rest.isEmpty()) {
      terminal.say(
          row(
              rest.stream().mapToLong(Totals.Group::files).sum(),
              rest.stream().mapToLong(Totals.Group::bytes).sum(),
              "in " + rest.size() + " others"));
    }
  }

  private static String row(long files, long bytes, String name) {
    return String.format(Locale.ROOT, "%,9d %11s  %s", files, Space.readable(bytes), name);
  }
}
