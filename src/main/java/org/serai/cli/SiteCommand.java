package org.serai.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.Finding;
import org.serai.home.Home;
import org.serai.pipeline.loader.RunMode;
import org.serai.support.text.Values;
import org.serai.transfer.Tombstone;
import picocli.CommandLine;

/** A subcommand that works on a home. */
abstract class SiteCommand implements Callable<Integer> {
  private static final int MAX_PROBLEMS = 5;
  private static final int LONG_BACKLOG = 100;

  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec spec;

  /** Returns the exit code. */
  abstract int run(Site site, Terminal terminal) throws IOException;

  @Override
  public final Integer call() throws IOException {
    Main main = main();
    if (main.host != null) {
      return runAndSave(main.host.site(), main.terminal);
    }
    OptionalInt handedOver = handsOver() ? handOver(main) : OptionalInt.empty();
    if (handedOver.isPresent()) {
      return handedOver.getAsInt();
    }
    try (Site site = main.openSite()) {
      return runAndSave(site, main.terminal);
    }
  }

  private Main main() {
    return (Main) requireNonNull(spec).root().userObject();
  }

  /** Whether a running service may do this command's work, which spares it the start of Camel. */
  boolean handsOver() {
    return false;
  }

  private OptionalInt handOver(Main main) throws IOException {
    CommandLine.ParseResult parsed = requireNonNull(spec).commandLine().getParseResult();
    List<String> values = new ArrayList<>();
    for (CommandLine.Model.ArgSpec argument : parsed.matchedArgs()) {
      // The message for a missing file names it as it was typed.
      if (argument.auxiliaryTypes()[0] == Path.class
          && !argument.stringValues().stream().map(Path::of).allMatch(Files::exists)) {
        return OptionalInt.empty();
      }
      values.addAll(argument.stringValues());
    }
    return new HandOver(main.terminal, parsed.originalArgs(), values)
        .to(new Home(main.homeFolder()));
  }

  private int runAndSave(Site site, Terminal terminal) throws IOException {
    if (site.sync().isKnownToBeBehind()) {
      catchUp(site, terminal);
    }
    if (!isService()) {
      saveBacklog(site, terminal);
    }
    int code = run(site, terminal);
    site.sync().saveDue(uuid -> !isService()).values().stream()
        .limit(MAX_PROBLEMS)
        .forEach(problem -> terminal.complain("serai: " + problem));
    site.sync().takeCaughtUp().ifPresent(terminal::complain);
    return code;
  }

  /** What a relative path among the arguments starts from. */
  Path workingFolder() {
    Main.Host host = main().host;
    return host == null ? Path.of("") : host.folder();
  }

  /** A service writes the histories as it runs, and starts without waiting for that. */
  boolean isService() {
    return false;
  }

  /** As after a kill, or with the journal of an earlier release. */
  private static void saveBacklog(Site site, Terminal terminal) {
    AtomicInteger count = new AtomicInteger();
    site.sync()
        .saveDue(
            uuid -> {
              if (count.incrementAndGet() == LONG_BACKLOG) {
                terminal.complain("Writing the histories of stored AIPs to their locations first.");
                terminal.err().flush();
              }
              return true;
            });
  }

  /** Compares every AIP with the store. Returns whether it could. */
  static boolean catchUp(Site site, Terminal terminal) throws IOException {
    List<Tombstone> before = site.removal().unfinished();
    List<String> problems = site.sync().catchUpAll(() -> {});
    problems.stream()
        .limit(MAX_PROBLEMS)
        .forEach(problem -> terminal.complain("serai: " + problem));
    site.sync().takeCaughtUp().ifPresent(terminal::complain);
    site.removal().finishWhereNothingIsLeft(before);
    return problems.isEmpty();
  }

  /** The account of the system, for the record of who did something. */
  static String user() {
    return System.getProperty("user.name");
  }

  /** Asks only where a person is there to answer. */
  static boolean confirms(Terminal terminal, String question) throws IOException {
    if (!terminal.interactive()) {
      return true;
    }
    terminal.err().print(Finding.printable(question) + " [yes/no] ");
    terminal.err().flush();
    return Values.word(requireNonNullElse(terminal.in().readLine(), "")).equals("yes");
  }

  Platform start(Site site, Terminal terminal) throws IOException {
    Main.Host host = main().host;
    return host == null
        ? Platform.start(site, RunMode.COMMAND, terminal::complain)
        : host.platform().lend(terminal::complain);
  }
}
