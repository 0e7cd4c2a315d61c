package org.serai.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.Conflict;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.finding.NotFound;
import org.serai.home.Home;
import org.serai.support.Shipped;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code serai} command. */
@Command(
    name = "serai",
    description = "Turns transfers into preservation packages.",
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false)
public final class Main {
  static final int FAILED = 1;
  static final int USAGE = 2;
  static final int WAITING = 3;

  private static final List<Class<?>> COMMANDS =
      List.of(
          IngestCommand.class,
          ServeCommand.class,
          StatusCommand.class,
          DecideCommand.class,
          RetryCommand.class,
          CancelCommand.class,
          PlanCommand.class,
          SurveyCommand.class,
          AppraiseCommand.class,
          ReingestCommand.class,
          GetCommand.class,
          ExportCommand.class,
          SearchCommand.class,
          ReportCommand.class,
          ActivityCommand.class,
          VerifyCommand.class,
          ReplicateCommand.class,
          DeleteCommand.class,
          RebuildCommand.class,
          BackupCommand.class,
          RestoreCommand.class,
          PolicyCommand.class,
          RoutesCommand.class,
          RightsCommand.class,
          ArchivesSpaceCommand.class,
          SignaturesCommand.class,
          DoctorCommand.class,
          UserCommand.class,
          WorkerCommand.class,
          CompletionCommand.class);

  final Terminal terminal;

  /** Null unless a service is running this command for another process. */
  final @Nullable Host host;

  /**
   * @param folder the one in which the command was typed
   */
  record Host(Site site, Platform platform, Path folder) {}

  @CommandLine.Option(
      names = "--home",
      paramLabel = "DIR",
      scope = CommandLine.ScopeType.INHERIT,
      description = "The home folder. Default: $SERAI_HOME, else ~/serai.")
  @Nullable String home;

  // Picocli's own pair is named through variables, which are off so that a user's text stays text.
  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @CommandLine.Option(
      names = {"-V", "--version"},
      versionHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Shows the version.")
  boolean version;

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Serai " + Shipped.VERSION};
    }
  }

  private Main(Terminal terminal, @Nullable Host host) {
    this.host = host;
    this.terminal = terminal;
  }

  public static void main(String[] args) {
    // Or picocli opens every jar in search of Groovy.
    System.setProperty("picocli.disable.closures", "true");
    Jvm.openJarsAhead();
    System.exit(run(Terminal.ofProcess(), args));
  }

  /** Returns the exit code. */
  public static int run(Terminal terminal, String... args) {
    return run(terminal, null, List.of(args));
  }

  static int run(Terminal terminal, @Nullable Host host, List<String> arguments) {
    String[] args = arguments.toArray(String[]::new);
    try {
      CommandLine serai = new CommandLine(new Main(terminal, host));
      commandsFor(args).forEach(serai::addSubcommand);
      // Picocli does this only for the commands that an annotation lists.
      serai.getSubcommands().values().stream()
          .map(CommandLine::getCommandSpec)
          .filter(spec -> spec.modelTransformer() != null)
          .forEach(spec -> spec.modelTransformer().transform(spec));
      if (host != null) {
        serai.registerConverter(Path.class, host.folder()::resolve);
      }
      return serai
          .setOut(terminal.out())
          .setErr(terminal.err())
          .setExpandAtFiles(false)
          .setInterpolateVariables(false)
          .setParameterExceptionHandler(
              (problem, typed) -> {
                terminal.err().println("serai: " + problem.getMessage());
                CommandLine.UnmatchedArgumentException.printSuggestions(problem, terminal.err());
                terminal
                    .err()
                    .print(
                        typed.length == 0
                            ? problem.getCommandLine().getUsageMessage()
                            : "See: "
                                + problem.getCommandLine().getCommandSpec().qualifiedName()
                                + " --help\n");
                return USAGE;
              })
          .setExecutionExceptionHandler(
              (failure, command, parsed) -> {
                LoggerFactory.getLogger(Main.class)
                    .error("{} failed", command.getCommandName(), failure);
                Fault.describe(failure)
                    .lines()
                    .forEach(line -> terminal.complain("serai: " + line));
                return failure instanceof InvalidInput
                        && !(failure instanceof NotFound || failure instanceof Conflict)
                    ? USAGE
                    : FAILED;
              })
          .execute(args);
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  /** Reading the options of every command takes longer than some of them do. */
  private static List<Class<?>> commandsFor(String[] args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type ->
                    args.length > 0
                        && type != CompletionCommand.class
                        && type.getSimpleName().equalsIgnoreCase(args[0] + "Command"))
            .toList();
    return named.isEmpty() ? COMMANDS : named;
  }

  Site openSite() throws IOException {
    return Site.open(openHome(), terminal.environment(), clock());
  }

  Home openHome() {
    Home opened = Home.open(homeFolder());
    Jvm.prepare(opened);
    return opened;
  }

  static Clock clock() {
    return Clock.system(ZoneId.systemDefault());
  }

  Path homeFolder() {
    String fromEnvironment = terminal.environment().getOrDefault("SERAI_HOME", "");
    return home != null
        ? Path.of(home)
        : !fromEnvironment.isEmpty()
            ? Path.of(fromEnvironment)
            : Path.of(
                terminal.environment().getOrDefault("HOME", System.getProperty("user.home")),
                "serai");
  }
}
