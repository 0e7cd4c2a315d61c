package org.serai.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.Fault;
import org.serai.finding.Finding;
import org.serai.finding.InvalidInput;
import org.serai.finding.NotFound;
import org.serai.policy.Item;
import org.serai.policy.Policy;
import org.serai.policy.PolicyFiles;
import org.serai.policy.PolicyHistory;
import org.serai.policy.PolicyImport;
import org.serai.policy.PolicyStore;
import org.serai.policy.Registry;
import org.serai.policy.Section;
import org.serai.service.CommandTester;
import org.serai.service.ImportTrial;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Spelling;
import org.serai.support.text.YamlText;
import org.serai.transfer.ToolRun;
import picocli.CommandLine;

@CommandLine.Command(
    name = "policy",
    description = "The Format Policy Registry.",
    subcommands = {
      PolicyCommand.ListItems.class,
      PolicyCommand.Show.class,
      PolicyCommand.Check.class,
      PolicyCommand.TryOut.class,
      PolicyCommand.History.class,
      PolicyCommand.Import.class,
      PolicyCommand.Export.class
    })
final class PolicyCommand {

  static void warnIfBroken(Site site, Terminal terminal) throws IOException {
    PolicyStore.Current current = site.policies().refresh();
    if (!current.mistakes().isEmpty()) {
      terminal.complain(
          "The policy files have mistakes, so this is the last good revision ("
              + current.revision()
              + "):");
      current.mistakes().lines().forEach(terminal::complain);
    }
  }

  private static Registry registry(Site site, Terminal terminal) throws IOException {
    warnIfBroken(site, terminal);
    return new Registry(site.policies().current(), site.revisions());
  }

  @CommandLine.Command(
      name = "list",
      description = "Lists rules, commands, tools, formats, groups or identification-rules.")
  static final class ListItems extends SiteCommand {
    @CommandLine.Parameters(
        index = "0",
        arity = "0..1",
        paramLabel = "WHAT",
        description = "Default: rules.")
    private String section = "rules";

    @CommandLine.Parameters(
        index = "1",
        arity = "0..1",
        paramLabel = "WORDS",
        description = "Only those that mention this.")
    private String words = "";

    @CommandLine.Option(
        names = "--purpose",
        paramLabel = "PURPOSE",
        description = "Only rules or commands for this purpose.")
    private String purpose = "";

    @Override
    int run(Site site, Terminal terminal) throws IOException {
      Section listed = Section.of(section);
      terminal.table(
          Stream.concat(
                  Stream.of(Stream.of(List.of("Id"), Registry.columns(listed), List.of("State"))),
                  registry(site, terminal).rows(listed, words, purpose).stream()
                      .map(row -> Stream.of(List.of(row.id()), row.cells(), List.of(row.state()))))
              .map(parts -> parts.flatMap(List::stream).toList())
              .toList());
      return 0;
    }
  }

  @CommandLine.Command(
      name = "show",
      description = "Shows an item as YAML; for a format, also the commands that run on it.")
  static final class Show extends SiteCommand {
    @CommandLine.Parameters(
        paramLabel = "ID",
        description = "The id of a rule, command, tool or group, or a PUID.")
    private String id = "";

    @Override
    int run(Site site, Terminal terminal) throws IOException {
      Registry registry = registry(site, terminal);
      List<Registry.Detail> found =
          Stream.of(Section.values())
              .flatMap(section -> registry.detail(section, id).stream())
              .toList();
      if (found.isEmpty()) {
        throw new NotFound(
            "the policy has nothing with the id \""
                + id
                + "\""
                + Spelling.hint(id, registry.policy().items().stream().map(Item::id).toList()));
      }
      for (Registry.Detail detail : found) {
        terminal.say("# " + Section.of(detail.section()).singular() + ", from " + detail.source());
        terminal.out().print(detail.yaml());
        detail.related().forEach(link -> terminal.say("# " + link.role() + ": " + link.id()));
        if (!detail.success().isEmpty()) {
          terminal.say("# success: " + detail.success());
        }
      }
      return 0;
    }
  }

  @CommandLine.Command(
      name = "check",
      description = "Names the file, line and cause of each mistake in the policy.")
  static final class Check extends SiteCommand {
    @CommandLine.Parameters(
        paramLabel = "FILE",
        description = "A draft, checked as if it were in the home's policies/.")
    private List<Path> drafts = new ArrayList<>();

    @Override
    int run(Site site, Terminal terminal) throws IOException {
      try {
        PolicyFiles files = PolicyFiles.of(site.home());
        for (Path draft : drafts) {
          files = files.with(String.valueOf(draft.getFileName()), YamlText.load(draft));
        }
        Policy policy = site.policies().check(files);
        for (String name : site.configurations().names()) {
          site.configurations().named(name);
        }
        terminal.say(
            "The policy is sound: "
                + policy.rules().size()
                + " rules, "
                + policy.commands().size()
                + " commands, "
                + policy.formats().all().size()
                + " formats"
                + (drafts.isEmpty() ? ", revision " + site.policies().refresh().revision() : ""));
        return 0;
      } catch (InvalidInput e) {
        Fault.describe(e).lines().forEach(terminal::say);
        return Main.FAILED;
      }
    }
  }

  @CommandLine.Command(name = "test", description = "Tries one command on a copy of a file.")
  static final class TryOut extends SiteCommand {
    @CommandLine.Parameters(index = "0", paramLabel = "COMMAND")
    private String command = "";

    @CommandLine.Parameters(index = "1", paramLabel = "FILE")
    private Path file = Path.of("");

