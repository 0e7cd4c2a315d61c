package org.serai.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.serai.app.Site;
import org.serai.service.FetchLog;
import org.serai.storage.Fetcher;
import picocli.CommandLine;

@CommandLine.Command(
    name = "get",
    description = "Fetches an AIP or one of its files, verified, from whichever replica is sound.",
    modelTransformer = GetCommand.OwnVersionOption.class)
final class GetCommand extends SiteCommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "UUID",
      description = "The AIP. The start of its UUID will do.")
  private String aip = "";

  @CommandLine.Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "A file's UUID, its name in the transfer, or its path in the AIP.")
  private @Nullable String file;

  @CommandLine.Option(
      names = "--to",
      required = true,
      paramLabel = "DIR",
      description = "The folder to put it in. Nothing there is overwritten.")
  private Path folder = Path.of("");

  @CommandLine.Option(
      names = OwnVersionOption.DECLARED,
      paramLabel = "N",
      description = "An earlier version of the AIP. Default: the newest.")
  private @Nullable Integer version;

  @CommandLine.Option(
      names = "--original-names",
      description =
          "Gives the transfer, or the file, as it was handed in: with its names, folders and dates.")
  private boolean originalNames;

  /** Every command inherits a --version, and picocli lets none declare another. */
  static final class OwnVersionOption implements CommandLine.IModelTransformer {
    static final String DECLARED = "--aip-version";

    @Override
    public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec command) {
      CommandLine.Model.OptionSpec own = command.findOption(DECLARED);
      return own == null
          ? command
          : command
              .remove(command.findOption("--version"))
              .remove(own)
              .addOption(own.toBuilder().names("--version").build());
    }
  }

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    UUID uuid = site.aips().find(aip);
    OptionalInt number = version == null ? OptionalInt.empty() : OptionalInt.of(version);
    Path to = folder.toAbsolutePath().normalize();
    Fetcher fetcher = site.fetcher();
    Path made;
    FetchLog fetches = new FetchLog(site.jobs());
    if (file == null) {
      made =
          originalNames
              ? fetcher.asReceived(uuid, to, terminal::complain)
              : fetcher.whole(uuid, number, to);
      fetches.ofPackage(uuid, originalNames ? "the originals" : "the AIP", user());
    } else {
      made =
          originalNames
              ? fetcher.fileAsReceived(uuid, number, file, to)
              : fetcher.file(uuid, number, file, to);
      fetches.ofNamed(uuid, file, user());
    }
    terminal.say(made.toString());
    return 0;
  }
}
