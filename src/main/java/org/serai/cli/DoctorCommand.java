package org.serai.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.archivesspace.server.ConnectionCheck;
import org.serai.finding.InvalidInput;
import org.serai.home.Scratch;
import org.serai.home.Settings;
import org.serai.pipeline.HookRunner;
import org.serai.pipeline.loader.RouteLoader;
import org.serai.pipeline.loader.RunMode;
import org.serai.service.ImportTrial;
import org.serai.service.backup.Safeguards;
import org.serai.support.Shipped;
import org.serai.support.disk.Programs;
import org.serai.support.disk.Space;
import org.serai.tool.InstalledTools;
import org.serai.tool.MachineWarnings;
import org.serai.tool.ToolRunner;
import picocli.CommandLine;

@CommandLine.Command(
    name = "doctor",
    description = "Lists the tools found and missing, and checks the home and ArchivesSpace.")
final class DoctorCommand extends SiteCommand {
  @Override
  int run(Site site, Terminal terminal) throws IOException {
    terminal.say(
        "Serai "
            + Shipped.VERSION
            + " on Java "
            + Runtime.version().feature()
            + ", with DROID ("
            + site.signatures().current().version()
            + "), JHOVE, PDFBox, Tika and veraPDF built in");
    terminal.say(
        "Home: "
            + site.home().root()
            + " ("
            + Space.readable(Space.free(site.home().root()))
            + " free)");
    terminal.say("");
    try (Platform platform = Platform.start(site, RunMode.CHECK, unused -> {})) {
      List<InstalledTools.State> tools =
          platform.get(InstalledTools.class).survey(site.policies().current());
      terminal.table(
          tools.stream()
              .map(
                  tool ->
                      List.of(
                          tool.found() ? "found" : tool.install().isEmpty() ? "absent" : "MISSING",
                          tool.name(),
                          tool.version(),
                          tool.uses()))
              .toList());
      String packages =
          tools.stream()
              .filter(tool -> !tool.found())
              .map(InstalledTools.State::install)
              .filter(names -> !names.isEmpty())
              .distinct()
              .collect(joining(" "));
      terminal.say("");
      terminal.say(
          packages.isEmpty()
              ? "Every tool that Debian packages is here."
              : "To install what is missing: apt install " + packages);

      List<String> problems =
          new ArrayList<>(site.policies().refresh().mistakes().lines().toList());
      problems.addAll(platform.get(RouteLoader.class).refresh());
      platform
          .get(RouteLoader.class)
          .omissions()
          .forEach(omission -> terminal.say("NOTE " + omission));
      platform
          .get(ImportTrial.class)
          .run(
              line -> {
                if (line.result() == ImportTrial.Result.FAILS) {
                  terminal.say("WARNING an imported command fails: " + line);
                }
              });
      site.journal()
          .hookCalls()
          .failing()
          .forEach(call -> problems.add(HookRunner.describe(call, call.problem())));
      for (String name : site.configurations().names()) {
        try {
          site.configurationCheck()
              .unmet(site.configurations().named(name))
              .forEach(cause -> problems.add("configuration " + name + ": " + cause));
        } catch (InvalidInput e) {
          problems.add("configuration " + name + ": " + e.getMessage());
        }
      }
      Settings.ArchivesSpace archivesSpace = site.settings().current().archivesSpace();
      if (!archivesSpace.uriPrefix().isEmpty()
          && !archivesSpace.extras().withholdsRestricted()
          && !(site.settings().current().server().servesOpenCopies()
              && archivesSpace.uriPrefix().endsWith("/open/"))) {
        terminal.say(
            "WARNING archivesspace.uri-prefix is set, and nothing guards the restricted copies: a web server that is given a DIP serves them too."
                + " Set archivesspace.withhold-restricted to yes, or set open-access.serve to yes and end the prefix in /open/");
      }
      for (ConnectionCheck.Check check :
          archivesSpace.login().isSet()
              ? ConnectionCheck.run(archivesSpace)
              : List.<ConnectionCheck.Check>of()) {
        if (check.result() == ConnectionCheck.Result.PROBLEM) {
          problems.add("ArchivesSpace: " + check.message());
        } else {
          terminal.say("ArchivesSpace: " + check.message());
        }
      }
      new MachineWarnings(
              platform.get(ToolRunner.class),
              platform.get(Programs.class),
              platform.get(Scratch.class))
          .all()
          .forEach(warning -> terminal.say("WARNING " + warning));
      site.signatures()
          .current()
          .published()
          .filter(day -> day.plusYears(1).isBefore(LocalDate.now(site.clock())))
          .ifPresent(
              day ->
                  terminal.say(
                      "NOTE the PRONOM signatures are from "
                          + day
                          + ", and newer ones come out several times a year; serai signatures update installs them"));
      new Safeguards(site.holdings(), site.clock())
          .warnings()
          .forEach(warning -> terminal.say("WARNING " + warning));
      problems.addAll(site.sync().saveDue(uuid -> true).values());
      site.journal()
          .erasures()
          .unfinished()
          .forEach(
              uuid ->
                  problems.add("the deletion of files from " + uuid + " is unfinished; repeat it"));
      site.rightsOverview()
          .stillPublic()
          .forEach(
              each -> problems.add(each.transfer() + " (" + each.uuid() + "): " + each.line()));
      problems.forEach(problem -> terminal.say("PROBLEM " + problem));
      return problems.isEmpty() ? 0 : Main.FAILED;
    }
  }
}