    @CommandLine.Option(
        names = "--output",
        paramLabel = "DIR",
        description = "Keeps the files that it makes here.")
    private @Nullable Path output;

    /** A service may not be allowed to write to the output folder. */
    @Override
    boolean handsOver() {
      return output == null;
    }

    @Override
    int run(Site site, Terminal terminal) throws IOException {
      if (!Files.isRegularFile(file)) {
        throw new Fault(file + ": no such file");
      }
      warnIfBroken(site, terminal);
      try (Platform platform = start(site, terminal)) {
        CommandTester.Result result =
            platform
                .get(CommandTester.class)
                .test(command, file.toRealPath(), TrueNames.of(file), Optional.ofNullable(output));
        terminal.say(
            "Format: " + (result.format() == null ? "not identified" : result.format().label()));
        for (ToolRun run : result.runs()) {
          terminal.say(
              "Ran "
                  + run.command()
                  + ": exit code "
                  + run.exitCode()
                  + ", "
                  + run.millis()
                  + " ms");
          (run.stdout() + "\n" + run.stderr())
              .lines()
              .filter(
                  line -> !line.isBlank() && (run.command().equals(command) || run.exitCode() != 0))
              .forEach(line -> terminal.say("  | " + line));
        }
        result
            .events()
            .forEach(
                event ->
                    terminal.say(
                        "Event "
                            + event.type()
                            + ": "
                            + (event.outcome() + " " + event.note()).strip()));
        result.made().forEach(made -> ("Made " + made).lines().forEach(terminal::say));
        result
            .findings()
            .forEach(
                finding -> {
                  terminal.say(finding.line());
                  Optional.ofNullable(finding.detail())
                      .ifPresent(said -> terminal.say("  " + Finding.printable(said)));
                });
        terminal.say(result.ok() ? "OK" : "FAILED");
        return result.ok() ? 0 : Main.FAILED;
      }
    }
  }

  @CommandLine.Command(name = "history", description = "Shows what changed in each revision.")
  static final class History extends SiteCommand {
    @CommandLine.Parameters(
        arity = "0..1",
        paramLabel = "ID",
        description = "One item and those it replaced, with the differences.")
    private String id = "";

    @Override
    int run(Site site, Terminal terminal) throws IOException {
      warnIfBroken(site, terminal);
      List<PolicyHistory.Change> changes =
          new PolicyHistory(site.policies(), site.revisions()).changes(id);
      if (changes.isEmpty() && !id.isEmpty()) {
        throw new NotFound("no revision has anything with the id \"" + id + "\"");
      }
      for (PolicyHistory.Change change : changes) {
        terminal.say(
            "revision "
                + change.revision()
                + "  "
                + change.time().truncatedTo(ChronoUnit.SECONDS)
                + "  "
                + change.action()
                + " "
                + Section.of(change.section()).singular()
                + " "
                + change.id()
                + (change.author().isEmpty() ? "" : "  by " + change.author()));
        change.difference().stream()
            .filter(unused -> !id.isEmpty())
            .forEach(line -> terminal.say("    " + line));
      }
      if (changes.isEmpty()) {
        terminal.say("revision 1: the policy as it ships");
      }
      return 0;
    }
  }

  @CommandLine.Command(
      name = "import",
      description =
          "Reads Archivematica's \"dumpdata fpr\" into policies/archivematica.yaml, and tries each of its commands on a small file.")
  static final class Import extends SiteCommand {
    @CommandLine.Parameters(
        paramLabel = "FILE",
        description = "JSON, or JSON compressed with gzip.")
    private Path dump = Path.of("");

    @CommandLine.Option(names = "--no-trial", description = "Runs none of its commands.")
    private boolean noTrial;

    @Override
    boolean handsOver() {
      return true;
    }

    @Override
    int run(Site site, Terminal terminal) throws IOException {
      new PolicyImport(site.policies()).run(dump).forEach(terminal::say);
      terminal.say(
          "Wrote "
              + site.home().policies().resolve(PolicyImport.FILE)
              + " as revision "
              + site.policies().refresh().revision()
              + ". Delete it to undo the import.");
      if (!noTrial) {
        List<ImportTrial.Result> results = new ArrayList<>();
        try (Platform platform = start(site, terminal)) {
          platform
              .get(ImportTrial.class)
              .run(
                  line -> {
                    results.add(line.result());
                    terminal.say(
                        String.format(
                            Locale.ROOT,
                            "%-8s%s",
                            line.result() == ImportTrial.Result.FAILS ? "FAILS" : line.result(),
                            line));
                  });
        }
        terminal.say(
            Collections.frequency(results, ImportTrial.Result.WORKS)
                + " of "
                + results.size()
                + " commands in use work here."
                + (results.contains(ImportTrial.Result.FAILS)
                    ? " Where one fails on a file, the shipped rule is tried."
                    : ""));
      }
      return 0;
    }
  }

  @CommandLine.Command(name = "export", description = "Writes the whole policy as one YAML file.")
  static final class Export extends SiteCommand {
    @CommandLine.Parameters(
        arity = "0..1",
        paramLabel = "FILE",
        description = "Default: standard output.")
    private @Nullable Path file;

    @Override
    int run(Site site, Terminal terminal) throws IOException {
      String yaml = PolicyFiles.export(registry(site, terminal).policy().items());
      if (file == null) {
        terminal.out().print(yaml);
      } else {
        Files.writeString(file, yaml);
      }
      return 0;
    }
  }
}
