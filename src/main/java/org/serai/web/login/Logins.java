package org.serai.web.login;

import java.util.Optional;
import org.serai.finding.Finding;
import org.serai.home.Act;
import org.serai.support.disk.Names;
import org.serai.web.account.Account;
import org.serai.web.account.Accounts;
import org.slf4j.LoggerFactory;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.authentication.WebAuthenticationDetails;

/** Checks the passwords and keys of local accounts. */
record Logins(Accounts accounts, LoginThrottle throttle) implements AuthenticationProvider {
  @Override
  public boolean supports(Class<?> kind) {
    return UsernamePasswordAuthenticationToken.class.isAssignableFrom(kind);
  }

  @Override
  public Authentication authenticate(Authentication typed) {
    String name = Names.fit(typed.getName(), 300);
    String address =
        typed.getDetails() instanceof WebAuthenticationDetails details
            ? details.getRemoteAddress()
            : "";
    if (!throttle.admit(name, address)) {
      throw new LockedException("too many failed logins");
    }
    Account account =
        accounts
            .withPassword(name, String.valueOf(typed.getCredentials()))
            .orElseThrow(
                () -> {
                  LoggerFactory.getLogger(Logins.class)
                      .warn("Failed login as {} from {}", Finding.printable(name), address);
                  failed(name, "wrong password, from " + address);
                  return new BadCredentialsException("wrong name or password");
                });
    throttle.succeeded(name, address);
    accounts.activity().add(account.name(), Act.Action.SIGN_IN, "with a password, from " + address);
    return of(account);
  }

  /** A key cannot be guessed, so the throttle only keeps a script from filling the log. */
  Optional<Account> withKey(String name, String key, String address) {
    Optional<Account> account = accounts.withKey(name, key);
    if (account.isEmpty() && throttle.admit(Names.fit(name, 300), address)) {
      failed(name, "wrong API key, from " + address);
    }
    return account;
  }

  /** A name that is no account's may be a password in the wrong field, and so is not recorded. */
  private void failed(String name, String detail) {
    boolean known = accounts.find(name).isPresent();
    accounts
        .activity()
        .add(
            known ? name : "",
            Act.Action.SIGN_IN_FAILED,
            (known ? "" : "no such account, or ") + detail);
  }

  static Authentication of(Account account) {
    return UsernamePasswordAuthenticationToken.authenticated(
        account, null, AuthorityUtils.createAuthorityList("ROLE_" + account.role().name()));
  }
}
