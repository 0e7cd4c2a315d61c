package org.serai.web;

import org.serai.finding.Finding;
import org.serai.support.disk.Names;
import org.serai.web.account.Account;
import org.serai.web.account.Accounts;
import org.slf4j.LoggerFactory;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.authentication.WebAuthenticationDetails;

/** Checks a name and password from the login form. */
record Logins(Accounts accounts, LoginThrottle throttle) implements AuthenticationManager {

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
                  return new BadCredentialsException("wrong name or password");
                });
    throttle.succeeded(name, address);
    return of(account);
  }

  static Authentication of(Account account) {
    return UsernamePasswordAuthenticationToken.authenticated(
        account, null, AuthorityUtils.createAuthorityList("ROLE_" + account.role().name()));
  }
}
