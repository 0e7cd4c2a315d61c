package org.serai.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;
import org.serai.app.Platform;
import org.serai.app.Site;
import org.serai.finding.BadRequest;
import org.serai.home.Settings;
import org.serai.pipeline.Pipeline;
import picocli.CommandLine;

@CommandLine.Command(
    name = "serve",
    description = "Watches folders, and serves the dashboard and the API.")
final class ServeCommand extends SiteCommand {
  @CommandLine.Option(
      names = "--port",
      paramLabel = "N",
      description = "Default: server.port, which is 8080. 0 takes a free one.")
  private @Nullable Integer port;

  @Override
  boolean isService() {
    return true;
  }

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    Settings.Server server = site.settings().current().server();
    int wanted = requireNonNullElse(port, server.port());
    if (wanted < 0 || wanted > 65_535) {
      throw new BadRequest("a port is a number from 0 to 65535");
    }
    for (String name : site.configurations().names()) {
      Files.createDirectories(site.home().watch().resolve(name));
    }
    PolicyCommand.warnIfBroken(site, terminal);
    Pipeline.warmUp(site.policies(), site.signatures());
    try (Platform platform = Platform.serve(site, wanted, terminal::say);
        CommandServer unused = CommandServer.start(site, platform, terminal)) {
      site.accounts()
          .ensureAdministrator()
          .ifPresent(
              password ->
                  terminal.say(
                      "Log in as admin with the password " + password + " (shown only this once)"));
      terminal.say("Watching " + site.home().watch());
      terminal.say(
          "Serai is at http://"
              + server.address()
              + ":"
              + platform.property("local.server.port")
              + "/");
      platform.awaitStop();
    }
    return 0;
  }
}
