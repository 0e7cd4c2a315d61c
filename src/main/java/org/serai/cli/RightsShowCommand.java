package org.serai.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import org.serai.app.Site;
import org.serai.finding.Conflict;
import org.serai.job.TransferView;
import org.serai.service.Access;
import org.serai.support.text.Json;
import org.serai.transfer.Status;
import picocli.CommandLine;

@CommandLine.Command(
    name = "show",
    description =
        "Tells of each original whether it is open today, why, and when that next changes.")
final class RightsShowCommand extends SiteCommand {
  @CommandLine.Parameters(
      paramLabel = "UUID",
      description = "A transfer or AIP. The start of its UUID will do.")
  private String named = "";

  @CommandLine.Option(
      names = "--json",
      description = "Prints one line of JSON for each file, and nothing else.")
  private boolean json;

  @Override
  int run(Site site, Terminal terminal) throws IOException {
    UUID uuid = site.aips().find(named);
    Status status = site.transfers().get(uuid).status();
    if (status == Status.DELETED || status == Status.REJECTED) {
      throw new Conflict("transfer " + uuid + " is " + status + ", so nothing of it is open");
    }
    TransferView job = site.jobs().load(uuid);
    if (!json) {
      terminal.say(
          job.name()
              + " ("
              + uuid
              + ") as of "
              + job.today()
              + (site.transfers().isHeld(uuid) ? "" : ", if it were stored"));
    }
    Access.all(job).forEachOrdered(access -> print(terminal, access));
    return 0;
  }

  private void print(Terminal terminal, Access access) {
    if (json) {
      terminal.out().println(Json.write(access));
      return;
    }
    terminal.say(line(access));
    String indent = " ".repeat(10);
    if (!access.holds().isEmpty()) {
      terminal.say(
          indent
              + "held for "
              + String.join(", ", access.holds())
              + "; serai rights clear lifts that");
    }
    access.hits().forEach(hit -> terminal.say(indent + hit));
    Optional.ofNullable(access.next()).ifPresent(next -> terminal.say(indent + next.line()));
  }

  static String line(Access access) {
    return (access.open() ? "  open    " : "  closed  ") + access.file() + ": " + access.reason();
  }
}
