package org.serai.web.login;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.serai.web.account.Account;
import org.serai.web.account.Accounts;
import org.serai.web.api.ApiCall;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;

/** Ends a login as soon as its account is removed, or has another role or password. */
final class LoginFilter extends OncePerRequestFilter {
  private final Accounts accounts;
  private final InstitutionLogins institution;

  LoginFilter(Accounts accounts, InstitutionLogins institution) {
    this.institution = institution;
    this.accounts = accounts;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    Authentication login = SecurityContextHolder.getContext().getAuthentication();
    Optional<Account> account = login == null ? Optional.empty() : stillValid(login);
    if (login != null && account.isEmpty()) {
      SecurityContextHolder.clearContext();
      request.getSession().invalidate();
    }
    account.ifPresent(current -> request.setAttribute(ApiCall.ACCOUNT, current));
    // Before the CSRF token is looked for, which would write a stranger's whole upload to disk.
    boolean isLogin =
        request.getRequestURI().equals("/login")
            && !String.valueOf(request.getContentType())
                .toLowerCase(Locale.ROOT)
                .startsWith("multipart/");
    if (account.isEmpty() && !request.getMethod().matches("GET|HEAD") && !isLogin) {
      AccessRules.askToLogIn(request, response, "/login?expired");
    } else {
      chain.doFilter(request, response);
    }
  }

  private Optional<Account> stillValid(Authentication login) {
    if (login.getPrincipal() instanceof Account then) {
      return accounts
          .find(then.name())
          .filter(
              now -> now.role() == then.role() && now.passwordHash().equals(then.passwordHash()));
    }
    return login.getPrincipal() instanceof InstitutionLogins.User user
        ? institution.accountOf(user.person).filter(user.account::equals)
        : Optional.empty();
  }
}
