package org.serai.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.serai.app.Site;
import org.serai.support.text.Values;
import org.serai.web.account.Account;
import org.serai.web.account.Accounts;
import picocli.CommandLine;

@CommandLine.Command(
    name = "user",
    description = "The accounts of the dashboard and the API.",
    subcommands = {UserCommand.ListAll.class, UserCommand.Reset.class, UserCommand.Key.class})
final class UserCommand {

  @CommandLine.Command(name = "list", description = "Lists the accounts.")
  static final class ListAll extends SiteCommand {
    @Override
    int run(Site site, Terminal terminal) throws IOException {
      terminal.table(
          site.accounts().all().stream()
              .map(
                  account ->
                      List.of(
                          account.name(),
                          account.role().toString(),
                          account.hasKey() ? "has an API key" : ""))
              .toList());
      return 0;
    }
  }

  @CommandLine.Command(
      name = "reset",
      description = "Makes an account, or gives it a new random password, which is shown once.")
  static final class Reset extends SiteCommand {
    @CommandLine.Parameters(paramLabel = "NAME")
    private String name = "";

    @CommandLine.Option(
        names = "--role",
        paramLabel = "ROLE",
        description = "reader, archivist or administrator. Default: as it is, or archivist.")
    private @Nullable String role;

    @CommandLine.Option(names = "--revoke-key", description = "Revokes its API key too.")
    private boolean revokeKey;

    @Override
    int run(Site site, Terminal terminal) throws IOException {
      Accounts accounts = site.accounts().by(user());
      Account.Role wanted =
          role != null
              ? Values.constant(role, Account.Role.class)
              : accounts.find(name).map(Account::role).orElse(Account.Role.ARCHIVIST);
      boolean exists = accounts.find(name).isPresent();
      if (exists && role != null) {
        accounts.setRole(name, wanted);
      }
      terminal.say(exists ? accounts.resetPassword(name) : accounts.create(name, wanted));
      if (accounts.hasKey(name) && (revokeKey || agreesToRevoke(terminal))) {
        accounts.revokeKey(name);
        terminal.complain("The API key of " + name + " was revoked.");
      } else if (accounts.hasKey(name)) {
        terminal.complain(
            "The API key of "
                + name
                + " still works. To revoke it too: serai user reset "
                + name
                + " --revoke-key");
      }
      return 0;
    }

    private boolean agreesToRevoke(Terminal terminal) throws IOException {
      if (!terminal.interactive()) {
        return false;
      }
      terminal.err().print("Revoke the API key of " + name + " too? [yes/no] ");
      terminal.err().flush();
      return Values.word(requireNonNullElse(terminal.in().readLine(), "")).equals("yes");
    }
  }

  @CommandLine.Command(
      name = "key",
      description = "Gives an account a new API key, which is shown once.")
  static final class Key extends SiteCommand {
    @CommandLine.Parameters(paramLabel = "NAME")
    private String name = "";

    @Override
    int run(Site site, Terminal terminal) throws IOException {
      terminal.say(site.accounts().by(user()).newKey(name));
      return 0;
    }
  }
}
